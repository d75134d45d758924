/* Expanded GLSL as tokens, and edits to it that keep every line where it is. */
#ifndef RS_GLSL_TOKENS_H
#define RS_GLSL_TOKENS_H

#include "glsl/index.h"

/* Any other kind is the punctuation character itself. */
enum { RS_TOKEN_END = 0, RS_TOKEN_NAME = 'a', RS_TOKEN_NUMBER = '0' };

typedef struct rs_token {
    rs_glsl_name *name; /* of RS_TOKEN_NAME */
    uint32_t offset;
    uint32_t after; /* the index of the next token; for an opening bracket, past its partner */
    char kind;
} rs_token;

typedef struct rs_tokens {
    rs_token *items;
    size_t count;
} rs_tokens;

typedef struct rs_glsl_edit {
    size_t offset, removed;
    size_t start, length; /* of what is inserted, in `insertions` */
} rs_glsl_edit;

/* Set the first three. */
typedef struct rs_glsl_program_text {
    struct rs_glsl_index *index;
    const char *text;
    rs_error *error;
    rs_tokens code;   /* outside directives and false branches */
    rs_tokens macros; /* each #define from its name on, followed by RS_TOKEN_END */
    rs_tokens dead;   /* in false branches */
    rs_glsl_edit *edits;
    size_t edit_count;
    rs_text insertions;
    bool failed; /* an edit was dropped, and `error` says why */
} rs_glsl_program_text;

/* Also notes in the index which names are mentioned and used. */
RS_MUST_CHECK bool rs_glsl_tokenize(rs_glsl_program_text *program);
void rs_glsl_program_text_release(rs_glsl_program_text *program);

/* RS_TOKEN_END outside the list, which includes index 0 less 1. */
rs_token rs_token_at(const rs_tokens *tokens, size_t index);
bool rs_token_is_one_of(rs_token token, const char *words);
size_t rs_token_end(rs_token token);

/* The index after any [...] groups at `index`. */
size_t rs_tokens_skip_subscripts(const rs_tokens *tokens, size_t index);

/* Edits at one offset apply in the order made. */
void rs_glsl_replace(rs_glsl_program_text *program, size_t offset, size_t removed,
                     const char *format, ...) RS_PRINTF(4, 5);

/* Turns the tokens from `first` up to `end` into spaces. */
void rs_glsl_erase(rs_glsl_program_text *program, const rs_tokens *tokens, size_t first,
                   size_t end);
RS_MUST_CHECK bool rs_glsl_add_edited(rs_glsl_program_text *program, rs_text *out);

/* Notes in the index which names are uniforms, globals and structures. */
void rs_glsl_find_declarations(rs_glsl_program_text *program);

/* Desktop GLSL before 1.30 has no precisions, and WebGL shaders often have no #version. */
void rs_glsl_erase_precisions(rs_glsl_program_text *program);

/* Turns gl_Vertex, gl_ModelViewMatrix and their kin into our attributes and matrices. */
void rs_glsl_feed_fixed_inputs(rs_glsl_program_text *program, int version);

/* Notes whether there is an output, makes a short one opaque, and appends what must follow. */
void rs_glsl_widen_output(rs_glsl_program_text *program, rs_text *epilogue);

/* Disarms the text's own main, inputs and outputs, and appends what must come before it. */
RS_MUST_CHECK bool rs_glsl_make_embeddable(rs_glsl_program_text *program, rs_text *preface);

/* Gives variables and `out` parameters the zero that WebGL gives them. */
void rs_glsl_zero_variables(rs_glsl_program_text *program);

#endif
