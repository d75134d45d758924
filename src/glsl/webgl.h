/* The dialect of browsers, compiled as desktop GLSL. */
#ifndef RS_GLSL_WEBGL_H
#define RS_GLSL_WEBGL_H

#include "glsl/tokens.h"

/* The macros that a browser defines. They are reserved, so they go by other names. */
enum { RS_WEBGL_MACROS = 3 };
extern const rs_define rs_webgl_macros[RS_WEBGL_MACROS];

/* Gives those macros their other names in a line of the user's, and moves the names that are free
 * in GLSL ES out of the way of desktop GLSL's. */
void rs_webgl_rename(rs_text *line);

/* Puts shaders/webgl.glsl in place of the built-in functions, from `preface` up to `epilogue`. */
void rs_webgl_replace_functions(rs_glsl_program_text *program, rs_text *preface, rs_text *epilogue);

#endif
