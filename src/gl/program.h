/* Linked shaders. All of these need the context to be current. */
#ifndef RS_GL_PROGRAM_H
#define RS_GL_PROGRAM_H

#include "gl/variable.h"
#include "scene/object.h"

typedef struct rs_program_source {
    RS_EACH_STAGE(const char *, stages); /* NULL for those that it lacks */
    const char *const *feedback_outputs;
    size_t feedback_count;
    const struct rs_program_source *more; /* further shaders to link with these, or NULL */
} rs_program_source;

/* The caller frees the log. */
typedef struct rs_program_failure {
    rs_glsl_role stage; /* RS_GLSL_STAGES for the linker */
    size_t part;        /* how far along `more` the shader is that does not compile */
    rs_text log;
} rs_program_failure;

typedef struct rs_program {
    unsigned handle;
    rs_variable *uniforms, *attributes; /* the active ones, sorted by name */
    size_t uniform_count, attribute_count;
    /* The fragment output at each location; no rows where there is none. */
    rs_variable_type outputs[RS_MAX_COLOR_LAYERS];
    char sole_output[64];   /* its name, if there is just one that the user declared; or empty */
    bool has_second_source; /* an output with `index = 1` */
    bool has_storage;       /* blocks of it, images or atomic counters */
    rs_arena arena;
} rs_program;

/* `failure` is filled when the error is RS_ERROR_SHADER. */
rs_program *rs_program_create(const rs_program_source *source, rs_program_failure *failure,
                              rs_error *error);
void rs_program_destroy(rs_program *program);

/* NULL when the program does not use it. */
const rs_variable *rs_program_uniform(const rs_program *program, const char *name);

/* Turns an array into what is left of it after its first `count` elements. */
RS_MUST_CHECK bool rs_program_skip_elements(const rs_program *program, rs_variable *array,
                                            int count, rs_error *error);

/* Sets a uniform of the program in use to as many whole elements as `values` hold and it has.
 * Matrices are row by row. */
RS_MUST_CHECK bool rs_program_set(const rs_variable *uniform, const double *values, size_t count,
                                  rs_error *error);

#endif
