/* Tries the scene without each of its parts. It walks the tables of keys, so a new key is tried as
 * soon as it is in one. */
#include <math.h>
#include <string.h>

#include "scene/keys/types.h"
#include "tools/reduce/replace.h"

typedef enum treatment {
    USUAL,      /* the key goes, or else its items, or else the keys inside it */
    KEPT,       /* it is pinned, or says how the frame is judged */
    ITEMS_ONLY, /* without the key there would be other items, or an error */
    FROM_END,   /* an item's place gives it its meaning */
    HALVED,
} treatment;

typedef struct part {
    const char *key;
    treatment treatment;
    const char *noun; /* for what it holds or counts */
} part;

static const part parts[] = {
    {"camera", KEPT, NULL},
    {"defaults", KEPT, NULL},
    {"name", KEPT, NULL},
    {"requires", KEPT, NULL},
    {"size", KEPT, NULL},
    {"tolerance", KEPT, NULL},
    {"version", KEPT, NULL},
    {"viewport", KEPT, NULL},
    {"lights", ITEMS_ONLY, "light"},
    {"objects", ITEMS_ONLY, "object"},
    {"channels", FROM_END, "channel"},
    {"format", FROM_END, "colour layer"},
    {"levels", FROM_END, "mip level"},
    {"frames", HALVED, "frame"},
    {"instances", HALVED, "instance"},
    {"samples", HALVED, "sample"},
    {"slices", HALVED, "slice"},
    {"array", USUAL, "slice"},
    {"attributes", USUAL, "attribute"},
    {"buffers", USUAL, "buffer"},
    {"children", USUAL, "object"},
    {"defines", USUAL, "define"},
    {"images", USUAL, "image"},
    {"include_paths", USUAL, "include path"},
    {"indices", USUAL, "primitive"},
    {"of", USUAL, "operand"},
    {"passes", USUAL, "pass"},
    {"textures", USUAL, "texture"},
    {"transform", USUAL, "transform step"},
    {"uniforms", USUAL, "uniform"},
    {"volume", USUAL, "slice"},
};

static part part_for(const char *key) {
    for (size_t i = 0; i < RS_COUNT(parts); i++) {
        if (strcmp(parts[i].key, key) == 0) {
            return parts[i];
        }
    }
    return (part){key, USUAL, NULL};
}

/* The option that a list or a mapping was validated as. */
static const rs_type *type_of(const rs_yaml *node, const rs_type *type) {
    for (size_t i = 0; type->options && type->options[i]; i++) {
        rs_type_kind kind = type->options[i]->kind;
        if (node->kind == RS_YAML_LIST ? kind == RS_TYPE_LIST : kind == RS_TYPE_RECORD) {
            return type->options[i];
        }
    }
    return type;
}

static bool is_named(const rs_type *type, const char *name) {
    return type->name && strcmp(type->name, name) == 0;
}

/* A list of numbers is one value. */
static bool has_items(const rs_yaml *value, const rs_type *type, part which) {
    return which.noun && type->item && value->count > 0 &&
           (value->kind == RS_YAML_MAP || isnan(value->items[0]->number));
}

static rs_removal removal_of(const rs_yaml *list, size_t start, size_t count, const char *noun) {
    bool has_descendants = strcmp(noun, "object") == 0;
    return (rs_removal){noun,
                        has_descendants ? rs_count_objects(list->items + start, count) : count};
}

static rs_yaml *draft_without(rs_search *search, const rs_yaml *list, size_t start, size_t count) {
    rs_yaml *draft = rs_search_draft(search, list);
    if (!draft) {
        return NULL;
    }
    draft->count -= count;
    size_t bytes = (draft->count - start) * sizeof(rs_yaml *);
    memmove(draft->items + start, draft->items + start + count, bytes);
    if (draft->kind == RS_YAML_MAP) {
        memmove(draft->keys + start, draft->keys + start + count, bytes);
    }
    return draft;
}

/* A buffer and its last user can only go together. All the buffers are tried, and then each. */
static bool take_with_buffers(rs_search *search, rs_yaml *list, const rs_yaml *draft,
                              rs_removal removal) {
    rs_yaml *buffers = rs_yaml_get(search->root, "buffers");
    size_t count = rs_yaml_count(buffers);
    for (size_t i = 0; count > 0 && i <= count; i++) {
        rs_yaml before = *buffers;
        rs_yaml *fewer = draft_without(search, buffers, i > 0 ? i - 1 : 0, i > 0 ? 1 : count);
        if (!fewer) {
            return false;
        }
        *buffers = *fewer;
        if (rs_search_take(search, list, draft, removal)) {
            return true;
        }
        *buffers = before;
    }
    return false;
}

static bool drop_run(rs_search *search, rs_yaml *list, size_t start, size_t count,
                     const char *noun) {
    const rs_yaml *draft = draft_without(search, list, start, count);
    rs_removal removal = removal_of(list, start, count, noun);
    return draft &&
           (rs_search_take(search, list, draft, removal) ||
            (strcmp(noun, "object") == 0 && take_with_buffers(search, list, draft, removal)));
}

/* All the items of a list or a mapping, then halves, then quarters, down to single ones. */
static void drop_items(rs_search *search, rs_yaml *list, part which) {
    size_t least = which.treatment == ITEMS_ONLY ? 0 : 1;
    for (size_t run = list->count; run > 0; run = run > 1 ? (run + 1) / 2 : 0) {
        for (size_t start = 0; !search->failed && start < list->count;) {
            size_t count = run < list->count - start ? run : list->count - start;
            if (list->count - count < least ||
                (which.treatment == FROM_END && start + count < list->count) ||
                !drop_run(search, list, start, count, which.noun)) {
                start += count;
            }
        }
    }
}

/* Takes half off a count, then a quarter, and so on down to one. */
static void halve(rs_search *search, rs_yaml *count, const char *noun) {
    for (size_t step = (size_t)count->number / 2; !search->failed && step > 0;) {
        double left = count->number - (double)step;
        rs_yaml *draft = rs_yaml_new_number(&search->arena, left, search->error);
        if (left < 1 || !rs_search_check(search, draft != NULL) ||
            !rs_search_take(search, count, draft, (rs_removal){noun, step})) {
            step /= 2;
        }
    }
}

static bool is_needed(const rs_yaml *map, const rs_type *record, const rs_key *key) {
    size_t given = 0;
    for (size_t i = 0; key->needed && i < map->count; i++) {
        given += rs_type_find_key(record, map->keys[i]->text)->needed == key->needed;
    }
    return given == 1;
}

static void drop_key(rs_search *search, rs_yaml *map, const rs_type *record, const rs_key *key) {
    rs_yaml *value = rs_yaml_get(map, key->name);
    part which = part_for(key->name);
    rs_yaml *draft = value && which.treatment != KEPT ? rs_search_draft(search, map) : NULL;
    if (!draft) {
        return;
    }
    bool is_plural = has_items(value, type_of(value, key->type), which);
    rs_yaml_remove(draft, key->name);
    if (which.treatment != ITEMS_ONLY && !is_needed(map, record, key) &&
        rs_search_take(search, map, draft,
                       is_plural ? removal_of(value, 0, value->count, which.noun)
                                 : (rs_removal){key->name, 0})) {
        return;
    }
    if (is_plural) {
        drop_items(search, value, which);
    } else if (which.treatment == HALVED) {
        halve(search, value, which.noun);
    }
}

static void walk(rs_search *search, const char *pass, rs_yaml *node, const rs_type *type);

/* Whole keys go before anything inside them, since each makes the later trials quicker. */
static void walk_record(rs_search *search, const char *pass, rs_yaml *map, const rs_type *record) {
    if (is_named(record, "pass")) {
        pass = rs_yaml_get(map, "name")->text;
    } else if (is_named(record, "object")) {
        rs_replace_shaders(search, pass, map);
    } else if (is_named(record, "texture")) {
        rs_replace_pass_texture(search, map);
    }
    for (const rs_key *key = NULL; (key = rs_type_next_key(record, key));) {
        drop_key(search, map, record, key);
    }
    for (const rs_key *key = NULL; (key = rs_type_next_key(record, key));) {
        rs_yaml *value = rs_yaml_get(map, key->name);
        if (value && part_for(key->name).treatment != KEPT) {
            walk(search, pass, value, key->type);
        }
    }
    if (is_named(record, "sdf")) {
        rs_replace_operation(search, map);
    }
}

/* `pass` is the name of the one that the node is in, or NULL. Items are taken last first, so that a
 * pass is looked at when its readers have gone. */
static void walk(rs_search *search, const char *pass, rs_yaml *node, const rs_type *type) {
    type = type_of(node, type);
    if (node->kind == RS_YAML_MAP && type->kind == RS_TYPE_RECORD) {
        walk_record(search, pass, node, type);
        return;
    }
    for (size_t i = node->count; type->item && !search->failed && i-- > 0;) {
        if (is_named(type->item, "format")) {
            rs_replace_format(search, node->items[i]);
        } else if (!is_named(type, "objects") || !rs_replace_parent(search, node, i)) {
            walk(search, pass, node->items[i], type->item);
        }
    }
}

void rs_reduce_drop(rs_search *search) {
    walk(search, NULL, search->root, &rs_scene_type);
}
