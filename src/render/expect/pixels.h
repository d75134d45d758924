/* Expectations about a pixel or a rectangle. */
#ifndef RS_RENDER_EXPECT_PIXELS_H
#define RS_RENDER_EXPECT_PIXELS_H

#include "image/frame.h"
#include "scene/scene.h"

/* Appends a line for each value that some pixel does not have. Only the `color` and `depth` of the
 * tolerance, or of the pixel's object, apply: a budget of pixels meant for a whole frame would
 * excuse any small rectangle. */
RS_MUST_CHECK bool rs_expect_pixels(const rs_scene *scene, const rs_frame *frame,
                                    const rs_expectation *expectation, rs_text *failures,
                                    rs_error *error);

#endif
