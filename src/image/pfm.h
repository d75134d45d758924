#ifndef RS_IMAGE_PFM_H
#define RS_IMAGE_PFM_H

#include "image/codec.h"

/* Its errors name no file. */
RS_MUST_CHECK bool rs_pfm_decode(const void *bytes, size_t size, rs_depth_image *depth,
                                 rs_error *error);

/* Bytes that begin as a binary PGM or PPM, which is like a PFM. stb_image overflows on its size. */
RS_MUST_CHECK bool rs_pnm_decode(const void *bytes, size_t size, rs_image *image, rs_error *error);

#endif
