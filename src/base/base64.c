#include "base/base64.h"

#include <string.h>

static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

void rs_text_add_base64(rs_text *out, const void *bytes, size_t size) {
    size_t length = (size + 2) / 3 * 4;
    if (!rs_text_reserve(out, length)) {
        return;
    }
    const uint8_t *in = bytes;
    char *next = out->data + out->length;
    for (size_t i = 0; i < size; i += 3) {
        uint32_t second = i + 1 < size ? in[i + 1] : 0, third = i + 2 < size ? in[i + 2] : 0;
        uint32_t bits = (uint32_t)in[i] << 16 | second << 8 | third;
        *next++ = digits[bits >> 18];
        *next++ = digits[bits >> 12 & 63];
        *next++ = digits[bits >> 6 & 63];
        *next++ = digits[bits & 63];
    }
    size_t padding = (3 - size % 3) % 3;
    memset(next - padding, '=', padding);
    *next = '\0';
    out->length += length;
}

bool rs_text_add_from_base64(rs_text *out, const char *text) {
    uint32_t bits = 0;
    int count = 0;
    for (; *text && *text != '='; text++) {
        const char *digit = strchr(digits, *text);
        if (!digit) {
            return false;
        }
        bits = bits << 6 | (uint32_t)(digit - digits);
        count += 6;
        if (count >= 8) {
            count -= 8;
            rs_text_append(out, &(uint8_t){(uint8_t)(bits >> count)}, 1);
        }
    }
    return text[strspn(text, "=")] == '\0';
}
