/* The tables of state, from their keys. */
#include <string.h>

#include "scene/load/loader.h"

/* The option of `type` that validation chose for the node. */
static const rs_type *option_for(const rs_yaml *node, const rs_type *type) {
    for (size_t i = 0; type->options && type->options[i]; i++) {
        const rs_type *option = type->options[i];
        if (node->kind == RS_YAML_MAP    ? option->kind == RS_TYPE_RECORD
            : node->kind == RS_YAML_LIST ? option->kind == RS_TYPE_LIST
            : option->words              ? rs_yaml_choice(node, option->words, -1) >= 0
                                         : option->kind == RS_TYPE_BOOLEAN) {
            return option;
        }
    }
    return type;
}

/* One item stands for all `count`. */
static void load_value(const rs_yaml *node, const rs_type *type, size_t count, double *values) {
    if (type == &rs_texel_type) {
        rs_load_texel(node, values);
        return;
    }
    bool is_tuple = type->kind == RS_TYPE_EITHER && type->options[1]->kind == RS_TYPE_LIST;
    type = option_for(node, type);
    if (type->kind == RS_TYPE_RECORD) {
        *values++ = RS_GIVEN;
        for (const rs_key *key = type->keys; key->name; key++) {
            size_t size = key->type == &rs_texel_type ? 4
                          : key->type->item           ? key->type->most_items
                                                      : 1;
            const rs_yaml *given = rs_yaml_get(node, key->name);
            if (given) {
                load_value(given, key->type, size, values);
            }
            values += size;
        }
    } else if (type->item) {
        for (size_t i = 0; i < (node->count == 1 ? count : node->count); i++) {
            load_value(node->items[i % node->count], type->item, 1, &values[i]);
        }
    } else {
        for (size_t i = 0; i < (is_tuple ? count : 1); i++) {
            values[i] = type->words                     ? rs_load_keyword(node, type, 0)
                        : type->kind == RS_TYPE_BOOLEAN ? rs_yaml_boolean(node, false)
                                                        : node->number;
        }
    }
}

bool rs_load_need(rs_loader *loader, const char *name, rs_feature feature) {
    rs_requirements *all = &loader->scene->requirements;
    bool is_known = feature.gl_version == 0;
    for (size_t i = 0; i < all->feature_count; i++) {
        is_known |= strcmp(all->features[i].name, name) == 0;
    }
    return is_known || RS_ARENA_PUSH(loader->arena, all->features, all->feature_count,
                                     loader->error, (rs_used_feature){name, feature});
}

bool rs_load_settings(rs_loader *loader, const rs_yaml *map, const rs_type *record,
                      const rs_setting *settings, void *values) {
    for (const rs_setting *setting = settings; setting->name; setting++) {
        const rs_yaml *node = rs_yaml_get(map, setting->name);
        if (!node) {
            continue;
        }
        load_value(node, rs_type_find_key(record, setting->name)->type, setting->count,
                   (double *)(void *)((char *)values + setting->offset));
        if (!rs_load_need(loader, setting->name, setting->needs)) {
            return false;
        }
    }
    return true;
}

static bool check_scopes(rs_loader *loader, const rs_yaml *map, const rs_object *object) {
    for (const rs_setting *setting = rs_state_settings; setting->name; setting++) {
        bool applies =
            setting->scope == RS_FOR_ALL ||
            (setting->scope == RS_FOR_MESHES ? object->mesh != NULL : object->shader != NULL);
        if (!applies && !RS_FORBID(loader, map,
                                   setting->scope == RS_FOR_MESHES
                                       ? "applies only to a mesh"
                                       : "applies only to an object with a `shader`",
                                   setting->name)) {
            return false;
        }
    }
    const rs_user_shader *shader = object->shader;
    return (!rs_is_backdrop(object) ||
            RS_FORBID(loader, map, "has no effect on a Shadertoy that writes no depth",
                      "depth_func")) &&
           (!shader || (shader->tess_evaluation && !shader->tess_control) ||
            RS_FORBID(loader, map, "applies only to `tess_evaluation` without `tess_control`",
                      "tess_levels"));
}

static bool load_scissor(rs_loader *loader, const rs_yaml *node, rs_draw_state *state) {
    rs_rect rect;
    if (!rs_load_rect(loader, node, "`scissor`", &rect)) {
        return false;
    }
    rect = rs_resized_rect(loader, rect);
    memcpy(state->scissor, (double[]){rect.x, rect.y, rect.width, rect.height},
           sizeof state->scissor);
    return true;
}

static bool use_stencil(rs_loader *loader, rs_location where, rs_draw_state *state) {
    if (state->stencil_back[0] == 0) {
        memcpy(state->stencil_back, state->stencil, sizeof state->stencil);
    }
    state->stencil[0] = RS_GIVEN;
    loader->pass->has_stencil = true;
    return loader->pass->depth.format != RS_DEPTH_UNORM16 ||
           RS_REFUSE(loader, where,
                     "GL has no stencil beside 16-bit depth; use `depth: {format: unorm24}`");
}

bool rs_load_state(rs_loader *loader, const rs_yaml *node, rs_object *object) {
    const rs_yaml *map = rs_yaml_get(node, "state"), *scissor = rs_yaml_get(map, "scissor");
    object->state = &rs_default_state;
    if (!map && !object->fills_screen) {
        return true;
    }
    rs_draw_state *state =
        rs_arena_copy(loader->arena, &rs_default_state, sizeof *state, loader->error);
    if (!state) {
        return false;
    }
    object->state = state;
    if (object->fills_screen) {
        state->depth_test[0] = rs_glsl_uses(object->shader->fragment, "gl_FragDepth") ||
                               rs_yaml_get(map, "depth_func");
    }
    return check_scopes(loader, map, object) &&
           rs_load_settings(loader, map, &rs_state_type, rs_state_settings, state) &&
           (!scissor || load_scissor(loader, scissor, state)) &&
           (state->stencil[0] + state->stencil_back[0] == 0 ||
            use_stencil(loader, rs_yaml_key_location(node, "state"), state));
}
