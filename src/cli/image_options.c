#include "cli/image_options.h"

#include "base/confine.h"
#include "golden/golden.h"
#include "suite/reproduce.h"

#define TOLERANCE_FILE "tolerances.yaml"

const cli_option cli_image_options[] = {
    {"run", 0, "COMMAND",
     "take the images that sh, running this under the driver, writes into $RENDER_SCENE_IMAGES",
     false},
    {"tolerances", 0, "FILE",
     "the images' tolerances, by globs on their names (default: " TOLERANCE_FILE
     " in the golden folder)",
     false},
    {0},
};

/* The options about tolerance as they were given, for the commands that reproduce a result. */
static const char *repeat_tolerance(const cli_arguments *arguments, rs_error *error) {
    rs_text words = {0};
    rs_add_command_option(&words, "tolerances", cli_value(arguments, "tolerances"));
    for (const cli_option *option = cli_tolerance_options; option->name; option++) {
        const char **values = cli_values(arguments, option->name, NULL, error);
        words.failed |= !values;
        for (; values && *values; values++) {
            rs_add_command_option(&words, option->name, *values);
        }
        if (!option->value && cli_flag(arguments, option->name)) {
            rs_text_printf(&words, " --%s", option->name);
        }
    }
    return rs_arena_take_text(arguments->arena, &words, error);
}

static bool check_folder_options(const cli_arguments *arguments, rs_error *error) {
    if (!cli_check_apart(arguments, "images", CLI_NAMES("run", "backend", "mesa"), error)) {
        return false;
    }
    return !cli_flag(arguments, "override") || cli_flag(arguments, "driver") ||
           cli_flag(arguments, "from") ||
           RS_FAIL(error, RS_ERROR_INPUT,
                   "with --images, --override needs the --driver that drew them");
}

bool cli_read_image_options(const cli_arguments *arguments, rs_suite_options *options,
                            rs_error *error) {
    rs_image_options *images = &options->images;
    *images = (rs_image_options){.folder = cli_value(arguments, "images"),
                                 .command = cli_value(arguments, "run"),
                                 .tolerance = RS_DEFAULT_TOLERANCE,
                                 .tolerance_file = cli_value(arguments, "tolerances"),
                                 .arguments = repeat_tolerance(arguments, error)};
    if (!images->arguments || (images->folder && !check_folder_options(arguments, error))) {
        return false;
    }
    if (!rs_has_images(options)) {
        return !images->arguments[0] ||
               RS_FAIL(error, RS_ERROR_INPUT,
                       "a scene states its own tolerance;%s is only for --images and --run",
                       images->arguments);
    }
    const char *usual =
        rs_arena_join(arguments->arena, rs_image_goldens(options), TOLERANCE_FILE, error);
    if (usual && !images->tolerance_file && rs_may_exist(usual)) {
        images->tolerance_file = usual;
    }
    return usual && cli_read_tolerance(arguments, &images->tolerance, error);
}
