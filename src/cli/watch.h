/* --watch: runs the same command as a child, and again whenever a file that it read has changed. */
#ifndef RS_CLI_WATCH_H
#define RS_CLI_WATCH_H

#include "cli/arguments.h"

/* clang-format off */
#define CLI_WATCH_OPTION                                                                           \
    { "watch", 0, NULL, "run again whenever a file that was read is saved, until Ctrl-C", false }
/* clang-format on */

/* False in the child, which does the command's work. */
bool cli_must_watch(const cli_arguments *arguments);

/* Returns the exit code once a signal has come, or if there is nothing to watch. */
int cli_watch(const cli_arguments *arguments, rs_error *error);

#endif
