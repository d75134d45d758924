/* Makes PNG files of every kind byte by byte, sharing no code with the codecs. */
#ifndef RS_TESTS_IMAGE_PNG_BUILDER_H
#define RS_TESTS_IMAGE_PNG_BUILDER_H

#include "samples.h"

typedef struct png_recipe {
    int width, height, color, bits;
    bool interlaced, transparent;
    size_t data_chunks; /* 0 is one */
    bool odd_chunks;    /* gamma, a profile that is nonsense, and a private chunk */
    int surplus_bytes;  /* more filtered bytes than the image takes, or fewer */
    bool wrong_adler, wrong_filter;
    uint64_t seed;
} png_recipe;

/* Random samples under random filters. `rgba` is what they stand for, and may be NULL. */
rs_text build_png(png_recipe recipe, rs_image *rgba);

/* Puts a chunk with a right checksum at `offset`. */
void insert_chunk(rs_text *file, size_t offset, const char *type, const char *content);

#endif
