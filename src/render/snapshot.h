/* A copy of all that some objects may write to, so that drawing them again leaves no trace. */
#ifndef RS_RENDER_SNAPSHOT_H
#define RS_RENDER_SNAPSHOT_H

#include "render/stores.h"

/* Zero holds nothing. */
typedef struct rs_snapshot {
    unsigned buffers[RS_MAX_BUFFERS];
    unsigned images[RS_MAX_PASSES][RS_MAX_COLOR_LAYERS];
} rs_snapshot;

/* Copies the scene's buffers and the objects' images. Release the snapshot either way. */
RS_MUST_CHECK bool rs_snapshot_take(rs_snapshot *snapshot, const rs_stores *stores,
                                    const rs_object *objects, size_t count, rs_error *error);
void rs_snapshot_restore(const rs_snapshot *snapshot, const rs_stores *stores);
void rs_snapshot_release(rs_snapshot *snapshot, const rs_stores *stores);

#endif
