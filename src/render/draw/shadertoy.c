#include <stdio.h>
#include <string.h>

#include "render/draw/list.h"
#include "render/draw/rays.h"

enum { SAMPLE_RATE = 44100 };

static void set_channel_sizes(rs_draw *draw) {
    rs_vec3 sizes[RS_CHANNELS] = {{0}};
    for (int i = 0; i < RS_CHANNELS; i++) {
        const rs_sampler *channel = rs_object_sampler(draw->object, rs_channel_names[i]);
        if (channel && !channel->is_empty) {
            sizes[i] = (rs_vec3){channel->width, channel->height,
                                 channel->shape == RS_TEXTURE_CUBE ? 1 : channel->slices};
        }
    }
    rs_draw_set(draw, "iChannelResolution", (const double *)sizes, 3 * RS_COUNT(sizes));
}

void rs_draw_use_shadertoy_inputs(rs_draw *draw, const rs_view *view) {
    rs_draw_set_vec4(draw, "iResolution",
                     (rs_vec4){view->pass->viewport.width, view->pass->viewport.height, 1, 0});
    rs_draw_set_number(draw, "iTime", view->time);
    rs_draw_set_number(draw, "iGlobalTime", view->time);
    rs_draw_set_number(draw, "iTimeDelta", 1.0 / RS_FRAME_RATE);
    rs_draw_set_number(draw, "iFrame",
                       view->scene->frames ? view->frame : round(view->time * RS_FRAME_RATE));
    rs_draw_set_number(draw, "iFrameRate", RS_FRAME_RATE);
    rs_draw_set_number(draw, "iSampleRate", SAMPLE_RATE);
    rs_draw_set_vec4(draw, "iDate", (rs_vec4){2000, 0, 1, view->time});
    rs_draw_set_vec4(draw, "iMouse", (rs_vec4){0});
    rs_draw_set(draw, "iChannelTime", (double[RS_CHANNELS]){0}, RS_CHANNELS);
    set_channel_sizes(draw);
}

static void use_cube(rs_draw *draw, const rs_pass *pass) {
    rs_draw_begin_stage(&draw->geometry, NULL);
    rs_draw_add_shader(&draw->geometry, "shadertoy_cube.geom");
    rs_text_add(&draw->fragment.text, "#define rs_fills_cube\n");
    rs_draw_add_shader(&draw->fragment, "shadertoy_cube.glsl");
    rs_draw_set(draw, "rs_face_size", (double[]){pass->viewport.width, pass->viewport.height}, 2);
}

static bool needs_assertions(const rs_glsl *glsl) {
    const char *name = "st_assert";
    return rs_glsl_uses(glsl, name) && !rs_glsl_describe(glsl, name).is_declared &&
           !rs_glsl_declares_with(glsl, name, "void") && !rs_glsl_declares_with(glsl, name, "bool");
}

bool rs_describe_shadertoy(rs_draw *draw, const rs_view *view, rs_error *error) {
    const rs_object *object = draw->object;
    rs_rect viewport = view->pass->viewport;
    rs_mat4 world = rs_mat4_identity();
    rs_rays rays;
    if (!rs_rays_init(&rays, view, &world, NULL)) {
        return RS_FAIL_AT(error, RS_ERROR_INPUT, object->where, "the camera is singular");
    }
    bool is_backdrop = rs_is_backdrop(object);
    draw->state.depth_test[0] *= !is_backdrop;
    rs_draw_use_screen(draw);
    rs_draw_begin_stage(&draw->fragment, object->glsl);
    rs_draw_use_outputs(draw);
    rs_draw_use_rays(draw, &rays);
    rs_text_add(&draw->fragment.text, is_backdrop ? "" : "#define rs_writes_depth\n");
    rs_text_add(&draw->fragment.text, view->pass->name ? "#define rs_keeps_alpha\n" : "");
    if (object->fills_cube) {
        use_cube(draw, view->pass);
    }
    if (needs_assertions(object->glsl)) {
        rs_draw_add_shader(&draw->fragment, "shadertoy_assert.glsl");
    }
    rs_draw_add_shader(&draw->fragment, "shadertoy.frag");
    rs_text_add(&draw->fragment.text, object->glsl->body);
    rs_draw_add_shader(&draw->fragment, "shadertoy_call.glsl");

    rs_draw_set(draw, "rs_frag_offset",
                (double[]){view->jitter.x - viewport.x, view->jitter.y - viewport.y}, 2);
    rs_draw_set_number(draw, "rs_background_depth", rs_depth_background(&view->pass->depth));
    rs_draw_use_shadertoy_inputs(draw, view);
    return true;
}
