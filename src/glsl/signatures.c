/* Finds the user's functions and structures, with the types of their parameters and members. */
#include "glsl/tokens.h"

#define QUALIFIERS "const in out inout precise " RS_GLSL_PRECISIONS

static void *allocate(rs_glsl_program_text *program, size_t size) {
    void *memory = rs_arena_allocate(program->index->names.arena, 1, size, program->error);
    program->failed |= !memory;
    return memory;
}

size_t rs_glsl_read_type(const rs_tokens *tokens, size_t i, rs_glsl_item *item) {
    *item = (rs_glsl_item){0};
    for (; rs_token_is_one_of(rs_token_at(tokens, i), QUALIFIERS); i++) {
        item->gives |= rs_token_is_one_of(tokens->items[i], "out inout");
        item->only_gives |= rs_token_is_one_of(tokens->items[i], "out");
    }
    item->type = rs_token_at(tokens, i).name;
    return i;
}

size_t rs_glsl_read_declarator(rs_glsl_program_text *program, size_t type, size_t i,
                               rs_glsl_item *item) {
    const rs_tokens *tokens = &program->expanded;
    item->name = rs_token_at(tokens, i).name;
    item->length = NULL;
    size_t first = i + (item->name != NULL), end = rs_tokens_skip_subscripts(tokens, first);
    size_t type_end = rs_tokens_skip_subscripts(tokens, type + 1);
    size_t bracket = end > first ? first : type + 1, after = end > first ? end : type_end;
    if (after > bracket) {
        rs_text length = {0};
        if (tokens->items[bracket].after == after && (end == first || type_end == type + 1)) {
            rs_glsl_spell(program, tokens, bracket + 1, after - 1, &length);
        }
        item->known_length = rs_glsl_array_length(program, tokens, bracket);
        item->length = rs_arena_take_text(program->index->names.arena, &length, program->error);
        program->failed |= !item->length;
    }
    return end;
}

rs_glsl_item *rs_glsl_read_items(rs_glsl_program_text *program, size_t open) {
    const rs_tokens *tokens = &program->expanded;
    rs_glsl_item *first = NULL, **last = &first, item = {0};
    bool has_lists = tokens->items[open].kind == '{', continues = false;
    for (size_t i = open + 1, type = 0; i + 1 < tokens->items[open].after; i++) {
        if (!continues) {
            type = rs_glsl_read_type(tokens, i, &item);
            i = rs_tokens_skip_subscripts(tokens, type + 1);
        }
        i = rs_glsl_read_declarator(program, type, i, &item);
        continues = has_lists && rs_token_at(tokens, i).kind == ',';
        if (item.type && !rs_token_is_one_of(rs_token_at(tokens, type), "void") &&
            (*last = allocate(program, sizeof item))) {
            **last = item;
            last = &(*last)->next;
        }
    }
    return first;
}

/* A float comes before an inner structure that has one, and that before a vector. */
static const rs_glsl_item *find_first_float(const rs_glsl_item *members) {
    const rs_glsl_item *best = NULL;
    for (int best_rank = 0; members; members = members->next) {
        rs_token type = {.name = members->type};
        int rank = rs_token_is_one_of(type, "float") ? 3
                   : members->type->first_float      ? 2
                                                     : rs_token_is_one_of(type, "vec2 vec3 vec4");
        if (members->name && !members->length && rank > best_rank) {
            best = members;
            best_rank = rank;
        }
    }
    return best;
}

static bool names_bare_global(const rs_tokens *tokens, size_t brace) {
    for (size_t i = brace; i < tokens->items[brace].after; i++) {
        const rs_glsl_name *name = tokens->items[i].name;
        if (name && name->global && !name->uniform && !name->initialized &&
            tokens->items[i - 1].kind != '.') {
            return true;
        }
    }
    return false;
}

void rs_glsl_find_signatures(rs_glsl_program_text *program) {
    const rs_tokens *tokens = &program->expanded;
    for (size_t i = 0; i < tokens->count; i = tokens->items[i].after) {
        rs_token token = tokens->items[i], before = rs_token_at(tokens, i - 2);
        rs_glsl_name *name = rs_token_at(tokens, i - 1).name;
        if (name && token.kind == '{' && rs_token_is_one_of(before, "struct")) {
            name->members = rs_glsl_read_items(program, i);
            name->first_float = find_first_float(name->members);
        }
        bool is_function =
            name && token.kind == '(' && rs_token_at(tokens, token.after).kind == '{';
        rs_glsl_function *function = is_function ? allocate(program, sizeof *function) : NULL;
        if (function) {
            *function = (rs_glsl_function){before.name, rs_glsl_read_items(program, i),
                                           names_bare_global(tokens, token.after), name->functions};
            name->functions = function;
        }
    }
}
