/* A fragment shader whose output is a vec3 leaves alpha undefined, which no window shows but a PNG
 * does. Its main is wrapped in one that makes the colour opaque. */
#include "scene/glsl/tokens.h"

static size_t find_first_output(const rs_tokens *code) {
    size_t i = 0;
    while (i < code->count && !rs_token_is_one_of(code->items[i], "out")) {
        i = code->items[i].after;
    }
    return i;
}

void rs_glsl_widen_output(rs_glsl_program_text *program, rs_text *epilogue) {
    const rs_tokens *code = &program->code;
    size_t next = find_first_output(code) + 1;
    rs_token precision = rs_token_at(code, next);
    bool has_precision = rs_token_is_one_of(precision, "highp mediump lowp");
    next += has_precision;
    rs_token type = rs_token_at(code, next), name = rs_token_at(code, next + 1);
    if (!rs_token_is_one_of(type, "vec3") || !name.name ||
        rs_token_at(code, next + 2).kind != ';') {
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
                       "void main() { " RS_GLSL_RENAMED "main(); rs_opaque = vec4(%s, 1.0); }\n",
                       name.name->text);
    }
}
