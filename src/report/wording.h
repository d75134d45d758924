/* What the terminal, JUnit, Markdown and HTML reports all say in the same words. */
#ifndef RS_REPORT_WORDING_H
#define RS_REPORT_WORDING_H

#include "suite/result.h"

/* Such as "3 of 40 scenes failed", with no newline. It holds none of the users' text. */
void rs_describe_outcome(rs_text *out, const rs_run *run);

/* Such as "37 pass, 3 fail in 1.20 s". */
void rs_describe_counts(rs_text *out, const rs_run *run);

/* The start of a result's message, on one line and as the user wrote it. */
void rs_describe_briefly(rs_text *out, const rs_result *result, size_t most_bytes);

/* Appends the command that accepts every result that can be accepted, and says how many can. */
size_t rs_describe_acceptance(rs_text *out, const rs_run *run);

/* Receives one line of a text, without its newline. */
typedef void rs_line_writer(rs_text *out, const char *line, const void *context);

/* Calls `write` for each line of `lines`, which may be NULL. */
void rs_write_lines(rs_text *out, const char *lines, rs_line_writer *write, const void *context);

#endif
