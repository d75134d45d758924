#include <string.h>

#include "cli/driver_options.h"
#include "cli/output.h"
#include "cli/scene_options.h"
#include "cli/time_limit.h"
#include "image/codec.h"
#include "image/picture.h"
#include "render/expect/expect.h"

static const cli_option options[] = {
    {.name = "output", .letter = 'o', .value = "OUT.png", .help = "where the colour goes"},
    {.name = "depth", .value = "FILE", .help = "the depth buffer, as .exr or .pfm"},
    {.name = "depth-picture", .value = "OUT.png", .help = "eye distance, to look at"},
    {.name = "object-picture", .value = "OUT.png", .help = "a colour for each object"},
    {.name = "step-picture", .value = "OUT.png", .help = "the steps of each march, as heat"},
    {0},
};

/* Checked before drawing, which may take long. */
static bool check_outputs(const cli_arguments *arguments, rs_error *error) {
    bool has_output = false;
    for (const cli_option *option = options; option->name; option++) {
        const char *path = cli_value(arguments, option->name);
        if (!path) {
            continue;
        }
        bool is_depth = strcmp(option->name, "depth") == 0;
        if (is_depth ? !rs_ends_with_ignoring_case(path, ".exr") &&
                           !rs_ends_with_ignoring_case(path, ".pfm")
                     : !rs_ends_with_ignoring_case(path, ".png")) {
            return RS_FAIL_AT(error, RS_ERROR_INPUT, RS_IN_FILE(path), "--%s must end in %s",
                              option->name, is_depth ? ".exr or .pfm" : ".png");
        }
        for (const cli_option *earlier = options; earlier < option; earlier++) {
            const char *other = cli_value(arguments, earlier->name);
            if (other && strcmp(other, path) == 0) {
                return RS_FAIL_AT(error, RS_ERROR_INPUT, RS_IN_FILE(path),
                                  "--%s and --%s name the same file", earlier->name, option->name);
            }
        }
        has_output = true;
    }
    return has_output || RS_FAIL(error, RS_ERROR_INPUT, "nowhere to put the frame: add -o OUT.png");
}

static bool write_png(const char *path, const rs_image *image, rs_error *error) {
    return rs_png_write(path, image, RS_EFFORT_FAST, error);
}

static bool write_outputs(const cli_arguments *arguments, const rs_frame *frame,
                          const rs_surface_sample *surfaces, rs_error *error) {
    const char *color = cli_value(arguments, "output"), *depth = cli_value(arguments, "depth");
    const char *distances = cli_value(arguments, "depth-picture");
    const char *objects = cli_value(arguments, "object-picture");
    const char *steps = cli_value(arguments, "step-picture");
    rs_image picture = {0};
    double most = 0;
    bool ok = (!color || write_png(color, &frame->color, error)) &&
              (!depth || rs_depth_write(depth, &frame->depth, RS_EFFORT_FAST, error)) &&
              (!distances || (rs_depth_picture(&frame->depth, &picture, error) &&
                              write_png(distances, &picture, error))) &&
              (!objects || (rs_object_picture(&frame->objects, &picture, error) &&
                            write_png(objects, &picture, error))) &&
              (!surfaces ||
               (rs_heat_picture(&surfaces->steps, sizeof *surfaces / sizeof(float),
                                frame->color.width, frame->color.height, &most, &picture, error) &&
                write_png(steps, &picture, error)));
    if (ok && surfaces) {
        cli_print(stdout, "%s: the brightest pixel took %.0f steps\n", steps, most);
    }
    rs_image_release(&picture);
    return ok;
}

/* Drawing is not testing, so what the scene expects is only pointed out. */
static void mention_expectations(rs_renderer *renderer, const rs_scene *scene,
                                 const rs_frame *frame) {
    rs_text failures = {0};
    rs_error error;
    if (!rs_check_expectations(renderer, scene, frame, &failures, &error)) {
        rs_error_format(&failures, &error);
        rs_text_add(&failures, "\n");
    }
    if (failures.length > 0) {
        cli_print(stderr, "%s: warning: `render-scene test` would fail on its expectations:\n%s",
                  scene->path, failures.data);
    }
    rs_text_free(&failures);
}

static bool render(const cli_arguments *arguments, rs_renderer *renderer, const rs_scene *scene,
                   rs_error *error) {
    rs_text warnings = {0};
    rs_frame frame = {0};
    rs_render_extras extras = {.warnings = &warnings};
    if (cli_flag(arguments, "step-picture")) {
        extras.surfaces = rs_arena_allocate(arguments->arena,
                                            rs_pixel_count(scene->frame.width, scene->frame.height),
                                            sizeof *extras.surfaces, error);
        if (!extras.surfaces) {
            return false;
        }
    }
    bool ok = rs_renderer_meets(renderer, scene, error) &&
              rs_render(renderer, scene, &frame, &extras, error);
    cli_print(stderr, "%s", rs_text_string(&warnings));
    if (ok) {
        mention_expectations(renderer, scene, &frame);
    }
    cli_stop_time_limit();
    ok = ok && write_outputs(arguments, &frame, extras.surfaces, error);
    rs_frame_release(&frame);
    rs_text_free(&warnings);
    return ok;
}

static int run(const cli_arguments *arguments, rs_error *error) {
    rs_gl_options gl = {0};
    if (!check_outputs(arguments, error) || !cli_enter_driver(arguments, &gl, error)) {
        return cli_exit_code(error);
    }
    rs_scene *scene = cli_load_scene(arguments, error);
    rs_renderer *renderer = scene ? rs_renderer_create(&gl, error) : NULL;
    bool ok = renderer && render(arguments, renderer, scene, error);
    rs_renderer_destroy(renderer);
    rs_scene_free(scene);
    return ok ? CLI_EXIT_OK : cli_exit_code(error);
}

const cli_command cli_render_command = {
    .name = "render",
    .operands = "SCENE",
    .least_operands = 1,
    .most_operands = 1,
    .summary = "draw one scene; the word `render` may be left out",
    .description = "Draws a scene and writes its colour, its depth, or pictures of what is in it.",
    .example = "render-scene foo.scene -o foo.png\n"
               "render-scene foo.scene -o foo.png --depth foo.exr --size 1920x1080 --time 2.5",
    .options = {options, cli_scene_options, cli_time_limit_options, cli_driver_options},
    .run = run,
};
