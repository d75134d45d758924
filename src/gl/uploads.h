/* A scene's meshes and textures in GL objects, which are reused. The context must be current. */
#ifndef RS_GL_UPLOADS_H
#define RS_GL_UPLOADS_H

#include "base/limits.h"
#include "gl/textures.h"
#include "gl/variable.h"
#include "mesh/mesh.h"
#include "scene/object.h"

/* Twice what one draw can need, so that nothing of it evicts the rest. */
enum { RS_UPLOAD_SLOTS = 2 * (RS_MAX_TEXTURES + 1) };

typedef struct rs_upload {
    const void *content; /* what it holds, or NULL */
    uint64_t last_use;
    unsigned handle, buffers[2];
    unsigned kind; /* of a texture, or the type of a buffer's numbers */
    bool is_large;
} rs_upload;

/* Zero is empty. */
typedef struct rs_uploads {
    rs_upload meshes[RS_UPLOAD_SLOTS], textures[RS_UPLOAD_SLOTS], arrays[RS_UPLOAD_SLOTS];
    unsigned samplers[RS_SPARE_UNIT];
    unsigned no_vertices, rearranged; /* vertex arrays */
    unsigned blocks;                  /* for rs_blocks_bind */
    uint64_t clock;
} rs_uploads;

/* Binds a vertex array with our four attributes, or with none for NULL. */
void rs_uploads_bind_mesh(rs_uploads *uploads, const rs_mesh *mesh);
/* Binds a vertex array with the mesh's indices, whose attributes the next two then add. */
void rs_uploads_begin_attributes(rs_uploads *uploads, const rs_mesh *mesh);
RS_MUST_CHECK bool rs_uploads_add_attribute(rs_uploads *uploads, const rs_mesh *mesh,
                                            rs_attribute role, int location, rs_error *error);
RS_MUST_CHECK bool rs_uploads_add_data(rs_uploads *uploads, const rs_vertex_data *data,
                                       const rs_variable *attribute, rs_error *error);

/* Binds a texture of this kind to the unit, with the sampler's settings. It is `handle`, or for 0
 * one that is made of the sampler's texels. */
RS_MUST_CHECK bool rs_uploads_bind_texture(rs_uploads *uploads, const rs_sampler *sampler,
                                           unsigned kind, unsigned handle, unsigned unit,
                                           rs_error *error);

/* Call before the scene is freed, since another's data may come to lie at the same addresses. */
void rs_uploads_forget(rs_uploads *uploads);
void rs_uploads_release(rs_uploads *uploads);

#endif
