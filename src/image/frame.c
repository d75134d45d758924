#include "image/frame.h"

#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

#include "base/limits.h"
#include "base/memory.h"
#include "math/color.h"

enum { HUGE_PAGE_BYTES = 2 << 20 };

bool rs_check_frame_size(long long width, long long height, rs_error *error) {
    if (width < 1 || height < 1) {
        return RS_FAIL(error, RS_ERROR_INPUT, "a size of %lld x %lld has no pixels", width, height);
    }
    if (width > RS_MAX_FRAME_SIDE || height > RS_MAX_FRAME_SIDE ||
        (size_t)(width * height) > RS_MAX_FRAME_PIXELS) {
        return RS_FAIL(error, RS_ERROR_LIMIT,
                       "%lld x %lld is past the frame size limit of %d a side and %zu pixels",
                       width, height, RS_MAX_FRAME_SIDE, RS_MAX_FRAME_PIXELS);
    }
    return true;
}

void rs_prefer_huge_pages(void *memory, size_t size) {
    if (memory && size >= 2 * (size_t)HUGE_PAGE_BYTES) {
        size_t into_page = (uintptr_t)memory % (size_t)sysconf(_SC_PAGESIZE);
        (void)madvise((char *)memory - into_page, size + into_page, MADV_HUGEPAGE);
    }
}

void *rs_allocate_pixels(size_t size, rs_error *error) {
    void *memory = rs_allocate(1, size, error);
    rs_prefer_huge_pages(memory, size);
    return memory;
}

/* Frees `pixels` unless it has the size asked for already. NULL on failure. */
static void *reallocate(void *pixels, bool same_size, int width, int height, size_t pixel_bytes,
                        rs_error *error) {
    if (pixels && same_size) {
        return pixels;
    }
    free(pixels);
    return rs_check_frame_size(width, height, error)
               ? rs_allocate_pixels(((size_t)width * pixel_bytes + 1) * (size_t)height, error)
               : NULL;
}

bool rs_image_resize(rs_image *image, int width, int height, bool wide, rs_error *error) {
    bool same = image->width == width && image->height == height && image->wide == wide;
    uint8_t *rgba = reallocate(image->rgba, same, width, height, wide ? 8 : 4, error);
    *image = rgba ? (rs_image){.width = width, .height = height, .wide = wide} : (rs_image){0};
    image->rgba = rgba;
    return rgba != NULL;
}

bool rs_depth_image_resize(rs_depth_image *image, int width, int height, rs_error *error) {
    bool same = image->width == width && image->height == height;
    float *values = reallocate(image->values, same, width, height, sizeof *values, error);
    *image = values ? (rs_depth_image){.width = width, .height = height, .values = values}
                    : (rs_depth_image){0};
    return values != NULL;
}

bool rs_float_image_resize(rs_float_image *image, int width, int height, rs_error *error) {
    bool same = image->width == width && image->height == height;
    float *rgba = reallocate(image->rgba, same, width, height, 4 * sizeof *rgba, error);
    *image = rgba ? (rs_float_image){.width = width, .height = height} : (rs_float_image){0};
    image->rgba = rgba;
    return rgba != NULL;
}

bool rs_object_image_resize(rs_object_image *image, int width, int height, rs_error *error) {
    bool same = image->width == width && image->height == height;
    uint32_t *ids = reallocate(image->ids, same, width, height, sizeof *ids, error);
    image->ids = NULL;
    rs_object_image_release(image);
    if (ids) {
        *image = (rs_object_image){.width = width, .height = height, .ids = ids};
    }
    return ids != NULL;
}

bool rs_depth_from_grey(rs_depth_image *depth, const float *rgb, rs_error *error) {
    size_t width = (size_t)depth->width;
    for (size_t i = 0; i < rs_pixel_count(depth->width, depth->height); i++, rgb += 3) {
        if (!(rgb[0] == rgb[1] && rgb[0] == rgb[2]) && !isnan(rgb[0])) {
            return RS_FAIL(error, RS_ERROR_INPUT,
                           "holds colour, not depth: its red, green and blue differ at (%zu, %zu)",
                           i % width, i / width);
        }
        depth->values[i] = rgb[0];
    }
    return true;
}

bool rs_image_from_floats(rs_image *image, const rs_float_image *floats, rs_error *error) {
    if (!rs_image_resize(image, floats->width, floats->height, false, error)) {
        return false;
    }
    for (size_t i = 0; i < 4 * rs_pixel_count(floats->width, floats->height); i++) {
        image->rgba[i] = rs_color_level(floats->rgba[i]);
    }
    return true;
}

bool rs_floats_from_image(rs_float_image *floats, const rs_image *image, rs_error *error) {
    if (!rs_float_image_resize(floats, image->width, image->height, error)) {
        return false;
    }
    for (size_t i = 0; i < 4 * rs_pixel_count(image->width, image->height); i++) {
        floats->rgba[i] = (float)image->rgba[i] / 255;
    }
    return true;
}

size_t rs_count_nan_colors(const rs_float_image *image) {
    size_t count = 0;
    for (size_t i = 0; i < rs_pixel_count(image->width, image->height); i++) {
        const float *rgba = image->rgba + 4 * i;
        count += isunordered(rgba[0], rgba[1]) || isunordered(rgba[2], rgba[3]);
    }
    return count;
}

void rs_image_release(rs_image *image) {
    free(image->rgba);
    *image = (rs_image){0};
}

void rs_float_image_release(rs_float_image *image) {
    free(image->rgba);
    *image = (rs_float_image){0};
}

void rs_depth_image_release(rs_depth_image *image) {
    free(image->values);
    *image = (rs_depth_image){0};
}

void rs_object_image_release(rs_object_image *image) {
    free(image->ids);
    free(image->behind);
    free(image->stacks);
    *image = (rs_object_image){0};
}

void rs_frame_release(rs_frame *frame) {
    rs_image_release(&frame->color);
    rs_depth_image_release(&frame->depth);
    rs_object_image_release(&frame->objects);
    rs_float_image_release(&frame->floats);
    free(frame->passes);
    *frame = (rs_frame){0};
}
