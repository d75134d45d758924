/* All that the command prints goes through here. */
#ifndef RS_CLI_OUTPUT_H
#define RS_CLI_OUTPUT_H

#include <stdio.h>

#include "base/error.h"

/* Formats, and escapes whatever could steer a terminal. */
void cli_print(FILE *stream, const char *format, ...) RS_PRINTF(2, 3);

/* Writes text that is already safe, such as JSON or the report's coloured lines, and frees it. */
void cli_emit(FILE *stream, rs_text *text);

void cli_print_error(const rs_error *error);

#endif
