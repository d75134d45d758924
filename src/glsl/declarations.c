/* Finds what the user declares outside functions. */
#include <limits.h>

#include "glsl/condition.h"
#include "glsl/tokens.h"

/* What a statement says about the variables in it. */
typedef struct qualities {
    bool uniform, input, member, located;
} qualities;

static int array_length(const rs_glsl_program_text *program, const rs_tokens *tokens, size_t name) {
    rs_token bracket = rs_token_at(tokens, name + 1);
    if (bracket.kind != '[') {
        return rs_token_at(tokens, name - 1).kind == ']' ? RS_GLSL_UNKNOWN_LENGTH : 0;
    }
    int64_t length;
    const char *text = program->text + bracket.offset + 1;
    bool known = rs_glsl_evaluate(&program->index->names, text, ']', true, &length);
    return known && length > 0 && length <= INT_MAX ? (int)length : RS_GLSL_UNKNOWN_LENGTH;
}

static void note_variable(rs_glsl_program_text *program, const rs_tokens *tokens, size_t i,
                          qualities is) {
    rs_glsl_name *name = tokens->items[i].name;
    char next = rs_token_at(tokens, rs_tokens_skip_subscripts(tokens, i + 1)).kind;
    if (next != ',' && next != ';' && next != '=') {
        return;
    }
    name->uniform |= is.uniform;
    name->member |= is.member;
    if (tokens == &program->dead) {
        return;
    }
    /* When two declarations of a name disagree, neither is believed. */
    int length = array_length(program, tokens, i);
    name->array_length =
        !name->declared || name->array_length == length ? length : RS_GLSL_UNKNOWN_LENGTH;
    name->declared = true;
    name->global |= !is.member || is.uniform;
    /* Neither `layout(...) in;` nor a redeclared gl_FragCoord asks anything of a vertex shader. */
    name->input |= is.input && !rs_token_is_one_of(tokens->items[i], "in") &&
                   !rs_starts_with(name->text, "gl_");
    name->located |= is.located;
    name->initialized |= next == '=';
}

/* A length may be given as `const int COUNT = 4;`. */
static void note_constant(rs_glsl_program_text *program, size_t i) {
    const rs_tokens *code = &program->code;
    rs_glsl_name *name = rs_token_at(code, i + 2).name;
    rs_token equals = rs_token_at(code, i + 3);
    if (name && equals.kind == '=' && rs_token_is_one_of(rs_token_at(code, i), "const") &&
        rs_token_is_one_of(rs_token_at(code, i + 1), "int uint")) {
        const char *text = program->text + equals.offset + 1;
        name->is_constant = !name->declared && rs_glsl_evaluate(&program->index->names, text, ';',
                                                                true, &name->constant);
    }
}

static size_t scan_statement(rs_glsl_program_text *program, const rs_tokens *tokens, size_t i,
                             qualities is);

/* GL calls a block's members by their own names, or BLOCK.member when the block has an instance. */
static void scan_members(rs_glsl_program_text *program, const rs_tokens *tokens, size_t brace,
                         bool uniform) {
    size_t end = tokens->items[brace].after;
    rs_glsl_name *block = rs_token_at(tokens, brace - 1).name;
    bool is_block = uniform && !rs_token_is_one_of(rs_token_at(tokens, brace - 2), "struct") &&
                    !rs_token_is_one_of(rs_token_at(tokens, brace - 1), "struct");
    bool has_instance = rs_token_at(tokens, end).name != NULL;
    if (block && is_block && has_instance) {
        block->uniform = true;
    }
    for (size_t i = brace + 1; i + 1 < end;) {
        i = scan_statement(program, tokens, i,
                           (qualities){.uniform = is_block && !has_instance, .member = true});
    }
}

/* Notes the variables of the statement or function at `i`, and returns the index after it. */
static size_t scan_statement(rs_glsl_program_text *program, const rs_tokens *tokens, size_t i,
                             qualities is) {
    bool in_initializer = false, is_block = false;
    char previous = RS_TOKEN_END;
    for (rs_token token = rs_token_at(tokens, i);
         token.kind != ';' && token.kind != '}' && token.kind != RS_TOKEN_END;
         i = token.after, token = rs_token_at(tokens, i)) {
        if (token.kind == '{' && previous == '(') {
            return token.after;
        }
        if (token.kind == '{' && !in_initializer && !is.member) {
            scan_members(program, tokens, i, is.uniform);
            is_block = rs_token_is_one_of(rs_token_at(tokens, i - 2), "uniform in out") &&
                       !rs_token_is_one_of(rs_token_at(tokens, i - 1), "struct");
        }
        previous = token.kind;
        is.uniform |= rs_token_is_one_of(token, "uniform");
        is.input |= rs_token_is_one_of(token, "in varying");
        is.located |= rs_token_is_one_of(token, "layout");
        program->index->uses_in_out |=
            tokens == &program->code && rs_token_is_one_of(token, "in out layout");
        in_initializer = token.kind == '=' || (in_initializer && token.kind != ',');
        if (token.name && !in_initializer && !is_block) {
            note_variable(program, tokens, i, is);
        }
    }
    return i + 1;
}

void rs_glsl_find_declarations(rs_glsl_program_text *program) {
    for (size_t i = 0; i < program->code.count;) {
        note_constant(program, i);
        i = scan_statement(program, &program->code, i, (qualities){0});
    }
    /* False branches need not hold whole statements. */
    for (size_t i = 0; i < program->dead.count;) {
        bool starts = rs_token_is_one_of(program->dead.items[i], "uniform struct");
        i = starts ? scan_statement(program, &program->dead, i, (qualities){0}) : i + 1;
    }
    for (size_t i = 0; i < program->macros.count; i++) {
        program->index->macro_hides_uniforms |=
            rs_token_is_one_of(program->macros.items[i], "uniform");
    }
}
