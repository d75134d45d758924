#ifndef RS_IMAGE_PFM_H
#define RS_IMAGE_PFM_H

#include "image/codec.h"

/* Its errors name no file. */
RS_MUST_CHECK bool rs_pfm_decode(const void *bytes, size_t size, rs_depth_image *depth,
                                 rs_error *error);

/* The sample that stands for white in a PGM or PPM, whose header is like a PFM's; 0 if none. */
int rs_pnm_white(const void *bytes, size_t size);

#endif
