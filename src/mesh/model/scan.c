#include "mesh/model/scan.h"

#include <math.h>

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

rs_words rs_words_of(rs_span text) {
    return (rs_words){.line = {text.start, text.start}, .rest = text};
}

bool rs_next_line(rs_words *words) {
    bool has_more = words->rest.start < words->rest.end;
    words->line = rs_take_line(&words->rest);
    words->line_number += has_more;
    return has_more;
}

rs_span rs_next_word(rs_words *words) {
    rs_span word = rs_take_word(&words->line);
    while (word.start == word.end && rs_next_line(words)) {
        word = rs_take_word(&words->line);
    }
    return word;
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

static bool take_sign(rs_span *rest) {
    return take_either(rest, '-', '+') && rest->start[-1] == '-';
}

/* Takes every digit and returns their count. `value` is that of the first `most`. */
static size_t take_digits(rs_span *rest, size_t most, long long *value) {
    const char *at = rest->start;
    size_t count = 0;
    long long sum = 0;
    for (; at < rest->end && *at >= '0' && *at <= '9'; at++, count++) {
        sum = count < most ? sum * 10 + (*at - '0') : sum;
    }
    rest->start = at;
    *value = sum;
    return count;
}

enum { WHOLE_DIGITS = 18, FRACTION_DIGITS = 15 };

bool rs_take_integer(rs_span *rest, long long *value) {
    bool negative = take_sign(rest);
    size_t digits = take_digits(rest, WHOLE_DIGITS, value);
    *value = negative ? -*value : *value;
    return digits > 0 && digits <= WHOLE_DIGITS;
}

bool rs_span_integer(rs_span span, long long *value) {
    return rs_take_integer(&span, value) && span.start == span.end;
}

typedef struct decimal {
    bool negative;
    long long whole, fraction, exponent;
    size_t whole_digits, fraction_digits;
} decimal;

static bool split_decimal(rs_span span, decimal *out) {
    *out = (decimal){.negative = take_sign(&span)};
    out->whole_digits = take_digits(&span, WHOLE_DIGITS, &out->whole);
    if (take_either(&span, '.', ',')) {
        out->fraction_digits = take_digits(&span, FRACTION_DIGITS, &out->fraction);
    }
    return (!take_either(&span, 'e', 'E') || rs_take_integer(&span, &out->exponent)) &&
           out->whole_digits + out->fraction_digits > 0 && span.start == span.end;
}

bool rs_span_number(rs_span span, double *value) {
    char copy[400] = "";
    if (rs_span_length(span) >= sizeof copy || !split_decimal(span, &(decimal){0})) {
        return false;
    }
    memcpy(copy, span.start, rs_span_length(span));
    char *comma = strchr(copy, ',');
    if (comma) {
        *comma = '.';
    }
    return rs_parse_number(copy, value);
}

/* The whole part, the fraction and the power of ten are each rounded to a float before they are
 * combined. That can be a step off the nearest float, but it is how assimp reads them, and goldens
 * hold the depths that it gave. */
bool rs_span_float(rs_span span, float *value) {
    static const double tenths[FRACTION_DIGITS + 1] = {1,     1e-1,  1e-2,  1e-3, 1e-4,  1e-5,
                                                       1e-6,  1e-7,  1e-8,  1e-9, 1e-10, 1e-11,
                                                       1e-12, 1e-13, 1e-14, 1e-15};
    decimal parts;
    if (!split_decimal(span, &parts)) {
        take_sign(&span);
        span.end = rs_span_length(span) > 3 ? span.start + 3 : span.end;
        *value = NAN;
        return rs_span_is(span, "nan") || rs_span_is(span, "inf") || rs_span_is(span, "1.#");
    }
    bool is_cut = parts.fraction_digits > FRACTION_DIGITS;
    if (parts.whole_digits > WHOLE_DIGITS || parts.exponent > 30 || parts.exponent < -30 ||
        (is_cut && parts.whole == 0 && parts.fraction < 1000000)) {
        double exact;
        *value = rs_span_number(span, &exact) ? (float)exact : NAN;
        return true;
    }
    double unit = tenths[is_cut ? FRACTION_DIGITS : parts.fraction_digits];
    float size = (float)parts.whole + (float)((double)parts.fraction * unit);
    size *= parts.exponent ? powf(10, (float)parts.exponent) : 1;
    *value = parts.negative ? -size : size;
    return true;
}

bool rs_texts_check(const rs_text *texts, size_t count, rs_error *error) {
    bool ok = true;
    for (size_t i = 0; ok && i < count; i++) {
        ok = rs_text_check(&texts[i], error);
    }
    return ok;
}

void rs_texts_free(rs_text *texts, size_t count) {
    for (size_t i = 0; i < count; i++) {
        rs_text_free(&texts[i]);
    }
}
