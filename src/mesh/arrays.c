/* Meshes from vertices written in a scene. */
#include "mesh/build.h"

static size_t corner_count(const rs_mesh_arrays *arrays) {
    return arrays->indices ? arrays->index_count : arrays->vertex_count;
}

static uint32_t corner_index(const rs_mesh_arrays *arrays, size_t corner) {
    return arrays->indices ? arrays->indices[corner] : (uint32_t)corner;
}

static bool check_arrays(const rs_mesh_arrays *arrays, rs_error *error) {
    size_t count = corner_count(arrays), corners = rs_primitive_corners(arrays->primitive);
    if (count == 0 || count % corners != 0) {
        return RS_FAIL(error, RS_ERROR_INPUT,
                       "the mesh has %zu %s, and needs a positive multiple of %zu", count,
                       arrays->indices ? "indices" : "vertices", corners);
    }
    for (size_t i = 0; i < count; i++) {
        bool restarts =
            corner_index(arrays, i) == RS_RESTART && rs_primitive_is_joined(arrays->primitive);
        if (corner_index(arrays, i) >= arrays->vertex_count && !restarts) {
            return RS_FAIL(error, RS_ERROR_INPUT, "index %u is past the mesh's %zu vertices",
                           corner_index(arrays, i), arrays->vertex_count);
        }
    }
    for (size_t i = 0; arrays->positions && i < arrays->vertex_count; i++) {
        if (!rs_position_fits(arrays->positions[i])) {
            return RS_FAIL(error, RS_ERROR_INPUT, "vertex %zu is not finite as a 32-bit float", i);
        }
    }
    return true;
}

static rs_vec3 given_normal(const rs_mesh_arrays *arrays, size_t index) {
    return arrays->normals ? rs_unit_normal(arrays->normals[index]) : (rs_vec3){0, 0, 0};
}

static bool needs_face_normals(const rs_mesh_arrays *arrays) {
    for (size_t i = 0;
         arrays->positions && arrays->primitive == RS_TRIANGLES && i < arrays->vertex_count; i++) {
        if (rs_vec3_is_zero(given_normal(arrays, i))) {
            return true;
        }
    }
    return false;
}

static rs_vertex vertex_of(const rs_mesh_arrays *arrays, size_t index) {
    const double *uv = arrays->uvs ? &arrays->uvs[2 * index] : (const double[]){0, 0};
    rs_vertex vertex = rs_vertex_at(arrays->positions ? arrays->positions[index] : (rs_vec3){0},
                                    given_normal(arrays, index), uv[0], uv[1]);
    if (arrays->colors) {
        rs_color color = arrays->colors[index];
        vertex.color[0] = (float)rs_srgb_to_linear(color.r);
        vertex.color[1] = (float)rs_srgb_to_linear(color.g);
        vertex.color[2] = (float)rs_srgb_to_linear(color.b);
        vertex.color[3] = (float)color.a;
    }
    return vertex;
}

/* A vertex for this corner alone, so that it can take its triangle's normal. */
static rs_vertex corner_vertex(const rs_mesh_arrays *arrays, size_t corner) {
    size_t index = corner_index(arrays, corner), first = corner - corner % 3;
    rs_vertex vertex = vertex_of(arrays, index);
    if (rs_vec3_is_zero(given_normal(arrays, index))) {
        const rs_vec3 *positions = arrays->positions;
        rs_vertex_set_normal(&vertex,
                             rs_triangle_normal(positions[corner_index(arrays, first)],
                                                positions[corner_index(arrays, first + 1)],
                                                positions[corner_index(arrays, first + 2)]));
    }
    return vertex;
}

const rs_mesh *rs_mesh_from_arrays(rs_assets *assets, const rs_mesh_arrays *arrays,
                                   rs_error *error) {
    size_t count = corner_count(arrays);
    if (!check_arrays(arrays, error) ||
        !rs_assets_count_triangles(assets, count / rs_primitive_corners(arrays->primitive),
                                   error)) {
        return NULL;
    }
    bool faceted = needs_face_normals(arrays);
    size_t vertex_count = faceted ? count : arrays->vertex_count;
    rs_mesh *mesh = rs_mesh_allocate(assets, vertex_count, count, 1, error);
    if (!mesh) {
        return NULL;
    }
    for (size_t i = 0; i < vertex_count; i++) {
        mesh->vertices[mesh->vertex_count++] =
            faceted ? corner_vertex(arrays, i) : vertex_of(arrays, i);
    }
    bool restarts = false;
    for (size_t i = 0; i < count; i++) {
        mesh->indices[mesh->index_count++] = faceted ? (uint32_t)i : corner_index(arrays, i);
        restarts |= mesh->indices[i] == RS_RESTART;
    }
    mesh->parts[mesh->part_count++] = (rs_mesh_part){.primitive = arrays->primitive,
                                                     .patch_vertices = arrays->patch_vertices,
                                                     .index_count = count,
                                                     .restarts = restarts,
                                                     .is_sequential = !arrays->indices,
                                                     .tinted = arrays->colors != NULL,
                                                     .color = {1, 1, 1, 1}};
    rs_mesh_set_bounds(mesh);
    if (faceted && arrays->indices &&
        !(mesh->written = rs_arena_copy(&assets->arena, arrays->indices,
                                        count * sizeof *arrays->indices, error))) {
        return NULL;
    }
    if (arrays->primitive != RS_TRIANGLES && !rs_mesh_add_smooth_normals(mesh, error)) {
        return NULL;
    }
    return mesh;
}
