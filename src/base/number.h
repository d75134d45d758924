/* Numbers as people write them, read and written alike in every locale. */
#ifndef RS_BASE_NUMBER_H
#define RS_BASE_NUMBER_H

#include "base/text.h"

/* The whole string as a number: 1, +1., .5, 1e-3, 0x10, 1_000, .inf, or with a Unicode minus.
 * NaN and values too large for a double are refused. */
RS_MUST_CHECK bool rs_parse_number(const char *string, double *value);

/* The same, for a whole number from `least` to `most`; 512.0 and 1e3 count. */
RS_MUST_CHECK bool rs_parse_integer(const char *string, int least, int most, int *value);

/* Appends the shortest text that reads back as exactly `value`. */
void rs_text_add_number(rs_text *out, double value);

#endif
