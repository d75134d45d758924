#include "render/fixture.h"

#include "support/command.h"

int fixture_open(void **state) {
    fixture *stage = calloc(1, sizeof *stage);
    require(stage);
    *state = stage;
    bool osmesa = strcmp(test_backend_name(), "osmesa") == 0;
    stage->renderer = rs_renderer_create(
        &(rs_gl_options){.backend = osmesa ? RS_BACKEND_OSMESA : RS_BACKEND_EGL}, &stage->error);
    require_ok(stage->renderer, stage->error);
    return 0;
}

int fixture_close(void **state) {
    fixture *stage = *state;
    rs_renderer_destroy(stage->renderer);
    rs_frame_release(&stage->frame);
    rs_text_free(&stage->warnings);
    free(stage);
    return 0;
}

bool fixture_try(fixture *stage, const char *format, ...) {
    rs_text text = {0};
    va_list arguments;
    va_start(arguments, format);
    rs_text_vprintf(&text, format, arguments);
    va_end(arguments);
    rs_scene *scene =
        rs_scene_load("stage.scene", &(rs_load_options){.text = text.data}, &stage->error);
    require_ok(scene, stage->error);
    rs_text_truncate(&stage->warnings, 0);
    bool ok = rs_render(stage->renderer, scene, &stage->frame,
                        &(rs_render_extras){.warnings = &stage->warnings}, &stage->error);
    rs_scene_free(scene);
    rs_text_free(&text);
    return ok;
}

void fixture_write_check(const char *globals, const char *statements, const char *condition) {
    rs_text text = {0};
    rs_text_printf(&text,
                   "%s\nvoid mainImage(out vec4 o, in vec2 u) {\n%s\n"
                   "o = (%s) ? vec4(0, 1, 0, 0) : vec4(1, 0, 0, 0);\n}",
                   globals, statements, condition);
    write_text("toy.glsl", text.data);
    rs_text_free(&text);
}

void fixture_need_loop_cap(const fixture *stage) {
    if (!rs_starts_with(rs_renderer_driver(stage->renderer)->mesa, "22.")) {
        skip();
    }
}

double fixture_distance(const fixture *stage, int x, int y) {
    const rs_depth_image *depth = &stage->frame.depth;
    rs_unprojection unprojection;
    require(rs_unprojection_init(&unprojection, &depth->mapping, depth->height));
    return rs_eye_distance(&unprojection, x, y, depth->values[rs_pixel_index(depth->width, x, y)]);
}

uint32_t fixture_id(const fixture *stage, int x, int y) {
    return stage->frame.objects.ids[rs_pixel_index(stage->frame.objects.width, x, y)];
}

uint32_t fixture_color(const fixture *stage, int x, int y) {
    const uint8_t *rgba =
        &stage->frame.color.rgba[4 * rs_pixel_index(stage->frame.color.width, x, y)];
    return (uint32_t)rgba[0] << 24 | (uint32_t)rgba[1] << 16 | (uint32_t)rgba[2] << 8 | rgba[3];
}
