/* A tolerance on the command line. */
#ifndef RS_CLI_TOLERANCE_OPTIONS_H
#define RS_CLI_TOLERANCE_OPTIONS_H

#include "cli/arguments.h"
#include "compare/tolerance.h"

extern const cli_option cli_tolerance_options[];

/* Lays the options over a tolerance that has only the defaults. */
RS_MUST_CHECK bool cli_read_tolerance(const cli_arguments *arguments, rs_tolerance *tolerance,
                                      rs_error *error);

#endif
