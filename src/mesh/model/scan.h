/* Lines and words of a text model, without copying. */
#ifndef RS_MESH_MODEL_SCAN_H
#define RS_MESH_MODEL_SCAN_H

#include "base/text.h"

typedef struct rs_span {
    const char *start, *end;
} rs_span;

/* For "%.*s", cut to a length that suits a message. */
#define RS_SPAN_QUOTED(span)                                                                       \
    (int)(rs_span_length(span) < 60 ? rs_span_length(span) : 60), (span).start

static inline size_t rs_span_length(rs_span span) {
    return (size_t)(span.end - span.start);
}

rs_span rs_span_of(const rs_text *text);
rs_span rs_span_trim(rs_span span);

/* These remove what they return from the front of `rest`. A word is empty when none is left. */
rs_span rs_take_line(rs_span *rest);
rs_span rs_take_word(rs_span *rest);

/* Ignores letter case; `lower` has no capitals. */
bool rs_span_is(rs_span span, const char *lower);

/* Digits with an optional sign, point or comma, and exponent. */
bool rs_span_is_decimal(rs_span span);

/* NaN or infinity, as any C library prints them. */
bool rs_span_is_not_finite(rs_span span);

RS_MUST_CHECK bool rs_span_integer(rs_span span, long long *value);
RS_MUST_CHECK bool rs_span_number(rs_span span, double *value);

void rs_text_add_span(rs_text *out, rs_span span);

/* An unsigned integer of 1 to 8 bytes. */
uint64_t rs_read_unsigned(const char *bytes, size_t size, bool big_endian);

#endif
