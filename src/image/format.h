/* Which kind of image a file holds. */
#ifndef RS_IMAGE_FORMAT_H
#define RS_IMAGE_FORMAT_H

#include "base/error.h"

#define RS_PNG_SIGNATURE "\x89PNG\r\n\x1a\n"
#define RS_EXR_SIGNATURE "\x76\x2f\x31\x01"

typedef enum rs_image_format {
    RS_FORMAT_UNKNOWN,
    RS_FORMAT_PNG,
    RS_FORMAT_EXR,
    RS_FORMAT_PFM,
    RS_FORMAT_RADIANCE,
    RS_FORMAT_JPEG,
    RS_FORMAT_TGA,
    RS_FORMAT_BMP,
    RS_FORMAT_GIF,
    RS_FORMAT_PSD,
    RS_FORMAT_PNM,
} rs_image_format;

/* By the file's first bytes. */
rs_image_format rs_image_format_of(const void *bytes, size_t size);

/* "is not WANTED", and what the file is instead where that can be told. */
void rs_error_wrong_format(rs_error *error, const void *bytes, size_t size, const char *path,
                           const char *wanted);

#endif
