#include "yaml/syntax.h"

#include <stdlib.h>
#include <string.h>

const char *rs_skip_lines(const char *text, size_t count) {
    for (; count > 0 && *text; count--) {
        text += strcspn(text, "\n");
        text += *text == '\n';
    }
    return text;
}

/* The line's comment, if it stands where a value should and looks like a colour. */
static const char *bare_color(const char *line, int *length) {
    char before = 0;
    for (const char *at = line; *at && *at != '\n'; at++) {
        if (*at == '#' && at > line && strchr(" \t[,", at[-1])) {
            size_t digits = strspn(at + 1, "0123456789abcdefABCDEF");
            bool is_color = (digits == 3 || digits == 6 || digits == 8) &&
                            strchr(" \t\n,]}", at[1 + digits]) != NULL;
            *length = (int)digits + 1;
            return is_color && before && strchr(":-[,", before) ? at : NULL;
        }
        if (*at != ' ' && *at != '\t') {
            before = *at;
        }
    }
    return NULL;
}

bool rs_yaml_explain_bare_color(const char *text, rs_location first, int last_line,
                                rs_error *error) {
    const char *line = rs_skip_lines(text, (size_t)first.line - 1);
    for (rs_location where = first; where.line <= last_line && *line; where.line++) {
        int length = 0;
        const char *color = bare_color(line, &length);
        if (color) {
            where.column = (int)(color - line) + 1;
            rs_error_set(error, RS_ERROR_INPUT, where,
                         "YAML reads the unquoted colour %.*s as a comment", length, color);
            rs_error_hint(error, "put it in quotes: \"%.*s\"", length, color);
            return true;
        }
        line = rs_skip_lines(line, 1);
    }
    return false;
}

/* The reader, unlike the scanner, reports a byte offset and no line. */
static void explain_character(const yaml_parser_t *parser, const char *text, const char *path,
                              rs_error *error) {
    rs_location where = {path, 1, 1};
    for (size_t i = 0; i < parser->problem_offset && text[i]; i++) {
        where.line += text[i] == '\n';
        where.column = text[i] == '\n' ? 1 : where.column + ((text[i] & 0xc0) != 0x80);
    }
    rs_error_set(error, RS_ERROR_INPUT, where, "%s (U+%04X)", parser->problem,
                 (unsigned)parser->problem_value);
}

/* Outside any block of GLSL, which is indented. */
static bool has_slash_comment(const char *text) {
    return rs_starts_with(text, "//") || strstr(text, "\n//");
}

static void add_hint(const yaml_parser_t *parser, const char *text, rs_error *error) {
    if (rs_starts_with(text, "<<<<<<< ") || strstr(text, "\n<<<<<<< ")) {
        rs_error_hint(error, "the file holds an unresolved merge conflict");
    } else if (rs_starts_with(text, "```")) {
        rs_error_hint(error, "remove the ``` lines of the Markdown fence");
    } else if (has_slash_comment(text)) {
        rs_error_hint(error, "a comment starts with #, not //");
    } else if (strstr(text, "\xc2\xa0")) {
        rs_error_hint(error,
                      "the file holds a no-break space, which YAML does not take as a space");
    } else if (strstr(parser->problem, "escape") || strstr(parser->problem, "hexdecimal")) {
        rs_error_hint(error, "a backslash starts an escape inside double quotes; write the path "
                             "with / or in single quotes");
    } else if (strstr(parser->problem, "mapping values are not allowed") ||
               strstr(parser->problem, "expected key")) {
        rs_error_hint(error, "check the indentation, and that each key is followed by \": \"");
    }
}

void rs_yaml_explain_syntax(const yaml_parser_t *parser, const char *text, const char *path,
                            rs_error *error) {
    if (parser->error == YAML_MEMORY_ERROR || !parser->problem) {
        (void)RS_FAIL_MEMORY(error);
        return;
    }
    if (parser->error == YAML_READER_ERROR) {
        explain_character(parser, text, path, error);
        return;
    }
    rs_location where = {path, (int)parser->problem_mark.line + 1,
                         (int)parser->problem_mark.column + 1};
    rs_location start = {path, parser->context ? (int)parser->context_mark.line + 1 : where.line,
                         1};
    const char *line = rs_skip_lines(text, parser->problem_mark.line);
    size_t spaces = strspn(line, " ");
    if (line[spaces] == '\t' && parser->problem_mark.column <= strspn(line, " \t") &&
        parser->error == YAML_SCANNER_ERROR) {
        where.column = (int)spaces + 1;
        rs_error_set(error, RS_ERROR_INPUT, where, "this line is indented with a tab");
        rs_error_hint(error, "YAML indents with spaces only");
    } else if (!rs_yaml_explain_bare_color(text, start, where.line, error)) {
        rs_error_set(error, RS_ERROR_INPUT, where, "not valid YAML: %s", parser->problem);
        if (parser->context) {
            rs_error_set(error, RS_ERROR_INPUT, where, "%s (%s from line %d)", error->message,
                         parser->context, start.line);
        }
        add_hint(parser, text, error);
    }
}

/* The value of a \uXXXX escape, or 0. */
static unsigned long escaped_unit(const char *text) {
    char digits[5] = {0};
    if (!rs_starts_with(text, "\\u") || strspn(text + 2, "0123456789abcdefABCDEF") < 4) {
        return 0;
    }
    memcpy(digits, text + 2, 4);
    return strtoul(digits, NULL, 16);
}

bool rs_yaml_join_surrogates(const yaml_parser_t *parser, const char *text, rs_text *out) {
    bool is_changed = false;
    while (parser->problem && strstr(parser->problem, "Unicode character escape") && *text) {
        unsigned long high = escaped_unit(text), low = high ? escaped_unit(text + 6) : 0;
        size_t length = text[0] != '\\' ? strcspn(text, "\\") : strnlen(text, 2);
        if (high >> 10 == 0xd800 >> 10 && low >> 10 == 0xdc00 >> 10) {
            rs_text_printf(out, "\\U%08lx", 0x10000 + ((high & 0x3ff) << 10) + (low & 0x3ff));
            length = 12;
            is_changed = true;
        } else {
            rs_text_append(out, text, length);
        }
        text += length;
    }
    return is_changed;
}
