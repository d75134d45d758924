/* Whatever reads as float colour is written and read back with the same bits. */
#include <stdlib.h>
#include <string.h>

#include "image/codec.h"

enum { MOST_PIXELS = 1 << 16 };

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    rs_error error;
    rs_frame frame = {0};
    rs_file_notes notes = {.path = "a"};
    unsigned parts = rs_file_holds(data, size) & (RS_HOLDS_FLOATS | RS_HOLDS_DEPTH);
    if (parts && rs_foreign_decode(data, size, parts, &frame, &notes, &error) &&
        !frame.depth.values && !frame.floats.rgba) {
        abort();
    }
    rs_frame_release(&frame);
    rs_text_free(&notes.warnings);

    rs_float_image image = {0}, back = {0};
    rs_text file = {0};
    if (rs_float_image_decode(data, size, "a", &image, &error)) {
        size_t pixels = rs_pixel_count(image.width, image.height);
        if (pixels <= MOST_PIXELS &&
            (!rs_exr_encode_color(&image, RS_EFFORT_FAST, &file, &error) ||
             !rs_float_image_decode(file.data, file.length, "a", &back, &error) ||
             back.width != image.width || back.height != image.height ||
             memcmp((void *)back.rgba, (void *)image.rgba, 4 * sizeof(float) * pixels) != 0)) {
            abort();
        }
    }
    rs_text_free(&file);
    rs_float_image_release(&image);
    rs_float_image_release(&back);
    return 0;
}
