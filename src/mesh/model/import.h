/* A model as assimp returns it, and the steps from there to a mesh. */
#ifndef RS_MESH_MODEL_IMPORT_H
#define RS_MESH_MODEL_IMPORT_H

#include "mesh/model/library.h"
#include "mesh/model/source.h"

typedef struct rs_model_import {
    rs_model_source *source;
    rs_assimp assimp;
    const struct aiScene *scene;
    const rs_model_material **materials; /* one for each of the scene's meshes */
} rs_model_import;

/* Sets `scene`, which the caller releases whatever the outcome. */
RS_MUST_CHECK bool rs_model_run_assimp(rs_model_import *import);

/* Sets `materials`. */
RS_MUST_CHECK bool rs_model_match_materials(rs_model_import *import);

/* Every node's meshes as one, in the model's own coordinates. */
const rs_mesh *rs_model_flatten(const rs_model_import *import);

/* Puts right an opacity that the exporter inverted, and warns of parts that stay invisible. */
RS_MUST_CHECK bool rs_model_check_opacity(const rs_model_import *import, rs_mesh *mesh);

#endif
