/* The tokens of a whole shader, and which of them declare what other shaders can see. Macros are
 * not expanded: a declaration that one hides is missed, and the linker then objects to it. */
#ifndef RS_TOOLS_EXPORT_OUTLINE_H
#define RS_TOOLS_EXPORT_OUTLINE_H

#include "base/memory.h"

typedef struct rs_outline_token {
    const char *text;
    size_t length;
    size_t previous, next; /* the neighbours outside directives; 0 is none */
    int depth;             /* of brackets around it; a bracket is outside itself */
    bool is_name, in_directive;
    bool is_fixed;  /* a member, a swizzle or a directive's own word, whatever else has its name */
    bool is_global; /* it declares a function, variable, structure or block */
    bool is_dropped;
} rs_outline_token;

/* The first token is empty, and its `next` starts the code. Free the tokens. */
typedef struct rs_outline {
    const char *text;
    rs_outline_token *tokens;
    size_t count;
    const char *code_start; /* of a line before all code and outside any #if */
} rs_outline;

RS_MUST_CHECK bool rs_outline_read(rs_outline *outline, const char *text, rs_error *error);

/* `words` are separated by spaces. */
bool rs_outline_is(const rs_outline *outline, size_t index, const char *words);

/* The token after the one at `index`, and after all that it opens. */
size_t rs_outline_skip(const rs_outline *outline, size_t index);

#endif
