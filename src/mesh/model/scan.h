/* The lines, words and numbers of a model, without copying, and the arrays that they fill. */
#ifndef RS_MESH_MODEL_SCAN_H
#define RS_MESH_MODEL_SCAN_H

#include <string.h>

#include "base/memory.h"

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

static inline rs_span rs_take_word(rs_span *rest) {
    const char *at = rest->start, *end = rest->end;
    while (at < end && (unsigned char)*at <= ' ') {
        at++;
    }
    const char *start = at;
    while (at < end && (unsigned char)*at > ' ') {
        at++;
    }
    rest->start = at;
    return (rs_span){start, at};
}

/* Words that may run on over lines. */
typedef struct rs_words {
    rs_span line, rest; /* what is left of this line, and all that follows it */
    int line_number;
} rs_words;

rs_words rs_words_of(rs_span text);
bool rs_next_line(rs_words *words);
rs_span rs_next_word(rs_words *words);

/* Ignores letter case; `lower` has no capitals. */
bool rs_span_is(rs_span span, const char *lower);

RS_MUST_CHECK bool rs_take_integer(rs_span *rest, long long *value);
RS_MUST_CHECK bool rs_span_integer(rs_span span, long long *value);

/* Digits with an optional sign, point or comma, and exponent. The second also reads NaN and
 * infinity as any C library prints them, and gives NaN for both. */
RS_MUST_CHECK bool rs_span_number(rs_span span, double *value);
RS_MUST_CHECK bool rs_span_float(rs_span span, float *value);

/* An unsigned integer of 1 to 8 bytes. */
static inline uint64_t rs_read_unsigned(const char *bytes, size_t size, bool big_endian) {
    uint64_t value = 0;
    for (size_t i = 0; i < size; i++) {
        value |= (uint64_t)(unsigned char)bytes[i] << 8 * i;
    }
    return big_endian ? __builtin_bswap64(value) >> 8 * (8 - size) : value;
}

static inline float rs_read_float(const char *bytes, bool big_endian) {
    uint32_t bits = (uint32_t)rs_read_unsigned(bytes, sizeof bits, big_endian);
    float value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

/* Readers gather their arrays in texts, which grow in place and are checked once at the end. */
static inline void rs_text_add_index(rs_text *out, size_t index) {
    if (out->capacity - out->length > sizeof(uint32_t) || rs_text_reserve(out, sizeof(uint32_t))) {
        memcpy(out->data + out->length, &(uint32_t){(uint32_t)index}, sizeof(uint32_t));
        out->length += sizeof(uint32_t);
        out->data[out->length] = '\0';
    }
}

RS_MUST_CHECK bool rs_texts_check(const rs_text *texts, size_t count, rs_error *error);
void rs_texts_free(rs_text *texts, size_t count);

#endif
