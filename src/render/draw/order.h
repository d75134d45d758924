/* The order in which a mesh is drawn: its opaque parts, then its translucent faces from the back.
 */
#ifndef RS_RENDER_DRAW_ORDER_H
#define RS_RENDER_DRAW_ORDER_H

#include "render/draw/view.h"

/* What one draw call shows of a part. */
typedef struct rs_part_run {
    const rs_mesh_part *part;
    const uint32_t *sorted; /* some of its indices in a new order; NULL for all, as they are */
    size_t index_count;
} rs_part_run;

/* The runs are in `arena`. An object with its own shader keeps the order of its file. */
const rs_part_run *rs_order_parts(const rs_view *view, const rs_object *object, rs_arena *arena,
                                  size_t *count, rs_error *error);

#endif
