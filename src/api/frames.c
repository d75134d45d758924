#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "api/handles.h"
#include "base/file.h"
#include "image/codec.h"

rs_frame *rs_public_frame_finish(rs_public_frame *made, bool ok) {
    if (made && !ok) {
        rs_frame_destroy(&made->frame);
    }
    return made && ok ? &made->frame : NULL;
}

void rs_frame_destroy(rs_frame *frame) {
    rs_public_frame *whole = (rs_public_frame *)frame;
    if (whole) {
        rs_frame_release(frame);
        rs_arena_free(&whole->arena);
        rs_text_free(&whole->warnings);
        rs_text_free(&whole->unmet);
        free(whole);
    }
}

/* Colour and depth both take four bytes a pixel. */
static void copy_rows(void *to, const void *from, const rs_pixels *pixels) {
    size_t stride = 4 * (size_t)pixels->width;
    for (int y = 0; y < pixels->height; y++) {
        int source = pixels->bottom_up ? pixels->height - 1 - y : y;
        memcpy((char *)to + (size_t)y * stride, (const char *)from + (size_t)source * stride,
               stride);
    }
}

static bool read_mapping(const rs_pixels *pixels, rs_depth_mapping *mapping, rs_error *error) {
    int bits = pixels->depth_bits;
    if (bits != 0 && bits != 16 && bits != 24 && bits != 32) {
        return RS_FAIL(error, RS_ERROR_INPUT, "depth_bits is 16, 24 or 32, not %d", bits);
    }
    const double *range = pixels->depth_range;
    const int *viewport = pixels->viewport;
    *mapping = (rs_depth_mapping){
        .convention = {.zero_to_one = pixels->zero_to_one,
                       .reversed = pixels->reversed,
                       .range = {range[0], range[0] == 0 && range[1] == 0 ? 1 : range[1]},
                       .format = bits == 16   ? RS_DEPTH_UNORM16
                                 : bits == 24 ? RS_DEPTH_UNORM24
                                              : RS_DEPTH_FLOAT32},
        .viewport = {viewport[0], viewport[1], viewport[2] ? viewport[2] : pixels->width,
                     viewport[3] ? viewport[3] : pixels->height},
        .left_handed = pixels->left_handed,
    };
    for (int i = 0; i < 16; i++) {
        mapping->projection.m[i % 4][i / 4] = pixels->projection[i];
    }
    rs_unprojection unprojection;
    return rs_unprojection_init(&unprojection, mapping, pixels->height) ||
           RS_FAIL(error, RS_ERROR_INPUT,
                   "the projection, depth range and viewport cannot be inverted");
}

static bool copy_pixels(const rs_pixels *pixels, rs_frame *frame, rs_error *error) {
    if (!pixels || (!pixels->rgba && !pixels->depth)) {
        return RS_FAIL(error, RS_ERROR_INPUT, "a frame needs colour or depth");
    }
    if (pixels->rgba) {
        if (!rs_image_resize(&frame->color, pixels->width, pixels->height, false, error)) {
            return false;
        }
        copy_rows(frame->color.rgba, pixels->rgba, pixels);
    }
    if (pixels->depth) {
        if (!rs_depth_image_resize(&frame->depth, pixels->width, pixels->height, error)) {
            return false;
        }
        copy_rows(frame->depth.values, pixels->depth, pixels);
        frame->depth.has_mapping = pixels->projection != NULL;
    }
    return !frame->depth.has_mapping || read_mapping(pixels, &frame->depth.mapping, error);
}

rs_frame *rs_frame_from_pixels(const rs_pixels *pixels, rs_error *error) {
    rs_public_frame *made = rs_allocate(1, sizeof *made, error);
    return rs_public_frame_finish(made, made && copy_pixels(pixels, &made->frame, error));
}

static bool read_color(const char *path, rs_frame *frame, rs_error *error) {
    rs_text file = {0};
    bool ok = rs_file_read(path, RS_MAX_DATA_BYTES, &file, error);
    if (ok && rs_is_float_image(file.data, file.length) &&
        rs_file_holds(file.data, file.length) & RS_HOLDS_FLOATS) {
        ok = rs_float_image_decode(file.data, file.length, path, &frame->floats, error) &&
             rs_image_from_floats(&frame->color, &frame->floats, error);
    } else if (ok) {
        ok = rs_png_consume(&file, path, &frame->color, error);
    }
    rs_text_free(&file);
    return ok;
}

static bool write_color(const char *path, const rs_frame *frame, rs_error *error) {
    return frame->floats.rgba && rs_ends_with_ignoring_case(path, ".exr")
               ? rs_float_image_write(path, &frame->floats, RS_EFFORT_SMALL, error)
               : rs_png_write(path, &frame->color, RS_EFFORT_SMALL, error);
}

static bool read_files(const char *color_path, const char *depth_path, rs_frame *frame,
                       rs_error *error) {
    if (!color_path && !depth_path) {
        return RS_FAIL(error, RS_ERROR_INPUT, "a frame needs colour or depth");
    }
    if ((color_path && !read_color(color_path, frame, error)) ||
        (depth_path && !rs_depth_read(depth_path, &frame->depth, error))) {
        return false;
    }
    return !color_path || !depth_path ||
           (frame->color.width == frame->depth.width &&
            frame->color.height == frame->depth.height) ||
           RS_FAIL_AT(error, RS_ERROR_INPUT, RS_IN_FILE(depth_path), "it is not the size of %s",
                      color_path);
}

rs_frame *rs_frame_load(const char *color_path, const char *depth_path, rs_error *error) {
    rs_public_frame *made = rs_allocate(1, sizeof *made, error);
    return rs_public_frame_finish(made,
                                  made && read_files(color_path, depth_path, &made->frame, error));
}

bool rs_frame_save(const rs_frame *frame, const char *color_path, const char *depth_path,
                   rs_error *error) {
    if (color_path && !frame->color.rgba) {
        return RS_FAIL_AT(error, RS_ERROR_INPUT, RS_IN_FILE(color_path), "the frame has no colour");
    }
    if (depth_path && !frame->depth.values) {
        return RS_FAIL_AT(error, RS_ERROR_INPUT, RS_IN_FILE(depth_path), "the frame has no depth");
    }
    return (!depth_path || rs_depth_write(depth_path, &frame->depth, RS_EFFORT_SMALL, error)) &&
           (!color_path || write_color(color_path, frame, error));
}

int rs_frame_width(const rs_frame *frame) {
    return frame->color.rgba ? frame->color.width : frame->depth.width;
}

int rs_frame_height(const rs_frame *frame) {
    return frame->color.rgba ? frame->color.height : frame->depth.height;
}

const uint8_t *rs_frame_color(const rs_frame *frame) {
    return frame->color.wide ? NULL : frame->color.rgba;
}

const float *rs_frame_float_color(const rs_frame *frame) {
    return frame->floats.rgba;
}

const float *rs_frame_depth(const rs_frame *frame) {
    return frame->depth.values;
}

double rs_frame_distance(const rs_frame *frame, int x, int y) {
    const rs_depth_image *depth = &frame->depth;
    rs_unprojection unprojection;
    if (x < 0 || y < 0 || x >= depth->width || y >= depth->height || !depth->has_mapping ||
        !rs_unprojection_init(&unprojection, &depth->mapping, depth->height)) {
        return NAN;
    }
    float value = depth->values[rs_pixel_index(depth->width, x, y)];
    return value == rs_depth_background(&depth->mapping.convention)
               ? INFINITY
               : rs_eye_distance(&unprojection, x, y, value);
}

const char *rs_frame_warnings(const rs_frame *frame) {
    return rs_text_string(&rs_public_frame_of(frame)->warnings);
}

const char *rs_frame_unmet_expectations(const rs_frame *frame) {
    return rs_text_string(&rs_public_frame_of(frame)->unmet);
}
