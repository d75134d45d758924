#include "base/number.h"

#include <locale.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

static bool is_digit(char letter) {
    return letter >= '0' && letter <= '9';
}

static bool parse_magnitude(const char *string, double *value) {
    const char *word = string + (string[0] == '.');
    if (rs_equal_ignoring_case(word, "inf") || rs_equal_ignoring_case(word, "infinity")) {
        *value = INFINITY;
        return true;
    }
    char digits[512];
    size_t length = 0;
    if (!is_digit(word[0]) || strlen(string) >= sizeof digits) {
        return false;
    }
    for (const char *next = string; *next; next++) {
        if (*next != '_' || !is_digit(next[-1]) || !is_digit(next[1])) {
            digits[length++] = *next;
        }
    }
    digits[length] = '\0';
    locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    if (!plain) {
        return false;
    }
    char *end = NULL;
    *value = strtod_l(digits, &end, plain);
    freelocale(plain);
    return *end == '\0' && isfinite(*value);
}

bool rs_parse_number(const char *string, double *value) {
    static const char unicode_minus[] = "\xe2\x88\x92";
    size_t sign_length = string[0] == '-' || string[0] == '+';
    if (rs_starts_with(string, unicode_minus)) {
        sign_length = strlen(unicode_minus);
    }
    double magnitude = 0;
    if (!parse_magnitude(string + sign_length, &magnitude)) {
        return false;
    }
    *value = sign_length > 0 && string[0] != '+' ? -magnitude : magnitude;
    return true;
}

bool rs_parse_integer(const char *string, int least, int most, int *value) {
    double number = 0;
    if (!rs_parse_number(string, &number) || number != floor(number) || number < least ||
        number > most) {
        return false;
    }
    *value = (int)number;
    return true;
}

void rs_text_add_number(rs_text *out, double value) {
    size_t start = out->length;
    for (int digits = 15; digits <= 17; digits++) {
        rs_text_truncate(out, start);
        rs_text_printf(out, "%.*g", digits, value);
        double again = 0;
        if (rs_parse_number(rs_text_string(out) + start, &again) && again == value) {
            return;
        }
    }
}
