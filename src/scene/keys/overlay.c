#include "scene/keys/overlay.h"

#include "base/lookup.h"
#include "scene/keys/types.h"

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

static rs_yaml *overlay(rs_arena *arena, const rs_yaml *lower, const rs_yaml *upper,
                        const rs_type *type, rs_error *error) {
    rs_yaml *map = rs_yaml_copy_top(arena, lower, upper->count, error);
    if (!map) {
        return NULL;
    }
    map->where = upper->where;
    if (type->keys) {
        drop_rivals(map, upper, type);
    }
    rs_lookup slots = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < map->count; i++) {
        ok = rs_lookup_set(&slots, map->keys[i]->text, &map->items[i], error);
    }
    for (size_t i = 0; ok && i < upper->count; i++) {
        const char *name = upper->keys[i]->text;
        rs_yaml *const *slot = rs_lookup_find(&slots, name);
        size_t index = slot ? (size_t)(slot - map->items) : map->count++;
        rs_yaml *value = upper->items[i];
        const rs_type *inner = type->keys ? rs_type_find_key(type, name)->type : type->item;
        if (slot && value->kind == RS_YAML_MAP && inner->kind != RS_TYPE_EITHER) {
            value = overlay(arena, *slot, value, inner, error);
        }
        map->keys[index] = upper->keys[i];
        map->items[index] = value;
        ok = value != NULL;
    }
    rs_lookup_free(&slots);
    return ok ? map : NULL;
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

rs_yaml *rs_overlay_scene(rs_arena *arena, const rs_yaml *lower, const rs_yaml *upper,
                          bool keep_objects, rs_error *error) {
    rs_yaml *scene = overlay(arena, lower, upper, &rs_scene_type, error);
    bool ok = scene && (!keep_objects || (join(arena, lower, upper, "objects", scene, error) &&
                                          join(arena, lower, upper, "passes", scene, error)));
    return ok ? scene : NULL;
}
