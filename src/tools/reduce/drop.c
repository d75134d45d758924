/* Tries the scene without each of its parts. */
#include <string.h>

#include "tools/reduce/search.h"

static const char object_noun[] = "object";

/* A key that a mapping can do without. With a noun, so can each item of its value. */
typedef struct part {
    const char *key, *noun;
} part;

static rs_removal removal_of(const rs_yaml *list, size_t start, size_t count, const char *noun) {
    return (rs_removal){noun,
                        noun == object_noun ? rs_count_objects(list->items + start, count) : count};
}

static bool drop_run(rs_search *search, rs_yaml *list, size_t start, size_t count,
                     const char *noun) {
    rs_removal removal = removal_of(list, start, count, noun);
    rs_yaml *draft = rs_search_draft(search, list);
    if (!draft) {
        return false;
    }
    draft->count -= count;
    size_t bytes = (draft->count - start) * sizeof(rs_yaml *);
    memmove(draft->items + start, draft->items + start + count, bytes);
    if (draft->kind == RS_YAML_MAP) {
        memmove(draft->keys + start, draft->keys + start + count, bytes);
    }
    bool went = rs_search_try(search, list, draft);
    if (went) {
        rs_search_note(search, removal);
    }
    return went;
}

/* All the items of a list or a mapping, then halves, then quarters, down to single ones. */
static void drop_items(rs_search *search, rs_yaml *list, size_t least, const char *noun) {
    for (size_t run = rs_yaml_count(list); run > 0; run = run > 1 ? (run + 1) / 2 : 0) {
        for (size_t start = 0; !search->failed && start < list->count;) {
            size_t count = run < list->count - start ? run : list->count - start;
            if (list->count - count < least || !drop_run(search, list, start, count, noun)) {
                start += count;
            }
        }
    }
}

static void drop_part(rs_search *search, rs_yaml *map, part which) {
    rs_yaml *value = rs_yaml_get(map, which.key);
    rs_yaml *draft = value ? rs_search_draft(search, map) : NULL;
    if (!draft) {
        return;
    }
    rs_yaml_remove(draft, which.key);
    if (rs_search_try(search, map, draft)) {
        rs_search_note(search, which.noun && value->count > 0
                                   ? removal_of(value, 0, value->count, which.noun)
                                   : (rs_removal){which.key, 0});
    } else if (which.noun) {
        drop_items(search, value, 1, which.noun);
    }
}

/* The list ends with a NULL key. */
static void drop_parts(rs_search *search, rs_yaml *map, const part *parts) {
    for (; parts->key; parts++) {
        drop_part(search, map, *parts);
    }
}

/* Gives a draft what `outer` has under the key: steps after its own, and keys that it lacks. */
static void inherit(rs_search *search, rs_yaml *draft, const rs_yaml *outer, const char *key) {
    const rs_yaml *given = rs_yaml_get(outer, key), *own = rs_yaml_get(draft, key);
    rs_yaml *joined = given ? rs_search_draft(search, own ? own : given) : NULL;
    if (!joined) {
        return;
    }
    rs_arena *arena = &search->arena;
    joined->count = own ? joined->count : 0;
    bool ok = true;
    for (size_t i = 0; ok && i < given->count; i++) {
        rs_yaml *item = rs_yaml_copy(arena, given->items[i], search->error);
        ok = given->kind == RS_YAML_LIST
                 ? rs_yaml_insert(arena, joined, joined->count, item, search->error)
                 : item && (rs_yaml_get(joined, given->keys[i]->text) ||
                            rs_yaml_set(arena, joined, given->keys[i]->text, item, search->error));
    }
    rs_search_check(search, ok && rs_yaml_set(arena, draft, key, joined, search->error));
}

/* Puts an object's children in its place, where and as they were. */
static bool drop_parent(rs_search *search, rs_yaml *list, size_t index) {
    const rs_yaml *parent = list->items[index], *children = rs_yaml_get(parent, "children");
    rs_yaml *draft = children ? rs_search_draft(search, list) : NULL;
    if (!draft) {
        return false;
    }
    rs_yaml_remove_at(draft, index);
    for (size_t i = 0; !search->failed && i < children->count; i++) {
        rs_yaml *child = rs_search_draft(search, children->items[i]);
        if (!rs_yaml_get(child, "shadertoy") || rs_yaml_get(child, "children")) {
            inherit(search, child, parent, "transform");
            inherit(search, child, parent, "material");
        }
        inherit(search, child, parent, "tolerance");
        rs_search_check(search,
                        rs_yaml_insert(&search->arena, draft, index + i, child, search->error));
    }
    bool went = rs_search_try(search, list, draft);
    if (went) {
        rs_search_note(search, (rs_removal){object_noun, 1});
    }
    return went;
}

static void drop_descendants(rs_search *search, rs_yaml *list) {
    for (size_t i = 0; !search->failed && i < rs_yaml_count(list);) {
        drop_part(search, list->items[i], (part){"children", object_noun});
        if (!drop_parent(search, list, i)) {
            drop_descendants(search, rs_yaml_get(list->items[i++], "children"));
        }
    }
}

void rs_reduce_drop_objects(rs_search *search) {
    rs_yaml *objects = rs_yaml_get(search->root, "objects");
    drop_items(search, objects, 0, object_noun);
    drop_descendants(search, objects);
}

/* Puts the one operand of an operation in its place, unless both have the same modifier. */
static bool drop_operation(rs_search *search, rs_yaml *node, const char *operation,
                           const rs_yaml *operand) {
    rs_yaml *draft = rs_search_draft(search, operand);
    for (size_t i = 0; !search->failed && i < node->count; i++) {
        const char *key = node->keys[i]->text;
        if (strcmp(key, "transform") == 0) {
            inherit(search, draft, node, key);
        } else if (strcmp(key, operation) != 0) {
            if (rs_yaml_get(operand, key)) {
                return false;
            }
            rs_search_check(search,
                            rs_yaml_set(&search->arena, draft, key, node->items[i], search->error));
        }
    }
    bool went = rs_search_try(search, node, draft);
    if (went) {
        rs_search_note(search, (rs_removal){"operation", 1});
    }
    return went;
}

static void simplify_field(rs_search *search, rs_yaml *node) {
    static const char *const operations[] = {"union", "intersection", "difference"};
    static const part modifiers[] = {{"transform", "transform step"},
                                     {"round", NULL},
                                     {"shell", NULL},
                                     {"repeat", NULL},
                                     {"bounds", NULL},
                                     {"steps", NULL},
                                     {"epsilon", NULL},
                                     {"step_factor", NULL},
                                     {0}};
    for (size_t i = 0; i < RS_COUNT(operations); i++) {
        rs_yaml *operation = rs_yaml_get(node, operations[i]);
        rs_yaml *operands = rs_yaml_get(operation, "of");
        drop_items(search, operands, 1, "operand");
        if (rs_yaml_count(operands) == 1 &&
            drop_operation(search, node, operations[i], operands->items[0])) {
            simplify_field(search, node);
            return;
        }
        drop_part(search, operation, (part){"smooth", NULL});
        for (size_t j = 0; j < rs_yaml_count(operands); j++) {
            simplify_field(search, operands->items[j]);
        }
    }
    drop_parts(search, node, modifiers);
    drop_part(search, rs_yaml_get(node, "glsl"), (part){"color", NULL});
}

static void simplify_mesh(rs_search *search, rs_yaml *mesh) {
    static const part attributes[] = {{"normals", NULL}, {"uvs", NULL}, {"colors", NULL}, {0}};
    rs_yaml *indices = rs_yaml_get(mesh, "indices");
    if (rs_yaml_count(indices) > 0 && indices->items[0]->kind == RS_YAML_LIST) {
        drop_items(search, indices, 1, "primitive");
    }
    drop_parts(search, mesh, attributes);
}

/* A mesh's shader can go only with all that feeds it. */
static void drop_shader(rs_search *search, rs_yaml *object) {
    static const char *const keys[] = {"shader", "uniforms", "defines", "textures"};
    rs_yaml *draft = rs_yaml_get(object, "shader") ? rs_search_draft(search, object) : NULL;
    for (size_t i = 0; draft && i < RS_COUNT(keys); i++) {
        rs_yaml_remove(draft, keys[i]);
    }
    if (draft && rs_search_try(search, object, draft)) {
        rs_search_note(search, (rs_removal){"shader", 1});
    }
    drop_part(search, rs_yaml_get(object, "shader"), (part){"vertex", NULL});
}

static void simplify_objects(rs_search *search, const rs_yaml *list) {
    static const part parts[] = {{"transform", "transform step"},
                                 {"material", "material setting"},
                                 {"state", "state setting"},
                                 {"textures", "texture"},
                                 {"uniforms", "uniform"},
                                 {"defines", "define"},
                                 {0}};
    static const part tabs[] = {{"channels", NULL}, {"common", NULL}, {0}};
    for (size_t i = 0; !search->failed && i < rs_yaml_count(list); i++) {
        rs_yaml *object = list->items[i];
        drop_shader(search, object);
        simplify_field(search, rs_yaml_get(object, "sdf"));
        simplify_mesh(search, rs_yaml_get(object, "mesh"));
        drop_parts(search, rs_yaml_get(object, "shadertoy"), tabs);
        drop_parts(search, object, parts);
        simplify_objects(search, rs_yaml_get(object, "children"));
    }
}

void rs_reduce_drop_features(rs_search *search) {
    static const part settings[] = {{"antialias", NULL},
                                    {"depth", "depth setting"},
                                    {"background", NULL},
                                    {"ambient", NULL},
                                    {"time", NULL},
                                    {"uniforms", "uniform"},
                                    {"defines", "define"},
                                    {"include_paths", "include path"},
                                    {0}};
    drop_parts(search, search->root, settings);
    simplify_objects(search, rs_yaml_get(search->root, "objects"));
    drop_items(search, rs_yaml_get(search->root, "lights"), 0, "light");
}
