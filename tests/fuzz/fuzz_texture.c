/* A texture in any format is read within the frame limits, or refused by name. */
#include <stdlib.h>
#include <string.h>

#include "image/codec.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    rs_error error;
    rs_image image = {0};
    bool sound = rs_image_decode(data, size, "a", &image, &error)
                     ? image.rgba && rs_check_frame_size(image.width, image.height, &error)
                     : strcmp(error.file, "a") == 0;
    if (!sound) {
        abort();
    }
    rs_image_release(&image);
    return 0;
}
