/* Finds what the user declares outside functions. */
#include <limits.h>

#include "scene/glsl/condition.h"
#include "scene/glsl/tokens.h"

static bool ends_statement(char kind) {
    return kind == ';' || kind == RS_TOKEN_END;
}

static void note_array_length(rs_glsl_program_text *program, rs_glsl_name *name, rs_token bracket) {
    int64_t length;
    if (bracket.kind == '[' &&
        rs_glsl_evaluate(&program->index->names, program->text + bracket.offset + 1, ']', true,
                         &length)) {
        /* Two declarations in doubtful branches may disagree, and then neither is believed. */
        bool agrees = !name->global || name->array_length == length;
        name->array_length = agrees && length > 0 && length <= INT_MAX ? (int)length : 0;
    }
}

/* Notes the variables of the statement or function at `i`, and returns the index after it. */
static size_t scan_statement(rs_glsl_program_text *program, const rs_tokens *tokens, size_t i) {
    bool live = tokens == &program->code, uniform = false, in_initializer = false;
    char previous = RS_TOKEN_END;
    for (rs_token token; !ends_statement((token = rs_token_at(tokens, i)).kind); i = token.after) {
        if (token.kind == '{' && previous == '(') {
            return token.after;
        }
        previous = token.kind;
        uniform |= rs_token_is_one_of(token, "uniform");
        program->index->uses_in_out |= live && rs_token_is_one_of(token, "in out");
        in_initializer = token.kind == '=' || (in_initializer && token.kind != ',');
        if (!token.name || in_initializer) {
            continue;
        }
        char next = rs_token_at(tokens, rs_tokens_skip_subscripts(tokens, i + 1)).kind;
        if (next == ',' || next == ';' || next == '=') {
            token.name->uniform |= uniform;
            if (live) {
                note_array_length(program, token.name, rs_token_at(tokens, i + 1));
                token.name->global = true;
                token.name->initialized |= next == '=';
            }
        }
    }
    return i + 1;
}

void rs_glsl_find_declarations(rs_glsl_program_text *program) {
    for (size_t i = 0; i < program->code.count;) {
        i = scan_statement(program, &program->code, i);
    }
    /* False branches need not be whole statements. */
    for (size_t i = 0; i < program->dead.count;) {
        bool uniform = rs_token_is_one_of(program->dead.items[i], "uniform");
        i = uniform ? scan_statement(program, &program->dead, i) : i + 1;
    }
    for (size_t i = 0; i < program->macros.count; i++) {
        program->index->macro_hides_uniforms |=
            rs_token_is_one_of(program->macros.items[i], "uniform");
    }
}
