/* The reference pages, written from the tables that drive the parsers of options and of scenes. */
#ifndef RS_CLI_MANUAL_MANUAL_H
#define RS_CLI_MANUAL_MANUAL_H

#include "base/text.h"

void cli_write_man_page(rs_text *out);
void cli_write_options_page(rs_text *out);
void cli_write_bash_completion(rs_text *out);

void cli_write_scene_man_page(rs_text *out);
void cli_write_keys_page(rs_text *out);

#endif
