#include "cli/comparing.h"
#include "cli/driver_options.h"
#include "cli/output.h"
#include "cli/progress.h"
#include "tools/calibrate/describe.h"

static const cli_option calibrate_options[] = {
    {"with", 0, "SPEC", "one more variation: a Mesa prefix, or a spec as for `ab`; may be repeated",
     true},
    {"only", 0, "NAMES",
     "just these built-in variations: sse2, width128, threads, backend, softpipe, zink, or none",
     true},
    {"without", 0, "NAMES", "leave these out, such as softpipe, which is slow", true},
    {"margin", 0, "PERCENT", "add this much to each pixel budget, for machines not at hand", false},
    {"only-failing", 0, NULL, "keep the tolerance of a file that passes under every variation",
     false},
    {"write", 0, NULL, "put the proposals into the scene files", false},
    {"json", 0, NULL, "print one JSON object in place of the text", false},
    {0},
};

/* Standard output is the JSON's alone when there is no progress to show. */
static void show_drawn(const rs_variation *variation, const rs_run *run, void *progress) {
    if (progress) {
        cli_progress_end(progress, run);
    }
    FILE *stream = progress ? stdout : stderr;
    const char *name = variation ? variation->name : "reference";
    if (variation && variation->unavailable) {
        cli_print(stream, "%-11s unavailable: %s\n", name, variation->unavailable);
    } else if (run->driver.renderer[0]) {
        cli_print(stream, "%-11s Mesa %s, %s, through %s, in %.1f s\n", name, run->driver.mesa,
                  run->driver.renderer, rs_backend_name(run->driver.backend), run->seconds);
    }
}

static bool read_options(const cli_arguments *arguments, rs_calibrate_options *options,
                         rs_error *error) {
    rs_variation_choice *choice = &options->variations;
    double percent = 0;
    bool ok = cli_read_suite_options(arguments, &options->suite, error) &&
              cli_number(arguments, "margin", 0, 10000, &percent, error) &&
              (choice->only = cli_values(arguments, "only", NULL, error)) &&
              (choice->without = cli_values(arguments, "without", NULL, error)) &&
              (choice->with = cli_values(arguments, "with", NULL, error));
    options->margin = percent / 100;
    options->only_failing = cli_flag(arguments, "only-failing");
    options->write = cli_flag(arguments, "write");
    return ok;
}

static int report(const rs_calibration *calibration, bool as_json) {
    rs_text text = {0};
    if (as_json) {
        rs_calibration_to_json(calibration, &text);
        cli_emit(stdout, &text);
    } else {
        rs_calibration_describe(calibration, &text);
        cli_print(stdout, "%s", rs_text_string(&text));
        rs_text_free(&text);
    }
    int code = CLI_EXIT_USAGE;
    for (size_t i = 0; i < calibration->scene_count; i++) {
        if (calibration->scenes[i].problems) {
            return CLI_EXIT_DIFFERS;
        }
        code = calibration->scenes[i].left_out ? code : CLI_EXIT_OK;
    }
    return code;
}

static int calibrate(const cli_arguments *arguments, const char *scratch, rs_error *error) {
    rs_calibrate_options options = {.scratch = scratch, .on_drawn = show_drawn};
    if (!read_options(arguments, &options, error)) {
        return CLI_EXIT_USAGE;
    }
    bool as_json = cli_flag(arguments, "json");
    cli_progress progress = {.bar_only = true};
    if (!as_json) {
        cli_progress_attach(&progress, &options.suite);
    }
    rs_calibration calibration;
    int code = CLI_EXIT_USAGE;
    if (!rs_calibrate(&options, &calibration, error)) {
        code = cli_exit_code(error);
    } else if (calibration.scene_count == 0) {
        cli_explain_no_scene(&options.suite, error);
    } else {
        code = report(&calibration, as_json);
        error->code = RS_OK;
    }
    rs_calibration_release(&calibration);
    return code;
}

static int run_calibrate(const cli_arguments *arguments, rs_error *error) {
    return cli_with_scratch(calibrate, arguments, error);
}

const cli_command cli_calibrate_command = {
    .name = "calibrate",
    .operands = "[PATH...]",
    .most_operands = CLI_ANY_NUMBER,
    .summary = "propose the tightest tolerances that benign driver variations pass",
    .description =
        "Renders each scene under the reference driver and under each variation at hand,\n"
        "proposes the tightest tolerance that they all pass, and says which small faults\n"
        "the present and the proposed tolerance catch. It edits nothing without --write.",
    .example = "render-scene calibrate --without softpipe\n"
               "render-scene calibrate --only sse2 --with /opt/mesa-25 --only-failing --write",
    .options = {calibrate_options, cli_suite_options, cli_driver_options},
    .run = run_calibrate,
};
