/* A scene's meshes and textures in GL objects, which are reused. The context must be current. */
#ifndef RS_GL_UPLOADS_H
#define RS_GL_UPLOADS_H

#include "base/limits.h"
#include "mesh/mesh.h"

/* Twice what one draw can need, so that none of its textures evicts another. */
enum { RS_UPLOAD_SLOTS = 2 * (RS_MAX_TEXTURES + 1) };

typedef struct rs_upload {
    const void *content; /* what it holds, or NULL */
    uint64_t last_use;
    unsigned handle, buffers[2];
    bool is_large;
} rs_upload;

/* Zero is empty. */
typedef struct rs_uploads {
    rs_upload meshes[RS_UPLOAD_SLOTS], textures[RS_UPLOAD_SLOTS];
    unsigned no_vertices, rearranged; /* vertex arrays */
    unsigned blocks;                  /* for rs_blocks_bind */
    uint64_t clock;
} rs_uploads;

/* Binds a vertex array with our four attributes, or with none for NULL. */
void rs_uploads_bind_mesh(rs_uploads *uploads, const rs_mesh *mesh);
/* The same with each attribute at a location of its own, or left out for -1. */
void rs_uploads_bind_mesh_at(rs_uploads *uploads, const rs_mesh *mesh, const int *locations);
RS_MUST_CHECK bool rs_uploads_bind_texture(rs_uploads *uploads, const rs_texture *texture,
                                           unsigned unit, rs_error *error);

/* Call before the scene is freed, since another's data may come to lie at the same addresses. */
void rs_uploads_forget(rs_uploads *uploads);
void rs_uploads_release(rs_uploads *uploads);

#endif
