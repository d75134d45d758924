/* The user's whole shaders run as written, with no output for an id or a fault. So they are first
 * rehearsed on spare layers, and what that shows is stamped into the marks. */
#ifndef RS_RENDER_REHEARSAL_H
#define RS_RENDER_REHEARSAL_H

#include "render/execute.h"

/* `real` is how the draw will then be executed. Cut loops are always looked for. */
RS_MUST_CHECK bool rs_rehearse(const rs_execution *real, const rs_draw *draw, bool wants_ids,
                               rs_error *error);

#endif
