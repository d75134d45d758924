/* The user's shaders, as the scene names them. */
#include <stdlib.h>
#include <string.h>

#include "base/limits.h"
#include "mesh/surface.h"
#include "scene/load/loader.h"

typedef struct shader_request {
    rs_glsl_role role;
    const rs_yaml *const *sources;
    size_t count;
    const rs_yaml *defines; /* the object's */
    const char *channel_types[RS_CHANNELS];
    bool is_webgl;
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

/* 4.60 is compiled as 4.50 where the driver stops there. */
static bool need_version(rs_loader *loader, const rs_glsl *glsl) {
    static const struct {
        long number;
        const char *name;
        rs_feature needs;
    } versions[] = {{300, "GLSL ES 3.00", {43, "GL_ARB_ES3_compatibility"}},
                    {310, "GLSL ES 3.10", {45, "GL_ARB_ES3_1_compatibility"}},
                    {320, "GLSL ES 3.20", {99, "GL_ARB_ES3_2_compatibility"}},
                    {400, "GLSL 4.00", {40, NULL}},
                    {410, "GLSL 4.10", {41, NULL}},
                    {420, "GLSL 4.20", {42, NULL}},
                    {430, "GLSL 4.30", {43, NULL}},
                    {440, "GLSL 4.40", {44, NULL}},
                    {450, "GLSL 4.50", {45, NULL}},
                    {460, "GLSL 4.60", {45, NULL}}};
    long version = strtol(glsl->head + strlen("#version"), NULL, 10);
    for (size_t i = 0; i < RS_COUNT(versions); i++) {
        if (versions[i].number == version) {
            return rs_load_need(loader, versions[i].name, versions[i].needs);
        }
    }
    return true;
}

static bool need_extensions(rs_loader *loader, const rs_glsl *glsl) {
    rs_requirements *all = &loader->scene->requirements;
    bool ok = true;
    for (size_t i = 0; ok && i < glsl->extension_count; i++) {
        ok = RS_ARENA_PUSH(loader->arena, all->glsl_extensions, all->glsl_extension_count,
                           loader->error, glsl->extensions[i]);
    }
    return ok;
}

static const void *make_glsl(rs_loader *loader, const void *wanted) {
    const shader_request *shader = wanted;
    rs_glsl_source *sources =
        rs_arena_allocate(&loader->scratch, shader->count, sizeof *sources, loader->error);
    rs_glsl_request request = {.role = shader->role,
                               .is_webgl = shader->is_webgl,
                               .sources = sources,
                               .source_count = shader->count,
                               .include_paths = loader->include_paths,
                               .include_path_count = loader->include_path_count};
    memcpy(request.channel_types, shader->channel_types, sizeof request.channel_types);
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
    return glsl && need_version(loader, glsl) && need_extensions(loader, glsl) ? glsl : NULL;
}

static const char *sampler_type(rs_loader *loader, const rs_sampler *sampler) {
    static const char *const shapes[] = {"2D", "Cube", "2DArray", "3D"};
    rs_texel_kind kind = sampler->format->kind;
    return rs_arena_printf(loader->arena, loader->error, "%ssampler%s%s",
                           kind == RS_TEXEL_INT    ? "i"
                           : kind == RS_TEXEL_UINT ? "u"
                                                   : "",
                           shapes[sampler->shape],
                           sampler->sampling.compare[0] != 0 ? "Shadow" : "");
}

const rs_glsl *rs_load_glsl(rs_loader *loader, const rs_yaml *node, const rs_object *object,
                            rs_glsl_role role, const rs_yaml *const *sources, size_t count) {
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
    shader_request request = {role, sources, count, .defines = defines};
    for (size_t i = 0; i < count; i++) {
        request.is_webgl |= rs_yaml_boolean(rs_yaml_get(sources[i], "webgl"), false);
    }
    rs_text_add(&key, request.is_webgl ? "\nwebgl\n" : "\n");
    for (size_t i = 0; i < RS_CHANNELS; i++) {
        const rs_sampler *channel = rs_object_sampler(object, rs_channel_names[i]);
        request.channel_types[i] = channel ? sampler_type(loader, channel) : NULL;
        key.failed |= channel && !request.channel_types[i];
        rs_text_add(&key, request.channel_types[i] ? request.channel_types[i] : "-");
    }
    return rs_load_shared(loader, &key, make_glsl, &request, sources[0]->where);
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

static bool check_attributes(rs_loader *loader, rs_user_shader *shader) {
    for (size_t i = 0; i < RS_ATTRIBUTE_COUNT; i++) {
        rs_alias alias = shader->attributes[i];
        if (alias.name && !(shader->vertex && rs_glsl_may_declare(shader->vertex, alias.name))) {
            return RS_REFUSE(loader, alias.where, "no `vertex` shader has an attribute `%s`",
                             alias.name);
        }
        if (alias.name && !(shader->attributes[i].name = rs_glsl_linked_name(
                                shader->vertex, alias.name, loader->arena, loader->error))) {
            return false;
        }
    }
    return true;
}

static bool load_feedback(rs_loader *loader, const rs_yaml *node, rs_primitive primitive,
                          rs_user_shader *shader) {
    const rs_yaml *name = rs_yaml_get(node, "buffer"), *outputs = rs_yaml_get(node, "outputs");
    if (!shader->geometry && !shader->tess_evaluation &&
        strstr(rs_primitive_words[primitive], "adjacency")) {
        return RS_REFUSE(loader, node->where, "`feedback` of %s needs a `geometry` shader",
                         rs_primitive_words[primitive]);
    }
    for (size_t i = 0; i < outputs->count; i++) {
        if (strcmp(outputs->items[i]->text, "gl_NextBuffer") == 0) {
            return RS_REFUSE(loader, outputs->items[i]->where, "`feedback` has only one buffer");
        }
    }
    shader->feedback = rs_scene_buffer(loader->scene, name->text);
    shader->feedback_count = outputs->count;
    shader->feedback_outputs = rs_load_texts(loader, outputs);
    return shader->feedback_outputs &&
           (shader->feedback ||
            RS_REFUSE(loader, name->where, "`buffers` has no `%s`", name->text));
}

/* Tessellation takes triangles, lines and points as patches of that many vertices. */
static bool check_tessellation(rs_loader *loader, const rs_yaml *map, const rs_object *object) {
    const rs_user_shader *shader = object->shader;
    rs_primitive primitive = object->mesh->parts->primitive;
    rs_location where = map ? map->where : object->where;
    if (!shader || !shader->tess_evaluation) {
        return (primitive != RS_PATCHES && !(shader && shader->tess_control)) ||
               RS_REFUSE(loader, where, "%s a `tess_evaluation` shader",
                         primitive == RS_PATCHES ? "patches need" : "`tess_control` needs");
    }
    return (!rs_primitive_is_joined(primitive) ||
            RS_REFUSE(loader, where, "%s cannot be tessellated", rs_primitive_words[primitive])) &&
           rs_load_need(loader, "tessellation shaders",
                        (rs_feature){40, "GL_ARB_tessellation_shader"});
}

bool rs_load_mesh_shader(rs_loader *loader, const rs_yaml *node, rs_object *object) {
    static const char *const matrices[RS_MATRIX_COUNT + 1] = {
        "model",           "view",
        "projection",      "model_view",
        "view_projection", "model_view_projection",
        "normal",          "view_normal"};
    const rs_yaml *map = rs_yaml_get(node, "shader"), *feedback = rs_yaml_get(map, "feedback");
    if (!map) {
        return RS_FORBID(loader, node, "goes only with `shader`", "instances", "attributes") &&
               RS_FORBID(loader, rs_yaml_get(node, "mesh"), "goes only with `shader`", "count") &&
               check_tessellation(loader, map, object);
    }
    rs_user_shader *shader = rs_arena_allocate(loader->arena, 1, sizeof *shader, loader->error);
    object->shader = shader;
    bool ok = shader != NULL;
    for (rs_glsl_role stage = 0; ok && stage < RS_GLSL_COMPUTE; stage++) {
        const rs_yaml *source = rs_yaml_get(map, rs_stage_words[stage]);
        ok = !source ||
             (shader->stages[stage] = rs_load_glsl(loader, node, object, stage, &source, 1));
    }
    return ok && check_tessellation(loader, map, object) &&
           load_aliases(loader, rs_yaml_get(map, "attributes"), rs_attribute_words,
                        shader->attributes) &&
           load_aliases(loader, rs_yaml_get(map, "matrices"), matrices, shader->matrices) &&
           check_attributes(loader, shader) &&
           (!feedback || load_feedback(loader, feedback, object->mesh->parts->primitive, shader)) &&
           rs_load_vertex_data(loader, node, object);
}

bool rs_load_compute(rs_loader *loader, const rs_yaml *node, rs_object *object) {
    const rs_yaml *source = rs_yaml_get(node, "compute"), *groups = rs_yaml_get(source, "groups");
    rs_user_shader *shader = rs_arena_allocate(loader->arena, 1, sizeof *shader, loader->error);
    if (!shader) {
        return false;
    }
    object->shader = shader;
    for (size_t i = 0; groups && i < RS_COUNT(shader->groups); i++) {
        shader->groups[i] = i < groups->count ? (unsigned)groups->items[i]->number : 1;
    }
    if (groups && (size_t)shader->groups[0] * shader->groups[1] * shader->groups[2] >
                      RS_MAX_DISPATCHED_GROUPS) {
        return RS_FAIL_AT(loader->error, RS_ERROR_LIMIT, groups->where,
                          "`groups` is past the limit of %zu work groups in all",
                          RS_MAX_DISPATCHED_GROUPS);
    }
    shader->compute = rs_load_glsl(loader, node, object, RS_GLSL_COMPUTE, &source, 1);
    return shader->compute &&
           rs_load_need(loader, "compute shaders", (rs_feature){43, "GL_ARB_compute_shader"});
}
