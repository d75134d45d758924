#include "mesh/build.h"

rs_mesh *rs_mesh_allocate(rs_assets *assets, size_t vertices, size_t indices, size_t parts,
                          rs_error *error) {
    if (vertices > UINT32_MAX) {
        rs_error_set(error, RS_ERROR_LIMIT, RS_NOWHERE, "the mesh is past the limit of %u vertices",
                     UINT32_MAX);
        return NULL;
    }
    rs_arena *arena = &assets->arena;
    rs_mesh *mesh = rs_arena_allocate(arena, 1, sizeof *mesh, error);
    if (!mesh) {
        return NULL;
    }
    mesh->vertices = rs_arena_allocate(arena, vertices, sizeof *mesh->vertices, error);
    mesh->indices = rs_arena_allocate(arena, indices, sizeof *mesh->indices, error);
    mesh->parts = rs_arena_allocate(arena, parts, sizeof *mesh->parts, error);
    return mesh->vertices && mesh->indices && mesh->parts ? mesh : NULL;
}

void rs_mesh_set_bounds(rs_mesh *mesh) {
    float low[3] = {INFINITY, INFINITY, INFINITY}, high[3] = {-INFINITY, -INFINITY, -INFINITY};
    for (size_t i = 0; i < mesh->index_count; i++) {
        if (mesh->indices[i] == RS_RESTART) {
            continue;
        }
        const float *position = mesh->vertices[mesh->indices[i]].position;
        for (int axis = 0; axis < 3; axis++) {
            low[axis] = position[axis] < low[axis] ? position[axis] : low[axis];
            high[axis] = position[axis] > high[axis] ? position[axis] : high[axis];
        }
    }
    mesh->bounds = (rs_box){{low[0], low[1], low[2]}, {high[0], high[1], high[2]}};
}

bool rs_mesh_count_uses(rs_assets *assets, const rs_mesh *mesh, size_t uses, rs_error *error) {
    size_t count = 0;
    for (size_t p = 0; p < mesh->part_count; p++) {
        count += mesh->parts[p].index_count / rs_primitive_corners(mesh->parts[p].primitive);
    }
    return rs_assets_count_triangles(assets, count * uses, error);
}

rs_vec3 rs_triangle_normal(rs_vec3 a, rs_vec3 b, rs_vec3 c) {
    return rs_unit_normal(rs_vec3_cross(rs_vec3_subtract(b, a), rs_vec3_subtract(c, a)));
}
