/* The formats that have no reader of their own are read by assimp. */
#ifndef RS_MESH_MODEL_ASSIMP_IMPORT_H
#define RS_MESH_MODEL_ASSIMP_IMPORT_H

#include "mesh/model/assimp/library.h"
#include "mesh/model/source.h"

/* What assimp is given when it opens `name`. */
typedef struct rs_import_file {
    const char *name;
    rs_span content;
} rs_import_file;

typedef struct rs_model_import {
    rs_model_source *source;
    rs_import_file *files; /* the model first */
    size_t file_count;
    bool is_whole; /* we made `files` ourselves, so no other is looked for and nothing is checked */
    rs_assimp assimp;
    const struct aiScene *scene;
} rs_model_import;

/* `name` is copied and `content` is borrowed. */
RS_MUST_CHECK bool rs_import_add_file(rs_model_import *import, const char *name, rs_span content);

/* Sets `scene`, which the caller releases whatever the outcome. */
RS_MUST_CHECK bool rs_import_run(rs_model_import *import);
void rs_import_release(rs_model_import *import);

/* `out` starts as RS_NO_MODEL_MATERIAL. */
RS_MUST_CHECK bool rs_import_material(const rs_model_import *import,
                                      const struct aiMaterial *material, rs_model_material *out);

#endif
