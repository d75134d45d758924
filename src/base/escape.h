/* Users' text, made safe for where it is going. */
#ifndef RS_BASE_ESCAPE_H
#define RS_BASE_ESCAPE_H

#include "base/text.h"

/* Valid UTF-8 that cannot steer a terminal: control characters other than newline and tab, and
 * malformed bytes, become \xNN. It is also what JSON and XML text start from. */
void rs_text_add_printable(rs_text *out, const char *string);

/* The same on one line: newlines and tabs are escaped too. */
void rs_text_add_printable_line(rs_text *out, const char *string);

/* One word of a POSIX shell command, quoted if it needs to be. It survives being made printable. */
void rs_text_add_shell_word(rs_text *out, const char *string);

#endif
