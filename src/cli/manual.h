/* What is installed beside the command, written from the same tables as --help. */
#ifndef RS_CLI_MANUAL_H
#define RS_CLI_MANUAL_H

#include "base/text.h"

void cli_write_man_page(rs_text *out);
void cli_write_bash_completion(rs_text *out);

#endif
