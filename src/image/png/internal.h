/* The two PNG implementations behind codec.h: libpng, and a quicker one on libdeflate. */
#ifndef RS_IMAGE_PNG_INTERNAL_H
#define RS_IMAGE_PNG_INTERNAL_H

#include "image/codec.h"

enum { RS_PNG_SIGNATURE_BYTES = 8, RS_PNG_HEADER_BYTES = 13 };

typedef enum rs_png_color {
    RS_PNG_GREY = 0,
    RS_PNG_RGB = 2,
    RS_PNG_PALETTE = 3,
    RS_PNG_GREY_ALPHA = 4,
    RS_PNG_RGBA = 6,
} rs_png_color;

typedef enum rs_png_filter {
    RS_PNG_NONE,
    RS_PNG_SUB,
    RS_PNG_UP,
    RS_PNG_AVERAGE,
    RS_PNG_PAETH,
} rs_png_filter;

/* Their errors name no file. */
RS_MUST_CHECK bool rs_libpng_decode(const void *bytes, size_t size, rs_image *image,
                                    rs_error *error);
RS_MUST_CHECK bool rs_libpng_encode(const rs_image *image, rs_text *out, rs_error *error);

typedef enum rs_png_outcome {
    RS_PNG_FAILED,   /* with `error` filled */
    RS_PNG_DECLINED, /* its chunks are damaged or unusual: libpng decides, and says why */
    RS_PNG_DECODED,
} rs_png_outcome;

/* Expendable bytes may be overwritten, unless the file is declined. */
RS_MUST_CHECK rs_png_outcome rs_png_decode_fast(const void *bytes, size_t size, bool expendable,
                                                rs_image *image, rs_error *error);

/* For 8-bit images. */
RS_MUST_CHECK bool rs_png_encode_fast(const rs_image *image, rs_text *out, rs_error *error);

#endif
