/* One of assimp's meshes as one node places it. */
#ifndef RS_MESH_MODEL_INSTANCE_H
#define RS_MESH_MODEL_INSTANCE_H

#include <assimp/mesh.h>

#include "mesh/model/source.h"

typedef struct rs_model_instance {
    const struct aiMesh *mesh;
    const rs_model_material *material;
    rs_mat4 matrix, normal_matrix;
    bool is_mirrored;

    /* Each is NULL when the mesh has none. */
    const struct aiVector3D *normals, *uvs;
    const struct aiColor4D *colors, *uv_colors;
    double color_scale; /* to sRGB from 0 to 1; or 0 for colours that are linear already */
} rs_model_instance;

rs_model_instance rs_model_instance_of(const rs_model_source *source, const struct aiMesh *mesh,
                                       const rs_model_material *material, const rs_mat4 *matrix,
                                       double color_scale);

rs_vec3 rs_model_position(const rs_model_instance *instance, unsigned index);

/* Zero when the file gives none that can be used. */
rs_vec3 rs_model_normal(const rs_model_instance *instance, unsigned index);
rs_vertex rs_model_vertex(const rs_model_instance *instance, unsigned index);

#endif
