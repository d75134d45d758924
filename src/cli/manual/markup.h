/* What man pages and Markdown pages are written with. */
#ifndef RS_CLI_MANUAL_MARKUP_H
#define RS_CLI_MANUAL_MARKUP_H

#include "base/text.h"

void cli_start_man_page(rs_text *out, int section);

/* Adds text that roff prints as it is, so that an example can be pasted into a shell. */
void cli_add_roff(rs_text *out, const char *text);

/* `kind` is the operand of `render-scene manual` that writes the page. */
void cli_start_markdown_page(rs_text *out, const char *kind);

/* Adds text that stays within one cell of a Markdown table. */
void cli_add_cell(rs_text *out, const char *text);

#endif
