#include "base/text.h"

#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

bool rs_text_reserve(rs_text *text, size_t extra) {
    if (text->failed || extra > SIZE_MAX / 4 - text->length) {
        text->failed = true;
        return false;
    }
    size_t needed = text->length + extra + 1;
    if (text->data && needed <= text->capacity) {
        return true;
    }
    size_t capacity = needed > 2 * text->capacity ? needed + 63 : 2 * text->capacity;
    char *data = realloc(text->data, capacity);
    if (!data) {
        text->failed = true;
        return false;
    }
    data[text->length] = '\0';
    text->data = data;
    text->capacity = capacity;
    return true;
}

void rs_text_append(rs_text *text, const void *bytes, size_t length) {
    if (length > 0 && rs_text_reserve(text, length)) {
        memcpy(text->data + text->length, bytes, length);
        text->length += length;
        text->data[text->length] = '\0';
    }
}

void rs_text_add(rs_text *text, const char *string) {
    rs_text_append(text, string, strlen(string));
}

void rs_text_add_terminated(rs_text *text, const char *string) {
    rs_text_append(text, string ? string : "", string ? strlen(string) + 1 : 1);
}

int rs_vformat(char *buffer, size_t size, const char *format, va_list arguments) {
    locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    locale_t previous = uselocale(plain);
    int length = vsnprintf(buffer, size, format, arguments);
    uselocale(previous);
    if (plain) {
        freelocale(plain);
    }
    return length;
}

void rs_text_vprintf(rs_text *text, const char *format, va_list arguments) {
    va_list copy;
    va_copy(copy, arguments);
    char small[256];
    int length = rs_vformat(small, sizeof small, format, copy);
    va_end(copy);
    if (length < 0) {
        text->failed = true;
    } else if ((size_t)length < sizeof small) {
        rs_text_append(text, small, (size_t)length);
    } else if (rs_text_reserve(text, (size_t)length)) {
        rs_vformat(text->data + text->length, (size_t)length + 1, format, arguments);
        text->length += (size_t)length;
    }
}

void rs_text_printf(rs_text *text, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    rs_text_vprintf(text, format, arguments);
    va_end(arguments);
}

void rs_text_truncate(rs_text *text, size_t length) {
    if (length < text->length) {
        text->length = length;
        text->data[length] = '\0';
    }
}

const char *rs_text_string(const rs_text *text) {
    return text->data ? text->data : "";
}

void rs_text_free(rs_text *text) {
    free(text->data);
    *text = (rs_text){0};
}

int rs_compare_strings(const void *a, const void *b) {
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

bool rs_starts_with(const char *string, const char *prefix) {
    return strncmp(string, prefix, strlen(prefix)) == 0;
}

char rs_ascii_lower(char letter) {
    if (letter >= 'A' && letter <= 'Z') {
        return (char)(letter - 'A' + 'a');
    }
    return letter;
}

int rs_hex_value(char letter) {
    static const char digits[] = "0123456789abcdef";
    const char *found = letter ? strchr(digits, rs_ascii_lower(letter)) : NULL;
    return found ? (int)(found - digits) : -1;
}

bool rs_equal_ignoring_case(const char *a, const char *b) {
    while (*a && rs_ascii_lower(*a) == rs_ascii_lower(*b)) {
        a++;
        b++;
    }
    return *a == *b;
}

bool rs_ends_with_ignoring_case(const char *string, const char *suffix) {
    size_t length = strlen(string);
    size_t suffix_length = strlen(suffix);
    return length >= suffix_length &&
           rs_equal_ignoring_case(string + length - suffix_length, suffix);
}

const char *rs_plural(size_t count) {
    return count == 1 ? "" : "s";
}
