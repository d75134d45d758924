/* llvmpipe 22.3 loads a fragment shader's uniform one pixel at a time, some 25 instructions
 * wherever it is used, but reads a flat input with one. So the three vertices of a screen draw load
 * our uniforms and pass them on. The values are the same, and the user's uniforms are left alone.
 */
#ifndef RS_RENDER_DRAW_FLAT_UNIFORMS_H
#define RS_RENDER_DRAW_FLAT_UNIFORMS_H

#include "render/draw/draw.h"

/* Writes both stages of a draw that rs_draw_use_screen began. Failures show in the two texts. */
void rs_uniforms_as_flat_inputs(const rs_draw *draw, rs_text *vertex, rs_text *fragment);

#endif
