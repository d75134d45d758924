#include <unistd.h>

#include "cli/arguments.h"
#include "cli/output.h"
#include "cli/results.h"
#include "report/merge.h"
#include "report/report.h"
#include "suite/suite.h"

static void print_run(const rs_run *merged, const char *out_folder) {
    rs_terminal_style style = rs_terminal_style_of(STDOUT_FILENO);
    rs_text text = {0};
    for (size_t i = 0; i < merged->result_count; i++) {
        if (rs_result_fails(&merged->results[i])) {
            rs_report_result(&text, &merged->results[i], out_folder, &style);
        }
    }
    cli_emit(stdout, &text);
    rs_report_summary(&text, merged, &style);
    cli_emit(stdout, &text);
    cli_print(stdout, "report: %s/index.html\n", out_folder);
}

static int exit_code(const rs_merge *merge) {
    rs_outcome outcome = rs_run_outcome(&merge->run);
    if (merge->unreadable > 0 || outcome == RS_OUTCOME_NOTHING_TESTED) {
        return CLI_EXIT_USAGE;
    }
    return outcome == RS_OUTCOME_PASSED ? CLI_EXIT_OK : CLI_EXIT_DIFFERS;
}

static int run(const cli_arguments *arguments, rs_error *error) {
    const char *out = cli_out_folder(arguments);
    if (!cli_claim_out_folder(out, error)) {
        return CLI_EXIT_USAGE;
    }
    rs_merge_options options = {.folders = arguments->operands,
                                .folder_count = arguments->operand_count,
                                .out_folder = out,
                                .program = arguments->argv[0],
                                .separate_runs = cli_flag(arguments, "separate-runs")};
    rs_report_labels labels = {.title = cli_value(arguments, "title")};
    rs_merge merge;
    bool written = false, ok = rs_merge_folders(&options, &merge, error);
    if (ok) {
        cli_print(stderr, "%s", merge.run.warnings);
    }
    ok = ok && cli_write_reports(&merge.run, out, &labels, &written, error);
    if (written) {
        print_run(&merge.run, options.out_folder);
    }
    int code = ok ? exit_code(&merge) : cli_exit_code(error);
    error->code = ok ? RS_OK : error->code;
    rs_merge_release(&merge);
    return code;
}

static const cli_option report_options[] = {
    {.name = "out",
     .value = "DIR",
     .help = "where the merged results go (" RS_DEFAULT_OUT_FOLDER ")"},
    {.name = "title", .value = "TEXT", .help = "the heading of the page, and JUnit's suite name"},
    {.name = "separate-runs", .help = "the folders are whole runs of different scenes, not shards"},
    {0},
};

const cli_command cli_report_command = {
    .name = "report",
    .operands = "FOLDER...",
    .least_operands = 1,
    .most_operands = CLI_ANY_NUMBER,
    .summary = "merge the results of a run's shards",
    .description =
        "Merges the folders that `test --shard` wrote into one, with a new results.json,\n"
        "junit.xml and index.html. Exits with 0 only if every shard of one run is there\n"
        "once, each ran to its end, and no scene failed.",
    .example = "render-scene report shards/* --out render-results",
    .options = {report_options},
    .run = run,
};
