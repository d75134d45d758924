#include <string.h>

#include "golden/explain.h"

typedef struct pass_list {
    const rs_pass_hash *items;
    size_t count;
} pass_list;

static const rs_pass_hash *find_pass(pass_list list, const char *name) {
    for (size_t i = 0; i < list.count; i++) {
        if (strcmp(list.items[i].name, name) == 0) {
            return &list.items[i];
        }
    }
    return NULL;
}

static const char *first_changed(pass_list before, pass_list now, bool in_last_frame) {
    for (size_t i = 0; i < now.count; i++) {
        const rs_pass_hash *is = &now.items[i], *was = find_pass(before, is->name);
        if (was && !(in_last_frame ? rs_hash_equal(&was->last, &is->last)
                                   : rs_hash_equal(&was->first, &is->first))) {
            return is->name;
        }
    }
    return NULL;
}

/* The names in `list` that `other` lacks. NULL on failure. */
static const char *const *list_lone(pass_list list, pass_list other, rs_arena *arena, size_t *count,
                                    rs_error *error) {
    const char **names = rs_arena_allocate(arena, list.count, sizeof *names, error);
    for (size_t i = 0; names && i < list.count; i++) {
        if (!find_pass(other, list.items[i].name) &&
            !(names[(*count)++] = rs_arena_string(arena, list.items[i].name, error))) {
            return NULL;
        }
    }
    return names;
}

static void add_names(rs_text *out, const char *label, const char *const *names, size_t count) {
    for (size_t i = 0; i < count; i++) {
        rs_text_printf(out, "%s%s", i == 0 ? label : ", ", names[i]);
    }
}

static void describe(const rs_pass_changes *changes, int frames, rs_text *out) {
    if (changes->first_changed) {
        rs_text_printf(out, "first pass that changed: %s%s", changes->first_changed,
                       changes->only_later ? " (in the last frame; none did in the first)"
                       : frames > 1        ? " (in the first frame)"
                                           : "");
    } else {
        rs_text_add(out, "no pass changed");
    }
    add_names(out, "; passes added: ", changes->added, changes->added_count);
    add_names(out, "; passes removed: ", changes->removed, changes->removed_count);
    rs_text_add(out, "\n");
}

bool rs_explain_passes(const rs_failure *failure, rs_arena *arena, rs_pass_changes *changes,
                       rs_text *out, rs_error *error) {
    const rs_golden *golden = &failure->judged->golden;
    pass_list before = {golden->record.passes, golden->record.pass_count};
    pass_list now = {failure->actual->passes, failure->actual->pass_count};
    *changes = (rs_pass_changes){0};
    if (!golden->record_is_current || !golden->record.tool || before.count + now.count == 0) {
        return true;
    }
    const char *early = first_changed(before, now, false);
    const char *name = early ? early : first_changed(before, now, true);
    changes->are_known = true;
    changes->only_later = name && !early;
    if ((name && !(changes->first_changed = rs_arena_string(arena, name, error))) ||
        !(changes->added = list_lone(now, before, arena, &changes->added_count, error)) ||
        !(changes->removed = list_lone(before, now, arena, &changes->removed_count, error))) {
        return false;
    }
    describe(changes, failure->scene->frames, out);
    return true;
}
