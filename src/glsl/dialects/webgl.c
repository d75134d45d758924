#include "glsl/dialects/webgl.h"

#include <string.h>

#include "base/embedded.h"

const rs_define rs_webgl_macros[] = {{RS_GLSL_RENAMED "GL_ES", "1"},
                                     {RS_GLSL_RENAMED "GL_FRAGMENT_PRECISION_HIGH", "1"},
                                     {RS_GLSL_RENAMED "__VERSION__", "300"}};

#define RENAMED_WORDS "GL_ES GL_FRAGMENT_PRECISION_HIGH __VERSION__ GL_core_profile"

void rs_webgl_rename(rs_text *line) {
    rs_text out = {.failed = line->failed};
    for (const char *at = rs_text_string(line); *at;) {
        size_t length = rs_glsl_identifier_length(at);
        if (length > 0 && rs_glsl_is_one_of(at, length, RENAMED_WORDS)) {
            rs_text_add(&out, RS_GLSL_RENAMED);
        }
        length += length == 0;
        rs_text_append(&out, at, length);
        at += length;
    }
    rs_text_free(line);
    *line = out;
}

/* Each is a function of shaders/webgl.glsl, with a letter for each parameter of an overload: v is a
 * vector, and f a float. */
static const struct {
    const char *name, *overloads[2];
} functions[] = {{"pow", {"vv"}},
                 {"log", {"v"}},
                 {"log2", {"v"}},
                 {"atan", {"v", "vv"}},
                 {"smoothstep", {"vvv", "ffv"}}};

typedef struct replacer {
    rs_glsl_program_text *program;
    bool is_replaced[RS_COUNT(functions)];
    size_t offset, line; /* how far the lines have been counted */
    rs_text on, off;     /* the directives that start and stop the replacing */
} replacer;

static void add_overload(rs_text *out, const char *name, const char *parameters, int size) {
    rs_text_printf(out, "vec%d " RS_GLSL_RENAMED "%s(", size, name);
    for (int i = 0; parameters[i]; i++) {
        rs_text_add(out, i ? ", " : "");
        if (parameters[i] == 'v') {
            rs_text_printf(out, "vec%d p%d", size, i);
        } else {
            rs_text_printf(out, "float p%d", i);
        }
    }
    rs_text_printf(out, ") { return vec%d(", size);
    for (int component = 0; component < size; component++) {
        rs_text_printf(out, "%s" RS_GLSL_RENAMED "%s(", component ? ", " : "", name);
        for (int i = 0; parameters[i]; i++) {
            rs_text_printf(out, "%sp%d", i ? ", " : "", i);
            if (parameters[i] == 'v') {
                rs_text_printf(out, "[%d]", component);
            }
        }
        rs_text_add(out, ")");
    }
    rs_text_add(out, "); }\n");
}

/* The end of an initialiser or a [...] that starts at `i` and may have to be constant, or 0. */
static size_t constant_end(const rs_tokens *code, size_t i, bool is_global) {
    rs_token token = code->items[i];
    if (token.kind == '[') {
        return token.after;
    }
    if (!(is_global ? token.kind == '=' : rs_token_is_one_of(token, "const"))) {
        return 0;
    }
    while (i < code->count && !strchr(";{})", code->items[i].kind)) {
        i = code->items[i].after;
    }
    return rs_token_at(code, i).kind == ';' ? i + 1 : 0;
}

/* Only built-in functions are constant, so the replacing stops there. Directives cannot stand in a
 * macro's arguments, so parentheses are not entered. */
static void visit_constants(replacer *self, void (*visit)(replacer *, size_t first, size_t end)) {
    const rs_tokens *code = &self->program->code;
    size_t global_from = 0;
    for (size_t i = 0; i < code->count;) {
        rs_token token = code->items[i];
        size_t end = constant_end(code, i, i >= global_from);
        if (end > 0) {
            visit(self, i, end);
        } else if (token.kind == '{' && i >= global_from) {
            global_from = token.after;
        }
        i = end > 0 ? end : token.kind == '(' ? token.after : i + 1;
    }
}

/* A variable that is named like a function must have the same name in and out of constants. */
static void spare_variables(replacer *self, size_t first, size_t end) {
    const rs_tokens *code = &self->program->code;
    for (size_t i = first; i < end; i++) {
        for (size_t f = 0; rs_token_at(code, i + 1).kind != '(' && f < RS_COUNT(functions); f++) {
            self->is_replaced[f] &= !rs_token_is_one_of(code->items[i], functions[f].name);
        }
    }
}

static void insert_directives(replacer *self, size_t offset, const rs_text *directives) {
    for (; self->offset < offset; self->offset++) {
        self->line += self->program->text[self->offset] == '\n';
    }
    rs_glsl_replace(self->program, offset, 0, "\n%s#line %zu\n", rs_text_string(directives),
                    RS_GLSL_FIRST_USER_LINE + self->line);
}

static void pause_replacing(replacer *self, size_t first, size_t end) {
    const rs_token *tokens = self->program->code.items;
    bool may_call = false;
    for (size_t i = first; i < end; i++) {
        may_call |= tokens[i].name && tokens[i].name->ever_defined;
        for (size_t f = 0; f < RS_COUNT(functions); f++) {
            may_call |= rs_token_is_one_of(tokens[i], functions[f].name);
        }
    }
    if (may_call && self->on.length > 0) {
        insert_directives(self, rs_token_end(tokens[first]), &self->off);
        insert_directives(self, tokens[end - 1].offset, &self->on);
    }
}

/* The end of the divisor that starts at `first`, or 0 for a number and for whatever a macro may
 * make more of than one operand. */
static size_t divisor_end(const rs_glsl_program_text *program, size_t first) {
    const rs_tokens *code = &program->code;
    size_t end = first;
    for (rs_token token = rs_token_at(code, end);;
         end = token.after, token = rs_token_at(code, end)) {
        bool takes_name = end == first || code->items[end - 1].kind == '.';
        if (token.name && token.name->ever_defined) {
            return 0;
        }
        if (!(token.kind == '(' ||
              (takes_name ? token.name != NULL : token.kind == '.' || token.kind == '['))) {
            break;
        }
    }
    if (end == first || end >= code->count) {
        return 0;
    }
    const char *start = program->text + code->items[first].offset,
               *next = program->text + code->items[end].offset;
    bool has_directive = memchr(start, '#', (size_t)(next - start)) != NULL;
    return has_directive || rs_starts_with(next, "++") || rs_starts_with(next, "--") ? 0 : end;
}

/* Where llvmpipe can see that a divisor is zero, as it can through an inlined call, the quotient is
 * undefined and spoils all that follows from it. In a browser it is infinite. */
static void hide_divisors(rs_glsl_program_text *program, rs_text *preface) {
    static const char types[] = "float vec2 vec3 vec4 int ivec2 ivec3 ivec4 uint uvec2 uvec3 uvec4 "
                                "mat2 mat3 mat4 mat2x3 mat2x4 mat3x2 mat3x4 mat4x2 mat4x3 ";
    rs_text_add(preface, "uniform float " RS_GLSL_ZERO_PREFIX "float;\n");
    for (const char *type = types; *type; type = strchr(type, ' ') + 1) {
        int length = (int)strcspn(type, " ");
        rs_text_printf(preface, "%.*s rs_divisor(%.*s x) { return x%s; }\n", length, type, length,
                       type, strchr("fv", type[0]) ? " + " RS_GLSL_ZERO_PREFIX "float" : "");
    }
    const rs_tokens *code = &program->code;
    for (size_t i = 0, global_from = 0; i < code->count;) {
        rs_token token = code->items[i];
        bool is_global = i >= global_from, assigns = rs_token_at(code, i + 1).kind == '=';
        size_t first = i + 1 + assigns;
        size_t end = token.kind == '/' && !is_global ? divisor_end(program, first) : 0;
        if (end > 0 && (!assigns || code->items[end].kind == ';')) {
            rs_glsl_replace(program, code->items[first].offset, 0, "rs_divisor(");
            rs_glsl_replace(program, rs_token_end(code->items[end - 1]), 0, ")");
        }
        global_from = token.kind == '{' && is_global ? token.after : global_from;
        size_t past_constant = constant_end(code, i, is_global);
        i = past_constant > 0 ? past_constant : i + 1;
    }
}

void rs_webgl_replace_functions(rs_glsl_program_text *program, rs_text *preface,
                                rs_text *epilogue) {
    replacer self = {.program = program};
    for (size_t f = 0; f < RS_COUNT(functions); f++) {
        const rs_glsl_name *name = rs_glsl_name_facts(&program->index->names, functions[f].name);
        self.is_replaced[f] = name->used && !name->ever_defined && !name->declared;
    }
    visit_constants(&self, spare_variables);
    rs_text_add(preface, rs_embedded("shaders/webgl.glsl"));
    for (size_t f = 0; f < RS_COUNT(functions); f++) {
        const char *name = functions[f].name;
        if (!self.is_replaced[f]) {
            continue;
        }
        for (size_t i = 0; i < RS_COUNT(functions[f].overloads) && functions[f].overloads[i]; i++) {
            for (int size = 2; size <= 4; size++) {
                add_overload(preface, name, functions[f].overloads[i], size);
            }
        }
        rs_text_printf(&self.on, "#define %s " RS_GLSL_RENAMED "%s\n", name, name);
        rs_text_printf(&self.off, "#undef %s\n", name);
    }
    visit_constants(&self, pause_replacing);
    hide_divisors(program, preface);
    rs_text_add(preface, rs_text_string(&self.on));
    rs_text_add(epilogue, rs_text_string(&self.off));
    preface->failed |= self.on.failed || self.off.failed || epilogue->failed;
    rs_text_free(&self.on);
    rs_text_free(&self.off);
}

/* The offset of the first mainImage that follows `void`, or else that starts a macro. */
static size_t find_main_image(const rs_tokens *tokens, bool is_function) {
    for (size_t i = 0; i < tokens->count; i++) {
        rs_token before = rs_token_at(tokens, i - 1);
        if (rs_token_is_one_of(tokens->items[i], "mainImage") &&
            (is_function ? rs_token_is_one_of(before, "void") : before.kind == RS_TOKEN_END)) {
            return tokens->items[i].offset;
        }
    }
    return SIZE_MAX;
}

bool rs_webgl_wraps_main_image(const rs_glsl_program_text *program) {
    size_t macro = find_main_image(&program->macros, false);
    return macro != SIZE_MAX &&
           (find_main_image(&program->macros, true) != SIZE_MAX ||
            (program->index->is_webgl && find_main_image(&program->code, true) < macro));
}
