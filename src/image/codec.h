/* Image files. Decoders reuse the image's memory and name `path` in errors; encoders append to
 * `out`, and give the same bytes for the same pixels. */
#ifndef RS_IMAGE_CODEC_H
#define RS_IMAGE_CODEC_H

#include "image/format.h"
#include "image/frame.h"

typedef enum rs_effort {
    RS_EFFORT_FAST,  /* for files that are looked at and thrown away */
    RS_EFFORT_SMALL, /* for goldens, which live in version control */
} rs_effort;

/* Any PNG as RGBA, wide when it has 16 bits. Gamma and profile chunks change nothing. */
RS_MUST_CHECK bool rs_png_decode(const void *bytes, size_t size, const char *path, rs_image *image,
                                 rs_error *error);
/* The same with less memory: it works in the file's own bytes, and frees them. */
RS_MUST_CHECK bool rs_png_consume(rs_text *file, const char *path, rs_image *image,
                                  rs_error *error);
RS_MUST_CHECK bool rs_png_encode(const rs_image *image, rs_effort effort, rs_text *out,
                                 rs_error *error);
RS_MUST_CHECK bool rs_png_encode_indexed(const rs_indexed_image *image, rs_text *out,
                                         rs_error *error);

/* EXR or PFM, told apart by their first bytes. */
RS_MUST_CHECK bool rs_depth_decode(const void *bytes, size_t size, const char *path,
                                   rs_depth_image *depth, rs_error *error);
RS_MUST_CHECK bool rs_exr_encode(const rs_depth_image *depth, rs_effort effort, rs_text *out,
                                 rs_error *error);
RS_MUST_CHECK bool rs_pfm_encode(const rs_depth_image *depth, rs_text *out, rs_error *error);

/* The same through files, which are replaced atomically. A depth file's extension picks its
 * format, and any but .exr or .pfm is an error. */
RS_MUST_CHECK bool rs_png_read(const char *path, rs_image *image, rs_error *error);
RS_MUST_CHECK bool rs_png_write(const char *path, const rs_image *image, rs_effort effort,
                                rs_error *error);
RS_MUST_CHECK bool rs_depth_read(const char *path, rs_depth_image *depth, rs_error *error);
RS_MUST_CHECK bool rs_depth_write(const char *path, const rs_depth_image *depth, rs_effort effort,
                                  rs_error *error);

#endif
