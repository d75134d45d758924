/* WebGL starts every variable at zero, and shaders from the web count on it; desktop GL leaves
 * them undefined. Mesa's glsl_zero_init option would do the same for a whole context, and so hide
 * such faults in the mesh shaders under test. This writes the zeros into the text instead. */
#include <string.h>

#include "glsl/tokens.h"

#define PLAIN_TYPES                                                                                \
    "float vec2 vec3 vec4 int ivec2 ivec3 ivec4 uint uvec2 uvec3 uvec4 bool bvec2 bvec3 bvec4 "    \
    "mat2 mat3 mat4 mat2x2 mat2x3 mat2x4 mat3x2 mat3x3 mat3x4 mat4x2 mat4x3 mat4x4"
#define PRECISIONS "highp mediump lowp"

typedef struct scanner {
    rs_glsl_program_text *program;
    const rs_tokens *tokens;
} scanner;

/* A type's zero is these three joined: a constructor, or a uniform that nothing sets. */
typedef struct zero {
    const char *prefix, *type, *suffix;
} zero;

static rs_token at(const scanner *s, size_t i) {
    return rs_token_at(s->tokens, i);
}

static bool find_zero(rs_token token, zero *value) {
    if (!token.name) {
        return false;
    }
    const char *alias = token.name->ever_defined ? token.name->replacement : NULL;
    const char *type = alias ? alias : token.name->text;
    size_t length = rs_glsl_identifier_length(type);
    if (token.name->structure) {
        *value = (zero){RS_GLSL_ZERO_PREFIX, token.name->text, ""};
        return true;
    }
    *value = (zero){"", token.name->text, "(0)"};
    return rs_glsl_is_one_of(type, length, PLAIN_TYPES) && !*rs_glsl_skip_blanks(type + length);
}

static void add_array_loop(const scanner *s, size_t offset, const char *name, zero value) {
    rs_glsl_replace(s->program, offset, 0,
                    " for (int rs_i = 0; rs_i < %s.length(); rs_i++) %s[rs_i] = %s%s%s;", name,
                    name, value.prefix, value.type, value.suffix);
}

/* An array's length may be any constant expression, so a loop after the declaration clears it.
 * Outside functions that loop runs from the initializer of another global. */
static void zero_array(const scanner *s, rs_token name, rs_token semicolon, zero value,
                       bool global) {
    size_t offset = rs_token_end(semicolon);
    if (global) {
        rs_glsl_replace(s->program, offset, 0, " bool rs_clear_%u() {", name.offset);
    }
    add_array_loop(s, offset, name.name->text, value);
    if (global) {
        rs_glsl_replace(s->program, offset, 0,
                        " return true; } bool rs_cleared_%u = rs_clear_%u();", name.offset,
                        name.offset);
    }
}

static size_t find_any(const scanner *s, size_t i, const char *kinds) {
    while (!strchr(kinds, at(s, i).kind)) {
        i = at(s, i).after;
    }
    return i;
}

/* The number of [...] groups at `i`, but 2 for one with no length, which cannot be cleared. */
static int count_subscripts(const scanner *s, size_t i) {
    int count = 0;
    for (; at(s, i).kind == '[' && count < 2; i = at(s, i).after) {
        count += at(s, i + 1).kind == ']' ? 2 : 1;
    }
    return count;
}

typedef enum place { IN_FUNCTION, IN_FOR, AT_TOP } place;

/* Handles the declaration whose type is at `type`, if it is one. */
static void zero_declaration(const scanner *s, size_t type, place where) {
    zero value;
    size_t i = rs_tokens_skip_subscripts(s->tokens, type + 1);
    if (!find_zero(at(s, type), &value) || !at(s, i).name || at(s, i + 1).kind == '(') {
        return;
    }
    size_t end = find_any(s, i, ";)}");
    for (; i < end && at(s, i).name; i = find_any(s, i, ",;)}") + 1) {
        rs_token name = at(s, i);
        char next = at(s, rs_tokens_skip_subscripts(s->tokens, i + 1)).kind;
        if ((next != ',' && next != ';') || name.name->ever_defined) {
            continue;
        }
        int dimensions = count_subscripts(s, type + 1) + count_subscripts(s, i + 1);
        if (dimensions == 0) {
            rs_glsl_replace(s->program, rs_token_end(name), 0, " = %s%s%s", value.prefix,
                            value.type, value.suffix);
        } else if (dimensions == 1 && where != IN_FOR && at(s, end).kind == ';') {
            zero_array(s, name, at(s, end), value, where == AT_TOP);
        }
    }
}

static size_t skip_precision(const scanner *s, size_t i) {
    return i + rs_token_is_one_of(at(s, i), PRECISIONS);
}

static void zero_out_parameters(const scanner *s, size_t open, rs_token brace) {
    for (size_t i = open + 1; i < at(s, open).after; i = at(s, i).after) {
        size_t type = skip_precision(s, i + 1);
        zero value;
        if (!rs_token_is_one_of(at(s, i), "out") || !find_zero(at(s, type), &value)) {
            continue;
        }
        size_t name = rs_tokens_skip_subscripts(s->tokens, type + 1);
        if (!at(s, name).name) {
            continue;
        }
        int dimensions = count_subscripts(s, type + 1) + count_subscripts(s, name + 1);
        if (dimensions == 0) {
            rs_glsl_replace(s->program, rs_token_end(brace), 0, " %s = %s%s%s;",
                            at(s, name).name->text, value.prefix, value.type, value.suffix);
        } else if (dimensions == 1) {
            add_array_loop(s, rs_token_end(brace), at(s, name).name->text, value);
        }
    }
}

/* Braces around members, not statements. Outside functions they are known by what follows them,
 * since a macro may stand for the words before. */
static bool holds_members(const scanner *s, size_t brace, bool at_top, bool after_parameters) {
    if (rs_token_is_one_of(at(s, brace - 1), "struct") ||
        rs_token_is_one_of(at(s, brace - 2), "struct") || at(s, brace - 1).kind == '=') {
        return true;
    }
    size_t next = at(s, brace).after;
    next += at(s, next).name != NULL;
    char kind = at(s, rs_tokens_skip_subscripts(s->tokens, next)).kind;
    return at_top && !after_parameters && (kind == ';' || kind == ',');
}

static void note_structure(const scanner *s, size_t brace) {
    rs_glsl_name *name = at(s, brace - 1).name;
    if (!name || !rs_token_is_one_of(at(s, brace - 2), "struct")) {
        return;
    }
    rs_token end = at(s, find_any(s, at(s, brace).after, ";{"));
    if (end.kind == ';') {
        name->structure = true;
        rs_glsl_replace(s->program, rs_token_end(end), 0, " uniform %s " RS_GLSL_ZERO_PREFIX "%s;",
                        name->text, name->text);
    }
}

/* The shortest shaders define mainImage as a macro, whose text is then a function's body. */
static bool starts_main_image(const scanner *s, size_t i) {
    return at(s, i - 1).kind == RS_TOKEN_END &&
           rs_token_is_one_of(at(s, i), "mainImage mainCubemap") && at(s, i + 1).kind == '(';
}

static void scan(const scanner *s, bool in_macros) {
    size_t depth = 0;
    bool starts_statement = !in_macros;
    size_t parameters_end = 0;
    for (size_t i = 0; i < s->tokens->count; i++) {
        rs_token token = at(s, i);
        if (in_macros && starts_main_image(s, i)) {
            i = at(s, i + 1).after - 1;
            starts_statement = true;
            depth = 1;
            continue;
        }
        /* A declaration at the top of a macro may end up in a structure or after `uniform`. */
        if (starts_statement && (depth > 0 || !in_macros)) {
            zero_declaration(s, skip_precision(s, i), depth > 0 ? IN_FUNCTION : AT_TOP);
        }
        if (token.kind == '(' && rs_token_is_one_of(at(s, i - 1), "for")) {
            zero_declaration(s, skip_precision(s, i + 1), IN_FOR);
        } else if (token.kind == '(' && depth == 0 && at(s, token.after).kind == '{' &&
                   (at(s, i - 2).name || at(s, i - 2).kind == ']')) {
            zero_out_parameters(s, i, at(s, token.after));
            parameters_end = token.after;
        }
        starts_statement =
            token.kind == ';' || token.kind == '{' || token.kind == '}' || token.kind == ':';
        if (token.kind == '{' && holds_members(s, i, depth == 0, i == parameters_end)) {
            if (depth == 0 && !in_macros) {
                note_structure(s, i);
            }
            i = token.after - 1;
            starts_statement = false;
        } else if (token.kind == '{') {
            depth++;
        } else if (token.kind == RS_TOKEN_END || (token.kind == '}' && depth > 0)) {
            depth = token.kind == '}' ? depth - 1 : 0;
        }
    }
}

void rs_glsl_zero_variables(rs_glsl_program_text *program) {
    scan(&(scanner){program, &program->code}, false);
    scan(&(scanner){program, &program->macros}, true);
}
