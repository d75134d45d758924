/* Undoes PNG's row filters. They treat each byte of a pixel alone, so one routine serves every
 * format once each pixel has been put in a word, with anything at all in the spare bytes. */
#ifndef RS_IMAGE_PNG_UNFILTER_H
#define RS_IMAGE_PNG_UNFILTER_H

#include "image/png/internal.h"

enum { RS_BAND_ROWS = 4, RS_BAND_MARGIN = 8 };

/* Each row has RS_BAND_MARGIN words of zeros before it, and as many to spare after it. */
typedef struct rs_png_band {
    uint32_t *above; /* already unfiltered */
    uint32_t *rows[RS_BAND_ROWS];
} rs_png_band;

/* In place. The first uses vector instructions where there are any. */
void rs_png_unfilter(const rs_png_band *band, const rs_png_filter filters[RS_BAND_ROWS],
                     size_t words);
void rs_png_unfilter_plain(const rs_png_band *band, const rs_png_filter filters[RS_BAND_ROWS],
                           size_t words);

#endif
