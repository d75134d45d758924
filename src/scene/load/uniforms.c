/* The values and images that a scene gives to the user's shaders. */
#include <stdio.h>
#include <string.h>

#include "base/limits.h"
#include "scene/keys/spelling.h"
#include "scene/keys/types.h"
#include "scene/load/loader.h"

static const char *const channel_names[] = {"iChannel0", "iChannel1", "iChannel2", "iChannel3"};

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
    if (object->kind == RS_OBJECT_SHADERTOY &&
        (is_among(name, toy_inputs, RS_COUNT(toy_inputs)) ||
         is_among(name, channel_names, RS_COUNT(channel_names)))) {
        return true;
    }
    const rs_mesh_shader *shader = object->shader;
    return shader ? rs_glsl_declares_uniform(shader->fragment, name) ||
                        (shader->vertex && rs_glsl_declares_uniform(shader->vertex, name))
                  : rs_glsl_declares_uniform(object->glsl, name);
}

/* Adds the closest uniform of any of the objects to the error. */
static void suggest_uniform(rs_loader *loader, const rs_object *objects, size_t count,
                            const char *name) {
    rs_suggestion suggestion = {.word = name};
    for (size_t i = 0; i < count; i++) {
        const rs_mesh_shader *shader = objects[i].shader;
        const rs_glsl *stages[] = {shader ? shader->fragment : objects[i].glsl,
                                   shader ? shader->vertex : NULL};
        for (size_t stage = 0; stage < RS_COUNT(stages) && stages[stage]; stage++) {
            rs_glsl_offer_uniforms(stages[stage], &suggestion);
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

/* Returns how many numbers the node holds, and stores them unless `values` is NULL. */
static size_t flatten(const rs_yaml *node, double *values) {
    rs_color color;
    if (node->kind == RS_YAML_LIST) {
        size_t count = 0;
        for (size_t i = 0; i < node->count; i++) {
            count += flatten(node->items[i], values ? values + count : NULL);
        }
        return count;
    }
    if (rs_parse_hex_color(node->text, &color)) {
        size_t count = rs_color_has_alpha(node) ? 4 : 3;
        if (values) {
            memcpy(values, (double[]){color.r, color.g, color.b, color.a}, count * sizeof *values);
        }
        return count;
    }
    if (values) {
        *values = isnan(node->number) ? rs_yaml_boolean(node, false) : node->number;
    }
    return 1;
}

static bool load_uniform(rs_loader *loader, const rs_yaml *map, size_t index, rs_uniform *uniform) {
    size_t count = flatten(map->items[index], NULL);
    const char *name = rs_arena_string(loader->arena, map->keys[index]->text, loader->error);
    double *values = rs_arena_allocate(loader->arena, count, sizeof *values, loader->error);
    if (!name || !values) {
        return false;
    }
    flatten(map->items[index], values);
    *uniform = (rs_uniform){name, values, count, map->keys[index]->where};
    return true;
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
        size_t count = loader->scene->frame.object_count - first_object;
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

static bool check_matrices(rs_loader *loader, const rs_object *object) {
    for (size_t i = 0; object->shader && i < RS_MATRIX_COUNT; i++) {
        rs_alias alias = object->shader->matrices[i];
        if (alias.name && !check_declared(loader, object, alias.name, alias.where)) {
            return false;
        }
    }
    return true;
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
    return check_matrices(loader, object);
}

/* `sampler` comes with its name, place and default filter. */
static bool load_sampler(rs_loader *loader, const rs_yaml *node, rs_sampler *sampler) {
    const rs_yaml *file = rs_yaml_get(node, "file");
    rs_image image;
    if (!rs_texture_image_load(&loader->scene->assets, file->text, &image, loader->error)) {
        rs_error_locate(loader->error, file->where);
        return false;
    }
    rs_wrap wrap =
        (rs_wrap)rs_yaml_choice(rs_yaml_get(node, "wrap"), rs_wrap_words, RS_WRAP_REPEAT);
    int filter =
        rs_yaml_choice(rs_yaml_get(node, "filter"), rs_filter_words, (int)sampler->texture.filter);
    sampler->texture = (rs_texture){.image = image,
                                    .wrap_u = wrap,
                                    .wrap_v = wrap,
                                    .filter = (rs_filter)filter,
                                    .top_first = rs_yaml_boolean(rs_yaml_get(node, "flip"), false)};
    sampler->name = rs_arena_string(loader->arena, sampler->name, loader->error);
    return sampler->name != NULL;
}

bool rs_load_samplers(rs_loader *loader, const rs_yaml *node, rs_object *object) {
    const rs_yaml *textures = rs_yaml_get(node, "textures");
    const rs_yaml *channels = rs_yaml_get(rs_yaml_get(node, "shadertoy"), "channels");
    rs_sampler *samplers =
        rs_arena_allocate(loader->arena, rs_yaml_count(textures) + rs_yaml_count(channels),
                          sizeof *samplers, loader->error);
    object->samplers = samplers;
    bool ok = samplers != NULL;
    for (size_t i = 0; ok && i < rs_yaml_count(textures); i++) {
        rs_sampler *sampler = &samplers[object->sampler_count++];
        *sampler = (rs_sampler){textures->keys[i]->text, .where = textures->keys[i]->where};
        ok = check_declared(loader, object, sampler->name, sampler->where) &&
             load_sampler(loader, textures->items[i], sampler);
    }
    for (size_t i = 0; ok && i < rs_yaml_count(channels) && i < RS_COUNT(channel_names); i++) {
        const rs_yaml *channel = channels->items[i];
        if (rs_yaml_is_null(channel)) {
            continue;
        }
        if (rs_yaml_get(textures, channel_names[i])) {
            return RS_REFUSE(loader, channel->where,
                             "%s is given in both `channels` and `textures`", channel_names[i]);
        }
        rs_sampler *sampler = &samplers[object->sampler_count++];
        *sampler = (rs_sampler){channel_names[i], {.filter = RS_FILTER_MIPMAP}, channel->where};
        ok = load_sampler(loader, channel, sampler);
    }
    return ok && (object->sampler_count <= RS_MAX_TEXTURES ||
                  RS_FAIL_AT(loader->error, RS_ERROR_LIMIT, node->where,
                             "the object is past the limit of %d textures", RS_MAX_TEXTURES));
}
