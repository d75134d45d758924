/* A scene's own assertions about its frame. */
#ifndef RS_RENDER_EXPECT_EXPECT_H
#define RS_RENDER_EXPECT_EXPECT_H

#include "render/render.h"

/* Appends "file:line:column: what was expected and found\n" to `failures` for each expectation that
 * does not hold, rendering the other scenes that they name. True means that all were judged. */
RS_MUST_CHECK bool rs_check_expectations(rs_renderer *renderer, const rs_scene *scene,
                                         const rs_frame *frame, rs_text *failures, rs_error *error);

#endif
