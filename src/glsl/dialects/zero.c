/* WebGL starts every variable at zero, and shaders from the web count on it; desktop GL leaves
 * them undefined. Mesa's glsl_zero_init option would do the same for a whole context, and so hide
 * such faults in the mesh shaders under test. This writes the zeros into the text instead. */
#include <string.h>

#include "glsl/tokens.h"

/* Elements are cleared one statement each, since a loop would spend the driver's budget. */
enum { MOST_WRITTEN_OUT = 1024, GUESSED_LENGTH = 128, MOST_IN_ALL = 1 << 18 };

typedef enum place { IN_FUNCTION, IN_FOR, AT_TOP } place;

static rs_token at(const rs_glsl_program_text *program, size_t i) {
    return rs_token_at(&program->expanded, i);
}

/* A macro that could not be expanded may still stand for a plain type. */
static bool has_zero(const rs_glsl_item *item) {
    const rs_glsl_name *name = item->type;
    if (!name || (item->length && !item->length[0])) {
        return false;
    }
    const char *type = name->is_doubtful && name->replacement ? name->replacement : name->text;
    size_t length = rs_glsl_identifier_length(type);
    return name->has_zero || (rs_glsl_is_one_of(type, length, RS_GLSL_PLAIN_TYPES) &&
                              !*rs_glsl_skip_blanks(type + length));
}

/* A constructor, or a uniform that nothing sets. */
static void add_zero(const rs_glsl_name *type, rs_text *out) {
    rs_text_printf(out, type->has_zero ? " = " RS_GLSL_ZERO_PREFIX "%s" : " = %s(0)", type->text);
}

static int count_written_out(const rs_glsl_item *array) {
    int count = array->known_length > 0 ? array->known_length : GUESSED_LENGTH;
    return count < MOST_WRITTEN_OUT ? count : MOST_WRITTEN_OUT;
}

/* Our idea of a length may be wrong where one constant hides another, so it is not relied on. */
void rs_glsl_add_zeroing(const rs_glsl_item *item, const char *variable, rs_text *out) {
    if (!has_zero(item)) {
        return;
    }
    if (!item->length) {
        rs_text_printf(out, " %s", variable);
        add_zero(item->type, out);
        rs_text_add(out, ";");
        return;
    }
    int count = count_written_out(item);
    rs_text_printf(out, " { const int rs_n = int(%s);", item->length);
    for (int i = 0; i < count; i++) {
        rs_text_printf(out, " %s[%d %% rs_n]", variable, i);
        add_zero(item->type, out);
        rs_text_add(out, ";");
    }
    rs_text_printf(out, " int rs_i = %d; if (rs_n > %d) while (rs_i < rs_n) %s[rs_i++]", count,
                   count, variable);
    add_zero(item->type, out);
    rs_text_add(out, "; }");
}

/* A short text of many long arrays must not grow a thousandfold. */
static void clear(rs_glsl_program_text *program, rs_glsl_item item, rs_text *out) {
    program->cleared_elements += item.length ? (size_t)count_written_out(&item) : 0;
    item.known_length = program->cleared_elements > MOST_IN_ALL ? 1 : item.known_length;
    rs_glsl_add_zeroing(&item, item.name->text, out);
}

static size_t find_any(const rs_glsl_program_text *program, size_t i, const char *kinds) {
    while (!strchr(kinds, at(program, i).kind)) {
        i = at(program, i).after;
    }
    return i;
}

static bool is_named_between(const rs_glsl_program_text *program, const rs_glsl_name *name,
                             size_t i, size_t end) {
    while (i < end && at(program, i).name != name) {
        i++;
    }
    return i < end;
}

/* Outside functions the statements run from the initializer of another global. */
static void clear_array(rs_glsl_program_text *program, const rs_glsl_item *item, place where,
                        rs_text *out) {
    const char *name = item->name->text;
    if (where == AT_TOP) {
        rs_text_printf(out, " int rs_clear_%s() {", name);
    }
    clear(program, *item, out);
    if (where == AT_TOP) {
        rs_text_printf(out, " return 0; } int rs_cleared_%s = rs_clear_%s();", name, name);
    }
}

static bool is_erased(rs_token token) {
    return token.origin && token.origin->is_erased;
}

/* Handles the declaration at `i`, if it is one. An array is cleared after the whole of it. */
static void zero_declaration(rs_glsl_program_text *program, size_t i, place where) {
    while (is_erased(at(program, i)) && at(program, i).kind != ';') {
        i = at(program, i).after;
    }
    rs_glsl_item item;
    size_t type = rs_glsl_read_type(&program->expanded, i, &item);
    bool is_qualified = false;
    for (; i < type; i++) {
        is_qualified |=
            rs_token_is_one_of(at(program, i), "const in out") && !is_erased(at(program, i));
    }
    i = rs_tokens_skip_subscripts(&program->expanded, type + 1);
    if (is_qualified || !has_zero(&item) || !at(program, i).name ||
        at(program, i + 1).kind == '(') {
        return;
    }
    size_t end = find_any(program, i, ";)}");
    rs_text before = {0}, after = {0};
    while (i < end && at(program, i).name) {
        size_t next = rs_glsl_read_declarator(program, type, i, &item);
        bool is_bare = (at(program, next).kind == ',' || at(program, next).kind == ';') &&
                       has_zero(&item) && !item.name->definition &&
                       !rs_starts_with(item.name->text, "gl_");
        rs_text_truncate(&before, 0);
        if (is_bare && !item.length) {
            add_zero(item.type, &before);
        } else if (is_bare && where != IN_FOR && !is_named_between(program, item.name, next, end)) {
            clear_array(program, &item, where, &after);
        }
        i = find_any(program, next, ",;)}");
        rs_glsl_surround(program, at(program, i), rs_text_string(&before),
                         at(program, i).kind == ';' ? rs_text_string(&after) : "");
        i++;
    }
    program->insertions.failed |= before.failed || after.failed;
    rs_text_free(&before);
    rs_text_free(&after);
}

static void zero_out_parameters(rs_glsl_program_text *program, size_t open) {
    rs_text text = {0};
    for (const rs_glsl_item *item = rs_glsl_read_items(program, open); item; item = item->next) {
        if (item->only_gives && item->name) {
            clear(program, *item, &text);
        }
    }
    rs_glsl_surround(program, at(program, at(program, open).after), "", rs_text_string(&text));
    program->insertions.failed |= text.failed;
    rs_text_free(&text);
}

/* Braces around members, not statements. Outside functions they are known by what follows them,
 * since a macro that could not be expanded may stand for the words before. */
static bool holds_members(const rs_glsl_program_text *program, size_t brace, bool at_top,
                          bool after_parameters) {
    if (rs_token_is_one_of(at(program, brace - 1), "struct") ||
        rs_token_is_one_of(at(program, brace - 2), "struct") ||
        at(program, brace - 1).kind == '=') {
        return true;
    }
    size_t next = at(program, brace).after;
    next += at(program, next).name != NULL;
    char kind = at(program, rs_tokens_skip_subscripts(&program->expanded, next)).kind;
    return at_top && !after_parameters && (kind == ';' || kind == ',');
}

/* Its zero takes room among the uniforms, so a huge structure has none. */
static bool is_small(const rs_glsl_name *structure) {
    for (const rs_glsl_item *member = structure->members; member; member = member->next) {
        if ((member->length && member->known_length > MOST_WRITTEN_OUT) ||
            (member->type->members && !member->type->has_zero)) {
            return false;
        }
    }
    return true;
}

/* One that is defined in a function hides any other of its name. */
static void note_structure(rs_glsl_program_text *program, size_t brace, bool at_top) {
    rs_glsl_name *name = at(program, brace - 1).name;
    if (!name || !rs_token_is_one_of(at(program, brace - 2), "struct")) {
        return;
    }
    rs_token end = at(program, find_any(program, at(program, brace).after, ";{"));
    name->has_zero =
        at_top && end.kind == ';' && end.origin && end.origin->copies == 1 && is_small(name);
    if (name->has_zero) {
        rs_glsl_replace(program, rs_token_end(*end.origin), 0,
                        " uniform %s " RS_GLSL_ZERO_PREFIX "%s;", name->text, name->text);
    }
}

void rs_glsl_zero_variables(rs_glsl_program_text *program) {
    size_t depth = 0, parameters_end = 0;
    bool starts_statement = true;
    for (size_t i = 0; i < program->expanded.count; i++) {
        rs_token token = at(program, i);
        if (starts_statement) {
            zero_declaration(program, i, depth > 0 ? IN_FUNCTION : AT_TOP);
        }
        if (starts_statement && depth > 0) {
            rs_glsl_note_constants(program, i);
        }
        if (token.kind == '(' && rs_token_is_one_of(at(program, i - 1), "for")) {
            zero_declaration(program, i + 1, IN_FOR);
        } else if (token.kind == '(' && depth == 0 && at(program, token.after).kind == '{' &&
                   (at(program, i - 2).name || at(program, i - 2).kind == ']')) {
            zero_out_parameters(program, i);
            parameters_end = token.after;
        }
        starts_statement =
            token.kind == ';' || token.kind == '{' || token.kind == '}' || token.kind == ':';
        if (token.kind == '{' && holds_members(program, i, depth == 0, i == parameters_end)) {
            note_structure(program, i, depth == 0);
            i = token.after - 1;
            starts_statement = false;
        } else {
            depth += token.kind == '{';
            depth -= token.kind == '}' && depth > 0;
        }
    }
}
