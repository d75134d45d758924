#ifndef RS_INPUTS_TEXTURE_H
#define RS_INPUTS_TEXTURE_H

#include "image/frame.h"
#include "inputs/assets.h"

typedef enum rs_wrap { RS_WRAP_REPEAT, RS_WRAP_CLAMP, RS_WRAP_MIRROR } rs_wrap;
typedef enum rs_filter { RS_FILTER_LINEAR, RS_FILTER_NEAREST, RS_FILTER_MIPMAP } rs_filter;

typedef struct rs_texture {
    rs_image image; /* 8 bits, top row first, in the scene's arena: never released by itself */
    rs_wrap wrap_u, wrap_v;
    rs_filter filter;
    bool top_first; /* v = 0 is the image's top; otherwise its bottom, as in GL */
} rs_texture;

/* Any file that rs_image_decode reads, into the scene's arena. */
RS_MUST_CHECK bool rs_texture_image_load(rs_assets *assets, const char *path, rs_image *image,
                                         rs_error *error);

/* The same from memory; `name` is for errors. */
RS_MUST_CHECK bool rs_texture_image_decode(rs_assets *assets, const void *bytes, size_t size,
                                           const char *name, rs_image *image, rs_error *error);

#endif
