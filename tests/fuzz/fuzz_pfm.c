/* Whatever reads as a PFM is written and read back with the same bits. */
#include <stdlib.h>
#include <string.h>

#include "image/pfm.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    rs_error error;
    rs_depth_image depth = {0}, back = {0};
    rs_text file = {0};
    if (rs_pfm_decode(data, size, &depth, &error)) {
        size_t bytes = rs_pixel_count(depth.width, depth.height) * sizeof(float);
        if (bytes >= size || !rs_pfm_encode(&depth, &file, &error) ||
            !rs_pfm_decode(file.data, file.length, &back, &error) || back.width != depth.width ||
            back.height != depth.height ||
            memcmp((void *)back.values, (void *)depth.values, bytes) != 0) {
            abort();
        }
    }
    rs_text_free(&file);
    rs_depth_image_release(&depth);
    rs_depth_image_release(&back);
    return 0;
}
