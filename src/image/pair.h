#ifndef RS_IMAGE_PAIR_H
#define RS_IMAGE_PAIR_H

#include "image/frame.h"

/* Two image files, each as a frame with the parts that both of them have. */
typedef struct rs_image_pair {
    const rs_frame *first, *second; /* the same frame when the files hold the same bytes */
    rs_frame frames[2];
    rs_text warnings; /* of what the files hold and the frames do not; see rs_warn */
} rs_image_pair;

/* Large files are decoded at the same time. Release the pair either way, and do not move it. */
RS_MUST_CHECK bool rs_image_pair_read(const char *first, const char *second, rs_image_pair *pair,
                                      rs_error *error);
void rs_image_pair_release(rs_image_pair *pair);

/* Takes out of `second` the differences that the file of half floats at `path` cannot hold. */
void rs_allow_for_halves(const rs_depth_image *first, rs_depth_image *second, const char *path,
                         rs_text *warnings);

#endif
