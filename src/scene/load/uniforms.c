/* The values that a scene gives to the user's shaders. */
#include <stdio.h>
#include <string.h>

#include "base/limits.h"
#include "scene/keys/spelling.h"
#include "scene/keys/types.h"
#include "scene/load/loader.h"
#include "scene/turntable.h"

static bool is_among(const char *name, const char *const *names, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (strcmp(name, names[i]) == 0) {
            return true;
        }
    }
    return false;
}

static bool declares(const rs_object *object, const char *uniform) {
    static const char *const toy_inputs[] = {
        "iResolution", "iTime", "iTimeDelta",  "iFrame",       "iFrameRate",
        "iMouse",      "iDate", "iSampleRate", "iChannelTime", "iChannelResolution"};
    char name[RS_MAX_NAME_BYTES + 1];
    snprintf(name, sizeof name, "%.*s", (int)strcspn(uniform, "[."), uniform);
    if (object->kind == RS_OBJECT_SHADERTOY && (is_among(name, toy_inputs, RS_COUNT(toy_inputs)) ||
                                                is_among(name, rs_channel_names, RS_CHANNELS))) {
        return true;
    }
    bool found = false;
    for (int stage = 0; stage < RS_GLSL_STAGES; stage++) {
        const rs_glsl *glsl = rs_object_stage(object, stage);
        found |= glsl && rs_glsl_declares_uniform(glsl, name);
    }
    return found;
}

/* Adds the closest uniform of any of the objects to the error. */
static void suggest_uniform(rs_loader *loader, const rs_object *objects, size_t count,
                            const char *name) {
    rs_suggestion suggestion = {.word = name};
    for (size_t i = 0; i < count; i++) {
        for (int stage = RS_GLSL_STAGES; stage-- > 0;) {
            if (rs_object_stage(&objects[i], stage)) {
                rs_glsl_offer_uniforms(rs_object_stage(&objects[i], stage), &suggestion);
            }
        }
    }
    if (suggestion.best) {
        rs_error_hint(loader->error, "did you mean `%s`?", suggestion.best);
    }
}

static bool check_declared(rs_loader *loader, const rs_object *object, const char *name,
                           rs_location where) {
    if (declares(object, name)) {
        return true;
    }
    (void)RS_REFUSE(loader, where, "the GLSL of `%s` declares no uniform `%s`", object->name, name);
    suggest_uniform(loader, object, 1, name);
    return false;
}

struct rs_pending_matrix {
    const rs_yaml *node;
    double *values;
};

static bool load_uniform(rs_loader *loader, const rs_yaml *map, size_t index, rs_uniform *uniform) {
    const rs_yaml *node = map->items[index];
    size_t count = node->kind == RS_YAML_MAP ? 16 : rs_load_numbers(node, NULL);
    const char *name = rs_arena_string(loader->arena, map->keys[index]->text, loader->error);
    double *values = rs_arena_allocate(loader->arena, count, sizeof *values, loader->error);
    if (!name || !values) {
        return false;
    }
    *uniform = (rs_uniform){name, values, count, map->keys[index]->where};
    if (node->kind == RS_YAML_MAP) {
        return RS_ARENA_PUSH(&loader->scratch, loader->matrices, loader->matrix_count,
                             loader->error, (struct rs_pending_matrix){node, values});
    }
    rs_load_numbers(node, values);
    return true;
}

bool rs_load_pending_matrices(rs_loader *loader) {
    for (size_t i = 0; i < loader->matrix_count; i++) {
        const rs_yaml *node = loader->matrices[i].node, *name = rs_yaml_get(node, "pass");
        const rs_pass *pass =
            name ? rs_scene_find_pass(loader->scene, name->text, name->where, loader->error)
                 : &loader->scene->frame;
        if (!pass) {
            return false;
        }
        rs_camera_uniform uniform = {
            pass, rs_yaml_choice(rs_yaml_get(node, "matrix"), rs_pass_matrix_words, 0),
            loader->matrices[i].values, node->where};
        rs_turntable *table = &loader->scene->turntable;
        if (!RS_ARENA_PUSH(loader->arena, table->uniforms, table->uniform_count, loader->error,
                           uniform)) {
            return false;
        }
    }
    return rs_scene_follow_cameras(loader->scene, loader->error);
}

bool rs_open_uniforms(rs_loader *loader, const rs_yaml *node, rs_uniform_scope *scope) {
    const rs_yaml *map = rs_yaml_get(node, "uniforms");
    size_t count = rs_yaml_count(map);
    *scope = (rs_uniform_scope){.map = map, .outer = loader->uniforms};
    loader->uniforms = scope;
    size_t nested = 0;
    for (const rs_uniform_scope *each = scope; count > 0 && each->outer; each = each->outer) {
        nested += rs_yaml_count(each->map);
    }
    if (nested > RS_MAX_UNIFORMS) {
        return RS_FAIL_AT(loader->error, RS_ERROR_LIMIT, map->where,
                          "with its parents', the object is past the limit of %d uniforms",
                          RS_MAX_UNIFORMS);
    }
    scope->values = rs_arena_allocate(&loader->scratch, count, sizeof(rs_uniform), loader->error);
    scope->is_declared = rs_arena_allocate(&loader->scratch, count, sizeof(bool), loader->error);
    bool ok = scope->values && scope->is_declared;
    for (size_t i = 0; ok && i < count; i++) {
        ok = load_uniform(loader, map, i, &scope->values[i]);
    }
    return ok;
}

bool rs_close_uniforms(rs_loader *loader, size_t first_object) {
    const rs_uniform_scope *scope = loader->uniforms;
    loader->uniforms = scope->outer;
    for (size_t i = 0; i < rs_yaml_count(scope->map); i++) {
        if (scope->is_declared[i]) {
            continue;
        }
        const rs_uniform *unused = &scope->values[i];
        const rs_object *objects = &loader->objects[first_object];
        size_t count = loader->pass->object_count - first_object;
        if (scope->outer && count == 1) {
            return check_declared(loader, objects, unused->name, unused->where);
        }
        (void)RS_REFUSE(loader, unused->where, "no object's GLSL%s declares a uniform `%s`",
                        scope->outer ? " in this group" : "", unused->name);
        suggest_uniform(loader, objects, count, unused->name);
        return false;
    }
    return true;
}

/* An image whose format is not the one declared is undefined. */
static bool check_image_format(rs_loader *loader, const rs_object *object,
                               const rs_sampler *image) {
    for (int stage = 0; stage < RS_GLSL_STAGES; stage++) {
        const rs_glsl *glsl = rs_object_stage(object, stage);
        for (const char *const *word = rs_format_words; glsl && *word; word++) {
            if (strcmp(*word, image->format->name) != 0 &&
                rs_glsl_declares_with(glsl, image->name, *word)) {
                return RS_REFUSE(loader, image->where,
                                 "`%s` is declared as %s, but pass `%s` has %s", image->name, *word,
                                 image->from.pass->name, image->format->name);
            }
        }
    }
    return true;
}

/* Changes the scene's name to the one that the linked program has. */
static bool link_name(rs_loader *loader, const rs_object *object, const char **name) {
    for (int stage = 0; stage < RS_GLSL_STAGES; stage++) {
        const rs_glsl *glsl = rs_object_stage(object, stage);
        if (glsl && rs_glsl_declares_uniform(glsl, *name)) {
            *name = rs_glsl_linked_name(glsl, *name, loader->arena, loader->error);
            break;
        }
    }
    return *name != NULL;
}

/* The object's shader and samplers are its own, and still being loaded. */
static bool check_names(rs_loader *loader, const rs_object *object) {
    bool ok = true;
    for (size_t i = 0; ok && object->shader && i < RS_MATRIX_COUNT; i++) {
        rs_alias *alias = (rs_alias *)&object->shader->matrices[i];
        ok = !alias->name || (check_declared(loader, object, alias->name, alias->where) &&
                              link_name(loader, object, &alias->name));
    }
    for (size_t i = 0; ok && i < object->sampler_count; i++) {
        rs_sampler *sampler = (rs_sampler *)&object->samplers[i];
        ok = check_declared(loader, object, sampler->name, sampler->where) &&
             link_name(loader, object, &sampler->name) &&
             (!sampler->is_image || check_image_format(loader, object, sampler));
    }
    return ok;
}

static bool has_uniform(const rs_uniform *uniforms, size_t count, const char *name) {
    for (size_t i = 0; i < count; i++) {
        if (strcmp(uniforms[i].name, name) == 0) {
            return true;
        }
    }
    return false;
}

/* Puts those of the scope's values that the object declares, and does not have yet, before the ones
 * that it has, which end at `end`. They are set in order, so a later one wins where they overlap.
 */
static void take_uniforms(const rs_uniform_scope *scope, rs_object *object, rs_uniform *end) {
    size_t stronger = object->uniform_count;
    for (size_t i = rs_yaml_count(scope->map); i-- > 0;) {
        const rs_uniform *given = &scope->values[i];
        if (!declares(object, given->name)) {
            continue;
        }
        scope->is_declared[i] = true;
        if (!has_uniform(end - stronger, stronger, given->name)) {
            *(end - ++object->uniform_count) = *given;
        }
    }
}

bool rs_load_uniforms(rs_loader *loader, rs_object *object) {
    size_t most = 0;
    for (const rs_uniform_scope *scope = loader->uniforms; scope; scope = scope->outer) {
        for (size_t i = 0; i < rs_yaml_count(scope->map); i++) {
            most += declares(object, scope->values[i].name);
        }
    }
    rs_uniform *uniforms = rs_arena_allocate(loader->arena, most, sizeof *uniforms, loader->error);
    if (!uniforms) {
        return false;
    }
    take_uniforms(&loader->scene_uniforms, object, uniforms + most);
    for (const rs_uniform_scope *scope = loader->uniforms; scope; scope = scope->outer) {
        take_uniforms(scope, object, uniforms + most);
    }
    object->uniforms = uniforms + most - object->uniform_count;
    bool ok = true;
    for (size_t i = most - object->uniform_count; ok && i < most; i++) {
        ok = link_name(loader, object, &uniforms[i].name);
    }
    return ok && check_names(loader, object);
}
