#ifndef RS_MESH_MODEL_ASSIMP_LIBRARY_H
#define RS_MESH_MODEL_ASSIMP_LIBRARY_H

#include <assimp/cimport.h>
#include <assimp/material.h>
#include <assimp/scene.h>
#include <assimp/version.h>

#include "base/error.h"

#define RS_ASSIMP_FUNCTIONS(X)                                                                     \
    X(aiCreatePropertyStore)                                                                       \
    X(aiGetErrorString)                                                                            \
    X(aiGetMaterialColor)                                                                          \
    X(aiGetMaterialFloatArray)                                                                     \
    X(aiGetMaterialString)                                                                         \
    X(aiGetMaterialTexture)                                                                        \
    X(aiGetVersionMajor)                                                                           \
    X(aiGetVersionMinor)                                                                           \
    X(aiGetVersionPatch)                                                                           \
    X(aiImportFileExWithProperties)                                                                \
    X(aiReleaseImport)                                                                             \
    X(aiReleasePropertyStore)                                                                      \
    X(aiSetImportPropertyInteger)

typedef struct rs_assimp {
#define RS_ASSIMP_POINTER(name) __typeof__(name) *(name);
    RS_ASSIMP_FUNCTIONS(RS_ASSIMP_POINTER)
#undef RS_ASSIMP_POINTER
} rs_assimp;

/* The library stays loaded until the process ends, so there is nothing to release. */
RS_MUST_CHECK bool rs_assimp_load(rs_assimp *assimp, rs_error *error);

#endif
