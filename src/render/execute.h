/* One draw, handed to GL. */
#ifndef RS_RENDER_EXECUTE_H
#define RS_RENDER_EXECUTE_H

#include "render/draw/view.h"
#include "render/feed/feed.h"

/* Where a draw goes, and under which state. */
typedef struct rs_execution {
    rs_stores *stores;
    const rs_pass *pass;
    rs_attachments attachments;
    int color_count; /* the first of those take the draw's colour */
    rs_draw_state state;
    rs_text *warnings; /* of what is amiss in the shaders' inputs; or NULL */
} rs_execution;

RS_MUST_CHECK bool rs_execute(const rs_execution *how, const rs_draw *draw, rs_error *error);

#endif
