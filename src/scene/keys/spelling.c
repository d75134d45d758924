#include "scene/keys/spelling.h"

#include <string.h>

#include "base/limits.h"
#include "base/number.h"

#define DIGITS "0123456789"
#define WORD_LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_" DIGITS

bool rs_parse_hex_color(const char *text, rs_color *color) {
    size_t digits = text[0] == '#' ? strspn(text + 1, DIGITS "abcdefABCDEF") : 0;
    if ((digits != 3 && digits != 6 && digits != 8) || text[1 + digits]) {
        return false;
    }
    size_t width = digits == 3 ? 1 : 2;
    double channels[] = {0, 0, 0, 1};
    for (size_t i = 0; i < digits / width; i++) {
        const char *pair = text + 1 + i * width;
        channels[i] = (16 * rs_hex_value(pair[0]) + rs_hex_value(pair[width - 1])) / 255.0;
    }
    *color = (rs_color){channels[0], channels[1], channels[2], channels[3]};
    return true;
}

bool rs_is_hex_color(const char *text) {
    return rs_parse_hex_color(text, &(rs_color){0});
}

bool rs_parse_percentage(const char *text, double *percent) {
    char number[64];
    size_t length = strcspn(text, " %");
    if (length >= sizeof number || strcmp(text + length + strspn(text + length, " "), "%") != 0) {
        return false;
    }
    memcpy(number, text, length);
    number[length] = '\0';
    return rs_parse_number(number, percent) && *percent >= 0 && *percent <= 100;
}

bool rs_is_percentage(const char *text) {
    return rs_parse_percentage(text, &(double){0});
}

static size_t identifier_length(const char *text) {
    return text[0] >= '0' && text[0] <= '9' ? 0 : strspn(text, WORD_LETTERS);
}

static bool has_name_length(const char *text) {
    return text[0] && strlen(text) <= RS_MAX_NAME_BYTES;
}

bool rs_is_identifier(const char *text) {
    return has_name_length(text) && !text[identifier_length(text)];
}

bool rs_is_uniform_name(const char *text) {
    size_t length = has_name_length(text) ? identifier_length(text) : 0;
    while (length > 0 && text[length]) {
        text += length;
        size_t inner = text[0] == '.' ? identifier_length(text + 1) : strspn(text + 1, DIGITS);
        bool is_index = text[0] == '[' && text[1 + inner] == ']';
        length = inner > 0 && (is_index || text[0] == '.') ? 1 + inner + is_index : 0;
    }
    return length > 0;
}

bool rs_is_one_line(const char *text) {
    while ((unsigned char)*text >= ' ' && *text != '\x7f') {
        text++;
    }
    return !*text;
}

bool rs_is_object_name(const char *text) {
    return has_name_length(text) && rs_is_one_line(text);
}

/* What every common file system takes, less the @ that joins a case to its scene's name. */
bool rs_is_case_name(const char *text) {
    size_t length = strlen(text);
    return rs_is_object_name(text) && length <= RS_MAX_CASE_NAME_BYTES &&
           !strpbrk(text, "/\\:*?\"<>|@") && !strchr(". ", text[0]) &&
           !strchr(". ", text[length - 1]) && !rs_ends_with_ignoring_case(text, ".depth");
}

bool rs_is_pass_name(const char *text) {
    size_t length =
        strspn(text, "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_-");
    return length > 0 && length <= RS_MAX_PASS_NAME_BYTES && !text[length];
}
