/* The slips that people make in YAML, each with a message of its own. */
#ifndef RS_YAML_SYNTAX_H
#define RS_YAML_SYNTAX_H

#include <yaml.h>

#include "base/error.h"

/* Fills `error` for a parser that has failed on `text`. */
void rs_yaml_explain_syntax(const yaml_parser_t *parser, const char *text, const char *path,
                            rs_error *error);

/* True, with `error` filled, if a line from `first` to `last_line` has #rrggbb for a value. */
bool rs_yaml_explain_bare_color(const char *text, rs_location first, int last_line,
                                rs_error *error);

/* JSON spells a character past U+FFFF as two \u escapes, which libyaml refuses. If the parser
 * failed on that, this is true, and appends the text with each pair as one \U escape. */
bool rs_yaml_join_surrogates(const yaml_parser_t *parser, const char *text, rs_text *out);

/* The start of the line `count` lines further on, or the end of the text. */
const char *rs_skip_lines(const char *text, size_t count);

#endif
