#include "mesh/build.h"
#include "mesh/precision.h"
#include "scene/keys/types.h"
#include "scene/load/loader.h"

static rs_vec3 plane_size(const rs_yaml *size, bool is_field) {
    if (rs_yaml_count(size) == 2) {
        return (rs_vec3){size->items[0]->number, 0, size->items[1]->number};
    }
    double side = rs_yaml_number(size, is_field ? INFINITY : 1);
    return (rs_vec3){side, 0, side};
}

const rs_yaml *rs_load_shape(const rs_yaml *map, bool is_field, rs_shape *shape) {
    static const char *const names[] = {
        [RS_SHAPE_SPHERE] = "sphere",    [RS_SHAPE_BOX] = "box",     [RS_SHAPE_CONE] = "cone",
        [RS_SHAPE_CAPSULE] = "capsule",  [RS_SHAPE_TORUS] = "torus", [RS_SHAPE_PLANE] = "plane",
        [RS_SHAPE_CYLINDER] = "cylinder"};
    for (rs_shape_kind kind = 0; kind < RS_COUNT(names); kind++) {
        const rs_yaml *node = rs_yaml_get(map, names[kind]);
        if (!node) {
            continue;
        }
        *shape = (rs_shape){.kind = kind, .segments = (int)rs_load_number(node, "segments", 0)};
        if (kind == RS_SHAPE_BOX) {
            shape->size = rs_load_vector(rs_yaml_get(node, "size"), (rs_vec3){1, 1, 1});
        } else if (kind == RS_SHAPE_PLANE) {
            shape->size = plane_size(rs_yaml_get(node, "size"), is_field);
        } else {
            shape->radius = rs_load_number(node, "radius", 1);
        }
        if (kind == RS_SHAPE_TORUS) {
            shape->tube = rs_load_number(node, "tube", shape->radius / 4);
        } else if (shape->radius > 0 && kind != RS_SHAPE_SPHERE) {
            shape->height = rs_load_number(node, "height", 1);
        }
        return node;
    }
    return NULL;
}

static bool check_one_for_each_vertex(rs_loader *loader, const rs_yaml *mesh, size_t count) {
    static const char *const keys[] = {"normals", "uvs", "colors"};
    for (size_t i = 0; i < RS_COUNT(keys); i++) {
        const rs_yaml *list = rs_yaml_get(mesh, keys[i]);
        if (list && list->count != count) {
            return RS_REFUSE(loader, rs_yaml_key_location(mesh, keys[i]),
                             "`%s` has %zu item%s, but needs one for each of the %zu vertices",
                             keys[i], list->count, rs_plural(list->count), count);
        }
    }
    return true;
}

static size_t corners_of(const rs_mesh_arrays *arrays) {
    return arrays->patch_vertices ? (size_t)arrays->patch_vertices
                                  : rs_primitive_corners(arrays->primitive);
}

/* Strips, fans and loops that are written as lists of their own are kept apart. */
static bool load_indices(rs_loader *loader, const rs_yaml *list, rs_mesh_arrays *arrays) {
    size_t corners = corners_of(arrays);
    bool is_joined = rs_primitive_is_joined(arrays->primitive);
    uint32_t *indices =
        rs_arena_allocate(&loader->scratch, list->count + rs_load_numbers(list, NULL),
                          sizeof *indices, loader->error);
    arrays->indices = indices;
    for (size_t i = 0; indices && i < list->count; i++) {
        const rs_yaml *item = list->items[i];
        bool is_nested = item->kind == RS_YAML_LIST;
        if (is_nested && is_joined && i > 0) {
            indices[arrays->index_count++] = RS_RESTART;
        }
        if (is_nested && !is_joined && item->count != corners) {
            return RS_REFUSE(loader, item->where, "%s take %zu of `indices` each, not %zu",
                             rs_primitive_words[arrays->primitive], corners, item->count);
        }
        for (size_t corner = 0; corner < (is_nested ? item->count : 1); corner++) {
            const rs_yaml *index = is_nested ? item->items[corner] : item;
            if (index->number >= (double)arrays->vertex_count ||
                (index->number < 0 && !is_joined)) {
                return RS_REFUSE(loader, index->where,
                                 "index %.0f is out of range: the vertices count from 0 to %zu",
                                 index->number, arrays->vertex_count - 1);
            }
            indices[arrays->index_count++] =
                index->number < 0 ? RS_RESTART : (uint32_t)index->number;
        }
    }
    return indices != NULL;
}

static bool load_vertices(rs_loader *loader, const rs_yaml *mesh, rs_mesh_arrays *arrays) {
    const rs_yaml *vertices = rs_yaml_get(mesh, "vertices"), *uvs = rs_yaml_get(mesh, "uvs");
    const rs_yaml *normals = rs_yaml_get(mesh, "normals"), *colors = rs_yaml_get(mesh, "colors");
    size_t count = arrays->vertex_count;
    rs_arena *scratch = &loader->scratch;
    rs_vec3 *vectors = rs_arena_allocate(scratch, 2 * count, sizeof *vectors, loader->error);
    double *pairs = rs_arena_allocate(scratch, uvs ? 2 * count : 0, sizeof *pairs, loader->error);
    rs_color *tints = rs_arena_allocate(scratch, colors ? count : 0, sizeof *tints, loader->error);
    if (!vectors || !pairs || !tints) {
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        vectors[i] = rs_load_vector(vertices->items[i], (rs_vec3){0});
        vectors[count + i] = rs_load_vector(normals ? normals->items[i] : NULL, (rs_vec3){0});
        if (uvs) {
            pairs[2 * i] = uvs->items[i]->items[0]->number;
            pairs[2 * i + 1] = uvs->items[i]->items[1]->number;
        }
        if (colors) {
            tints[i] = rs_load_color(colors->items[i], (rs_color){0});
        }
    }
    arrays->positions = vectors;
    arrays->normals = normals ? vectors + count : NULL;
    arrays->uvs = uvs ? pairs : NULL;
    arrays->colors = colors ? tints : NULL;
    return true;
}

static const void *make_from_arrays(rs_loader *loader, const void *request) {
    const rs_yaml *mesh = request, *indices = rs_yaml_get(mesh, "indices");
    const rs_yaml *vertices = rs_yaml_get(mesh, "vertices");
    rs_mesh_arrays arrays = {
        .primitive = (rs_primitive)rs_yaml_choice(rs_yaml_get(mesh, "primitive"),
                                                  rs_primitive_words, RS_TRIANGLES),
        .vertex_count = (size_t)rs_load_number(mesh, "count", (double)rs_yaml_count(vertices))};
    if (arrays.primitive == RS_PATCHES) {
        arrays.patch_vertices = (int)rs_load_number(mesh, "patch_vertices", 3);
    }
    if ((!arrays.patch_vertices &&
         !RS_FORBID(loader, mesh, "goes only with `primitive: patches`", "patch_vertices")) ||
        !check_one_for_each_vertex(loader, mesh, arrays.vertex_count) ||
        !(vertices
              ? load_vertices(loader, mesh, &arrays)
              : RS_FORBID(loader, mesh, "goes only with `vertices`", "normals", "uvs", "colors")) ||
        (indices && !load_indices(loader, indices, &arrays))) {
        return NULL;
    }
    const char *counted = indices ? "indices" : "vertices";
    size_t count = indices ? arrays.index_count : arrays.vertex_count;
    if (count % corners_of(&arrays) != 0) {
        (void)RS_REFUSE(loader, rs_yaml_key_location(mesh, counted),
                        "%s need a multiple of %zu %s, not %zu",
                        rs_primitive_words[arrays.primitive], corners_of(&arrays), counted, count);
        return NULL;
    }
    const rs_mesh *made = rs_mesh_from_arrays(&loader->scene->assets, &arrays, loader->error);
    if (made) {
        rs_mesh_check_precision(made, 0, mesh->where, &loader->scene->assets.warnings);
    }
    return made;
}

static const rs_mesh *make_screen(rs_assets *assets, rs_error *error) {
    static const rs_vec3 corners[] = {{-1, -1, 0}, {1, -1, 0}, {-1, 1, 0}, {1, 1, 0}};
    static const double uvs[] = {0, 0, 1, 0, 0, 1, 1, 1};
    rs_mesh_arrays arrays = {RS_TRIANGLES,     .vertex_count = 4,
                             .index_count = 6, .positions = corners,
                             .uvs = uvs,       .indices = (const uint32_t[]){0, 1, 2, 2, 1, 3}};
    return rs_mesh_from_arrays(assets, &arrays, error);
}

bool rs_load_mesh(rs_loader *loader, const rs_yaml *node, rs_object *object) {
    static const char *const array_keys[] = {"indices",   "normals",        "uvs", "colors",
                                             "primitive", "patch_vertices", NULL};
    const rs_yaml *mesh = rs_yaml_get(node, "mesh"), *file = rs_yaml_get(mesh, "file");
    rs_assets *assets = &loader->scene->assets;
    rs_shape shape;
    if (!mesh) {
        object->fills_screen = true;
        object->mesh = make_screen(assets, loader->error);
        return object->mesh != NULL;
    }
    if (rs_yaml_get(mesh, "vertices") || rs_yaml_get(mesh, "count")) {
        rs_text key = {0};
        rs_text_printf(&key, "arrays %p", (const void *)mesh);
        object->mesh = rs_load_shared(loader, &key, make_from_arrays, mesh, mesh->where);
        return object->mesh != NULL;
    }
    if (!rs_load_forbid(loader, mesh, array_keys, "goes only with `vertices`")) {
        return false;
    }
    object->mesh = rs_load_shape(mesh, false, &shape)
                       ? rs_mesh_from_shape(assets, &shape, loader->error)
                       : rs_mesh_from_file(assets, file->text, rs_yaml_get(node, "shader") != NULL,
                                           loader->error);
    if (!object->mesh) {
        rs_error_locate(loader->error, file ? file->where : mesh->where);
    }
    return object->mesh != NULL;
}

bool rs_check_model_textures(rs_loader *loader, const rs_yaml *node, const rs_object *object) {
    const rs_yaml *file = rs_yaml_get(rs_yaml_get(node, "mesh"), "file");
    bool is_sampled = !object->shader;
    for (int stage = 0; object->shader && stage < RS_GLSL_STAGES; stage++) {
        const rs_glsl *glsl = object->shader->stages[stage];
        is_sampled |=
            glsl && rs_glsl_uses(glsl, "rs_texture") && !rs_object_sampler(object, "rs_texture");
    }
    bool only_alpha = !object->shader && object->material.shading == RS_SHADING_NORMAL;
    if (file && is_sampled && !rs_mesh_require_textures(object->mesh, only_alpha, loader->error)) {
        rs_error_locate(loader->error, file->where);
        return false;
    }
    return true;
}
