/* A field's tree as GLSL. */
#ifndef RS_RENDER_DRAW_FIELD_SOURCE_H
#define RS_RENDER_DRAW_FIELD_SOURCE_H

#include "render/draw/draw.h"

/* Adds `vec4 rs_field(vec3 p)` to the fragment stage, and sets its numbers. `p` is in the root's
 * own space, before its transform, counted from `origin`. What calls the user's functions goes into
 * `epilogue`, which must follow their GLSL. */
RS_MUST_CHECK bool rs_draw_use_field_tree(rs_draw *draw, rs_vec3 origin, rs_text *epilogue,
                                          rs_error *error);

#endif
