/* A scene's `uniforms` and `textures`, held against what the linked program has. */
#ifndef RS_RENDER_FEED_UNIFORMS_H
#define RS_RENDER_FEED_UNIFORMS_H

#include "gl/program.h"
#include "render/draw/draw.h"

/* Where a scene's values go. */
typedef struct rs_uniform_target {
    const rs_variable *variable; /* NULL when the compiler has dropped it */
    int element;                 /* the first one to set, of an array */
    int instance;                /* in an array of blocks */
} rs_uniform_target;

/* By a name such as `lights[1].color` or `weights[2]`. The element may be past those in use. */
rs_uniform_target rs_find_uniform(const rs_program *program, const char *name);

/* For a name that the program lacks: fails unless the compiler may have dropped it. */
RS_MUST_CHECK bool rs_check_dropped(const rs_program *program, const rs_draw *draw,
                                    const rs_uniform *given, rs_error *error);

/* Fails at the scene's line when the values do not fit, or the GLSL declares no such uniform. */
RS_MUST_CHECK bool rs_resolve_uniform(const rs_program *program, const rs_draw *draw,
                                      const rs_uniform *given, rs_uniform_target *target,
                                      rs_error *error);

/* Fails when the program reads a sampler, a matrix or one of our names that nothing feeds. */
RS_MUST_CHECK bool rs_check_uniforms_are_fed(const rs_program *program, const rs_draw *draw,
                                             rs_error *error);

/* One line for the uniforms that the program reads and that have no value, not even an initialiser.
 */
void rs_warn_of_unset_uniforms(const rs_program *program, const rs_draw *draw, rs_text *warnings);

/* Of the program in use, in a block or not. */
RS_MUST_CHECK bool rs_set_uniform(const rs_program *program, rs_uniform_target target,
                                  const double *values, size_t count, rs_error *error);

#endif
