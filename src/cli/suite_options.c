#include "cli/suite_options.h"

#include <limits.h>
#include <string.h>
#include <unistd.h>

#include "base/number.h"
#include "cli/driver_options.h"
#include "cli/driver_suite.h"
#include "cli/image_options.h"
#include "cli/results.h"
#include "cli/signals.h"

enum { MOST_JOBS = 1024, MOST_SHARDS = 1000000, MOST_MEBIBYTES = 1 << 24 };

const cli_option cli_suite_options[] = {
    {"driver-suite", 0, NULL, "run the installed scenes that test the driver, in place of yours",
     false},
    {"filter", 0, "GLOB", "only scenes whose name matches; may be repeated", true},
    {"exclude", 0, "GLOB", "leave out scenes whose name matches; may be repeated", true},
    {"skip", 0, "GLOB", "report scenes whose name matches as skipped; may be repeated", true},
    {"skip-list", 0, "FILE", "the same, for a file with one glob a line", false},
    {"jobs", 'j', "N", "worker processes (default: the CPUs available)", false},
    CLI_TIMEOUT_OPTION,
    CLI_MEMORY_OPTION,
    {0},
};

static bool read_shard(const cli_arguments *arguments, rs_suite_options *options, rs_error *error) {
    const char *text = cli_value(arguments, "shard");
    if (!text) {
        return true;
    }
    char *count = rs_arena_string(arguments->arena, text, error);
    const char *index = strsep(&count, "/");
    if (!index) {
        return false;
    }
    return (count && rs_parse_integer(count, 1, MOST_SHARDS, &options->shard_count) &&
            rs_parse_integer(index, 1, options->shard_count, &options->shard_index)) ||
           RS_FAIL(error, RS_ERROR_INPUT, "--shard takes I/N with I from 1 to N, not \"%s\"", text);
}

/* By its real path, under which workers show in `ps`, unless the file has been replaced. */
static const char *const *worker_command(const cli_arguments *arguments, rs_error *error) {
    char path[PATH_MAX] = "";
    const char *program = readlink("/proc/self/exe", path, sizeof path - 1) <= 0
                              ? arguments->argv[0]
                          : access(path, X_OK) == 0 ? path
                                                    : "/proc/self/exe";
    const char *words[] = {rs_arena_string(arguments->arena, program, error), "worker", NULL};
    return words[0] ? rs_arena_copy(arguments->arena, words, sizeof words, error) : NULL;
}

bool cli_read_timeout(const cli_arguments *arguments, double *seconds, rs_error *error) {
    return cli_number(arguments, "timeout", 0.001, 1e9, seconds, error);
}

bool cli_read_suite_options(const cli_arguments *arguments, rs_suite_options *options,
                            rs_error *error) {
    *options = (rs_suite_options){
        .paths = arguments->operands,
        .last_results =
            cli_flag(arguments, "from") ? cli_value(arguments, "from") : cli_out_folder(arguments),
        .golden_folder = cli_value(arguments, "golden"),
        .filters = cli_values(arguments, "filter", NULL, error),
        .excludes = cli_values(arguments, "exclude", NULL, error),
        .skips = cli_values(arguments, "skip", NULL, error),
        .skip_list = cli_value(arguments, "skip-list"),
        .baseline = cli_value(arguments, "baseline"),
        .worker_command = worker_command(arguments, error),
        .program = arguments->argv[0],
        .stop = cli_catch_signals(),
    };
    int mebibytes = 0;
    bool ok = options->filters && options->excludes && options->skips && options->worker_command &&
              cli_integer(arguments, "jobs", 1, MOST_JOBS, &options->jobs, error) &&
              cli_read_timeout(arguments, &options->timeout, error) &&
              cli_integer(arguments, "memory", 1, MOST_MEBIBYTES, &mebibytes, error) &&
              read_shard(arguments, options, error) &&
              cli_read_driver_suite(arguments, options, error) &&
              cli_read_image_options(arguments, options, error) &&
              cli_read_driver_options(arguments, &options->gl, error);
    options->memory = (size_t)mebibytes << 20;
    return ok;
}

void cli_explain_no_scene(const rs_suite_options *options, rs_error *error) {
    if (rs_has_images(options)) {
        const char *folder =
            options->images.command ? "$RENDER_SCENE_IMAGES" : options->images.folder;
        rs_error_set(error, RS_ERROR_INPUT, RS_NOWHERE,
                     options->filters[0] || options->excludes[0]
                         ? "the filters leave no image in %s"
                         : "there is no PNG or EXR file in %s",
                     folder);
        return;
    }
    const char *path = options->paths[0] ? options->paths[0] : RS_DEFAULT_SCENE_FOLDER;
    const char *others = options->paths[0] && options->paths[1] ? " or the other paths" : "";
    if (options->filters[0] || options->excludes[0]) {
        rs_error_set(error, RS_ERROR_INPUT, RS_NOWHERE, "the filters leave no scene in %s%s", path,
                     others);
        rs_error_hint(error,
                      "a glob must match a whole name; `render-scene test --list` shows them");
    } else {
        rs_error_set(error, RS_ERROR_INPUT, RS_NOWHERE, "there is no scene (*.scene) in %s%s", path,
                     others);
    }
}

int cli_run_exit_code(const rs_run *run) {
    static const int codes[] = {
        [RS_OUTCOME_FAILED] = CLI_EXIT_DIFFERS,
        [RS_OUTCOME_PASSED] = CLI_EXIT_OK,
        [RS_OUTCOME_NOTHING_TESTED] = CLI_EXIT_USAGE,
    };
    return codes[rs_run_outcome(run)];
}
