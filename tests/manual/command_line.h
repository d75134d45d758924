#ifndef RS_TESTS_MANUAL_COMMAND_LINE_H
#define RS_TESTS_MANUAL_COMMAND_LINE_H

#include "cli/command.h"

/* Parses the arguments at `line`, a line of sh after the program's name, as the program would.
 * Returns their command, or NULL with `error`. */
const cli_command *parse_command_line(const char *line, rs_error *error);

#endif
