/* A fragment shader's output that is shorter than a vec4 leaves alpha undefined, which no window
 * shows but a PNG does. Its main is wrapped in one that makes the colour opaque. */
#include "glsl/tokens.h"

static bool macro_may_declare_output(const rs_glsl_program_text *program) {
    for (size_t i = 0; program->index->is_guessing && i < program->macros.count; i++) {
        if (rs_token_is_one_of(program->macros.items[i], "out")) {
            return true;
        }
    }
    return false;
}

/* What fills the type up to three channels, or NULL if it needs no wrapping. */
static const char *padding(rs_token type) {
    return rs_token_is_one_of(type, "vec3")    ? ""
           : rs_token_is_one_of(type, "vec2")  ? ", 0.0"
           : rs_token_is_one_of(type, "float") ? ", 0.0, 0.0"
                                               : NULL;
}

/* The driver may skip a doubtful line, and a macro's text may serve other declarations. */
static bool can_edit(rs_token token) {
    return token.origin && token.origin->copies == 1 && !token.is_doubtful;
}

/* Outputs that share a location by components are the user's own way to fill it. */
static bool packs_components(const rs_tokens *code) {
    for (size_t i = 0; i < code->count; i = code->items[i].after) {
        bool is_layout = rs_token_is_one_of(code->items[i], "layout");
        for (size_t j = i; is_layout && j < rs_token_at(code, i + 1).after; j++) {
            if (rs_token_is_one_of(rs_token_at(code, j), "component")) {
                return true;
            }
        }
    }
    return false;
}

/* The qualifiers pass to as many outputs of ours, and the user's become plain variables. */
static void widen(rs_glsl_program_text *program, size_t out, rs_text *copying) {
    const rs_tokens *code = &program->expanded;
    size_t type = out + 1 + rs_token_is_one_of(rs_token_at(code, out + 1), RS_GLSL_PRECISIONS);
    size_t end = type + 2;
    while (rs_token_at(code, end).kind == ',') {
        end += 2;
    }
    rs_token word = rs_token_at(code, type);
    if (!padding(word) || rs_token_at(code, end).kind != ';' || !can_edit(word) ||
        code->items[out].is_doubtful) {
        return;
    }
    for (size_t i = type + 1; i < end && code->items[i].name; i += 2) {
        const char *name = code->items[i].name->text;
        rs_glsl_replace(program, word.origin->offset, 0, "%s rs_opaque_%s",
                        i == type + 1 ? "vec4" : ",", name);
        rs_text_printf(copying, " rs_opaque_%s = vec4(%s%s, 1.0);", name, name, padding(word));
    }
    rs_token precision = rs_token_at(code, type > out + 1 ? out + 1 : out - 1);
    rs_glsl_replace(program, word.origin->offset, 0, "; %s ",
                    rs_token_is_one_of(precision, RS_GLSL_PRECISIONS) ? precision.name->text : "");
}

void rs_glsl_widen_output(rs_glsl_program_text *program, rs_text *epilogue) {
    const rs_tokens *code = &program->expanded;
    bool has_main = false, can_wrap = !packs_components(code);
    program->index->has_output = macro_may_declare_output(program);
    for (size_t i = 0; i < code->count; i = code->items[i].after) {
        bool is_main = rs_token_is_one_of(code->items[i], "main");
        has_main |= is_main;
        can_wrap &= !is_main ||
                    (code->items[i].origin && code->items[i].origin->name == code->items[i].name);
        program->index->has_output |= rs_token_is_one_of(code->items[i], "out inout");
    }
    rs_text copying = {0};
    for (size_t i = 0; has_main && can_wrap && i < code->count; i = code->items[i].after) {
        if (rs_token_is_one_of(code->items[i], "out")) {
            widen(program, i, &copying);
        }
    }
    for (size_t i = 0; copying.length > 0 && i < code->count; i = code->items[i].after) {
        if (rs_token_is_one_of(code->items[i], "main")) {
            rs_glsl_surround(program, code->items[i], RS_GLSL_RENAMED, "");
        }
    }
    if (copying.length > 0) {
        rs_text_printf(epilogue, "void main() { " RS_GLSL_RENAMED "main();%s }\n", copying.data);
    }
    epilogue->failed |= copying.failed;
    rs_text_free(&copying);
}
