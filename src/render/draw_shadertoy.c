#include "render/draw_list.h"
#include "render/rays.h"

bool rs_is_backdrop(const rs_object *object) {
    return object->kind == RS_OBJECT_SHADERTOY && !rs_glsl_mentions(object->glsl, "gl_FragDepth");
}

void rs_draw_use_shadertoy_inputs(rs_draw *draw, const rs_view *view) {
    const rs_glsl *glsl = draw->object->glsl;
    if (rs_glsl_mentions(glsl, "iTime") && !rs_glsl_declares_uniform(glsl, "iTime")) {
        rs_text_add(&draw->fragment.text, "uniform float iTime;\n");
    }
    rs_draw_set_number(draw, "iTime", view->scene->time);
}

bool rs_describe_shadertoy(rs_draw *draw, const rs_view *view, rs_error *error) {
    const rs_object *object = draw->object;
    rs_rect viewport = view->scene->viewport;
    rs_rays rays;
    if (!rs_rays_init(&rays, view, &object->model, NULL)) {
        return RS_FAIL_AT(error, RS_ERROR_INPUT, object->where, "the transform is singular");
    }
    draw->state.no_depth_test |= rs_is_backdrop(object);
    rs_draw_use_screen(draw);
    rs_draw_begin_stage(&draw->fragment, object->glsl);
    rs_draw_use_outputs(draw);
    rs_draw_use_rays(draw, &rays);
    rs_draw_add_shader(&draw->fragment, "shadertoy.frag");
    rs_draw_set(draw, "rs_frag_offset",
                (double[]){view->jitter.x - viewport.x, view->jitter.y - viewport.y}, 2);
    rs_draw_use_shadertoy_inputs(draw, view);
    rs_text_add(&draw->fragment.text, object->glsl->body);
    return true;
}
