/* Numbers made into opaque pictures for people to look at. Nothing compares these. */
#ifndef RS_IMAGE_PICTURE_H
#define RS_IMAGE_PICTURE_H

#include "image/frame.h"

/* Grey by eye distance, from white at the nearest surface to dark grey at the farthest, on a
 * logarithmic scale when all are in front of the eye. The background is black and NaN magenta.
 * Depth that has no mapping is shown by its stored values, the least one white. */
RS_MUST_CHECK bool rs_depth_picture(const rs_depth_image *depth, rs_image *picture,
                                    rs_error *error);

/* A colour for each object, which depends on its id alone. The background is black. */
RS_MUST_CHECK bool rs_object_picture(const rs_object_image *objects, rs_image *picture,
                                     rs_error *error);

/* Each axis from -1 to 1 as a channel from 0 to 1. A normal of zero is black. */
RS_MUST_CHECK bool rs_normal_picture(const float *normals, size_t stride_in_floats, int width,
                                     int height, rs_image *picture, rs_error *error);

/* Black at 0, then through blue, red and yellow to white at the largest value, which is left in
 * `most` unless that is NULL. NaN and infinities are magenta. */
RS_MUST_CHECK bool rs_heat_picture(const float *values, size_t stride_in_floats, int width,
                                   int height, double *most, rs_image *picture, rs_error *error);

#endif
