#include "image/animation.h"

#include <math.h>

#include "base/memory.h"
#include "image/bytes.h"
#include "image/png/write.h"

static void begin(rs_animation *animation, const rs_image *frame) {
    animation->width = frame->width;
    animation->height = frame->height;
    uint8_t control[8] = {0}; /* frames, then plays, of which 0 is endless */
    rs_store_big32(control, (uint32_t)animation->count);
    rs_png_add_header(&animation->file, frame->width, frame->height, RS_PNG_RGBA);
    rs_png_add_chunk(&animation->file, "acTL", control, sizeof control);
}

/* Its zeros say that the frame lies at the origin and replaces the last one, alpha included. */
static void add_frame_control(rs_animation *animation, uint32_t sequence) {
    /* The delay is a fraction of two 16-bit numbers. The usual rates all divide 60,000. */
    uint32_t ticks_a_second = animation->seconds <= 1 ? 60000 : 1000;
    uint32_t ticks = (uint32_t)lround(animation->seconds * ticks_a_second);
    uint8_t control[26] = {0};
    rs_store_big32(control, sequence);
    rs_store_big32(control + 4, (uint32_t)animation->width);
    rs_store_big32(control + 8, (uint32_t)animation->height);
    rs_store_big32(control + 20, ticks << 16 | ticks_a_second);
    rs_png_add_chunk(&animation->file, "fcTL", control, sizeof control);
}

bool rs_animation_add(rs_animation *animation, const rs_image *frame, rs_error *error) {
    if (animation->added == 0) {
        begin(animation, frame);
    }
    if (frame->width != animation->width || frame->height != animation->height) {
        return RS_FAIL(error, RS_ERROR_INPUT,
                       "an animation's frames have one size, but this is %d x %d after %d x %d",
                       frame->width, frame->height, animation->width, animation->height);
    }
    if (animation->file.length > RS_MAX_DATA_BYTES) {
        return RS_FAIL(error, RS_ERROR_LIMIT, "the animation is past the limit of %zu MiB",
                       RS_MAX_DATA_BYTES >> 20);
    }
    /* Controls and pixels are numbered together, but for the pixels of the first frame. */
    uint32_t sequence = 2 * (uint32_t)animation->added;
    add_frame_control(animation, sequence ? sequence - 1 : 0);
    if (!rs_png_add_image(&animation->file, frame, sequence, error)) {
        return false;
    }
    if (++animation->added == animation->count) {
        rs_png_add_chunk(&animation->file, "IEND", NULL, 0);
    }
    return rs_text_check(&animation->file, error);
}
