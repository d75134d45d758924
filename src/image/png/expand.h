/* From an unfiltered row of any PNG format to RGBA. */
#ifndef RS_IMAGE_PNG_EXPAND_H
#define RS_IMAGE_PNG_EXPAND_H

#include "image/png/chunks.h"

typedef struct rs_png_expander {
    const rs_png_chunks *chunks;
    uint8_t colors[256][4]; /* for a palette, or grey of up to 8 bits */
} rs_png_expander;

void rs_png_expander_init(rs_png_expander *expander, const rs_png_chunks *chunks);

/* A word of `first` holds up to four bytes of a pixel, or one byte of smaller pixels; `second`
 * holds the rest of pixels that are larger. */
void rs_png_expand(const rs_png_expander *expander, const uint32_t *first, const uint32_t *second,
                   size_t pixels, uint8_t *restrict rgba);

#endif
