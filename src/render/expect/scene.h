/* Expectations that a frame matches another scene's, or differs from it. */
#ifndef RS_RENDER_EXPECT_SCENE_H
#define RS_RENDER_EXPECT_SCENE_H

#include "render/render.h"

/* Renders the other scene, without judging its own expectations, and appends a line on failure.
 * A comparison whose outcome could not have been another is an error. */
RS_MUST_CHECK bool rs_expect_scene(rs_renderer *renderer, const rs_scene *scene,
                                   const rs_frame *frame, const rs_expectation *expectation,
                                   rs_text *failures, rs_error *error);

#endif
