/* What a scene's passes draw into, and its buffers, for as long as it is being drawn. */
#ifndef RS_RENDER_STORES_H
#define RS_RENDER_STORES_H

#include "render/marks.h"
#include "render/renderer.h"

typedef struct rs_pass_store {
    rs_target *current, *previous; /* one and the same unless the pass reads itself */
    rs_target own[2];
    unsigned mipmapped[2]; /* a bit for each layer of those whose mipmaps are up to date */
    rs_faults faults;
} rs_pass_store;

typedef struct rs_stores {
    rs_renderer *renderer;
    const rs_scene *scene;
    rs_pass_store *passes; /* as rs_scene_pass counts */
    bool is_premultiplied; /* the frame's colour, in 16 bits */
    unsigned buffers[RS_MAX_BUFFERS];
    unsigned counter; /* a buffer for shaders/loop_check.glsl */
} rs_stores;

/* Everything starts as zeros, or as a buffer's values. Release the stores either way. */
RS_MUST_CHECK bool rs_stores_create(rs_stores *stores, rs_renderer *renderer, const rs_scene *scene,
                                    rs_error *error);
void rs_stores_release(rs_stores *stores);

static inline size_t rs_buffer_room(const rs_buffer *buffer) {
    return (buffer->size + 15) / 16 * 16;
}

rs_pass_store *rs_store_of(const rs_stores *stores, const rs_pass *pass);

/* Clears the pass's next target for drawing; afterwards, makes it ready for reading. */
RS_MUST_CHECK bool rs_stores_begin_pass(rs_stores *stores, const rs_pass *pass, rs_error *error);
RS_MUST_CHECK bool rs_stores_end_pass(rs_stores *stores, const rs_pass *pass, rs_error *error);

/* The layout that loses nothing of a layer: bytes where they do, and otherwise 32 bits a channel.
 */
rs_pixel_layout rs_layer_layout(rs_pass_layer from);

/* One slice of the pass's marks, whenever its draws have got that far. */
RS_MUST_CHECK bool rs_stores_read_marks(rs_stores *stores, const rs_pass *pass, int slice,
                                        rs_object_image *marks, rs_error *error);

/* Of all that the pass has drawn, and of the buffers. */
RS_MUST_CHECK bool rs_stores_hash(rs_stores *stores, const rs_pass *pass, rs_hash *hash,
                                  rs_error *error);

#endif
