#include "cli/scene_options.h"

#include <float.h>
#include <limits.h>
#include <string.h>

#include "base/number.h"
#include "cli/output.h"
#include "cli/scene_changes.h"

const cli_option cli_scene_options[] = {
    {.name = "size", .value = "WxH", .help = "the frame's size, in place of the scene's"},
    {.name = "time",
     .value = "SECONDS",
     .help = "the time that shaders see, in place of the scene's"},
    {.name = "frames", .value = "N", .help = "how many frames are drawn, in place of the scene's"},
    {.name = "media", .value = "DIR", .help = "the folder of a Shadertoy export's textures"},
    {.name = "case", .value = "NAME", .help = "which of the scene's cases (default: the first)"},
    {.name = "preset", .value = "NAME", .help = "which of a Fragmentarium file's presets"},
    {0},
};

static bool read_size(const cli_arguments *arguments, rs_load_options *options, rs_error *error) {
    const char *size = cli_value(arguments, "size");
    if (!size) {
        return true;
    }
    char *width = rs_arena_string(arguments->arena, size, error);
    if (!width) {
        return false;
    }
    char *cross = strpbrk(width, "xX");
    if (cross) {
        *cross = '\0';
    }
    if (!cross || !rs_parse_integer(width, 1, INT_MAX, &options->width) ||
        !rs_parse_integer(cross + 1, 1, INT_MAX, &options->height)) {
        return RS_FAIL(error, RS_ERROR_INPUT, "--size takes WxH, such as 640x480, not \"%s\"",
                       size);
    }
    return rs_check_frame_size(options->width, options->height, error);
}

bool cli_read_load_options(const cli_arguments *arguments, rs_load_options *options,
                           rs_error *error) {
    *options = (rs_load_options){.case_name = cli_value(arguments, "case"),
                                 .media = cli_value(arguments, "media"),
                                 .preset = cli_value(arguments, "preset"),
                                 .has_time = cli_flag(arguments, "time"),
                                 .changes = cli_read_changes(arguments, error)};
    return options->changes && read_size(arguments, options, error) &&
           cli_integer(arguments, "frames", 1, RS_MAX_FRAMES, &options->frames, error) &&
           cli_number(arguments, "time", -FLT_MAX, FLT_MAX, &options->time, error);
}

rs_scene *cli_load_scene_file(const char *path, const rs_load_options *options, rs_error *error) {
    rs_scene *scene = rs_scene_load(path, options, error);
    if (scene) {
        cli_print(stderr, "%s", rs_text_string(&scene->assets.warnings));
    }
    return scene;
}

rs_scene *cli_load_scene(const cli_arguments *arguments, rs_error *error) {
    rs_load_options options;
    return cli_read_load_options(arguments, &options, error)
               ? cli_load_scene_file(arguments->operands[0], &options, error)
               : NULL;
}

bool cli_choose_layer(const cli_arguments *arguments, const rs_scene *scene, rs_pass_layer *shown,
                      rs_error *error) {
    const char *given = cli_value(arguments, "pass");
    *shown = (rs_pass_layer){&scene->frame, 0};
    if (!given) {
        return true;
    }
    rs_location where = RS_IN_FILE(scene->path);
    char *layer = rs_arena_string(arguments->arena, given, error);
    const rs_pass *pass =
        layer ? rs_scene_find_pass(scene, strsep(&layer, ":"), where, error) : NULL;
    if (!pass) {
        return false;
    }
    *shown = (rs_pass_layer){pass, pass->color_count > 0 ? 0 : RS_LAYER_DEPTH};
    if (layer && !rs_pass_find_layer(pass, layer, where, &shown->layer, error)) {
        return false;
    }
    return shown->layer != RS_LAYER_STENCIL || pass->has_stencil ||
           RS_FAIL_AT(error, RS_ERROR_INPUT, where,
                      "pass `%s` has no stencil, since none of its objects has a stencil test",
                      pass->name);
}
