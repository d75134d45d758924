#ifndef RS_IMAGE_JPEG_H
#define RS_IMAGE_JPEG_H

#include "image/frame.h"

/* Any JPEG as RGBA. Data that libjpeg would patch up with grey is an error, naming `path`. The
 * caller releases the image, whatever the outcome. */
RS_MUST_CHECK bool rs_jpeg_decode(const void *bytes, size_t size, const char *path, rs_image *image,
                                  rs_error *error);

#endif
