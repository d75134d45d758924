#include "cli/comparing.h"
#include "cli/driver_options.h"
#include "cli/image_options.h"
#include "cli/output.h"
#include "cli/progress.h"
#include "cli/results.h"
#include "cli/sides.h"
#include "suite/reference.h"
#include "suite/reproduce.h"

static const cli_option ab_options[] = {CLI_OUT_OPTION, CLI_EXACT_OPTION, {0}};

static void show_side(const cli_side *side, const rs_driver_info *driver) {
    cli_print(stdout, "%s", side->label);
    if (driver->renderer[0]) {
        cli_print(stdout, ": %s, %s", driver->renderer, driver->version);
    }
    if (driver->build[0]) {
        cli_print(stdout, ", build %.12s", driver->build);
    }
    cli_print(stdout, "\n");
}

static bool blame(const cli_side *side, rs_error *error) {
    if (error->code == RS_ERROR_NO_CONTEXT) {
        rs_error_prefix(error, "side %s: ", side->label);
    }
    return false;
}

static bool draw_side_a(rs_suite_options options, const cli_sides *sides, const char *folder,
                        rs_reference *reference, rs_error *error) {
    cli_progress progress = {.bar_only = true};
    cli_progress_attach(&progress, &options);
    options.gl = sides->a.gl;
    bool ok = rs_reference_make(&options, folder, reference, error);
    cli_progress_end(&progress, &reference->run);
    if (ok && reference->run.suite_size == 0) {
        cli_explain_no_scene(&options, error);
        return false;
    }
    return ok || blame(&sides->a, error);
}

static bool compare_side_b(rs_suite_options options, const cli_sides *sides,
                           const rs_reference *reference, rs_run *run, rs_error *error) {
    rs_text words = {0};
    rs_add_command_option(&words, "a", sides->a.spec);
    rs_add_command_option(&words, "b", sides->b.spec);
    rs_text_add(&words, options.rules.exact ? " --exact" : "");
    rs_side_labels naming = {"side A", "side B", .verb = "ab", .arguments = rs_text_string(&words)};
    cli_progress progress = {0};
    cli_progress_attach(&progress, &options);
    options.gl = sides->b.gl;
    bool ran =
        rs_text_check(&words, error) &&
        (rs_reference_compare(reference, &options, &naming, run, error) || blame(&sides->b, error));
    cli_progress_end(&progress, run);
    rs_text_free(&words);
    run->seconds += reference->run.seconds;
    rs_report_labels labels = {"render-scene ab", sides->a.label, sides->b.label};
    rs_error later;
    bool written;
    bool reported =
        cli_write_reports(run, options.out_folder, &labels, &written, ran ? error : &later);
    if (run->result_count > 0) {
        show_side(&sides->a, &reference->run.driver);
        show_side(&sides->b, &run->driver);
        rs_report_summary(&words, run, &progress.style);
        cli_emit(stdout, &words);
    }
    if (ran && written && rs_run_outcome(run) == RS_OUTCOME_FAILED) {
        cli_print(stdout, "report: %s/index.html\n", options.out_folder);
    }
    return ran && reported;
}

static int compare_sides(const cli_arguments *arguments, const char *scratch, rs_error *error) {
    rs_suite_options options;
    cli_sides sides;
    if (!cli_read_comparing_options(arguments, &options, error) ||
        !cli_read_sides(arguments, &options.gl, &sides, error)) {
        return CLI_EXIT_USAGE;
    }
    /* A prefix with no Mesa shows now, and not after side A has drawn the whole suite. */
    if (!rs_driver_environment(&sides.b.gl, arguments->arena, error)) {
        return cli_exit_code(error);
    }
    rs_reference reference = {0};
    rs_run run = {0};
    bool ok = draw_side_a(options, &sides, scratch, &reference, error) &&
              compare_side_b(options, &sides, &reference, &run, error);
    int code = ok ? cli_run_exit_code(&run) : cli_exit_code(error);
    error->code = ok ? RS_OK : error->code;
    rs_run_release(&reference.run);
    rs_run_release(&run);
    return code;
}

static int run_ab(const cli_arguments *arguments, rs_error *error) {
    return cli_with_scratch(compare_sides, arguments, error);
}

const cli_command cli_ab_command = {
    .name = "ab",
    .operands = "[PATH...]",
    .most_operands = CLI_ANY_NUMBER,
    .summary = "render scenes under two drivers and report what differs",
    .description =
        "Renders each scene on side A and on side B, and compares the two frames within\n"
        "the scene's tolerance. Both sides start from --backend, --driver and --mesa. A\n"
        "scene with an error, a crash or a timeout on either side does not pass.",
    .example = "render-scene ab --b /opt/mesa-25\n"
               "render-scene ab scenes/fields --a softpipe --b zink\n"
               "render-scene ab --b softpipe --run './game --screenshots $RENDER_SCENE_IMAGES'\n"
               "render-scene ab --b env=GALLIUM_OVERRIDE_CPU_CAPS=sse2 --exact",
    .options = {cli_side_options, ab_options, cli_suite_options, cli_image_options,
                cli_tolerance_options, cli_driver_options},
    .run = run_ab,
};
