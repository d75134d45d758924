/* What the sides' frames show, and where they differ. */
#ifndef RS_TOOLS_REDUCE_PIXELS_H
#define RS_TOOLS_REDUCE_PIXELS_H

#include "compare/compare.h"
#include "scene/scene.h"
#include "tools/reduce/sides.h"

/* The objects in the frame that a side has just kept, in the ids of the original scene. */
RS_MUST_CHECK bool rs_read_shown_objects(const rs_side *side, const rs_scene *original,
                                         rs_object_image *objects, rs_error *error);

/* Zero is empty. */
typedef struct rs_differing_pixels {
    rs_verdict verdict;
    rs_object_image objects; /* of the second side, in the ids of the original scene */
} rs_differing_pixels;

/* Compares the frames that the sides have just found to differ. They show `window` of `original`,
 * whose tolerance applies. Release `found` either way. */
RS_MUST_CHECK bool rs_differing_pixels_find(const rs_sides *sides, const rs_scene *original,
                                            rs_rect window, rs_differing_pixels *found,
                                            rs_error *error);
void rs_differing_pixels_release(rs_differing_pixels *pixels);

/* How many pixels of `window` differ in `whole`, and in the same way in `part`, which shows that
 * window. `part` may be NULL. */
size_t rs_differing_pixels_shared(const rs_differing_pixels *whole, rs_rect window,
                                  const rs_differing_pixels *part);

#endif
