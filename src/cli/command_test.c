#include "base/escape.h"
#include "cli/driver_options.h"
#include "cli/image_options.h"
#include "cli/output.h"
#include "cli/progress.h"
#include "cli/results.h"
#include "cli/signals.h"
#include "cli/suite_options.h"
#include "cli/watch.h"
#include "suite/plan/last_failures.h"
#include "suite/plan/plan.h"
#include "suite/revision.h"

static const cli_option test_options[] = {
    CLI_IMAGES_OPTION,
    {"golden", 0, "DIR", "the golden folder (default: golden, beside scenes)", false},
    {"out", 0, "DIR", "where reports and failed frames go (default: render-results)", false},
    {"baseline", 0, "FILE", "known failures and flakes, as lines of name,status", false},
    {"shard", 0, "I/N", "run part I of N, counting from 1", false},
    {"failed", 0, NULL, "run only what failed in the last results of the output folder", false},
    CLI_QUIET_OPTION,
    {"list", 0, NULL, "print the names of the chosen scenes and run nothing", false},
    {"list-files", 0, NULL, "the same, each with a tab and its scene file", false},
    {"no-rerun", 0, NULL, "do not try a failed scene again to tell a flake", false},
    {"cache", 0, "DIR", "remember passes here, and do not draw them again until something changes",
     false},
    {"cache-size", 0, "MIB", "the most that the cache keeps (default: 256)", false},
    {"bisect", 0, NULL, "exit as `git bisect run` expects: 0 good, 1 bad, 125 cannot judge", false},
    CLI_HUNT_OPTION,
    CLI_WATCH_OPTION,
    {0},
};

static int list_scenes(const rs_suite_options *options, bool with_files, rs_error *error) {
    rs_plan plan;
    bool ok = rs_plan_make(options, &plan, error);
    if (ok && plan.suite_size == 0) {
        cli_explain_no_scene(options, error);
        ok = false;
    }
    rs_text names = {0};
    for (size_t i = 0; ok && i < plan.chosen_count; i++) {
        rs_text_add_printable_line(&names, plan.chosen[i].name);
        if (with_files) {
            rs_text_add(&names, "\t");
            rs_text_add_printable_line(&names, plan.chosen[i].scene_path);
        }
        rs_text_add(&names, "\n");
    }
    cli_emit(stdout, &names);
    rs_plan_release(&plan);
    return ok ? CLI_EXIT_OK : CLI_EXIT_USAGE;
}

/* A run that was cut short is reported too, and its reports say so. The first error is kept. */
static bool run_and_report(rs_suite_options *options, bool quiet, rs_run *run, rs_error *error) {
    cli_progress progress = {.quiet = quiet};
    cli_progress_attach(&progress, options);
    bool ran = rs_suite_run(options, run, error);
    cli_progress_end(&progress, run);
    rs_error later;
    bool written;
    bool reported =
        cli_write_reports(run, options->out_folder, NULL, &written, ran ? error : &later);
    if (ran && run->suite_size == 0) {
        cli_explain_no_scene(options, error);
        return false;
    }
    if (ran || run->result_count > 0) {
        rs_text text = {0};
        rs_report_summary(&text, run, &progress.style);
        cli_emit(stdout, &text);
    }
    if (written && run->result_count > 0 && rs_run_outcome(run) == RS_OUTCOME_FAILED) {
        cli_print(stdout, "report: %s/index.html\n", options->out_folder);
    }
    return ran && reported;
}

static int bisect_exit_code(const rs_run *run, rs_hunt hunt) {
    static const struct {
        const char *words;
        int code;
    } answers[] = {
        [RS_REVISION_UNKNOWN] = {"cannot be judged", CLI_EXIT_CANNOT_JUDGE},
        [RS_REVISION_GOOD] = {"is good", CLI_EXIT_OK},
        [RS_REVISION_BAD] = {"is bad", CLI_EXIT_DIFFERS},
    };
    rs_revision_verdict revision = rs_judge_revision(run, hunt);
    cli_print(stdout, "bisect: this revision %s\n", answers[revision].words);
    return answers[revision].code;
}

static bool choose_last_failures(const cli_arguments *arguments, rs_suite_options *options,
                                 rs_error *error) {
    const char *reason = NULL;
    bool ok = rs_choose_last_failures(options, arguments->arena, &reason, error);
    if (ok && reason) {
        cli_print(stderr, "%s: note: %s, so --failed leaves nothing out\n", options->last_results,
                  reason);
    }
    return ok;
}

static bool read_cache_options(const cli_arguments *arguments, rs_suite_options *options,
                               rs_error *error) {
    enum { MOST_MEBIBYTES = 1 << 20 };
    int mebibytes = 0;
    if (!cli_integer(arguments, "cache-size", 1, MOST_MEBIBYTES, &mebibytes, error)) {
        return false;
    }
    options->cache_folder = cli_value(arguments, "cache");
    options->cache_size = (size_t)mebibytes << 20;
    return cli_check_needs(arguments, "cache-size", "cache", error);
}

static int run_test(const cli_arguments *arguments, rs_error *error) {
    rs_suite_options options;
    bool bisecting = cli_flag(arguments, "bisect");
    if (!cli_read_suite_options(arguments, &options, error) ||
        !read_cache_options(arguments, &options, error)) {
        return CLI_EXIT_USAGE;
    }
    if (cli_must_watch(arguments)) {
        return bisecting ? CLI_REFUSE(error, "--watch does not go with --bisect")
                         : cli_watch(arguments, error);
    }
    if (!cli_check_needs(arguments, "hunt", "bisect", error) ||
        !cli_check_apart(arguments, "bisect", CLI_NAMES("failed"), error) ||
        !cli_check_apart(arguments, "shard", CLI_NAMES("failed"), error) ||
        (cli_flag(arguments, "failed") && !choose_last_failures(arguments, &options, error))) {
        return CLI_EXIT_USAGE;
    }
    if (cli_flag(arguments, "list") || cli_flag(arguments, "list-files")) {
        if (options.images.command) {
            return CLI_REFUSE(error, "--run does not go with a listing, which runs nothing");
        }
        return bisecting
                   ? CLI_REFUSE(error, "--bisect does not go with a listing, which tests nothing")
                   : list_scenes(&options, cli_flag(arguments, "list-files"), error);
    }
    options.out_folder = cli_out_folder(arguments);
    if (!cli_claim_out_folder(options.out_folder, error)) {
        return CLI_EXIT_USAGE;
    }
    options.no_rerun = cli_flag(arguments, "no-rerun");

    rs_run run;
    bool ok = run_and_report(&options, cli_flag(arguments, "quiet"), &run, error);
    if (!ok) {
        cli_print_error(error);
    }
    cli_die_if_signalled();
    /* To git, exit codes 2 and 3 would mean that the revision is bad. */
    int code = bisecting
                   ? bisect_exit_code(&run, (rs_hunt)cli_choice(arguments, "hunt", RS_HUNT_ANY))
               : ok ? cli_run_exit_code(&run)
                    : cli_exit_code(error);
    error->code = RS_OK;
    rs_run_release(&run);
    return code;
}

const cli_command cli_test_command = {
    .name = "test",
    .operands = "[PATH...]",
    .most_operands = CLI_ANY_NUMBER,
    .summary = "render scenes and compare colour and depth with their goldens",
    .description =
        "Renders each scene in a worker process, checks its expectations and compares it\n"
        "with its golden. PATH is a scene, its name or a folder; the default is `scenes`.\n"
        "With --images or --run it compares your own frames, and PATH is a name.\n"
        "Writes index.html, results.json, junit.xml, summary.md and what failed.",
    .example = "render-scene test\n"
               "render-scene test scenes/mixed --filter '*knot*' --driver softpipe\n"
               "render-scene test --images screenshots --golden references\n"
               "git bisect run render-scene test --bisect --golden ../pinned",
    .options = {test_options, cli_suite_options, cli_image_options, cli_tolerance_options,
                cli_driver_options},
    .run = run_test,
};
