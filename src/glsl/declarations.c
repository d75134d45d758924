/* Finds what the user declares outside functions. */
#include <limits.h>
#include <string.h>

#include "glsl/condition.h"
#include "glsl/tokens.h"

/* What a statement says about the variables in it. */
typedef struct qualities {
    bool uniform, input, member, located;
    bool is_typed_array; /* as in `float[2] a, b` */
} qualities;

static bool evaluate(rs_glsl_program_text *program, const rs_tokens *tokens, size_t first,
                     size_t end, int64_t *value) {
    rs_text text = {0};
    rs_glsl_spell(program, tokens, first, end, &text);
    bool known = rs_glsl_evaluate(&program->index->names, rs_text_string(&text), '\0', true, value);
    program->insertions.failed |= text.failed;
    rs_text_free(&text);
    return known;
}

int rs_glsl_array_length(rs_glsl_program_text *program, const rs_tokens *tokens, size_t bracket) {
    int64_t length;
    bool known = evaluate(program, tokens, bracket + 1, tokens->items[bracket].after - 1, &length);
    return known && length > 0 && length <= INT_MAX ? (int)length : RS_GLSL_UNKNOWN_LENGTH;
}

static int array_length(rs_glsl_program_text *program, const rs_tokens *tokens, size_t name,
                        bool is_typed_array) {
    return rs_token_at(tokens, name + 1).kind == '['
               ? rs_glsl_array_length(program, tokens, name + 1)
           : is_typed_array ? RS_GLSL_UNKNOWN_LENGTH
                            : 0;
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
    int length = array_length(program, tokens, i, is.is_typed_array);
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

void rs_glsl_note_constants(rs_glsl_program_text *program, size_t i) {
    const rs_tokens *code = &program->expanded;
    if (!rs_token_is_one_of(rs_token_at(code, i), "const")) {
        return;
    }
    i = rs_glsl_read_type(code, i, &(rs_glsl_item){0});
    bool goes_on = rs_token_is_one_of(rs_token_at(code, i), "int uint");
    while (goes_on && rs_token_at(code, i + 1).name && rs_token_at(code, i + 2).kind == '=') {
        rs_glsl_name *name = code->items[i + 1].name;
        size_t first = i + 3;
        for (i = first; !strchr(",;}", rs_token_at(code, i).kind);) {
            i = code->items[i].after;
        }
        name->is_constant = !name->declared && evaluate(program, code, first, i, &name->constant);
        goes_on = rs_token_at(code, i).kind == ',';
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
        block->uniform = block->declared = true;
        block->array_length = array_length(program, tokens, end, false);
        tokens->items[end].name->block = block;
    }
    for (size_t i = brace + 1; i + 1 < end;) {
        i = scan_statement(program, tokens, i,
                           (qualities){.uniform = is_block && !has_instance, .member = true});
    }
}

/* As in `in Block MEMBERS instance;`, with a macro that only the driver can expand. */
static bool hides_members(const rs_tokens *tokens, size_t i) {
    rs_token macro = tokens->items[i], block = rs_token_at(tokens, i - 1);
    return macro.name && macro.name->ever_defined && block.name && !block.name->ever_defined &&
           !rs_token_is_one_of(block,
                               RS_GLSL_PRECISIONS " " RS_GLSL_PLAIN_TYPES
                                                  " flat smooth noperspective centroid sample") &&
           rs_token_is_one_of(rs_token_at(tokens, i - 2), "in");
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
        is_block |= hides_members(tokens, i);
        is.is_typed_array |= token.name && previous == '[' && !in_initializer;
        previous = token.kind;
        is.uniform |= rs_token_is_one_of(token, "uniform");
        is.input |= rs_token_is_one_of(token, "in varying");
        is.located |= rs_token_is_one_of(token, "layout");
        program->index->uses_in_out |=
            tokens == &program->expanded && rs_token_is_one_of(token, "in out layout");
        in_initializer = token.kind == '=' || (in_initializer && token.kind != ',');
        if (token.name && !in_initializer && !is_block) {
            note_variable(program, tokens, i, is);
        }
    }
    return i + 1;
}

void rs_glsl_find_declarations(rs_glsl_program_text *program) {
    for (size_t i = 0; i < program->expanded.count;) {
        rs_glsl_note_constants(program, i);
        i = scan_statement(program, &program->expanded, i, (qualities){0});
    }
    /* False branches need not hold whole statements. */
    for (size_t i = 0; i < program->dead.count;) {
        bool starts = rs_token_is_one_of(program->dead.items[i], "uniform struct");
        i = starts ? scan_statement(program, &program->dead, i, (qualities){0}) : i + 1;
    }
    for (size_t i = 0; i < program->macros.count; i++) {
        rs_token token = program->macros.items[i];
        program->index->macro_hides_uniforms |= rs_token_is_one_of(token, "uniform");
        program->index->macro_hides_names |= program->index->is_guessing && token.kind == '#';
    }
}
