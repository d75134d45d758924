/* What the EXR reader and writer share. Errors name no file. */
#ifndef RS_IMAGE_EXR_INTERNAL_H
#define RS_IMAGE_EXR_INTERNAL_H

#include <openexr.h>

#include "image/codec.h"

/* An attribute of our colour files, so that a grey one is not taken for depth. */
#define RS_EXR_COLOR_MARK "renderSceneColor"

unsigned rs_exr_holds(const void *bytes, size_t size);
RS_MUST_CHECK bool rs_exr_decode_foreign(const void *bytes, size_t size, unsigned parts,
                                         rs_frame *frame, rs_file_notes *notes, rs_error *error);

/* Half floats and a data window that is not the display window are refused. */
RS_MUST_CHECK bool rs_exr_decode_depth(const void *bytes, size_t size, rs_depth_image *depth,
                                       rs_error *error);
RS_MUST_CHECK bool rs_exr_decode_color(const void *bytes, size_t size, rs_float_image *image,
                                       rs_error *error);

/* For a context that prints nothing and hands `stream` to its callbacks. */
exr_context_initializer_t rs_exr_initializer(void *stream);

/* The depth mapping as header attributes. A file with none of them has no mapping. */
exr_result_t rs_exr_write_mapping(exr_context_t file, const rs_depth_mapping *mapping);
RS_MUST_CHECK bool rs_exr_read_mapping(exr_const_context_t file, int part, rs_depth_image *depth,
                                       rs_error *error);

/* What ZIP compression does to a block before deflating it: even bytes are put before odd ones,
 * and each is replaced by its difference from the last. `size` is even. Undoing it overwrites
 * `predicted`. */
void rs_exr_predict(const uint8_t *restrict plain, size_t size, uint8_t *restrict predicted);
void rs_exr_unpredict(uint8_t *restrict predicted, size_t size, uint8_t *restrict plain);

#endif
