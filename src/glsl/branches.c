#include "glsl/branches.h"

#include <stdlib.h>

#include "glsl/condition.h"

static rs_truth negation(rs_truth a) {
    return a == RS_MAYBE ? RS_MAYBE : a == RS_YES ? RS_NO : RS_YES;
}

static rs_truth both(rs_truth a, rs_truth b) {
    return a == RS_NO || b == RS_NO ? RS_NO : a == RS_YES && b == RS_YES ? RS_YES : RS_MAYBE;
}

static rs_truth live_at(const rs_glsl_branches *branches, size_t depth) {
    return depth > 0 ? branches->open[depth - 1].live : RS_YES;
}

rs_truth rs_glsl_branches_live(const rs_glsl_branches *branches) {
    return live_at(branches, branches->depth);
}

static rs_truth test(const rs_glsl_branches *branches, const char *directive, size_t length) {
    const char *rest = rs_glsl_skip_blanks(directive + length);
    if (rs_glsl_is_one_of(directive, length, "else")) {
        return RS_YES;
    }
    if (rs_glsl_is_one_of(directive, length, "ifdef ifndef")) {
        rs_truth defined = rs_glsl_macro_state(branches->names, rest);
        return rs_starts_with(directive, "ifdef") ? defined : negation(defined);
    }
    int64_t value;
    if (!rs_glsl_evaluate(branches->names, rest, '\0', false, &value)) {
        return RS_MAYBE;
    }
    return value ? RS_YES : RS_NO;
}

/* Inside a doubtful branch its own macros are certain, which lets guards end a mutual include
 * there. They become doubtful when it closes. */
static void leave(rs_glsl_branches *branches, const rs_glsl_branch *branch) {
    while (branch->chosen == RS_MAYBE && branches->change_count > branch->first_change) {
        branches->changes[--branches->change_count]->defined = RS_MAYBE;
    }
}

bool rs_glsl_branches_follow(rs_glsl_branches *branches, const char *directive, rs_location where,
                             rs_error *error) {
    size_t length = rs_glsl_identifier_length(directive);
    if (rs_starts_with(directive, "if")) {
        if (!RS_ARRAY_PUSH(branches->open, branches->depth, error,
                           (rs_glsl_branch){.where = where})) {
            return false;
        }
    } else if (branches->depth == branches->floor) {
        return RS_FAIL_AT(error, RS_ERROR_SHADER, where, "#%.*s has no #if before it in this file",
                          (int)length, directive);
    }
    rs_glsl_branch *branch = &branches->open[branches->depth - 1];
    leave(branches, branch);
    if (rs_starts_with(directive, "endif")) {
        branches->depth--;
        return true;
    }
    rs_truth holds = test(branches, directive, length);
    branch->chosen = both(negation(branch->taken), holds);
    branch->taken = negation(both(negation(branch->taken), negation(holds)));
    branch->live = both(live_at(branches, branches->depth - 1), branch->chosen);
    branch->first_change = branches->change_count;
    return true;
}

bool rs_glsl_branches_set_macro(rs_glsl_branches *branches, rs_glsl_name *name,
                                const char *definition, rs_error *error) {
    name->defined = definition ? RS_YES : RS_NO;
    name->ever_defined |= definition != NULL;
    name->origin = RS_MACRO_FROM_SOURCE;
    if (definition && definition[0] == '(') {
        name->replacement = NULL;
    } else if (definition) {
        name->replacement =
            rs_arena_string(branches->names->arena, rs_glsl_skip_blanks(definition), error);
        if (!name->replacement) {
            return false;
        }
    }
    if (rs_glsl_branches_live(branches) == RS_YES) {
        return true;
    }
    return RS_ARRAY_PUSH(branches->changes, branches->change_count, error, name);
}

void rs_glsl_branches_release(rs_glsl_branches *branches) {
    free(branches->open);
    free(branches->changes);
}
