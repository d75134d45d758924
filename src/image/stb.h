/* The formats that stb_image reads for us. Errors name no file. */
#ifndef RS_IMAGE_STB_H
#define RS_IMAGE_STB_H

#include "image/frame.h"

/* TGA, BMP, GIF (its first frame) and PSD (its merged image). */
RS_MUST_CHECK bool rs_stb_decode(const void *bytes, size_t size, rs_image *image, rs_error *error);
RS_MUST_CHECK bool rs_stb_decode_radiance(const void *bytes, size_t size, rs_float_image *image,
                                          rs_error *error);

#endif
