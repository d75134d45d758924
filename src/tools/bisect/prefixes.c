/* An ordered list of Mesa prefixes as a history. */
#include <string.h>

#include "gl/prefix.h"
#include "suite/configuration.h"
#include "suite/reproduce.h"
#include "tools/bisect/history.h"

typedef struct prefix_list {
    rs_history history; /* first, so that each is the other */
    const char *const *prefixes;
    bool *skipped;
    size_t last_good, first_bad, trying;
} prefix_list;

static const char *folder_of(const char *prefix) {
    return strcmp(prefix, RS_SYSTEM_PREFIX) == 0 ? NULL : prefix;
}

static bool prepare(rs_history *self, const char *revision, rs_suite_options *options,
                    rs_error *error) {
    (void)self;
    (void)error;
    options->gl.mesa_prefix = folder_of(revision);
    return true;
}

static size_t distance(size_t a, size_t b) {
    return a > b ? a - b : b - a;
}

static bool advance(rs_history *self, const char *revision, rs_revision_verdict verdict,
                    rs_bisect_position *position, rs_error *error) {
    (void)error;
    prefix_list *list = (prefix_list *)self;
    if (revision && verdict == RS_REVISION_UNKNOWN) {
        list->skipped[list->trying] = true;
    } else if (revision) {
        *(verdict == RS_REVISION_GOOD ? &list->last_good : &list->first_bad) = list->trying;
    }
    *position = (rs_bisect_position){.suspects = list->first_bad - list->last_good,
                                     .candidates = list->prefixes + list->last_good + 1,
                                     .before = list->prefixes[list->last_good]};
    size_t middle = list->last_good + position->suspects / 2;
    for (size_t i = list->last_good + 1; i < list->first_bad; i++) {
        if (!list->skipped[i] &&
            (!position->next || distance(i, middle) < distance(list->trying, middle))) {
            position->next = list->prefixes[i];
            list->trying = i;
        }
    }
    return true;
}

static const char *describe(rs_history *self, const char *revision, rs_error *error) {
    (void)self;
    (void)error;
    return revision;
}

void rs_add_prefix_sides(rs_text *arguments, const char *before, const char *after) {
    const char *const sides[][2] = {{"a", before}, {"b", after}};
    for (size_t i = 0; i < RS_COUNT(sides); i++) {
        rs_text spec = {0};
        rs_configuration_add_part(&spec, "mesa=", sides[i][1]);
        rs_add_command_option(arguments, sides[i][0], rs_text_string(&spec));
        arguments->failed |= spec.failed;
        rs_text_free(&spec);
    }
}

static void pair(rs_history *self, const char *before, const char *after, rs_side_labels *labels,
                 rs_text *arguments) {
    rs_add_prefix_sides(arguments, before, after);
    (void)self;
    labels->verb = "ab";
}

/* A slip of the keyboard must not pass for a revision that cannot be judged. */
static bool check_prefixes(const char *const *prefixes, size_t count, rs_arena *arena,
                           rs_error *error) {
    for (size_t i = 0; i < count; i++) {
        if (folder_of(prefixes[i]) && !rs_mesa_prefix_find(prefixes[i], arena, error)) {
            error->code = RS_ERROR_INPUT;
            return RS_FAIL_HINT(error, "a prefix holds lib/ or usr/; scenes go before --prefixes");
        }
    }
    return count >= 2 || RS_FAIL(error, RS_ERROR_INPUT, "a search takes two prefixes or more");
}

rs_history *rs_prefix_history(const char *const *prefixes, size_t count, rs_arena *arena,
                              rs_error *error) {
    prefix_list *list = rs_arena_allocate(arena, 1, sizeof *list, error);
    bool *skipped = rs_arena_allocate(arena, count, sizeof *skipped, error);
    if (!list || !skipped || !check_prefixes(prefixes, count, arena, error)) {
        return NULL;
    }
    *list = (prefix_list){
        .history = {"prefix", prefixes[0], prefixes[count - 1], .prepare = prepare,
                    .advance = advance, .describe = describe, .pair = pair},
        .prefixes = prefixes,
        .skipped = skipped,
        .first_bad = count - 1,
    };
    return &list->history;
}
