/* The user's whole shaders have no output for an id or a fault. So they are rehearsed on spare
 * layers, and what that shows is stamped into the marks. A fragment shader with loops is too slow
 * to run again, so where it can, its real draw fills the spare layer too. */
#ifndef RS_RENDER_REHEARSAL_H
#define RS_RENDER_REHEARSAL_H

#include "render/execute.h"

/* rs_execute for such a draw. Cut loops are always looked for. */
RS_MUST_CHECK bool rs_execute_and_mark(const rs_execution *real, const rs_draw *draw,
                                       bool wants_ids, rs_error *error);

#endif
