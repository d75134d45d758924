/* --backend, --driver and --mesa, for every command that renders. */
#ifndef RS_CLI_DRIVER_OPTIONS_H
#define RS_CLI_DRIVER_OPTIONS_H

#include "cli/arguments.h"
#include "gl/driver.h"

extern const cli_option cli_driver_options[];

RS_MUST_CHECK bool cli_read_driver_options(const cli_arguments *arguments, rs_gl_options *options,
                                           rs_error *error);

/* For a command that draws in this process; call it before any output. It reads the options, sets
 * the environment that they need, which may start the command again, and makes a crash of the
 * driver end in a message and exit code 3. It starts the time limit: see cli/time_limit.h. */
RS_MUST_CHECK bool cli_enter_driver(const cli_arguments *arguments, rs_gl_options *options,
                                    rs_error *error);

/* Sets the environment for drawing without threads, if this process can start too few. */
void cli_adapt_to_thread_limit(void);

#endif
