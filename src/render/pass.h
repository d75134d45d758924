/* One sample of every pixel: the scene's draws, executed. */
#ifndef RS_RENDER_PASS_H
#define RS_RENDER_PASS_H

#include "gl/target.h"
#include "gl/uploads.h"
#include "render/programs.h"
#include "render/render.h"

struct rs_renderer {
    rs_context *context;
    rs_target target;
    rs_uploads uploads;
    rs_programs programs;
    bool has_clip_control;
    bool is_reversed;         /* the depth of the pass being drawn */
    rs_text *warnings;        /* of that pass */
    rs_object_image *stacked; /* or NULL */
};

/* Draws into the renderer's target, which is prepared. A wide target holds premultiplied colour.
 * `warnings`, which may be NULL, gains what is amiss in the shaders' inputs. */
RS_MUST_CHECK bool rs_draw_pass(rs_renderer *renderer, const rs_scene *scene, rs_jitter jitter,
                                rs_text *warnings, rs_error *error);

#endif
