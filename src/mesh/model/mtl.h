/* OBJ's material libraries. */
#ifndef RS_MESH_MODEL_MTL_H
#define RS_MESH_MODEL_MTL_H

#include "mesh/model/source.h"

/* Zero, with `source` set, holds no materials. */
typedef struct rs_mtl_libraries {
    rs_model_source *source;
    bool some_read, some_missing;
} rs_mtl_libraries;

/* Reads what an `mtllib` line names. A library that does not exist is a warning. */
RS_MUST_CHECK bool rs_mtl_read(rs_mtl_libraries *libraries, rs_span names, int line);

/* The material that a `usemtl` line names, with its texture loaded. If none has that name,
 * `material` stays as it is. */
RS_MUST_CHECK bool rs_mtl_use(rs_mtl_libraries *libraries, rs_span name, int line,
                              const rs_model_material **material);

#endif
