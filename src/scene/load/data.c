/* Numbers that a scene gives in bulk: its buffers, and an object's vertex attributes. */
#include <epoxy/gl.h>
#include <string.h>

#include "mesh/build.h"
#include "scene/load/loader.h"

static double *load_values(rs_loader *loader, const rs_yaml *list, rs_arena *arena, size_t *count) {
    *count = list ? rs_load_numbers(list, NULL) : 0;
    double *values = rs_arena_allocate(arena, *count, sizeof *values, loader->error);
    if (values && list) {
        rs_load_numbers(list, values);
    }
    return values;
}

static bool load_buffer(rs_loader *loader, const rs_yaml *name, const rs_yaml *node,
                        rs_buffer *buffer) {
    unsigned type = rs_load_keyword(rs_yaml_get(node, "type"), &rs_stored_type, GL_FLOAT);
    size_t given, size = rs_stored_size(type);
    const double *values =
        load_values(loader, rs_yaml_get(node, "values"), &loader->scratch, &given);
    size_t count = (size_t)rs_load_number(node, "count", (double)given);
    if (count < given || count == 0) {
        return RS_REFUSE(loader, node->where, "the buffer has %zu values, and a `count` of %zu",
                         given, count);
    }
    if (count * size > RS_MAX_BUFFER_BYTES) {
        return RS_FAIL_AT(loader->error, RS_ERROR_LIMIT, node->where,
                          "the buffer is past the limit of %zu MiB", RS_MAX_BUFFER_BYTES >> 20);
    }
    void *initial = rs_arena_allocate(loader->arena, given, size, loader->error);
    *buffer = (rs_buffer){rs_arena_string(loader->arena, name->text, loader->error), name->where,
                          count * size, initial, given * size};
    return values && initial && buffer->name &&
           rs_store_numbers(values, given, type, initial, node->where, loader->error);
}

bool rs_load_buffers(rs_loader *loader) {
    const rs_yaml *map = rs_yaml_get(loader->root, "buffers");
    rs_scene *scene = loader->scene;
    scene->buffer_count = rs_yaml_count(map);
    rs_buffer *buffers =
        rs_arena_allocate(loader->arena, scene->buffer_count, sizeof *buffers, loader->error);
    scene->buffers = buffers;
    bool ok = buffers != NULL;
    for (size_t i = 0; ok && i < scene->buffer_count; i++) {
        ok = load_buffer(loader, map->keys[i], map->items[i], &buffers[i]);
    }
    return ok;
}

static bool uses_buffer(const rs_object *object, const rs_buffer *buffer) {
    const rs_user_shader *shader = object->shader;
    bool uses = (object->glsl && rs_glsl_may_declare(object->glsl, buffer->name)) ||
                (shader && shader->feedback == buffer);
    for (size_t i = 0; shader && i < RS_GLSL_STAGES; i++) {
        uses |= shader->stages[i] && rs_glsl_may_declare(shader->stages[i], buffer->name);
    }
    return uses;
}

static bool is_used(const rs_scene *scene, const rs_buffer *buffer) {
    for (size_t i = 0; i <= scene->pass_count; i++) {
        const rs_pass *pass = rs_scene_pass(scene, i);
        for (size_t j = 0; j < pass->object_count; j++) {
            if (uses_buffer(&pass->objects[j], buffer)) {
                return true;
            }
        }
    }
    return false;
}

/* Imported buffers are there for whichever scenes want them. */
bool rs_check_buffers(rs_loader *loader) {
    const rs_scene *scene = loader->scene;
    for (size_t i = 0; i < scene->buffer_count; i++) {
        const rs_buffer *buffer = &scene->buffers[i];
        if (buffer->where.file == loader->document->path && !is_used(scene, buffer)) {
            return RS_REFUSE(loader, buffer->where,
                             "the buffer `%s` has no effect: no GLSL and no `feedback` names it",
                             buffer->name);
        }
    }
    return true;
}

/* A vertex that was copied for each of its triangles has its value copied too. */
static const double *follow_mesh(rs_loader *loader, const rs_mesh *mesh, rs_vertex_data *data) {
    double *values = rs_arena_allocate(loader->arena, mesh->vertex_count,
                                       data->each * sizeof *values, loader->error);
    for (size_t i = 0; values && i < mesh->vertex_count; i++) {
        memcpy(values + i * data->each, data->values + mesh->written[i] * data->each,
               data->each * sizeof *values);
    }
    data->count = mesh->vertex_count;
    return values;
}

static bool load_attribute(rs_loader *loader, const rs_yaml *node, const rs_yaml *mesh,
                           const rs_object *object, rs_vertex_data *data) {
    const rs_yaml *list = rs_yaml_get(node, "values"), *per = rs_yaml_get(node, "per");
    data->divisor = (unsigned)rs_load_number(node, "divisor",
                                             per && rs_equal_ignoring_case(per->text, "instance"));
    data->type = rs_load_keyword(rs_yaml_get(node, "type"), &rs_stored_type, 0);
    data->normalized = rs_yaml_boolean(rs_yaml_get(node, "normalized"), false);
    data->count = list->count;
    data->each = rs_load_numbers(list->items[0], NULL);
    for (size_t i = 1; i < list->count; i++) {
        if (rs_load_numbers(list->items[i], NULL) != data->each) {
            return RS_REFUSE(loader, list->items[i]->where,
                             "this value must have %zu number%s, as the first has", data->each,
                             rs_plural(data->each));
        }
    }
    size_t vertices = object->mesh->written ? rs_yaml_count(rs_yaml_get(mesh, "vertices"))
                                            : object->mesh->vertex_count;
    size_t needed =
        data->divisor ? (object->instances + data->divisor - 1) / data->divisor : vertices;
    if (data->divisor ? list->count < needed : list->count != needed) {
        (void)RS_REFUSE(loader, list->where, "`%s` has %zu value%s, but needs %zu for the %s",
                        data->name, list->count, rs_plural(list->count), needed,
                        data->divisor ? "instances" : "vertices");
        return !data->divisor && object->instances > 1 &&
               RS_FAIL_HINT(loader->error,
                            "for one to each instance, write `{per: instance, values: ...}`");
    }
    if (data->normalized && (data->type == 0 || data->type >= GL_FLOAT)) {
        return RS_REFUSE(loader, node->where, "`normalized` needs an integer `type`");
    }
    size_t total;
    data->values = load_values(loader, list, loader->arena, &total);
    if (data->values && !data->divisor && object->mesh->written) {
        data->values = follow_mesh(loader, object->mesh, data);
    }
    return data->values != NULL;
}

bool rs_load_vertex_data(rs_loader *loader, const rs_yaml *node, rs_object *object) {
    const rs_yaml *map = rs_yaml_get(node, "attributes"),
                  *instances = rs_yaml_get(node, "instances");
    const rs_glsl *vertex = object->shader->vertex;
    object->instances = (size_t)rs_yaml_number(instances, 1);
    if (instances && !rs_mesh_count_uses(&loader->scene->assets, object->mesh,
                                         object->instances - 1, loader->error)) {
        rs_error_locate(loader->error, instances->where);
        return false;
    }
    object->vertex_data_count = rs_yaml_count(map);
    rs_vertex_data *all =
        rs_arena_allocate(loader->arena, rs_yaml_count(map), sizeof *all, loader->error);
    object->vertex_data = all;
    bool ok = all != NULL;
    for (size_t i = 0; ok && i < rs_yaml_count(map); i++) {
        const rs_yaml *name = map->keys[i];
        all[i] = (rs_vertex_data){.name = rs_arena_string(loader->arena, name->text, loader->error),
                                  .where = name->where};
        ok = all[i].name &&
             ((vertex && rs_glsl_may_declare(vertex, name->text) &&
               !rs_glsl_describe(vertex, name->text).is_uniform) ||
              RS_REFUSE(loader, name->where, "no `vertex` shader has an attribute `%s`",
                        name->text)) &&
             (all[i].name =
                  rs_glsl_linked_name(vertex, all[i].name, loader->arena, loader->error)) &&
             load_attribute(loader, map->items[i], rs_yaml_get(node, "mesh"), object, &all[i]);
    }
    return ok;
}
