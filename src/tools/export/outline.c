#include "tools/export/outline.h"

#include <string.h>

#include "glsl/names.h"

enum { TRACKED_CONDITIONS = 64 };

typedef struct reader {
    rs_outline *outline;
    size_t last_code;
    size_t directive; /* the index of this line's #, or 0 */
    int depth, conditions;
    int depth_at_if[TRACKED_CONDITIONS];
} reader;

bool rs_outline_is(const rs_outline *outline, size_t index, const char *words) {
    const rs_outline_token *token = &outline->tokens[index];
    return index > 0 && rs_glsl_is_one_of(token->text, token->length, words);
}

size_t rs_outline_skip(const rs_outline *outline, size_t index) {
    const rs_outline_token *tokens = outline->tokens;
    size_t next = tokens[index].next;
    if (!rs_outline_is(outline, index, "( [ {")) {
        return next;
    }
    while (next && tokens[next].depth > tokens[index].depth) {
        next = tokens[next].next;
    }
    return next ? tokens[next].next : 0;
}

/* Each branch of an #if may open the same function, so each starts from the same depth. */
static void follow_directive(reader *in, size_t word) {
    if (rs_outline_is(in->outline, word, "if ifdef ifndef")) {
        if (in->conditions < TRACKED_CONDITIONS) {
            in->depth_at_if[in->conditions] = in->depth;
        }
        in->conditions++;
    } else if (in->conditions > 0 && rs_outline_is(in->outline, word, "endif")) {
        in->conditions--;
    } else if (in->conditions > 0 && in->conditions <= TRACKED_CONDITIONS &&
               rs_outline_is(in->outline, word, "else elif")) {
        in->depth = in->depth_at_if[in->conditions - 1];
    }
}

static void place(reader *in, size_t index) {
    rs_outline *outline = in->outline;
    rs_outline_token *token = &outline->tokens[index];
    token->is_fixed = rs_outline_is(outline, index - 1, ".");
    if (!in->directive && *token->text == '#') {
        in->directive = index;
    }
    if (in->directive) {
        token->in_directive = true;
        token->is_fixed |=
            index <= in->directive + 1 ||
            rs_outline_is(outline, in->directive + 1, "version extension pragma line");
        if (index == in->directive + 1) {
            follow_directive(in, index);
        }
        return;
    }
    in->depth -= in->depth > 0 && strchr(")]}", *token->text);
    token->depth = in->depth;
    in->depth += strchr("([{", *token->text) != NULL;
    token->previous = in->last_code;
    outline->tokens[in->last_code].next = index;
    in->last_code = index;
}

static size_t token_length(const char *text) {
    bool is_number = *text >= '0' && *text <= '9';
    size_t length =
        is_number ? strspn(text, "0123456789.abcdefABCDEFxXuUlL") : rs_glsl_identifier_length(text);
    return length > 0 ? length : 1;
}

/* The user's text has no comments or continuations left, and ours has only line comments. */
static bool read_tokens(rs_outline *outline, rs_error *error) {
    reader in = {.outline = outline};
    for (const char *at = outline->text; *at;) {
        if (*at == '\n') {
            in.directive = 0;
            outline->code_start = in.last_code || in.conditions ? outline->code_start : at + 1;
        }
        size_t length = rs_starts_with(at, "//") ? strcspn(at, "\n") : *at > 0 && *at <= ' ';
        if (length == 0) {
            length = token_length(at);
            rs_outline_token token = {
                .text = at, .length = length, .is_name = rs_glsl_identifier_length(at) > 0};
            if (!RS_ARRAY_PUSH(outline->tokens, outline->count, error, token)) {
                return false;
            }
            place(&in, outline->count - 1);
        }
        at += length;
    }
    return true;
}

/* The words that can stand where a declared name does, as in `precision highp float;`. */
static bool is_keyword(const rs_outline *outline, size_t index) {
    const rs_outline_token *token = &outline->tokens[index];
    size_t stem = token->length;
    while (stem > 0 && strchr("234x", token->text[stem - 1])) {
        stem--;
    }
    return rs_starts_with(token->text, "gl_") ||
           rs_outline_is(outline, index,
                         "layout in out uniform buffer float int uint bool double sampler2D "
                         "sampler3D samplerCube") ||
           (stem < token->length &&
            rs_glsl_is_one_of(token->text, stem, "vec ivec uvec bvec dvec mat dmat"));
}

static bool is_declarator(const rs_outline *outline, size_t index) {
    const rs_outline_token *token = &outline->tokens[index];
    return token->is_name && rs_outline_is(outline, token->next, "( ; , = [ {") &&
           (outline->tokens[token->previous].is_name ||
            rs_outline_is(outline, token->previous, ", ] }")) &&
           !is_keyword(outline, index);
}

/* The members of a block that has no instance are globals. */
static void mark_members(rs_outline *outline, size_t brace) {
    rs_outline_token *tokens = outline->tokens;
    size_t name = tokens[brace].previous, end = rs_outline_skip(outline, brace);
    bool is_structure = rs_outline_is(outline, name, "struct") ||
                        rs_outline_is(outline, tokens[name].previous, "struct");
    if (!is_structure && !(tokens[brace].depth == 0 && tokens[name].is_name)) {
        return;
    }
    bool are_globals = !is_structure && rs_outline_is(outline, end, ";");
    for (size_t i = tokens[brace].next; i && i != end; i = rs_outline_skip(outline, i)) {
        if (is_declarator(outline, i)) {
            tokens[i].is_global = are_globals;
            tokens[i].is_fixed = !are_globals;
        }
    }
}

static void mark_declarations(rs_outline *outline) {
    rs_outline_token *tokens = outline->tokens;
    for (size_t i = tokens[0].next; i; i = tokens[i].next) {
        if (*tokens[i].text == '{') {
            mark_members(outline, i);
        }
        tokens[i].is_global |= tokens[i].depth == 0 && is_declarator(outline, i);
    }
}

bool rs_outline_read(rs_outline *outline, const char *text, rs_error *error) {
    *outline = (rs_outline){.text = text, .count = 1, .code_start = text};
    outline->tokens = rs_array_grow(NULL, 0, sizeof *outline->tokens, error);
    if (!outline->tokens || !read_tokens(outline, error)) {
        return false;
    }
    mark_declarations(outline);
    return true;
}
