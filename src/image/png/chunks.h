/* The chunks of a PNG that its pixels depend on. */
#ifndef RS_IMAGE_PNG_CHUNKS_H
#define RS_IMAGE_PNG_CHUNKS_H

#include "image/png/internal.h"

typedef struct rs_png_chunks {
    int width, height, bit_depth, channels;
    rs_png_color color;
    bool interlaced;
    const uint8_t *palette, *transparency; /* into the file, or NULL */
    size_t palette_bytes, transparency_bytes;
    const uint8_t *first_data; /* the first of the IDAT chunks */
    size_t data_bytes;
} rs_png_chunks;

/* Verifies their checksums. False for a file that is damaged or too large, or whose tRNS is odd. */
RS_MUST_CHECK bool rs_png_find_chunks(const void *bytes, size_t size, rs_png_chunks *chunks);

/* For a file with the signature of a PNG: whether it has further frames. */
bool rs_png_is_animated(const void *bytes, size_t size);

/* Puts the zlib stream in one piece. `joined` may be the file's own `first_data`. */
void rs_png_join_data(const rs_png_chunks *chunks, uint8_t *joined);

/* The sample that tRNS makes transparent in a channel of a grey or RGB image. */
uint32_t rs_png_transparent_sample(const rs_png_chunks *chunks, int channel);

#endif
