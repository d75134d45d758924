/* A shader that writes its own depth is run before the depth test, even where it is hidden. */
#ifndef RS_RENDER_OCCLUSION_H
#define RS_RENDER_OCCLUSION_H

#include "render/execute.h"

/* Narrows the scissor of `how` to the pixels at which the draw may still pass the depth test. */
RS_MUST_CHECK bool rs_leave_out_hidden(rs_execution *how, const rs_draw *draw, rs_error *error);

#endif
