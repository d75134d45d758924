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

/* A texture as RGBA: a PNG, JPEG, TGA, BMP, GIF, PSD or PNM, told apart by its content. The caller
 * releases the image, whatever the outcome. */
RS_MUST_CHECK bool rs_image_decode(const void *bytes, size_t size, const char *path,
                                   rs_image *image, rs_error *error);

/* Colour from an EXR or a Radiance file, as stored. Missing alpha is 1, and other missing channels
 * are 0. The caller releases the image, whatever the outcome. */
bool rs_is_float_image(const void *bytes, size_t size);
RS_MUST_CHECK bool rs_float_image_decode(const void *bytes, size_t size, const char *path,
                                         rs_float_image *image, rs_error *error);
/* Lossless: a channel is stored as half floats only when they hold all its values exactly. */
RS_MUST_CHECK bool rs_exr_encode_color(const rs_float_image *image, rs_effort effort, rs_text *out,
                                       rs_error *error);

/* What a reader tells of a file that is not simply one image in full precision. */
typedef struct rs_file_notes {
    const char *path;
    rs_text warnings; /* see rs_warn */
    bool has_halves;
} rs_file_notes;

/* What a file can be read as. */
enum {
    RS_HOLDS_LEVELS = 1, /* a PNG */
    RS_HOLDS_FLOATS = 2,
    RS_HOLDS_DEPTH = 4,
    RS_HOLDS_EITHER = 8, /* beside those two: its one grey picture may be colour or depth */
};
unsigned rs_file_holds(const void *bytes, size_t size);

/* Floats, depth or both, as other tools write them: in half floats or cropped too. The caller frees
 * the warnings. */
RS_MUST_CHECK bool rs_foreign_decode(const void *bytes, size_t size, unsigned parts,
                                     rs_frame *frame, rs_file_notes *notes, rs_error *error);

/* EXR or PFM, told apart by their first bytes, with a 32-bit float for every pixel. */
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
RS_MUST_CHECK bool rs_float_image_read(const char *path, rs_float_image *image, rs_error *error);
RS_MUST_CHECK bool rs_float_image_write(const char *path, const rs_float_image *image,
                                        rs_effort effort, rs_error *error);
RS_MUST_CHECK bool rs_depth_read(const char *path, rs_depth_image *depth, rs_error *error);
RS_MUST_CHECK bool rs_depth_write(const char *path, const rs_depth_image *depth, rs_effort effort,
                                  rs_error *error);

#endif
