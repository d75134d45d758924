/* A pass as draw calls: backdrops first, then the other objects in the order written. */
#ifndef RS_RENDER_DRAW_LIST_H
#define RS_RENDER_DRAW_LIST_H

#include "render/draw/draw.h"

/* The draw lasts only for the call, so that memory does not grow with the scene. */
typedef bool (*rs_draw_sink)(void *context, const rs_draw *draw, rs_error *error);

RS_MUST_CHECK bool rs_list_draws(const rs_view *view, rs_draw_sink sink, void *context,
                                 rs_error *error);

/* One for each kind of object. The draw comes with its object, part, state and scissor set. */
RS_MUST_CHECK bool rs_describe_mesh(rs_draw *draw, const rs_view *view, rs_error *error);
RS_MUST_CHECK bool rs_describe_user_shader(rs_draw *draw, const rs_view *view, rs_error *error);
RS_MUST_CHECK bool rs_describe_field(rs_draw *draw, const rs_view *view, rs_error *error);
RS_MUST_CHECK bool rs_describe_shadertoy(rs_draw *draw, const rs_view *view, rs_error *error);

/* The base colour that a part of a mesh is drawn in. */
rs_color rs_part_color(const rs_material *material, const rs_mesh_part *part);

/* Sets the i* inputs, which the object's GLSL declares if it uses them. */
void rs_draw_use_shadertoy_inputs(rs_draw *draw, const rs_view *view);

#endif
