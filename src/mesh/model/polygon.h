/* Triangulation. assimp's mishandles polygons with collinear or repeated corners. */
#ifndef RS_MESH_MODEL_POLYGON_H
#define RS_MESH_MODEL_POLYGON_H

#include "base/error.h"
#include "math/vector.h"

/* Only `position` is the caller's to set. */
typedef struct rs_polygon_corner {
    rs_vec3 position;
    double x, y; /* in the polygon's plane, where it runs counter-clockwise */
    uint32_t before, after;
} rs_polygon_corner;

/* Of unit length, by the right-hand rule; zero for a polygon with no area. */
rs_vec3 rs_polygon_normal(const rs_polygon_corner *corners, size_t count);

/* Writes count - 2 triangles, as places in `corners`, wound as the polygon is. They cover it
 * exactly, even with holes that are bridged to its outline, unless it crosses itself. */
RS_MUST_CHECK bool rs_polygon_triangulate(rs_polygon_corner *corners, size_t count, rs_vec3 normal,
                                          uint32_t *triangles, rs_error *error);

#endif
