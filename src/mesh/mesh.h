/* Polygons ready to draw. A mesh and all that it points to live in the scene's arena. */
#ifndef RS_MESH_MESH_H
#define RS_MESH_MESH_H

#include "inputs/texture.h"
#include "math/box.h"
#include "math/color.h"
#include "mesh/shape.h"

typedef struct rs_vertex {
    float position[3];
    float normal[3]; /* outward; zero on points and lines that have none, which are not lit */
    float uv[2];
    float color[4]; /* linear light; white when the mesh has none */
} rs_vertex;

typedef enum rs_primitive {
    RS_TRIANGLES,
    RS_LINES,
    RS_POINTS,
    RS_TRIANGLE_STRIP,
    RS_TRIANGLE_FAN,
    RS_LINE_STRIP,
    RS_LINE_LOOP,
    RS_LINES_ADJACENCY,
    RS_LINE_STRIP_ADJACENCY,
    RS_TRIANGLES_ADJACENCY,
    RS_TRIANGLE_STRIP_ADJACENCY,
    RS_PATCHES,
} rs_primitive;

/* As an index, it ends a strip, a fan or a loop and starts another. */
#define RS_RESTART UINT32_MAX

/* A run of indices with one material. Triangles are counter-clockwise seen from outside. */
typedef struct rs_mesh_part {
    rs_primitive primitive;
    int patch_vertices; /* of RS_PATCHES */
    size_t first_index, index_count;
    bool restarts;      /* some index is RS_RESTART */
    bool is_sequential; /* the indices count up from 0, so it can be drawn without them */
    bool has_color;     /* the model gives a base colour, which the scene's material may replace */
    rs_color color;
    const rs_texture *texture;      /* sRGB base colour, or NULL */
    const rs_error *texture_fault;  /* why it lacks its texture; see rs_mesh_require_textures */
    rs_vec3 emission;               /* linear light, added to the lit colour */
    const rs_texture *emission_map; /* sRGB, which multiplies that; or NULL */
    bool is_unlit;                  /* lights do not change it */
    bool has_flat_normals;          /* only each triangle's last vertex has its normal */
    bool tinted;                    /* the vertices have colours */
    double alpha_cutoff;            /* fragments with less alpha are dropped; 0 drops none */
    bool blends;                    /* its material is translucent; such parts come last */
    bool single_sided;              /* its material says that its back is not to be seen */
} rs_mesh_part;

typedef struct rs_mesh {
    rs_vertex *vertices;
    uint32_t *indices;
    rs_mesh_part *parts;
    size_t vertex_count, index_count, part_count;
    rs_box bounds;
    const uint32_t *written; /* for each vertex, its place as a scene wrote it; NULL for the same */
} rs_mesh;

/* Vertices as written in a scene. Any array may be NULL. */
typedef struct rs_mesh_arrays {
    rs_primitive primitive;
    int patch_vertices;
    size_t vertex_count, index_count;
    const rs_vec3 *positions;
    const rs_vec3 *normals; /* NULL gives each triangle its own */
    const double *uvs;      /* two a vertex */
    const rs_color *colors;
    const uint32_t
        *indices; /* below vertex_count, or RS_RESTART; NULL takes the vertices in order */
} rs_mesh_arrays;

const rs_mesh *rs_mesh_from_shape(rs_assets *assets, const rs_shape *shape, rs_error *error);
const rs_mesh *rs_mesh_from_arrays(rs_assets *assets, const rs_mesh_arrays *arrays,
                                   rs_error *error);

/* A model, with its node transforms applied. `keeps_vertices` is for the user's shaders, which can
 * read every vertex: no part then has flat normals. */
const rs_mesh *rs_mesh_from_file(rs_assets *assets, const char *path, bool keeps_vertices,
                                 rs_error *error);

/* A texture that cannot be loaded is an error only for what samples it, which calls this.
 * `only_alpha` passes over the parts that their textures do not make translucent. */
RS_MUST_CHECK bool rs_mesh_require_textures(const rs_mesh *mesh, bool only_alpha, rs_error *error);

#endif
