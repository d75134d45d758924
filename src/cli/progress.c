#include "cli/progress.h"

#include <unistd.h>

#include "base/clock.h"
#include "cli/output.h"

#define BAR_INTERVAL_SECONDS 0.05

static void show_result(const rs_result *result, const rs_suite_progress *counts, void *context) {
    cli_progress *progress = context;
    if (progress->quiet && !rs_result_fails(result)) {
        return;
    }
    rs_text text = {0};
    rs_report_erase_progress(&text, &progress->style);
    size_t erasure = text.length;
    if (progress->describe) {
        progress->describe(&text, result, &progress->style);
    } else if (!progress->bar_only) {
        rs_report_result(&text, result, progress->out_folder, &progress->style);
    }
    if (text.length > erasure || rs_now() - progress->bar_time >= BAR_INTERVAL_SECONDS) {
        rs_report_progress(&text, counts->done, counts->failed, counts->total, &progress->style);
        progress->bar_time = rs_now();
        cli_emit(stdout, &text);
    }
    rs_text_free(&text);
}

void cli_progress_attach(cli_progress *progress, rs_suite_options *options) {
    progress->style = rs_terminal_style_of(STDOUT_FILENO);
    progress->style.interactive &= !progress->quiet;
    progress->out_folder = options->out_folder;
    options->on_result = show_result;
    options->context = progress;
}

void cli_progress_end(const cli_progress *progress, const rs_run *run) {
    rs_text text = {0};
    rs_report_erase_progress(&text, &progress->style);
    cli_emit(stdout, &text);
    if (run->warnings) {
        cli_print(stderr, "%s", run->warnings);
    }
}
