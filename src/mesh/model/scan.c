#include "mesh/model/scan.h"

#include <string.h>

#include "base/number.h"

static bool is_blank(char letter) {
    return (unsigned char)letter <= ' ';
}

rs_span rs_span_of(const rs_text *text) {
    const char *start = rs_text_string(text);
    return (rs_span){start, start + text->length};
}

rs_span rs_span_trim(rs_span span) {
    while (span.start < span.end && is_blank(*span.start)) {
        span.start++;
    }
    while (span.start < span.end && is_blank(span.end[-1])) {
        span.end--;
    }
    return span;
}

rs_span rs_take_line(rs_span *rest) {
    const char *newline = memchr(rest->start, '\n', rs_span_length(*rest));
    rs_span line = {rest->start, newline ? newline : rest->end};
    rest->start = newline ? newline + 1 : rest->end;
    return line;
}

rs_span rs_take_word(rs_span *rest) {
    const char *at = rest->start, *end = rest->end;
    while (at < end && is_blank(*at)) {
        at++;
    }
    const char *start = at;
    while (at < end && !is_blank(*at)) {
        at++;
    }
    rest->start = at;
    return (rs_span){start, at};
}

bool rs_span_is(rs_span span, const char *lower) {
    for (; span.start < span.end; span.start++, lower++) {
        if (!*lower || (*span.start != *lower && rs_ascii_lower(*span.start) != *lower)) {
            return false;
        }
    }
    return !*lower;
}

static bool take_either(rs_span *rest, char one, char other) {
    bool found = rest->start < rest->end && (*rest->start == one || *rest->start == other);
    rest->start += found;
    return found;
}

static size_t take_digits(rs_span *rest) {
    const char *start = rest->start;
    while (rest->start < rest->end && *rest->start >= '0' && *rest->start <= '9') {
        rest->start++;
    }
    return (size_t)(rest->start - start);
}

bool rs_span_is_decimal(rs_span span) {
    take_either(&span, '-', '+');
    size_t digits = take_digits(&span);
    if (take_either(&span, '.', ',')) {
        digits += take_digits(&span);
    }
    if (take_either(&span, 'e', 'E')) {
        take_either(&span, '-', '+');
        digits = take_digits(&span) > 0 ? digits : 0;
    }
    return digits > 0 && span.start == span.end;
}

bool rs_span_is_not_finite(rs_span span) {
    take_either(&span, '-', '+');
    span.end = rs_span_length(span) > 3 ? span.start + 3 : span.end;
    return rs_span_is(span, "nan") || rs_span_is(span, "inf") || rs_span_is(span, "1.#");
}

bool rs_span_integer(rs_span span, long long *value) {
    bool negative = span.start < span.end && *span.start == '-';
    take_either(&span, '-', '+');
    const char *digit = span.start;
    size_t digits = take_digits(&span);
    if (digits == 0 || digits > 18 || span.start != span.end) {
        return false;
    }
    long long size = 0;
    for (; digit < span.end; digit++) {
        size = size * 10 + (*digit - '0');
    }
    *value = negative ? -size : size;
    return true;
}

bool rs_span_number(rs_span span, double *value) {
    char copy[96] = "";
    if (rs_span_length(span) >= sizeof copy || !rs_span_is_decimal(span)) {
        return false;
    }
    memcpy(copy, span.start, rs_span_length(span));
    char *comma = strchr(copy, ',');
    if (comma) {
        *comma = '.';
    }
    return rs_parse_number(copy, value);
}

void rs_text_add_span(rs_text *out, rs_span span) {
    rs_text_append(out, span.start, rs_span_length(span));
}

uint64_t rs_read_unsigned(const char *bytes, size_t size, bool big_endian) {
    uint64_t value = 0;
    for (size_t i = 0; i < size; i++) {
        value = value << 8 | (unsigned char)bytes[big_endian ? i : size - 1 - i];
    }
    return value;
}
