/* A growing string or byte buffer. Zero is empty. Numbers are formatted alike in every locale. */
#ifndef RS_BASE_TEXT_H
#define RS_BASE_TEXT_H

#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "base/attributes.h"

typedef struct rs_text {
    char *data; /* NULL while empty, otherwise followed by a zero byte */
    size_t length, capacity;
    bool failed; /* an allocation failed and later additions were dropped: see rs_text_check */
} rs_text;

void rs_text_append(rs_text *text, const void *bytes, size_t length);
void rs_text_add(rs_text *text, const char *string);
/* With its zero byte, so that the parts of a key cannot run together. NULL counts as "". */
void rs_text_add_terminated(rs_text *text, const char *string);
void rs_text_printf(rs_text *text, const char *format, ...) RS_PRINTF(2, 3);
void rs_text_vprintf(rs_text *text, const char *format, va_list arguments) RS_PRINTF(2, 0);

/* Makes room for `extra` more bytes and the final zero. */
bool rs_text_reserve(rs_text *text, size_t extra);
void rs_text_truncate(rs_text *text, size_t length);

/* Never NULL. */
const char *rs_text_string(const rs_text *text);

void rs_text_free(rs_text *text);

/* vsnprintf in the C locale. */
int rs_vformat(char *buffer, size_t size, const char *format, va_list arguments) RS_PRINTF(3, 0);

bool rs_starts_with(const char *string, const char *prefix);

/* For qsort over an array of strings. */
int rs_compare_strings(const void *a, const void *b);

/* ASCII only, so that a Turkish locale changes nothing. */
bool rs_equal_ignoring_case(const char *a, const char *b);
bool rs_ends_with_ignoring_case(const char *string, const char *suffix);
char rs_ascii_lower(char letter);
/* -1 for what is not a hexadecimal digit. */
int rs_hex_value(char letter);

/* "" for one and "s" for any other count. */
const char *rs_plural(size_t count);

#endif
