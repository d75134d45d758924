/* From the colour that passes leave to the frame's straight 8-bit colour. */
#ifndef RS_RENDER_RESOLVE_H
#define RS_RENDER_RESOLVE_H

#include "gl/target.h"
#include "image/frame.h"
#include "math/color.h"

/* `wide` is premultiplied, and `image` has its size. A pixel with no alpha keeps the background's
 * colour, here and below. */
void rs_unpremultiply(const rs_image *wide, rs_color background, rs_image *image);

/* The image's memory holds pixels of this layout, and they are turned into floats in place. A
 * single channel becomes grey. */
void rs_widen_to_floats(rs_float_image *image, rs_pixel_layout layout);

/* The mean of several images, in linear light and weighted by alpha, so that a transparent
 * background leaves no fringe. Floats are averaged as they are. Zero is empty. */
typedef struct rs_average {
    float *sums; /* premultiplied RGBA */
    int count;
    float linear[256];
} rs_average;

RS_MUST_CHECK bool rs_average_add(rs_average *average, const rs_frame *frame, rs_error *error);
void rs_average_resolve(const rs_average *average, rs_color background, rs_frame *frame);
void rs_average_release(rs_average *average);

#endif
