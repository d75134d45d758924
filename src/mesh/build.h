/* What the makers of meshes share. */
#ifndef RS_MESH_BUILD_H
#define RS_MESH_BUILD_H

#include <float.h>

#include "mesh/mesh.h"
#include "mesh/surface.h"

/* An empty mesh with room for this much. The maker raises the counts as it fills it. */
rs_mesh *rs_mesh_allocate(rs_assets *assets, size_t vertices, size_t indices, size_t parts,
                          rs_error *error);

/* Around the vertices that the indices use. */
void rs_mesh_set_bounds(rs_mesh *mesh);

/* Counts further uses of a finished mesh against the scene's limit. */
RS_MUST_CHECK bool rs_mesh_count_uses(rs_assets *assets, const rs_mesh *mesh, size_t uses,
                                      rs_error *error);

static inline void rs_vertex_set_normal(rs_vertex *vertex, rs_vec3 normal) {
    vertex->normal[0] = (float)normal.x;
    vertex->normal[1] = (float)normal.y;
    vertex->normal[2] = (float)normal.z;
}

/* White, with the normal as given. */
static inline rs_vertex rs_vertex_at(rs_vec3 position, rs_vec3 normal, double u, double v) {
    return (rs_vertex){{(float)position.x, (float)position.y, (float)position.z},
                       {(float)normal.x, (float)normal.y, (float)normal.z},
                       {(float)u, (float)v},
                       {1, 1, 1, 1}};
}

/* Zero when `direction` is zero or not finite. Not rs_vec3_normalize: what comes from floats cannot
 * overflow here, and hypot is slow. */
static inline rs_vec3 rs_unit_normal(rs_vec3 direction) {
    double length = sqrt(rs_vec3_dot(direction, direction));
    if (!(length > 0 && isfinite(length))) {
        return (rs_vec3){0, 0, 0};
    }
    return (rs_vec3){direction.x / length, direction.y / length, direction.z / length};
}

rs_vec3 rs_triangle_normal(rs_vec3 a, rs_vec3 b, rs_vec3 c);

static inline bool rs_vec3_is_zero(rs_vec3 v) {
    return v.x == 0 && v.y == 0 && v.z == 0;
}

/* False for NaN, and for what a float cannot hold. */
static inline bool rs_position_fits(rs_vec3 position) {
    return fabs(position.x) <= FLT_MAX && fabs(position.y) <= FLT_MAX &&
           fabs(position.z) <= FLT_MAX;
}

#endif
