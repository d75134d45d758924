#include <limits.h>
#include <string.h>

#include "base/file.h"
#include "base/number.h"
#include "cli/driver_options.h"
#include "cli/output.h"
#include "cli/scene_changes.h"
#include "cli/scene_options.h"
#include "cli/time_limit.h"
#include "tools/export/export.h"

static const cli_option options[] = {
    {.name = "output", .letter = 'o', .value = "OUT.shader_test", .help = "the file to write"},
    {.name = "probe",
     .value = "X,Y",
     .help = "probe this pixel too, counted from the top left",
     .repeats = true},
    {0},
};

static bool read_pixel(const char *text, rs_arena *arena, rs_probed_pixel *pixel, rs_error *error) {
    char *x = rs_arena_string(arena, text, error);
    if (!x) {
        return false;
    }
    char *y = strchr(x, ',');
    if (y) {
        *y++ = '\0';
    }
    return (y && rs_parse_integer(x, 0, INT_MAX, &pixel->x) &&
            rs_parse_integer(y, 0, INT_MAX, &pixel->y)) ||
           RS_FAIL(error, RS_ERROR_INPUT, "--probe takes X,Y, such as 12,40, not \"%s\"", text);
}

static bool read_options(const cli_arguments *arguments, rs_export_options *wanted,
                         rs_error *error) {
    const char *path = cli_value(arguments, "output");
    if (!path) {
        return RS_FAIL(error, RS_ERROR_INPUT, "nowhere to put the test: add -o OUT.shader_test");
    }
    if (!rs_ends_with_ignoring_case(path, ".shader_test")) {
        return RS_FAIL_AT(error, RS_ERROR_INPUT, RS_IN_FILE(path),
                          "--output must end in .shader_test");
    }
    const char **texts = cli_values(arguments, "probe", &wanted->pixel_count, error);
    rs_probed_pixel *pixels =
        texts ? rs_arena_allocate(arguments->arena, wanted->pixel_count, sizeof *pixels, error)
              : NULL;
    bool ok = pixels != NULL;
    for (size_t i = 0; ok && i < wanted->pixel_count; i++) {
        ok = read_pixel(texts[i], arguments->arena, &pixels[i], error);
    }
    wanted->pixels = pixels;
    return ok;
}

static int run(const cli_arguments *arguments, rs_error *error) {
    rs_export_options wanted = {0};
    rs_gl_options gl = {0};
    if (!read_options(arguments, &wanted, error) || !cli_enter_driver(arguments, &gl, error)) {
        return cli_exit_code(error);
    }
    const char *path = cli_value(arguments, "output");
    rs_shader_test test = {0};
    rs_scene *scene = cli_load_scene(arguments, error);
    rs_renderer *renderer = scene ? rs_renderer_create(&gl, error) : NULL;
    bool ok = renderer && rs_export_shader_test(renderer, scene, &wanted, &test, error);
    cli_stop_time_limit();
    ok = ok && rs_file_write(path, test.text.data, test.text.length, error);
    cli_print(stderr, "%s", rs_text_string(&test.warnings));
    if (ok) {
        cli_print(stdout, "%s: %zu draw%s, %zu program%s, %zu pixel%s probed\n", path, test.draws,
                  rs_plural(test.draws), test.programs, rs_plural(test.programs),
                  test.probed_pixels, rs_plural(test.probed_pixels));
    }
    rs_text_free(&test.text);
    rs_text_free(&test.warnings);
    rs_renderer_destroy(renderer);
    rs_scene_free(scene);
    return ok ? CLI_EXIT_OK : cli_exit_code(error);
}

const cli_command cli_export_command = {
    .name = "export",
    .operands = "SCENE",
    .least_operands = 1,
    .most_operands = 1,
    .summary = "write a scene as a test for piglit's shader_runner",
    .description =
        "Writes one file with the scene's shaders, vertices and draws, and with probes of\n"
        "the colour and depth that this driver gives, so choose the good one. What the\n"
        "format cannot express is refused by name.",
    .example = "render-scene export foo.scene -o foo.shader_test\n"
               "render-scene export foo.scene -o foo.shader_test --mesa good-mesa --probe 12,40",
    .options = {options, cli_scene_options, cli_change_options, cli_time_limit_options,
                cli_driver_options},
    .run = run,
};
