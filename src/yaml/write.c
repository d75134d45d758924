/* Trees as tidy YAML: what is short goes on one line, and the rest in indented blocks. */
#include <math.h>
#include <string.h>

#include "base/encoding.h"
#include "yaml/tree.h"

enum { LINE_WIDTH = 100, INDENT = 2 };

/* Characters that YAML forbids, or would read as the end of a line. */
static bool needs_escape(uint32_t character) {
    return character < ' ' || (character >= 0x7f && character < 0xa0) || character == 0x2028 ||
           character == 0x2029 || character == 0xfeff || character == 0xfffe || character == 0xffff;
}

/* A malformed byte counts as the Latin-1 character. */
static size_t next_character(const char *text, uint32_t *character) {
    size_t length = rs_utf8_next(text, strnlen(text, 4), character);
    if (length == 0) {
        *character = (unsigned char)text[0];
    }
    return length > 0 ? length : 1;
}

static void write_quoted(rs_text *out, const char *text) {
    rs_text_add(out, "\"");
    while (*text) {
        uint32_t character = 0;
        size_t length = next_character(text, &character);
        if (character == '"' || character == '\\' || character == '\n') {
            rs_text_printf(out, "\\%c", character == '\n' ? 'n' : (char)character);
        } else if (needs_escape(character) || (length == 1 && character >= 0x80)) {
            rs_text_printf(out, "\\u%04x", (unsigned)character);
        } else {
            rs_text_append(out, text, length);
        }
        text += length;
    }
    rs_text_add(out, "\"");
}

static bool may_be_plain(const rs_yaml *node) {
    static const char safe[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_./+-";
    const char *text = node->text;
    if (!text[0] || text[strspn(text, safe)] || strcmp(text, "-") == 0 ||
        rs_starts_with(text, "---") || rs_starts_with(text, "...")) {
        return false;
    }
    bool reads_as_text =
        isnan(node->number) && !rs_yaml_is_boolean(node) && !rs_equal_ignoring_case(text, "null");
    return node->style == RS_YAML_PLAIN || reads_as_text;
}

static void write_scalar(rs_text *out, const rs_yaml *node, bool is_key) {
    if (!is_key && rs_yaml_is_null(node)) {
        rs_text_add(out, "null");
    } else if (may_be_plain(node)) {
        rs_text_add(out, node->text);
    } else {
        write_quoted(out, node->text);
    }
}

/* Lines that `|` gives back exactly. */
static bool suits_literal(const char *text) {
    if (!strchr(text, '\n') || strchr(" \t\n", text[0]) ||
        rs_ends_with_ignoring_case(text, "\n\n")) {
        return false;
    }
    while (*text) {
        uint32_t character = 0;
        size_t length = next_character(text, &character);
        if ((needs_escape(character) && character != '\n' && character != '\t') ||
            (length == 1 && character >= 0x80)) {
            return false;
        }
        text += length;
    }
    return true;
}

static void write_literal(rs_text *out, const char *text, int indent) {
    rs_text_add(out, rs_ends_with_ignoring_case(text, "\n") ? "|\n" : "|-\n");
    while (*text) {
        size_t length = strcspn(text, "\n");
        rs_text_printf(out, "%*s%.*s\n", length > 0 ? indent : 0, "", (int)length, text);
        text += length + (text[length] == '\n');
    }
}

/* False, leaving part of it written, once the text is longer than `end`. */
static bool write_flow(rs_text *out, const rs_yaml *node, size_t end) {
    if (node->kind == RS_YAML_SCALAR) {
        write_scalar(out, node, false);
        return out->length <= end && !suits_literal(node->text);
    }
    bool is_map = node->kind == RS_YAML_MAP, fits = out->length <= end;
    rs_text_add(out, is_map ? "{" : "[");
    for (size_t i = 0; fits && i < node->count; i++) {
        rs_text_add(out, i > 0 ? ", " : "");
        if (is_map) {
            write_scalar(out, node->keys[i], true);
            rs_text_add(out, ": ");
        }
        fits = write_flow(out, node->items[i], end);
    }
    rs_text_add(out, is_map ? "}" : "]");
    return node->count == 0 || (fits && out->length <= end);
}

static bool reads_better_as_block(const rs_yaml *node) {
    return node->kind == RS_YAML_LIST && node->count > 1 && node->items[0]->kind == RS_YAML_MAP;
}

static void write_block(rs_text *out, const rs_yaml *node, int indent, bool continues_line);

/* Follows "key:" or "-" on the line that began at `line_start`. */
static void write_value(rs_text *out, const rs_yaml *node, int indent, size_t line_start,
                        bool follows_dash) {
    size_t start = out->length;
    rs_text_add(out, " ");
    if (node->kind == RS_YAML_SCALAR && suits_literal(node->text)) {
        write_literal(out, node->text, indent);
        return;
    }
    if (!reads_better_as_block(node) &&
        (write_flow(out, node, line_start + LINE_WIDTH) || node->kind == RS_YAML_SCALAR)) {
        rs_text_add(out, "\n");
        return;
    }
    rs_text_truncate(out, start);
    rs_text_add(out, follows_dash ? " " : "\n");
    write_block(out, node, indent, follows_dash);
}

static void write_block(rs_text *out, const rs_yaml *node, int indent, bool continues_line) {
    for (size_t i = 0; i < node->count && !out->failed; i++) {
        rs_text_printf(out, "%*s", i == 0 && continues_line ? 0 : indent, "");
        size_t line_start = out->length - (size_t)indent;
        if (node->kind == RS_YAML_MAP) {
            write_scalar(out, node->keys[i], true);
        }
        rs_text_add(out, node->kind == RS_YAML_MAP ? ":" : "-");
        write_value(out, node->items[i], indent + INDENT, line_start, node->kind == RS_YAML_LIST);
    }
}

bool rs_yaml_write(const rs_yaml *node, rs_text *out, rs_error *error) {
    if (node->count > 0) {
        write_block(out, node, 0, false);
    } else {
        write_flow(out, node, SIZE_MAX);
        rs_text_add(out, "\n");
    }
    return rs_text_check(out, error);
}
