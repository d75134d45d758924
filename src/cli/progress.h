/* Shows a run on standard output as it goes: each result, and on a terminal a bar below them. */
#ifndef RS_CLI_PROGRESS_H
#define RS_CLI_PROGRESS_H

#include "report/report.h"
#include "suite/suite.h"

typedef struct cli_progress {
    bool bar_only;
    bool quiet; /* only results that fail are shown, and no bar */
    /* Appends a result's lines in place of the usual ones. May be NULL. */
    void (*describe)(rs_text *out, const rs_result *result, const rs_terminal_style *style);

    rs_terminal_style style;
    const char *out_folder;
    double bar_time;
} cli_progress;

/* Makes `progress` the options' callback. Call it once their output folder is set. */
void cli_progress_attach(cli_progress *progress, rs_suite_options *options);

/* Erases the bar and prints the run's warnings. */
void cli_progress_end(const cli_progress *progress, const rs_run *run);

#endif
