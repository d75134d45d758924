#include "scene/keys/overlay.h"

#include <string.h>

#include "base/lookup.h"
#include "base/suggest.h"
#include "scene/keys/validation_errors.h"

typedef struct layering {
    rs_arena *arena;
    bool is_change; /* so the result must be whole; two files' cases only make another change */
    rs_error *error;
} layering;

/* The changes that one mapping makes to named objects or passes. */
typedef struct named_changes {
    const rs_yaml *map;
    const rs_type *record;
    rs_lookup slots; /* from a name to its place among the mapping's items */
    bool *is_found;
} named_changes;

/* What holds objects: a group's list, the frame's or a pass's, and the passes. */
static const char *const object_lists[] = {"children", "objects", "passes", NULL};

static rs_yaml *overlay(const layering *in, const rs_yaml *lower, const rs_yaml *upper,
                        const rs_type *type);

static void drop_rivals(rs_yaml *map, const rs_yaml *upper, const rs_type *record) {
    for (size_t i = 0; i < upper->count; i++) {
        const rs_key *given = rs_type_find_key(record, upper->keys[i]->text);
        for (const rs_key *key = NULL; given->rivals && (key = rs_type_next_key(record, key));) {
            if (key != given && key->rivals == given->rivals) {
                rs_yaml_remove(map, key->name);
            }
        }
    }
}

static bool is_passes(const char *key) {
    return strcmp(key, "passes") == 0;
}

/* The list under `key`, if a search for the names under `wanted` goes into it. */
static const rs_yaml *searched_list(const rs_yaml *holder, const char *key, const char *wanted) {
    const rs_yaml *list = is_passes(key) || !is_passes(wanted) ? rs_yaml_get(holder, key) : NULL;
    return list && list->kind == RS_YAML_LIST ? list : NULL;
}

/* Changes what `holder` has at any depth. `holder` is the caller's own; what it holds is shared. */
static bool change_within(const layering *in, rs_yaml *holder, const char *wanted,
                          const named_changes *changes);

static bool change_list(const layering *in, rs_yaml *list, bool has_wanted_items,
                        const char *wanted, const named_changes *changes) {
    size_t kept = 0;
    for (size_t i = 0; i < list->count; i++) {
        rs_yaml *item = list->items[i];
        const rs_yaml *name = has_wanted_items ? rs_yaml_get(item, "name") : NULL;
        rs_yaml *const *slot = name ? rs_lookup_find(&changes->slots, name->text) : NULL;
        if (slot) {
            changes->is_found[slot - changes->map->items] = true;
        }
        if (slot && rs_yaml_is_null(*slot)) {
            continue;
        }
        rs_yaml *changed = slot ? overlay(in, item, *slot, changes->record)
                                : rs_yaml_copy_top(in->arena, item, 0, in->error);
        if (!changed || !change_within(in, changed, wanted, changes)) {
            return false;
        }
        /* An object's place is where its tolerance is written, or would be. */
        changed->where = slot && rs_yaml_get(*slot, "tolerance") ? changed->where : item->where;
        list->items[kept++] = changed;
    }
    list->count = kept;
    return true;
}

static bool change_within(const layering *in, rs_yaml *holder, const char *wanted,
                          const named_changes *changes) {
    for (const char *const *key = object_lists; *key; key++) {
        const rs_yaml *shared = searched_list(holder, *key, wanted);
        if (!shared) {
            continue;
        }
        rs_yaml *list = rs_yaml_copy_top(in->arena, shared, 0, in->error);
        if (!rs_yaml_set(in->arena, holder, *key, list, in->error) ||
            !change_list(in, list, is_passes(*key) == is_passes(wanted), wanted, changes)) {
            return false;
        }
    }
    return true;
}

static void offer_names(const rs_yaml *holder, const char *wanted, rs_suggestion *suggestion) {
    for (const char *const *key = object_lists; *key; key++) {
        const rs_yaml *list = searched_list(holder, *key, wanted);
        for (size_t i = 0; i < rs_yaml_count(list); i++) {
            const rs_yaml *name = rs_yaml_get(list->items[i], "name");
            if (name && is_passes(*key) == is_passes(wanted)) {
                rs_suggestion_offer(suggestion, name->text);
            }
            offer_names(list->items[i], wanted, suggestion);
        }
    }
}

static bool refuse_name(const rs_yaml *holder, const rs_key *key, const rs_yaml *name,
                        rs_error *error) {
    const char *kind = key->type->item->name;
    rs_error_set(error, RS_ERROR_INPUT, name->where, "there is no %s `%s` to change", kind,
                 name->text);
    rs_suggestion suggestion = {.word = name->text};
    offer_names(holder, key->name, &suggestion);
    return suggestion.best
               ? RS_FAIL_HINT(error, "did you mean `%s`?", suggestion.best)
               : RS_FAIL_HINT(error,
                              "a mapping under `%s` changes each %s by its `name`; for a new "
                              "list, start each item with \"- \"",
                              key->name, kind);
}

static bool index_keys(const layering *in, const rs_yaml *map, rs_lookup *slots) {
    bool ok = true;
    for (size_t i = 0; ok && i < map->count; i++) {
        ok = rs_lookup_set(slots, map->keys[i]->text, &map->items[i], in->error);
    }
    return ok;
}

static bool change_by_name(const layering *in, rs_yaml *holder, const rs_key *key,
                           const rs_yaml *map) {
    named_changes changes = {map, key->type->item,
                             .is_found =
                                 rs_arena_allocate(in->arena, map->count, sizeof(bool), in->error)};
    const layering whole = {in->arena, true, in->error};
    bool ok = changes.is_found && index_keys(in, map, &changes.slots) &&
              change_within(&whole, holder, key->name, &changes);
    for (size_t i = 0; ok && i < map->count; i++) {
        ok = changes.is_found[i] || refuse_name(holder, key, map->keys[i], in->error);
    }
    rs_lookup_free(&changes.slots);
    return ok;
}

/* Between files, names wait for the case to be chosen unless there is a list to apply them to. */
static bool applies_names(const layering *in, const rs_yaml *below, const rs_yaml *value,
                          const rs_type *type) {
    return type->by_name && value && value->kind == RS_YAML_MAP &&
           (in->is_change || (below && below->kind == RS_YAML_LIST));
}

/* In the order of the table, so that a change to one pass comes after those to all objects. */
static bool finish_record(const layering *in, rs_yaml *map, const rs_yaml *upper,
                          const rs_type *record) {
    for (const rs_key *key = NULL; (key = rs_type_next_key(record, key));) {
        const rs_yaml *value = rs_yaml_get(upper, key->name);
        if (applies_names(in, rs_yaml_get(map, key->name), value, key->type) &&
            !change_by_name(in, map, key, value)) {
            return false;
        }
    }
    return !in->is_change || !rs_error_of_missing_key(map, record, in->error);
}

/* `lower` may be NULL. */
static rs_yaml *overlay(const layering *in, const rs_yaml *lower, const rs_yaml *upper,
                        const rs_type *type) {
    const rs_yaml empty = {.kind = RS_YAML_MAP, .text = "", .number = upper->number};
    bool has_lower = lower && lower->kind == RS_YAML_MAP;
    rs_yaml *map = rs_yaml_copy_top(in->arena, has_lower ? lower : &empty, upper->count, in->error);
    if (!map) {
        return NULL;
    }
    map->where = upper->where;
    if (type->keys) {
        drop_rivals(map, upper, type);
    }
    rs_lookup slots = {0};
    bool ok = index_keys(in, map, &slots);
    for (size_t i = 0; ok && i < upper->count; i++) {
        const char *name = upper->keys[i]->text;
        rs_yaml *const *slot = rs_lookup_find(&slots, name);
        rs_yaml *below = slot ? *slot : NULL, *value = upper->items[i];
        const rs_type *inner = type->keys ? rs_type_find_key(type, name)->type : type->item;
        if (applies_names(in, below, value, inner)) {
            continue;
        }
        if ((below || in->is_change) && value->kind == RS_YAML_MAP &&
            inner->kind != RS_TYPE_EITHER) {
            value = overlay(in, below, value, inner);
        }
        size_t index = slot ? (size_t)(slot - map->items) : map->count++;
        map->keys[index] = upper->keys[i];
        map->items[index] = value;
        ok = value != NULL;
    }
    rs_lookup_free(&slots);
    return ok && (!type->keys || finish_record(in, map, upper, type)) ? map : NULL;
}

static bool join(rs_arena *arena, const rs_yaml *lower, const rs_yaml *upper, const char *key,
                 rs_yaml *scene, rs_error *error) {
    const rs_yaml *first = rs_yaml_get(lower, key), *second = rs_yaml_get(upper, key);
    if (!first || !second) {
        return true;
    }
    rs_yaml *both = rs_yaml_copy_top(arena, first, second->count, error);
    for (size_t i = 0; both && i < second->count; i++) {
        both->items[both->count++] = second->items[i];
    }
    return rs_yaml_set(arena, scene, key, both, error);
}

rs_yaml *rs_overlay_file(rs_arena *arena, const rs_yaml *lower, const rs_yaml *upper,
                         rs_error *error) {
    rs_yaml *scene = overlay(&(layering){arena, false, error}, lower, upper, &rs_scene_type);
    bool ok = scene && join(arena, lower, upper, "objects", scene, error) &&
              join(arena, lower, upper, "passes", scene, error);
    return ok ? scene : NULL;
}

rs_yaml *rs_overlay_change(rs_arena *arena, const rs_yaml *scene, const rs_yaml *change,
                           rs_error *error) {
    return overlay(&(layering){arena, true, error}, scene, change, &rs_change_type);
}
