#include "glsl/lines.h"

#include <string.h>

static char peek(rs_glsl_line_reader *reader) {
    while (reader->at[0] == '\\' && reader->at[1] == '\n') {
        reader->at += 2;
        reader->newlines++;
    }
    return *reader->at;
}

static bool take(rs_glsl_line_reader *reader, char wanted) {
    bool found = peek(reader) == wanted;
    reader->at += found;
    return found;
}

/* Code copied from a web page is often indented with no-break spaces. */
static bool take_odd_space(rs_glsl_line_reader *reader) {
    static const char *const spaces[] = {"\xc2\xa0", "\xe2\x80\x8b", "\xef\xbb\xbf"};
    for (size_t i = 0; i < RS_COUNT(spaces); i++) {
        if (*reader->at == spaces[i][0] && rs_starts_with(reader->at, spaces[i])) {
            reader->at += strlen(spaces[i]);
            return true;
        }
    }
    return false;
}

int rs_glsl_read_line(rs_glsl_line_reader *reader, rs_text *line) {
    rs_text_truncate(line, 0);
    if (!peek(reader)) {
        return 0;
    }
    int number = reader->newlines + 1;
    char first = '\0';
    bool quoted = false, line_comment = false;
    while (peek(reader)) {
        char letter = ' ';
        if (!take_odd_space(reader)) {
            letter = *reader->at++;
        }
        if (letter == '\n') {
            reader->newlines++;
            if (!reader->open_comment || first != '#') {
                break;
            }
        } else if (reader->open_comment) {
            reader->open_comment = letter == '*' && take(reader, '/') ? 0 : reader->open_comment;
        } else if (line_comment || (letter == '/' && !quoted && take(reader, '/'))) {
            line_comment = true;
        } else if (letter == '/' && !quoted && take(reader, '*')) {
            reader->open_comment = reader->newlines + 1;
            rs_text_add(line, " ");
        } else {
            if (!first && !strchr(" \t\v\f", letter)) {
                first = letter;
            }
            quoted ^= first == '#' && letter == '"';
            rs_text_append(line, &letter, 1);
        }
    }
    return number;
}
