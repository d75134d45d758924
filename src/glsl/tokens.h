/* Expanded GLSL as tokens, and edits to it that keep every line where it is. */
#ifndef RS_GLSL_TOKENS_H
#define RS_GLSL_TOKENS_H

#include "glsl/index.h"

#define RS_GLSL_PRECISIONS "highp mediump lowp"
#define RS_GLSL_PLAIN_TYPES                                                                        \
    "float vec2 vec3 vec4 int ivec2 ivec3 ivec4 uint uvec2 uvec3 uvec4 bool bvec2 bvec3 bvec4 "    \
    "mat2 mat3 mat4 mat2x2 mat2x3 mat2x4 mat3x2 mat3x3 mat3x4 mat4x2 mat4x3 mat4x4 "               \
    "double dvec2 dvec3 dvec4"

/* Any other kind is the punctuation character itself. */
enum { RS_TOKEN_END = 0, RS_TOKEN_NAME = 'a', RS_TOKEN_NUMBER = '0' };

typedef struct rs_token {
    rs_glsl_name *name; /* of RS_TOKEN_NAME */
    /* Of an expanded token: where it is written, or NULL if it is pasted together. */
    struct rs_token *origin;
    uint32_t offset;
    uint32_t after; /* the index of the next token; for an opening bracket, past its partner */
    /* Of an origin: how often it is expanded, and how many of those ask for the same edit. */
    uint32_t copies, votes, edit_hash;
    char kind;
    bool is_doubtful : 1;  /* as its line is */
    bool is_undefined : 1; /* the name in an #undef */
    bool is_final : 1;     /* a macro's name in its own text */
    bool is_erased : 1;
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
    rs_tokens code;     /* outside directives and false branches */
    rs_tokens macros;   /* each #define and #undef from its name on, followed by RS_TOKEN_END */
    rs_tokens dead;     /* in false branches */
    rs_tokens expanded; /* `code` with its macros expanded */
    rs_glsl_edit *edits;
    size_t edit_count;
    rs_text insertions;
    size_t cleared_elements;
    bool failed; /* an edit was dropped, and `error` says why */
} rs_glsl_program_text;

/* Also notes in the index which names are mentioned and used. */
RS_MUST_CHECK bool rs_glsl_tokenize(rs_glsl_program_text *program);
RS_MUST_CHECK bool rs_glsl_expand_macros(rs_glsl_program_text *program);
void rs_tokens_pair_brackets(rs_tokens *tokens);
void rs_glsl_program_text_release(rs_glsl_program_text *program);

/* RS_TOKEN_END outside the list, which includes index 0 less 1. */
rs_token rs_token_at(const rs_tokens *tokens, size_t index);
bool rs_token_is_one_of(rs_token token, const char *words);
size_t rs_token_end(rs_token token);

/* The index after any [...] groups at `index`. */
size_t rs_tokens_skip_subscripts(const rs_tokens *tokens, size_t index);

/* Appends the tokens from `first` up to `end` as GLSL. */
void rs_glsl_spell(const rs_glsl_program_text *program, const rs_tokens *tokens, size_t first,
                   size_t end, rs_text *out);

/* Edits at one offset apply in the order made. */
void rs_glsl_replace(rs_glsl_program_text *program, size_t offset, size_t removed,
                     const char *format, ...) RS_PRINTF(4, 5);

/* These edit an expanded token where it is written. In a macro's text or argument, the edit is made
 * only once every copy of the token has asked for it. Erasing `layout` takes its parentheses. */
void rs_glsl_surround(rs_glsl_program_text *program, rs_token token, const char *before,
                      const char *after);
void rs_glsl_erase_expanded(rs_glsl_program_text *program, rs_token token);

/* Turns the tokens from `first` up to `end` into spaces. */
void rs_glsl_erase(rs_glsl_program_text *program, const rs_tokens *tokens, size_t first,
                   size_t end);
RS_MUST_CHECK bool rs_glsl_add_edited(rs_glsl_program_text *program, rs_text *out);

/* These note in the index which names are uniforms and globals, and functions and structures. */
void rs_glsl_find_declarations(rs_glsl_program_text *program);
void rs_glsl_find_signatures(rs_glsl_program_text *program);

/* Notes the values if the expanded statement at `i` is such as `const int COUNT = 4;`. */
void rs_glsl_note_constants(rs_glsl_program_text *program, size_t i);

/* The length in the brackets that open at `bracket`, as in rs_glsl_variable. */
int rs_glsl_array_length(rs_glsl_program_text *program, const rs_tokens *tokens, size_t bracket);

/* These read a declaration in the expanded tokens. The first returns where the type is, and the
 * second what follows the name at `i` and its subscripts. */
size_t rs_glsl_read_type(const rs_tokens *tokens, size_t i, rs_glsl_item *item);
size_t rs_glsl_read_declarator(rs_glsl_program_text *program, size_t type, size_t i,
                               rs_glsl_item *item);

/* The parameters or members after the bracket at `open`. */
rs_glsl_item *rs_glsl_read_items(rs_glsl_program_text *program, size_t open);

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

/* Appends statements that clear a variable of the item's type, if it has a zero. */
void rs_glsl_add_zeroing(const rs_glsl_item *item, const char *variable, rs_text *out);

#endif
