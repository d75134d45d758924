/* A fragment shader whose output is shorter than a vec4 leaves alpha undefined, which no window
 * shows but a PNG does. Its main is wrapped in one that makes the colour opaque. */
#include "glsl/tokens.h"

static size_t find_first_output(const rs_tokens *code) {
    size_t i = 0;
    while (i < code->count && !rs_token_is_one_of(code->items[i], "out")) {
        i = code->items[i].after;
    }
    return i;
}

static bool macro_may_declare_output(const rs_tokens *macros) {
    for (size_t i = 0; i < macros->count; i++) {
        if (rs_token_is_one_of(macros->items[i], "out")) {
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

void rs_glsl_widen_output(rs_glsl_program_text *program, rs_text *epilogue) {
    const rs_tokens *code = &program->code;
    size_t next = find_first_output(code) + 1;
    program->index->has_output = next < code->count || macro_may_declare_output(&program->macros);
    rs_token precision = rs_token_at(code, next);
    bool has_precision = rs_token_is_one_of(precision, "highp mediump lowp");
    next += has_precision;
    rs_token type = rs_token_at(code, next), name = rs_token_at(code, next + 1);
    if (!padding(type) || !name.name || rs_token_at(code, next + 2).kind != ';') {
        return;
    }
    size_t renamed = 0;
    for (size_t i = 0; i < code->count; i = code->items[i].after) {
        if (rs_token_is_one_of(code->items[i], "main")) {
            rs_glsl_replace(program, code->items[i].offset, 0, RS_GLSL_RENAMED);
            renamed++;
        }
    }
    if (renamed > 0) {
        rs_glsl_replace(program, type.offset, 0, "vec4 rs_opaque; %s ",
                        has_precision ? precision.name->text : "");
        rs_text_printf(epilogue,
                       "void main() { " RS_GLSL_RENAMED "main(); rs_opaque = vec4(%s%s, 1.0); }\n",
                       name.name->text, padding(type));
    }
}
