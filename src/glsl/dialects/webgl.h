/* The dialect of browsers, compiled as desktop GLSL. Results that differ among browsers and GPUs
 * too are left to the driver: the last digits of sin, % of a negative integer, uint of a negative
 * float, min and max of a NaN, clamp with crossed limits, and tanh of a large number. */
#ifndef RS_GLSL_DIALECTS_WEBGL_H
#define RS_GLSL_DIALECTS_WEBGL_H

#include "glsl/tokens.h"

/* The macros that a browser defines. They are reserved, so they go by other names. */
enum { RS_WEBGL_MACROS = 3 };
extern const rs_define rs_webgl_macros[RS_WEBGL_MACROS];

/* Gives those macros their other names in a line of the user's, and hides desktop GLSL's own. */
void rs_webgl_rename(rs_text *line);

/* Puts shaders/webgl.glsl in place of the built-in functions, from `preface` up to `epilogue`, and
 * makes a division by zero infinite. */
void rs_webgl_replace_functions(rs_glsl_program_text *program, rs_text *preface, rs_text *epilogue);

/* Whether a macro `mainImage` only wraps the user's function in one of the same name. The site's
 * call stands before the macro, so it reaches the wrapper. */
bool rs_webgl_wraps_main_image(const rs_glsl_program_text *program);

#endif
