#ifndef RS_RENDER_DRAW_SHADING_H
#define RS_RENDER_DRAW_SHADING_H

#include "render/draw/draw.h"

/* Adds shaders/shading.glsl to the fragment stage, with the lights, the object's material in
 * `color`, and rs_to_world and rs_normal_to_world for points that `model` places. */
void rs_draw_use_shading(rs_draw *draw, const rs_view *view, const rs_mat4 *model, rs_color color);

/* The inverse transpose, for an affine and invertible matrix. */
rs_mat4 rs_normal_matrix(const rs_mat4 *matrix);

/* The level that a PNG will hold, so that no driver's rounding decides between two. */
rs_color rs_color_on_levels(rs_color color);

#endif
