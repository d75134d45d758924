/* The one way from any format to a mesh. A reader fills an rs_geometry, places it with a material
 * once or many times, and calls rs_model_build while the arrays still exist. */
#ifndef RS_MESH_MODEL_BUILDER_H
#define RS_MESH_MODEL_BUILDER_H

#include "mesh/model/source.h"

#define RS_NO_INDEX UINT32_MAX

/* Any array but `positions` may be NULL. Colours are linear. */
typedef struct rs_geometry {
    size_t vertex_count;
    const float *positions, *normals, *uvs, *colors; /* 3, 3, 2 and 4 numbers for each vertex */

    /* A face is a point, a line or a polygon. Without `sizes`, each has `size` corners. */
    const uint32_t *sizes;
    uint32_t size;
    const uint32_t *corners;  /* the vertex at each corner; NULL takes them in order */
    const float *face_colors; /* in place of `colors` */

    /* With `is_split`, no two corners share a vertex, and each may have its own index into
     * `normals` and `uvs`, or RS_NO_INDEX. */
    bool is_split;
    const uint32_t *normal_corners, *uv_corners;
} rs_geometry;

/* Some faces of a geometry, with their material, where a node puts them. */
typedef struct rs_placement {
    const rs_geometry *geometry;
    const rs_model_material *material;
    const rs_mat4 *matrix; /* or NULL */
    size_t face_count, first_face, first_corner;
} rs_placement;

/* What the placement points to must last until the mesh is built. */
RS_MUST_CHECK bool rs_model_place(rs_model_source *source, rs_placement placement);

/* Notes how far from the origin `matrix` takes any coordinate of `point`, since rounding there
 * coarsens the mesh. Readers call it with the offset of each node that leads to a face. */
void rs_model_note_reach(rs_model_source *source, const rs_mat4 *matrix, rs_vec3 point);

/* The inverse transpose up to a positive factor, and defined for a matrix that flattens too. */
rs_mat4 rs_model_normal_matrix(const rs_mat4 *matrix, bool *is_mirrored);

/* All that was placed as one mesh, in the model's own coordinates. */
const rs_mesh *rs_model_build(rs_model_source *source);

/* Puts right an opacity that the exporter inverted, and warns of parts that stay invisible. */
RS_MUST_CHECK bool rs_model_check_opacity(rs_model_source *source, rs_mesh *mesh);

#endif
