#include "base/escape.h"

#include <string.h>

#include "base/encoding.h"

static bool is_printable(uint32_t value) {
    bool is_control = value < 0x20 || (value >= 0x7f && value < 0xa0);
    bool reorders = (value >= 0x202a && value <= 0x202e) || (value >= 0x2066 && value <= 0x2069);
    return !is_control && !reorders && value != 0xfffe && value != 0xffff;
}

static void add_escaped(rs_text *out, const char *string, bool keep_layout) {
    for (size_t left = strlen(string); left > 0;) {
        uint32_t value = 0;
        size_t length = rs_utf8_next(string, left, &value);
        bool is_layout = value == '\n' || value == '\t';
        if (length > 0 && (is_printable(value) || (keep_layout && is_layout))) {
            rs_text_append(out, string, length);
        } else {
            length = 1;
            rs_text_printf(out, "\\x%02x", (unsigned char)*string);
        }
        string += length;
        left -= length;
    }
}

void rs_text_add_printable(rs_text *out, const char *string) {
    add_escaped(out, string, true);
}

void rs_text_add_printable_line(rs_text *out, const char *string) {
    add_escaped(out, string, false);
}

static bool is_printable_line(const char *string) {
    for (size_t left = strlen(string); left > 0;) {
        uint32_t value = 0;
        size_t length = rs_utf8_next(string, left, &value);
        if (length == 0 || !is_printable(value)) {
            return false;
        }
        string += length;
        left -= length;
    }
    return true;
}

/* Bytes that a terminal or JSON would show as \xNN, in a form that the shell turns back. */
static void add_printf_word(rs_text *out, const char *string) {
    rs_text_add(out, "\"$(printf '");
    for (const char *next = string; *next; next++) {
        unsigned char byte = (unsigned char)*next;
        bool is_literal =
            byte >= ' ' && byte <= '~' && !strchr("'%\\", byte) && (byte != '-' || next > string);
        rs_text_printf(out, is_literal ? "%c" : "\\%03o", byte);
    }
    rs_text_add(out, "')\"");
}

void rs_text_add_shell_word(rs_text *out, const char *string) {
    static const char plain[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+./:@%,";
    if (string[0] && string[strspn(string, plain)] == '\0') {
        rs_text_add(out, string);
        return;
    }
    /* The shell would drop a final newline from what printf prints. */
    if (!is_printable_line(string) && string[strlen(string) - 1] != '\n') {
        add_printf_word(out, string);
        return;
    }
    rs_text_add(out, "'");
    for (; *string; string++) {
        if (*string == '\'') {
            rs_text_add(out, "'\\''");
        } else {
            rs_text_append(out, string, 1);
        }
    }
    rs_text_add(out, "'");
}
