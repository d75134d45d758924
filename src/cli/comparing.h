/* What the commands that compare drivers or revisions with each other have in common. */
#ifndef RS_CLI_COMPARING_H
#define RS_CLI_COMPARING_H

#include "cli/suite_options.h"

/* clang-format off */
#define CLI_OUT_OPTION                                                                             \
    { "out", 0, "DIR", "where reports and differing frames go (default: render-results)", false }
#define CLI_EXACT_OPTION                                                                           \
    { "exact", 0, NULL, "allow only the rounding of depth, whatever the scenes' tolerances", false }
/* clang-format on */

/* cli_read_suite_options with those two. It claims the output folder. */
RS_MUST_CHECK bool cli_read_comparing_options(const cli_arguments *arguments,
                                              rs_suite_options *options, rs_error *error);

/* Calls `work` with a new temporary folder, which is gone before a signal takes effect. */
int cli_with_scratch(int (*work)(const cli_arguments *, const char *scratch, rs_error *),
                     const cli_arguments *arguments, rs_error *error);

#endif
