/* Our call of a user's function that takes a point, whatever else it takes and returns. */
#ifndef RS_GLSL_CALL_H
#define RS_GLSL_CALL_H

#include "glsl/glsl.h"

typedef struct rs_glsl_argument {
    const char *name; /* of a parameter */
    const double *values;
    size_t count;
    rs_location where;
} rs_glsl_argument;

typedef struct rs_glsl_call {
    const char *function;
    bool is_color;        /* else it gives a distance */
    const char *distance; /* a member of the result or an `out` parameter; NULL takes the first */
    rs_location where;    /* of `distance` */
    const rs_glsl_argument *arguments;
    size_t argument_count;
} rs_glsl_call;

/* Appends statements that call the function at `rs_p` and leave `float rs_distance`, or `vec4
 * rs_color`. A colour function's second vec3 is `rs_normal`. */
RS_MUST_CHECK bool rs_glsl_write_call(const rs_glsl *glsl, const rs_glsl_call *call, rs_text *out,
                                      rs_error *error);

/* Whether the text defines the function. It may also be a macro. */
bool rs_glsl_defines(const rs_glsl *glsl, const char *function);

/* Whether the text defines the function with no parameters. `fills_globals` tells whether that
 * names a global variable that has no initialiser. */
bool rs_glsl_has_procedure(const rs_glsl *glsl, const char *function, bool *fills_globals);

#endif
