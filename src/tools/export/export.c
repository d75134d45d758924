#include "tools/export/export.h"

#include <stdlib.h>

#include "render/renderer.h"
#include "tools/export/collect.h"
#include "tools/export/commands.h"
#include "tools/export/link.h"
#include "tools/export/passes.h"
#include "tools/export/sections.h"
#include "tools/export/table.h"

static bool check_request(const rs_scene *scene, const rs_export_options *options,
                          rs_error *error) {
    for (size_t i = 0; i < options->pixel_count; i++) {
        rs_probed_pixel pixel = options->pixels[i];
        if (pixel.x < 0 || pixel.x >= scene->frame.width || pixel.y < 0 ||
            pixel.y >= scene->frame.height) {
            return RS_FAIL_AT(error, RS_ERROR_INPUT, RS_IN_FILE(scene->path),
                              "the pixel %d,%d to probe is outside the %d x %d frame", pixel.x,
                              pixel.y, scene->frame.width, scene->frame.height);
        }
    }
    /* The runner cannot average several drawings of a frame. */
    if (scene->antialias > 1) {
        (void)RS_EXPORT_REFUSE(error, scene->antialias_where, "antialiasing");
        return RS_FAIL_HINT(error, "export it with `antialias: 1`");
    }
    return true;
}

/* From 0.5 up, a float has the steps of shader_runner's 24-bit buffer. */
static bool may_need_float_depth(const rs_scene *scene, const rs_frame *frame) {
    bool is_finer = scene->frame.depth.reversed;
    for (size_t i = 0; !is_finer && i < rs_pixel_count(scene->frame.width, scene->frame.height);
         i++) {
        is_finer = frame->depth.values[i] < 0.5F;
    }
    return is_finer && scene->frame.depth.format == RS_DEPTH_FLOAT32;
}

static size_t count_changed(const rs_scene *scene, const rs_frame *good, const rs_frame *other) {
    size_t changed = 0;
    for (size_t i = 0; i < rs_pixel_count(scene->frame.width, scene->frame.height); i++) {
        double levels = rs_export_tolerance(scene, good->objects.ids[i]).color;
        bool differs = false;
        for (size_t c = 4 * i; c < 4 * i + 4; c++) {
            differs |= abs(good->color.rgba[c] - other->color.rgba[c]) > levels;
        }
        changed += differs;
    }
    return changed;
}

/* Most scenes have a float depth buffer only by default, so it is refused only where it shows. */
static bool check_depth_format(rs_renderer *renderer, const rs_scene *scene, const rs_frame *good,
                               rs_error *error) {
    if (!may_need_float_depth(scene, good)) {
        return true;
    }
    rs_scene coarser = *scene;
    coarser.frame.depth.format = RS_DEPTH_UNORM24;
    rs_frame frame = {0};
    bool ok = rs_render(renderer, &coarser, &frame, NULL, error);
    size_t changed = ok ? count_changed(scene, good, &frame) : 0;
    rs_frame_release(&frame);
    if (changed > 0) {
        (void)RS_EXPORT_REFUSE(error, scene->frame.depth_where,
                               "a float depth buffer, without which %zu pixel%s would change",
                               changed, rs_plural(changed));
        rs_error_hint(error, "export it with `depth: {format: unorm24}` if the fault shows there");
    }
    return ok && changed == 0;
}

/* Each pass that has the window's depth is judged as if it were the frame. */
static bool check_depth_formats(rs_renderer *renderer, const rs_scene *scene, const rs_frame *good,
                                rs_error *error) {
    bool ok =
        !rs_export_is_in_window(&scene->frame) || check_depth_format(renderer, scene, good, error);
    rs_frame frame = {0};
    for (size_t i = 0; ok && i < scene->pass_count; i++) {
        rs_scene alone = *scene;
        alone.frame = scene->passes[i];
        alone.frame.name = NULL;
        alone.tolerance.objects = NULL;
        alone.tolerance.object_count = 0;
        ok = !rs_export_is_in_window(&scene->passes[i]) ||
             (rs_render(renderer, &alone, &frame, NULL, error) &&
              check_depth_format(renderer, &alone, &frame, error));
    }
    rs_frame_release(&frame);
    return ok;
}

bool rs_export_shader_test(rs_renderer *renderer, const rs_scene *scene,
                           const rs_export_options *options, rs_shader_test *test,
                           rs_error *error) {
    rs_frame frame = {0};
    rs_export_plan plan = {.scene = scene};
    rs_export_probes probes = {0};
    rs_render_extras extras = {.warnings = &test->warnings};
    bool ok = check_request(scene, options, error) && rs_export_place_passes(&plan, error) &&
              rs_renderer_meets(renderer, scene, error) &&
              rs_render(renderer, scene, &frame, &extras, error) &&
              rs_export_collect(&plan, &renderer->programs, error) &&
              rs_export_link(&plan, error) && check_depth_formats(renderer, scene, &frame, error) &&
              rs_export_choose_probes(scene, &frame, options, &probes, &test->warnings, error);
    if (ok) {
        rs_export_write_sections(&plan, rs_renderer_driver(renderer), &test->text);
        rs_export_write_table(&plan, &test->text);
        rs_export_write_commands(&plan, &probes, &test->text);
        test->programs = plan.program_count;
        test->draws = plan.draw_count;
        test->probed_pixels = probes.count;
    }
    free(probes.list);
    rs_program_destroy(plan.linked);
    rs_arena_free(&plan.arena);
    rs_frame_release(&frame);
    return ok && rs_text_check(&test->text, error) && rs_text_check(&test->warnings, error);
}
