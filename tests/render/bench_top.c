#include "render/bench_top.h"

#include "support/command.h"

int bench_top_open(void **state) {
    bench_top *bench = calloc(1, sizeof *bench);
    require(bench);
    *state = bench;
    bool osmesa = strcmp(test_backend_name(), "osmesa") == 0;
    bench->renderer = rs_renderer_create(
        &(rs_gl_options){.backend = osmesa ? RS_BACKEND_OSMESA : RS_BACKEND_EGL}, &bench->error);
    require_ok(bench->renderer, bench->error);
    return 0;
}

int bench_top_close(void **state) {
    bench_top *bench = *state;
    rs_renderer_destroy(bench->renderer);
    rs_frame_release(&bench->frame);
    rs_text_free(&bench->warnings);
    free(bench);
    return 0;
}

bool bench_try(bench_top *bench, const char *format, ...) {
    rs_text text = {0};
    va_list arguments;
    va_start(arguments, format);
    rs_text_vprintf(&text, format, arguments);
    va_end(arguments);
    rs_scene *scene =
        rs_scene_load("bench.scene", &(rs_load_options){.text = text.data}, &bench->error);
    require_ok(scene, bench->error);
    rs_text_truncate(&bench->warnings, 0);
    bool ok = rs_render(bench->renderer, scene, &bench->frame,
                        &(rs_render_extras){.warnings = &bench->warnings}, &bench->error);
    rs_scene_free(scene);
    rs_text_free(&text);
    return ok;
}

double bench_distance(const bench_top *bench, int x, int y) {
    const rs_depth_image *depth = &bench->frame.depth;
    rs_unprojection unprojection;
    require(rs_unprojection_init(&unprojection, &depth->mapping, depth->height));
    return rs_eye_distance(&unprojection, x, y, depth->values[rs_pixel_index(depth->width, x, y)]);
}

uint32_t bench_id(const bench_top *bench, int x, int y) {
    return bench->frame.objects.ids[rs_pixel_index(bench->frame.objects.width, x, y)];
}

uint32_t bench_color(const bench_top *bench, int x, int y) {
    const uint8_t *rgba =
        &bench->frame.color.rgba[4 * rs_pixel_index(bench->frame.color.width, x, y)];
    return (uint32_t)rgba[0] << 24 | (uint32_t)rgba[1] << 16 | (uint32_t)rgba[2] << 8 | rgba[3];
}
