/* The triangles that a mesh's primitives make, and what follows from them. */
#ifndef RS_MESH_SURFACE_H
#define RS_MESH_SURFACE_H

#include "mesh/mesh.h"

/* How many indices each primitive takes; 1 for those that share them, as a strip's do. */
size_t rs_primitive_corners(rs_primitive primitive);

/* Whether RS_RESTART means anything to it. */
bool rs_primitive_is_joined(rs_primitive primitive);

/* Gives each vertex that has no normal the mean of its triangles'. */
RS_MUST_CHECK bool rs_mesh_add_smooth_normals(rs_mesh *mesh, rs_error *error);

/* The ways in which u and v grow, made perpendicular to the normal and to each other. */
typedef struct rs_tangents {
    float tangent[4]; /* w is the sign of the bitangent against normal x tangent */
    float bitangent[3];
} rs_tangents;

/* One for each vertex, for the caller to free. A mesh with no texture coordinates is an error. */
rs_tangents *rs_mesh_tangents(const rs_mesh *mesh, rs_error *error);

#endif
