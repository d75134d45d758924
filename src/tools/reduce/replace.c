#include "tools/reduce/replace.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#include "scene/keys/types.h"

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

bool rs_replace_parent(rs_search *search, rs_yaml *list, size_t index) {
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
    return rs_search_take(search, list, draft, (rs_removal){"object", 1});
}

/* It cannot where both have the same modifier. */
static void lift_operand(rs_search *search, rs_yaml *node, const char *operation,
                         const rs_yaml *operand) {
    rs_yaml *draft = rs_search_draft(search, operand);
    for (size_t i = 0; !search->failed && i < node->count; i++) {
        const char *key = node->keys[i]->text;
        if (strcmp(key, "transform") == 0) {
            inherit(search, draft, node, key);
        } else if (strcmp(key, operation) != 0) {
            if (rs_yaml_get(operand, key)) {
                return;
            }
            rs_search_check(search,
                            rs_yaml_set(&search->arena, draft, key, node->items[i], search->error));
        }
    }
    rs_search_take(search, node, draft, (rs_removal){"operation", 1});
}

void rs_replace_operation(rs_search *search, rs_yaml *field) {
    for (size_t i = 0; i < field->count; i++) {
        const rs_yaml *operands = rs_yaml_get(field->items[i], "of");
        if (rs_yaml_count(operands) == 1) {
            lift_operand(search, field, field->keys[i]->text, operands->items[0]);
            return;
        }
    }
}

/* By the name that it was pinned to; NULL if the scene is not loaded. */
static const rs_user_shader *original_shader(const rs_search *search, const char *pass_name,
                                             const rs_yaml *object) {
    const rs_scene *scene = search->fault->scene;
    const rs_yaml *name = rs_yaml_get(object, "name");
    if (!scene || !name) {
        return NULL;
    }
    const rs_pass *pass = pass_name
                              ? rs_scene_find_pass(scene, pass_name, RS_NOWHERE, &(rs_error){0})
                              : &scene->frame;
    for (size_t i = 0; pass && i < pass->object_count; i++) {
        if (strcmp(pass->objects[i].name, name->text) == 0) {
            return pass->objects[i].shader;
        }
    }
    return NULL;
}

static bool is_mentioned(const rs_user_shader *original, const rs_yaml *stages, const char *given) {
    char name[RS_MAX_NAME_BYTES + 1];
    snprintf(name, sizeof name, "%.*s", (int)strcspn(given, "[."), given);
    bool found = false;
    for (int stage = 0; stage < RS_GLSL_COMPUTE; stage++) {
        found |= rs_yaml_get(stages, rs_stage_words[stage]) &&
                 rs_glsl_mentions(original->stages[stage], name);
    }
    return found;
}

/* Takes from the draft's mapping under `key` the names that none of the stages has. In `shader` the
 * names are the values. */
static void drop_unmentioned(rs_search *search, rs_yaml *draft, const char *key,
                             const rs_user_shader *original, const rs_yaml *stages) {
    const rs_yaml *given = rs_yaml_get(draft, key);
    rs_yaml *map = given ? rs_search_draft(search, given) : NULL;
    for (size_t i = rs_yaml_count(map); i-- > 0;) {
        if (!is_mentioned(original, stages, (draft == stages ? map->items : map->keys)[i]->text)) {
            rs_yaml_remove_at(map, i);
        }
    }
    rs_search_check(search, !map || rs_yaml_set(&search->arena, draft, key, map, search->error));
}

static void drop_stage(rs_search *search, rs_yaml *object, const char *stage,
                       const rs_user_shader *original) {
    static const char *const inputs[] = {"uniforms", "textures", "images", "attributes"};
    rs_yaml *draft = rs_search_draft(search, object);
    rs_yaml *stages = rs_search_draft(search, rs_yaml_get(object, "shader"));
    if (!stages || !rs_yaml_remove(stages, stage)) {
        return;
    }
    for (size_t i = 0; i < RS_COUNT(inputs); i++) {
        drop_unmentioned(search, draft, inputs[i], original, stages);
    }
    drop_unmentioned(search, stages, "attributes", original, stages);
    drop_unmentioned(search, stages, "matrices", original, stages);
    rs_search_check(search, rs_yaml_set(&search->arena, draft, "shader", stages, search->error));
    rs_search_take(search, object, draft, (rs_removal){stage, 0});
}

void rs_replace_shaders(rs_search *search, const char *pass, rs_yaml *object) {
    static const char *const keys[] = {"shader", "uniforms",  "defines",   "textures",
                                       "images", "instances", "attributes"};
    rs_yaml *draft = rs_yaml_get(object, "shader") ? rs_search_draft(search, object) : NULL;
    for (size_t i = 0; draft && i < RS_COUNT(keys); i++) {
        rs_yaml_remove(draft, keys[i]);
    }
    if (!draft || (rs_yaml_get(object, "mesh") &&
                   rs_search_take(search, object, draft, (rs_removal){"shader", 1}))) {
        return;
    }
    const rs_user_shader *original = original_shader(search, pass, object);
    for (int stage = 0; original && stage < RS_GLSL_FRAGMENT; stage++) {
        drop_stage(search, object, rs_stage_words[stage], original);
    }
}

static const rs_yaml *pass_named(const rs_search *search, const rs_yaml *name) {
    const rs_yaml *passes = rs_yaml_get(search->root, "passes");
    for (size_t i = 0; name && i < rs_yaml_count(passes); i++) {
        if (strcmp(rs_yaml_get(passes->items[i], "name")->text, name->text) == 0) {
            return passes->items[i];
        }
    }
    return NULL;
}

static const char *format_of_layer(const rs_yaml *pass, const rs_yaml *layer) {
    if (layer && isnan(layer->number)) {
        return rs_equal_ignoring_case(layer->text, "depth") ? "depth_component32f" : "r8ui";
    }
    const rs_yaml *format = rs_yaml_get(rs_yaml_get(pass, "color"), "format");
    size_t index = (size_t)rs_yaml_number(layer, 0);
    return !format ? rs_formats->name
                   : (index < format->count ? format->items[index] : format)->text;
}

void rs_replace_pass_texture(rs_search *search, rs_yaml *texture) {
    static const char *const texels[] = {
        [RS_TEXTURE_2D] = "texels: [[[1, 1, 1, 1]]]",
        [RS_TEXTURE_CUBE] = "cube: [&a {texels: [[[1, 1, 1, 1]]]}, *a, *a, *a, *a, *a]",
        [RS_TEXTURE_ARRAY] = "array: [{texels: [[[1, 1, 1, 1]]]}]",
        [RS_TEXTURE_VOLUME] = "volume: [{texels: [[[1, 1, 1, 1]]]}]"};
    const rs_yaml *pass = pass_named(search, rs_yaml_get(texture, "pass"));
    rs_yaml *draft = pass ? rs_search_draft(search, texture) : NULL;
    if (!draft) {
        return;
    }
    rs_arena *arena = &search->arena;
    rs_error *error = search->error;
    int shape = rs_yaml_choice(rs_yaml_get(pass, "shape"), rs_shape_words, RS_TEXTURE_2D);
    const char *format = format_of_layer(pass, rs_yaml_get(texture, "layer"));
    const rs_yaml *plain = rs_yaml_parse(arena, texels[shape], "", &(size_t){0}, error);
    rs_yaml_remove(draft, "pass");
    rs_yaml_remove(draft, "layer");
    rs_search_check(search, plain &&
                                rs_yaml_set(arena, draft, plain->keys[0]->text,
                                            rs_yaml_copy(arena, plain->items[0], error), error) &&
                                rs_yaml_set(arena, draft, "format",
                                            rs_yaml_new_text(arena, format, error), error));
    rs_search_take(search, texture, draft, (rs_removal){"pass texture", 1});
}

void rs_replace_format(rs_search *search, rs_yaml *format) {
    if (!rs_equal_ignoring_case(format->text, rs_formats->name)) {
        rs_yaml *draft = rs_yaml_new_text(&search->arena, rs_formats->name, search->error);
        rs_search_check(search, draft != NULL);
        rs_search_take(search, format, draft, (rs_removal){"format", 0});
    }
}
