/* What went wrong on one side, in words that stay the same while the scene shrinks. */
#ifndef RS_TOOLS_REDUCE_SYMPTOM_H
#define RS_TOOLS_REDUCE_SYMPTOM_H

#include "suite/result.h"

/* Appends the first line of the message, less the place in a file. */
void rs_add_headline(rs_text *out, const rs_result *result);

/* Appends nothing for a frame. Two breakdowns of one kind give the same text. */
void rs_add_symptom(rs_text *out, const rs_result *result);

/* Appends a line for each warning, less its place and its counts. */
void rs_add_warning_kinds(rs_text *out, const rs_result *result);

#endif
