/* --timeout, for the commands that load or draw a scene in their own process. */
#ifndef RS_CLI_TIME_LIMIT_H
#define RS_CLI_TIME_LIMIT_H

#include "cli/arguments.h"

extern const cli_option cli_time_limit_options[];

/* Starts the clock afresh. When it runs out, the process exits with 1 and a message that names
 * `scene`, which may be NULL. Stop it before writing any output. */
RS_MUST_CHECK bool cli_start_time_limit(const cli_arguments *arguments, const char *scene,
                                        rs_error *error);
void cli_stop_time_limit(void);

#endif
