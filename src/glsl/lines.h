/* GLSL text as the preprocessor sees it: continuations joined and comments gone. */
#ifndef RS_GLSL_LINES_H
#define RS_GLSL_LINES_H

#include "base/text.h"

/* Set `at` to text with "\n" line ends and leave the rest zero. */
typedef struct rs_glsl_line_reader {
    const char *at;
    int newlines;     /* passed so far */
    int open_comment; /* the line on which an unfinished block comment began, or 0 */
} rs_glsl_line_reader;

/* Replaces `line` with the next one and returns its number, or 0 at the end. A block comment joins
 * lines only inside a directive, so that code after one keeps its own number. */
int rs_glsl_read_line(rs_glsl_line_reader *reader, rs_text *line);

#endif
