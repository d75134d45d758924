#include <stdio.h>
#include <string.h>

#include "render/draw/list.h"
#include "render/draw/rays.h"

enum { FRAME_RATE = 60, SAMPLE_RATE = 44100, CHANNELS = 4 };

bool rs_is_backdrop(const rs_object *object) {
    return object->kind == RS_OBJECT_SHADERTOY && !rs_glsl_uses(object->glsl, "gl_FragDepth") &&
           !rs_glsl_uses(object->glsl, "rs_write_depth");
}

static void set_channel_sizes(rs_draw *draw) {
    rs_vec3 sizes[CHANNELS] = {{0}};
    for (int channel = 0; channel < CHANNELS; channel++) {
        char name[24];
        snprintf(name, sizeof name, "iChannel%d", channel);
        for (size_t i = 0; i < draw->object->sampler_count; i++) {
            const rs_sampler *sampler = &draw->object->samplers[i];
            const rs_image *image = &sampler->texture.image;
            if (strcmp(sampler->name, name) == 0) {
                sizes[channel] = (rs_vec3){image->width, image->height, 1};
            }
        }
    }
    rs_draw_set(draw, "iChannelResolution", (const double *)sizes, 3 * RS_COUNT(sizes));
}

void rs_draw_use_shadertoy_inputs(rs_draw *draw, const rs_view *view) {
    const rs_scene *scene = view->scene;
    rs_draw_set_vec4(draw, "iResolution",
                     (rs_vec4){scene->frame.viewport.width, scene->frame.viewport.height, 1, 0});
    rs_draw_set_number(draw, "iTime", scene->time);
    rs_draw_set_number(draw, "iGlobalTime", scene->time);
    rs_draw_set_number(draw, "iTimeDelta", 1.0 / FRAME_RATE);
    rs_draw_set_number(draw, "iFrame", round(scene->time * FRAME_RATE));
    rs_draw_set_number(draw, "iFrameRate", FRAME_RATE);
    rs_draw_set_number(draw, "iSampleRate", SAMPLE_RATE);
    rs_draw_set_vec4(draw, "iDate", (rs_vec4){2000, 0, 1, scene->time});
    rs_draw_set_vec4(draw, "iMouse", (rs_vec4){0});
    rs_draw_set(draw, "iChannelTime", (double[CHANNELS]){0}, CHANNELS);
    set_channel_sizes(draw);
}

bool rs_describe_shadertoy(rs_draw *draw, const rs_view *view, rs_error *error) {
    const rs_object *object = draw->object;
    rs_rect viewport = view->scene->frame.viewport;
    rs_mat4 world = rs_mat4_identity();
    rs_rays rays;
    if (!rs_rays_init(&rays, view, &world, NULL)) {
        return RS_FAIL_AT(error, RS_ERROR_INPUT, object->where, "the camera is singular");
    }
    bool is_backdrop = rs_is_backdrop(object);
    draw->state.no_depth_test |= is_backdrop;
    draw->wins_depth_ties = !is_backdrop;
    rs_draw_use_screen(draw);
    rs_draw_begin_stage(&draw->fragment, object->glsl);
    rs_draw_use_outputs(draw);
    rs_draw_use_rays(draw, &rays);
    rs_text_add(&draw->fragment.text, is_backdrop ? "" : "#define rs_writes_depth\n");
    rs_draw_add_shader(&draw->fragment, "shadertoy.frag");
    rs_text_add(&draw->fragment.text, object->glsl->body);
    rs_draw_add_shader(&draw->fragment, "shadertoy_call.glsl");

    rs_draw_set(draw, "rs_frag_offset",
                (double[]){view->jitter.x - viewport.x, view->jitter.y - viewport.y}, 2);
    rs_draw_set_number(draw, "rs_background_depth", rs_depth_background(&view->scene->frame.depth));
    rs_draw_use_shadertoy_inputs(draw, view);
    return true;
}
