/* An animated PNG that loops for ever. A reader that knows no animation shows the first frame. */
#ifndef RS_IMAGE_ANIMATION_H
#define RS_IMAGE_ANIMATION_H

#include "image/frame.h"

/* Set the first two members, add that many frames, and `file` is complete. Free it either way. */
typedef struct rs_animation {
    size_t count;
    double seconds; /* for each frame; at most 60 */

    size_t added;
    int width, height;
    rs_text file;
} rs_animation;

/* The frames have 8 bits, and all have one size. */
RS_MUST_CHECK bool rs_animation_add(rs_animation *animation, const rs_image *frame,
                                    rs_error *error);

#endif
