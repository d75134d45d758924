/* The user's shaders, as the scene names them. */
#include <string.h>

#include "base/limits.h"
#include "scene/load/loader.h"

typedef struct shader_request {
    rs_glsl_role role;
    const rs_yaml *const *sources;
    size_t count;
    const rs_yaml *defines; /* the object's */
} shader_request;

/* `#if true` is silently false in GLSL, so booleans become numbers. */
static const char *define_value(const rs_yaml *value) {
    if (value->style == RS_YAML_PLAIN && rs_yaml_is_boolean(value)) {
        return rs_yaml_boolean(value, false) ? "1" : "0";
    }
    return rs_yaml_is_null(value) ? "" : value->text;
}

static bool list_defines(rs_loader *loader, const rs_yaml *own, rs_glsl_request *request) {
    const rs_yaml *shared = rs_yaml_get(loader->root, "defines");
    rs_define *defines =
        rs_arena_allocate(&loader->scratch, rs_yaml_count(own) + rs_yaml_count(shared),
                          sizeof *defines, loader->error);
    if (!defines) {
        return false;
    }
    for (size_t i = 0; i < rs_yaml_count(own); i++) {
        if (!rs_yaml_get(shared, own->keys[i]->text)) {
            defines[request->define_count++] =
                (rs_define){own->keys[i]->text, define_value(own->items[i])};
        }
    }
    for (size_t i = 0; i < rs_yaml_count(shared); i++) {
        defines[request->define_count++] =
            (rs_define){shared->keys[i]->text, define_value(shared->items[i])};
    }
    request->defines = defines;
    return true;
}

static bool read_source(rs_loader *loader, const rs_yaml *node, rs_glsl_source *source) {
    const rs_yaml *file = rs_yaml_get(node, "file");
    const rs_yaml *value = file ? file : rs_yaml_get(node, "source");
    const char *text = rs_arena_string(loader->arena, value->text, loader->error);
    *source = (rs_glsl_source){file ? text : NULL, file ? NULL : text, value->where};
    source->where.column += value->style == RS_YAML_QUOTED;
    return text != NULL;
}

static const void *make_glsl(rs_loader *loader, const void *wanted) {
    const shader_request *shader = wanted;
    rs_glsl_source *sources =
        rs_arena_allocate(&loader->scratch, shader->count, sizeof *sources, loader->error);
    rs_glsl_request request = {.role = shader->role,
                               .sources = sources,
                               .source_count = shader->count,
                               .include_paths = loader->include_paths,
                               .include_path_count = loader->include_path_count};
    bool ok = sources && list_defines(loader, shader->defines, &request);
    for (size_t i = 0; ok && i < shader->count; i++) {
        ok = read_source(loader, shader->sources[i], &sources[i]);
    }
    const rs_glsl *glsl = ok ? rs_glsl_load(&loader->scene->assets, &request, loader->error) : NULL;
    loader->glsl_bytes += glsl ? strlen(glsl->body) : 0;
    if (loader->glsl_bytes > RS_MAX_GLSL_BYTES) {
        rs_error_set(loader->error, RS_ERROR_LIMIT, RS_NOWHERE,
                     "the scene's shaders are together past the limit of %zu MiB",
                     RS_MAX_GLSL_BYTES >> 20);
        return NULL;
    }
    return glsl;
}

const rs_glsl *rs_load_glsl(rs_loader *loader, const rs_yaml *node, rs_glsl_role role,
                            const rs_yaml *const *sources, size_t count) {
    const rs_yaml *defines = rs_yaml_get(node, "defines");
    rs_text key = {0};
    rs_text_printf(&key, "glsl %d", (int)role);
    for (size_t i = 0; i < count; i++) {
        const rs_yaml *file = rs_yaml_get(sources[i], "file");
        rs_text_printf(&key, "\n%p %s", (const void *)rs_yaml_get(sources[i], "source"),
                       file ? file->text : "");
    }
    for (size_t i = 0; i < rs_yaml_count(defines); i++) {
        rs_text_printf(&key, "\n#%s %s", defines->keys[i]->text, define_value(defines->items[i]));
    }
    return rs_load_shared(loader, &key, make_glsl, &(shader_request){role, sources, count, defines},
                          sources[0]->where);
}

bool rs_load_shadertoy(rs_loader *loader, const rs_yaml *node, rs_object *object) {
    const rs_yaml *toy = rs_yaml_get(node, "shadertoy"), *common = rs_yaml_get(toy, "common");
    const rs_yaml *sources[] = {common ? common : toy, toy};
    object->glsl = rs_load_glsl(loader, node, RS_GLSL_SHADERTOY, sources, common ? 2 : 1);
    return object->glsl &&
           (rs_glsl_mentions(object->glsl, "mainImage") ||
            RS_REFUSE(loader, toy->where, "a Shadertoy needs a function `mainImage`"));
}

/* `roles` is in the order of `aliases`, and ends with NULL. */
static bool load_aliases(rs_loader *loader, const rs_yaml *map, const char *const *roles,
                         rs_alias *aliases) {
    for (size_t i = 0; roles[i]; i++) {
        const rs_yaml *name = rs_yaml_get(map, roles[i]);
        if (!name) {
            continue;
        }
        for (size_t earlier = 0; earlier < i; earlier++) {
            if (aliases[earlier].name && strcmp(aliases[earlier].name, name->text) == 0) {
                return RS_REFUSE(loader, name->where, "`%s` cannot be both `%s` and `%s`",
                                 name->text, roles[earlier], roles[i]);
            }
        }
        aliases[i] =
            (rs_alias){rs_arena_string(loader->arena, name->text, loader->error), name->where};
        if (!aliases[i].name) {
            return false;
        }
    }
    return true;
}

static bool check_attributes(rs_loader *loader, const rs_mesh_shader *shader) {
    for (size_t i = 0; i < RS_ATTRIBUTE_COUNT; i++) {
        rs_alias alias = shader->attributes[i];
        if (alias.name && !(shader->vertex && rs_glsl_mentions(shader->vertex, alias.name))) {
            return RS_REFUSE(loader, alias.where, "no `vertex` shader has an attribute `%s`",
                             alias.name);
        }
    }
    return true;
}

bool rs_load_mesh_shader(rs_loader *loader, const rs_yaml *node, rs_object *object) {
    static const char *const attributes[RS_ATTRIBUTE_COUNT + 1] = {"position", "normal", "uv",
                                                                   "color"};
    static const char *const matrices[RS_MATRIX_COUNT + 1] = {
        "model",           "view",
        "projection",      "model_view",
        "view_projection", "model_view_projection",
        "normal",          "view_normal"};
    const rs_yaml *map = rs_yaml_get(node, "shader");
    if (!map) {
        return true;
    }
    const rs_yaml *vertex = rs_yaml_get(map, "vertex"), *fragment = rs_yaml_get(map, "fragment");
    rs_mesh_shader *shader = rs_arena_allocate(loader->arena, 1, sizeof *shader, loader->error);
    object->shader = shader;
    if (shader && vertex) {
        shader->vertex = rs_load_glsl(loader, node, RS_GLSL_VERTEX, &vertex, 1);
    }
    if (!shader || (vertex && !shader->vertex)) {
        return false;
    }
    shader->fragment = rs_load_glsl(loader, node, RS_GLSL_FRAGMENT, &fragment, 1);
    return shader->fragment &&
           load_aliases(loader, rs_yaml_get(map, "attributes"), attributes, shader->attributes) &&
           load_aliases(loader, rs_yaml_get(map, "matrices"), matrices, shader->matrices) &&
           check_attributes(loader, shader);
}
