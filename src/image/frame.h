/* Pixels in memory. Rows are tightly packed, top row first. Zero is an empty image. */
#ifndef RS_IMAGE_FRAME_H
#define RS_IMAGE_FRAME_H

#include "base/error.h"
#include "base/hash.h"
#include "base/limits.h"
#include "math/depth.h"

typedef struct rs_image {
    int width, height;
    bool wide;     /* samples are uint16_t in the machine's byte order, not bytes */
    uint8_t *rgba; /* straight alpha */
} rs_image;

/* Colour that 8 bits cannot hold, with no bound on its values. */
typedef struct rs_float_image {
    int width, height;
    float *rgba;
} rs_float_image;

/* An opaque picture in few colours: a quarter of the bytes to draw and to compress. */
typedef struct rs_indexed_image {
    int width, height;
    uint8_t *indices; /* release with free */
    uint8_t palette[256][3];
} rs_indexed_image;

typedef struct rs_depth_image {
    int width, height;
    float *values;    /* the depth buffer as read */
    bool has_mapping; /* a PFM or another tool's EXR has none */
    rs_depth_mapping mapping;
} rs_depth_image;

/* An object, and those that show through it. */
typedef struct rs_object_stack {
    uint32_t id;
    uint32_t behind; /* an earlier stack's index plus 1, or 0 for none */
} rs_object_stack;

/* Which object each pixel centre shows: its index in the scene plus 1, or 0 for none. */
typedef struct rs_object_image {
    int width, height;
    uint32_t *ids;

    /* What shows through that object at each pixel, as in rs_object_stack. It is NULL unless
     * objects have tolerances of their own, and one of them leaves colour or depth of another in
     * place. */
    uint32_t *behind;
    rs_object_stack *stacks;
    size_t stack_count;
} rs_object_image;

/* What a pass held after the first frame and after the last. */
typedef struct rs_pass_hash {
    char name[RS_MAX_PASS_NAME_BYTES + 1];
    rs_hash first, last;
} rs_pass_hash;

/* Any part may be empty. */
typedef struct rs_frame {
    rs_image color;
    rs_float_image floats; /* the colour if 8 bits cannot hold it; `color` is then this, clamped */
    rs_depth_image depth;
    rs_object_image objects;
    rs_pass_hash *passes; /* released with the frame */
    size_t pass_count;
} rs_frame;

/* RS_ERROR_LIMIT for a size past the frame limits, RS_ERROR_INPUT for one below 1 x 1. */
RS_MUST_CHECK bool rs_check_frame_size(long long width, long long height, rs_error *error);

/* Advice for large, untouched memory: huge pages fault less often. */
void rs_prefer_huge_pages(void *memory, size_t size);

/* rs_allocate with that advice. */
void *rs_allocate_pixels(size_t size, rs_error *error);

/* These keep the memory when the size is unchanged. The pixels are then undefined. A colour
 * image has a spare byte a row after its pixels, so that a PNG can be inflated in place. */
RS_MUST_CHECK bool rs_image_resize(rs_image *image, int width, int height, bool wide,
                                   rs_error *error);
RS_MUST_CHECK bool rs_float_image_resize(rs_float_image *image, int width, int height,
                                         rs_error *error);
RS_MUST_CHECK bool rs_depth_image_resize(rs_depth_image *image, int width, int height,
                                         rs_error *error);
RS_MUST_CHECK bool rs_object_image_resize(rs_object_image *image, int width, int height,
                                          rs_error *error);

/* Fills `depth` from three floats for each of its pixels, which must be equal. */
RS_MUST_CHECK bool rs_depth_from_grey(rs_depth_image *depth, const float *rgb, rs_error *error);

/* The nearest levels to the values from 0 to 1, with NaN as 0. */
RS_MUST_CHECK bool rs_image_from_floats(rs_image *image, const rs_float_image *floats,
                                        rs_error *error);

/* The reverse, of an image of 8 bits. */
RS_MUST_CHECK bool rs_floats_from_image(rs_float_image *floats, const rs_image *image,
                                        rs_error *error);

/* The pixels that have a NaN in any channel. */
size_t rs_count_nan_colors(const rs_float_image *image);

/* Each leaves its argument empty. */
void rs_image_release(rs_image *image);
void rs_float_image_release(rs_float_image *image);
void rs_depth_image_release(rs_depth_image *image);
void rs_object_image_release(rs_object_image *image);
void rs_frame_release(rs_frame *frame);

static inline size_t rs_pixel_count(int width, int height) {
    return (size_t)width * (size_t)height;
}

static inline size_t rs_pixel_index(int width, int x, int y) {
    return (size_t)y * (size_t)width + (size_t)x;
}

/* NULL in an empty image. */
static inline float *rs_floats_at(const rs_float_image *image, int x, int y) {
    return image->rgba ? image->rgba + 4 * rs_pixel_index(image->width, x, y) : NULL;
}

static inline size_t rs_image_row_bytes(const rs_image *image) {
    return (size_t)image->width * (image->wide ? 8 : 4);
}

static inline uint8_t *rs_image_row(const rs_image *image, int y) {
    return image->rgba + (size_t)y * rs_image_row_bytes(image);
}

#endif
