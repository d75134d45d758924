/* The parts of a PNG file, for the quick writers. Each appends to `out`. */
#ifndef RS_IMAGE_PNG_WRITE_H
#define RS_IMAGE_PNG_WRITE_H

#include "image/png/internal.h"

/* The signature and the header, for 8 bits. */
void rs_png_add_header(rs_text *out, int width, int height, rs_png_color color);
void rs_png_add_chunk(rs_text *out, const char *type, const void *bytes, size_t size);

/* The pixels of an 8-bit image: as IDAT, or with a `sequence` above 0 as an animation's fdAT. */
RS_MUST_CHECK bool rs_png_add_image(rs_text *out, const rs_image *image, uint32_t sequence,
                                    rs_error *error);

#endif
