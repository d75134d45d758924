/* glTF 2. assimp decodes the geometry and the nodes; buffers, images and materials are read here,
 * since it ignores some texture settings and reads past the ends of buffers. */
#ifndef RS_MESH_MODEL_GLTF_H
#define RS_MESH_MODEL_GLTF_H

#include <jansson.h>

#include "mesh/model/source.h"

typedef struct rs_gltf {
    rs_model_source *source;
    json_t *root;
    rs_text packed;   /* a GLB's binary chunk, until a buffer takes it */
    rs_image *images; /* each empty until it is used */
} rs_gltf;

/* The entry of the top-level `list` that `index` names; NULL, with an error, when there is none. */
json_t *rs_gltf_entry(const rs_gltf *gltf, const char *list, const json_t *index);

/* A count or an offset: 0 if absent, and too large for any buffer if it is not one. */
size_t rs_gltf_size(const json_t *object, const char *key);

/* Never NULL. */
const char *rs_gltf_string(const json_t *object, const char *key);

json_t *rs_gltf_extension(const json_t *object, const char *name);

/* Adds buffer N to the source's files at index N + 1, and checks that every view lies in one. */
RS_MUST_CHECK bool rs_gltf_read_buffers(rs_gltf *gltf);
RS_MUST_CHECK bool rs_gltf_check_accessor(const rs_gltf *gltf, const json_t *accessor);
RS_MUST_CHECK bool rs_gltf_read_image(rs_gltf *gltf, const json_t *index, rs_image *image);
RS_MUST_CHECK bool rs_gltf_read_material(rs_gltf *gltf, const json_t *index,
                                         rs_model_material *out);

#endif
