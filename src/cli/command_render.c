#include <string.h>

#include "cli/driver_options.h"
#include "cli/output.h"
#include "cli/scene_options.h"
#include "cli/time_limit.h"
#include "image/codec.h"
#include "image/picture.h"
#include "render/expect/expect.h"
#include "render/probe.h"

static const cli_option options[] = {
    CLI_PASS_OPTION,
    {.name = "output",
     .letter = 'o',
     .value = "OUT.png",
     .help = "where the colour goes; a name in .exr keeps floats"},
    {.name = "depth", .value = "FILE", .help = "the depth buffer, as .exr or .pfm"},
    {.name = "depth-picture", .value = "OUT.png", .help = "eye distance, to look at"},
    {.name = "object-picture", .value = "OUT.png", .help = "a colour for each object"},
    {.name = "step-picture", .value = "OUT.png", .help = "the steps of each march, as heat"},
    {.name = "normal-picture", .value = "OUT.png", .help = "the normals in the world, as colours"},
    {0},
};

static const cli_option *const outputs = options + 1;

/* Checked before drawing, which may take long. */
static bool check_outputs(const cli_arguments *arguments, rs_error *error) {
    bool has_output = false;
    for (const cli_option *option = outputs; option->name; option++) {
        const char *path = cli_value(arguments, option->name);
        if (!path) {
            continue;
        }
        bool is_depth = strcmp(option->name, "depth") == 0;
        bool takes_exr = is_depth || option->letter == 'o';
        const char *usual = is_depth ? ".pfm" : ".png";
        if (!rs_ends_with_ignoring_case(path, usual) &&
            !(takes_exr && rs_ends_with_ignoring_case(path, ".exr"))) {
            return RS_FAIL_AT(error, RS_ERROR_INPUT, RS_IN_FILE(path), "--%s must end in %s",
                              option->name,
                              is_depth    ? ".exr or .pfm"
                              : takes_exr ? ".png or .exr"
                                          : ".png");
        }
        for (const cli_option *earlier = outputs; earlier < option; earlier++) {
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

static bool write_color(const char *path, rs_inspection *seen, rs_image *picture, rs_error *error) {
    rs_frame *frame = &seen->frame;
    if (rs_ends_with_ignoring_case(path, ".exr")) {
        return (frame->floats.rgba || rs_floats_from_image(&frame->floats, &frame->color, error)) &&
               rs_float_image_write(path, &frame->floats, RS_EFFORT_FAST, error);
    }
    return rs_layer_is_color(seen->shown)
               ? write_png(path, &frame->color, error)
               : rs_data_picture(seen, picture, error) && write_png(path, picture, error);
}

static bool write_outputs(const cli_arguments *arguments, rs_inspection *seen, rs_error *error) {
    const rs_frame *frame = &seen->frame;
    const rs_surface_sample *surfaces = seen->surfaces;
    size_t stride = sizeof *surfaces / sizeof(float);
    int width = frame->color.width, height = frame->color.height;
    const char *color = cli_value(arguments, "output"), *depth = cli_value(arguments, "depth");
    const char *distances = cli_value(arguments, "depth-picture");
    const char *objects = cli_value(arguments, "object-picture");
    const char *steps = cli_value(arguments, "step-picture");
    const char *normals = cli_value(arguments, "normal-picture");
    rs_image picture = {0};
    double most = 0;
    bool ok =
        (!color || write_color(color, seen, &picture, error)) &&
        (!depth || rs_depth_write(depth, &frame->depth, RS_EFFORT_FAST, error)) &&
        (!distances || (rs_depth_picture(&frame->depth, &picture, error) &&
                        write_png(distances, &picture, error))) &&
        (!objects || (rs_object_picture(&frame->objects, &picture, error) &&
                      write_png(objects, &picture, error))) &&
        (!normals || (rs_normal_picture(surfaces->normal, stride, width, height, &picture, error) &&
                      write_png(normals, &picture, error))) &&
        (!steps ||
         (rs_heat_picture(&surfaces->steps, stride, width, height, &most, &picture, error) &&
          write_png(steps, &picture, error)));
    if (ok && steps) {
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
                   rs_pass_layer shown, rs_error *error) {
    rs_text warnings = {0};
    rs_inspection seen;
    bool wants_surfaces =
        cli_flag(arguments, "step-picture") || cli_flag(arguments, "normal-picture");
    bool ok = rs_inspect(renderer, scene, shown, wants_surfaces, &seen, &warnings, error);
    cli_print(stderr, "%s", rs_text_string(&warnings));
    if (ok && shown.pass == &scene->frame) {
        mention_expectations(renderer, scene, &seen.frame);
    }
    cli_stop_time_limit();
    ok = ok && write_outputs(arguments, &seen, error);
    rs_inspection_release(&seen);
    rs_text_free(&warnings);
    return ok;
}

static int run(const cli_arguments *arguments, rs_error *error) {
    rs_gl_options gl = {0};
    if (!check_outputs(arguments, error) || !cli_enter_driver(arguments, &gl, error)) {
        return cli_exit_code(error);
    }
    rs_scene *scene = cli_load_scene(arguments, error);
    rs_pass_layer shown;
    rs_renderer *renderer = scene && cli_choose_layer(arguments, scene, &shown, error)
                                ? rs_renderer_create(&gl, error)
                                : NULL;
    bool ok = renderer && render(arguments, renderer, scene, shown, error);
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
    .description = "Draws a scene and writes its colour, its depth, or pictures of what is in it. "
                   "A model, a shader or a Shadertoy export can be given in place of the scene.",
    .example = "render-scene foo.scene -o foo.png\n"
               "render-scene foo.scene -o foo.png --depth foo.exr --size 1920x1080 --time 2.5",
    .options = {options, cli_scene_options, cli_time_limit_options, cli_driver_options},
    .run = run,
};
