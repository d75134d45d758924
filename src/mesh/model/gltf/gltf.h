/* glTF 2, in its default pose. */
#ifndef RS_MESH_MODEL_GLTF_GLTF_H
#define RS_MESH_MODEL_GLTF_GLTF_H

#include <jansson.h>

#include "mesh/model/builder.h"

#define RS_GLTF_DRACO "KHR_draco_mesh_compression"

/* The `componentType`s, which are OpenGL's numbers. */
enum {
    RS_GLTF_BYTE = 5120,
    RS_GLTF_UNSIGNED_BYTE,
    RS_GLTF_SHORT,
    RS_GLTF_UNSIGNED_SHORT,
    RS_GLTF_UNSIGNED_INT = 5125,
    RS_GLTF_FLOAT
};

typedef struct rs_gltf_node {
    struct rs_gltf_node *parent;
    rs_mat4 local, world;
    int depth; /* 0 until `world` is known */
    bool is_placed;
} rs_gltf_node;

typedef struct rs_gltf {
    rs_model_source *source;
    json_t *root;
    rs_span packed; /* a GLB's binary chunk, until a buffer takes it */
    rs_text *buffers;
    size_t buffer_count;
    size_t spent; /* see rs_gltf_spend */
    bool is_quantized;
    rs_gltf_node *nodes;

    /* One for each in the file, and empty until it is used. */
    rs_image *images;
    rs_model_material **materials;
    rs_placement **meshes; /* a mesh's primitives, as no node poses them */
} rs_gltf;

/* A short file can ask for the same data any number of times, so the bytes that are read or gone
 * through count towards one limit. */
RS_MUST_CHECK bool rs_gltf_spend(rs_gltf *gltf, size_t count, size_t size);

/* NULL, with an error, for damaged JSON. `has_lines` is whether its lines are the file's. */
json_t *rs_gltf_parse_json(rs_model_source *source, rs_span json, bool has_lines);

/* A count, an offset or an index. Anything else is too large for any list or buffer. */
size_t rs_gltf_index(const json_t *number);

/* The same for a member, and 0 if it is absent. */
size_t rs_gltf_size(const json_t *object, const char *key);

/* The entry of the top-level `list` that `index` names; NULL, with an error, when there is none. */
json_t *rs_gltf_entry(const rs_gltf *gltf, const char *list, const json_t *index);

/* Never NULL. */
const char *rs_gltf_string(const json_t *object, const char *key);

json_t *rs_gltf_extension(const json_t *object, const char *name);

/* Names those of the object's extensions that are not drawn, which not every file declares. */
void rs_gltf_omit_extensions(const rs_gltf *gltf, const json_t *object);

/* From sixteen numbers, column by column. */
rs_mat4 rs_gltf_matrix(const float *columns);

/* Also checks that every view lies in its buffer. */
RS_MUST_CHECK bool rs_gltf_read_buffers(rs_gltf *gltf);
rs_span rs_gltf_view_bytes(const rs_gltf *gltf, const json_t *view);
RS_MUST_CHECK bool rs_gltf_read_image(rs_gltf *gltf, const json_t *index, rs_image *image);

/* How many numbers each of the accessor's items has; 0 for a type that nothing here reads. */
size_t rs_gltf_components(const json_t *accessor);

/* These fill `out` with the accessor's `count` items, `width` numbers apart, and leave it as it is
 * where the file stores none. Integers that the accessor or the caller calls normalized become
 * fractions. */
RS_MUST_CHECK bool rs_gltf_read_floats(const rs_gltf *gltf, const json_t *accessor, bool normalized,
                                       size_t width, float *out);
RS_MUST_CHECK bool rs_gltf_read_indices(const rs_gltf *gltf, const json_t *accessor, uint32_t *out);

/* A primitive's compressed data, decoded into the scratch memory. */
enum { RS_DRACO_MOST_ATTRIBUTES = 8 };

typedef struct rs_draco_mesh {
    size_t vertex_count, index_count;
    uint32_t *indices;
    const char *names[RS_DRACO_MOST_ATTRIBUTES];
    float *values[RS_DRACO_MOST_ATTRIBUTES]; /* four for each vertex; integers are fractions */
} rs_draco_mesh;

/* Decodes those of the `names` that are compressed, of which POSITION must be the first. */
RS_MUST_CHECK bool rs_gltf_decode_draco(const rs_gltf *gltf, const json_t *primitive,
                                        rs_draco_mesh *mesh);

/* `index` is NULL for a primitive that names none. */
const rs_model_material *rs_gltf_material(rs_gltf *gltf, const json_t *index);

/* Places the mesh of `node`, with its morph weights and its skin. */
RS_MUST_CHECK bool rs_gltf_place_mesh(rs_gltf *gltf, const json_t *node, const rs_mat4 *world);

#endif
