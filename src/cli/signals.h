/* Lets a command tidy up after Ctrl-C, SIGTERM, SIGHUP or a closed pipe. */
#ifndef RS_CLI_SIGNALS_H
#define RS_CLI_SIGNALS_H

#include <signal.h>
#include <stdbool.h>

/* From now on those signals only set the flag that this returns. A second one ends the process. */
const volatile sig_atomic_t *cli_catch_signals(void);

bool cli_is_signalled(void);

/* If one came, dies of it, so that a shell loop or `git bisect run` stops too. */
void cli_die_if_signalled(void);

#endif
