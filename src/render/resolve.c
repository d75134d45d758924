#include "render/resolve.h"

#include <epoxy/gl.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

static void put_background(uint8_t *pixel, rs_color background) {
    pixel[0] = rs_color_level(background.r);
    pixel[1] = rs_color_level(background.g);
    pixel[2] = rs_color_level(background.b);
    pixel[3] = 0;
}

void rs_unpremultiply(const rs_image *wide, rs_color background, rs_image *image) {
    for (size_t i = 0; i < rs_pixel_count(wide->width, wide->height); i++) {
        uint16_t samples[4];
        uint8_t *pixel = &image->rgba[4 * i];
        memcpy(samples, &wide->rgba[8 * i], sizeof samples);
        if (samples[3] == 0) {
            put_background(pixel, background);
            continue;
        }
        for (int channel = 0; channel < 3; channel++) {
            pixel[channel] = rs_color_level((double)samples[channel] / samples[3]);
        }
        pixel[3] = rs_color_level(samples[3] / 65535.0);
    }
}

void rs_widen_to_floats(rs_float_image *image, rs_pixel_layout layout) {
    const unsigned char *bytes = (const void *)image->rgba;
    size_t size = rs_stored_size(layout.type);
    bool is_grey = layout.bytes == size;
    for (size_t i = 4 * rs_pixel_count(image->width, image->height);
         (is_grey || layout.type != GL_FLOAT) && i-- > 0;) {
        union {
            float real;
            int32_t whole;
            uint32_t natural;
        } value = {.natural = bytes[i / 4]};
        if (size == sizeof value) {
            memcpy(&value, bytes + (is_grey ? i / 4 : i) * size, size);
        }
        image->rgba[i] = is_grey && i % 4 == 3     ? 1
                         : layout.type == GL_FLOAT ? value.real
                         : layout.type == GL_INT   ? (float)value.whole
                                                   : (float)value.natural;
    }
}

bool rs_average_add(rs_average *average, const rs_frame *frame, rs_error *error) {
    const rs_image *image = &frame->color;
    size_t count = rs_pixel_count(image->width, image->height);
    if (!average->sums) {
        average->sums = rs_allocate(count, 4 * sizeof *average->sums, error);
        for (int level = 0; level < 256; level++) {
            average->linear[level] = (float)rs_srgb_to_linear(level / 255.0);
        }
    }
    if (!average->sums) {
        return false;
    }
    for (size_t i = 0; frame->floats.rgba && i < 4 * count; i++) {
        average->sums[i] += frame->floats.rgba[i];
    }
    for (size_t i = 0; !frame->floats.rgba && i < count; i++) {
        const uint8_t *pixel = &image->rgba[4 * i];
        float *sum = &average->sums[4 * i], alpha = pixel[3];
        for (int channel = 0; channel < 3; channel++) {
            sum[channel] += average->linear[pixel[channel]] * alpha;
        }
        sum[3] += alpha;
    }
    average->count++;
    return true;
}

/* `starts` holds the least light that rounds to each level. */
static uint8_t nearest_level(const float starts[256], float light) {
    unsigned level = 0;
    for (unsigned step = 128; step > 0; step /= 2) {
        level += light >= starts[level + step] ? step : 0;
    }
    return (uint8_t)level;
}

void rs_average_resolve(const rs_average *average, rs_color background, rs_frame *frame) {
    rs_image *image = &frame->color;
    if (frame->floats.rgba) {
        for (size_t i = 0; i < 4 * rs_pixel_count(image->width, image->height); i++) {
            frame->floats.rgba[i] = average->sums[i] / (float)average->count;
        }
        return;
    }
    float starts[256];
    for (int level = 0; level < 256; level++) {
        starts[level] = (float)rs_srgb_to_linear((level - 0.5) / 255);
    }
    for (size_t i = 0; i < rs_pixel_count(image->width, image->height); i++) {
        const float *sum = &average->sums[4 * i];
        uint8_t *pixel = &image->rgba[4 * i];
        if (sum[3] == 0) {
            put_background(pixel, background);
            continue;
        }
        for (int channel = 0; channel < 3; channel++) {
            pixel[channel] = nearest_level(starts, sum[channel] / sum[3]);
        }
        pixel[3] = (uint8_t)(((int)sum[3] * 2 + average->count) / (2 * average->count));
    }
}

void rs_average_release(rs_average *average) {
    free(average->sums);
    average->sums = NULL;
}
