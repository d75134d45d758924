#include "tools/calibrate/faults.h"

#include <string.h>

#include "compare/objects.h"

#define DEPTH_SHIFT 0.002
enum { COLOR_SHIFT = 5, BLEMISH_SHIFT = 128 };

static const struct {
    const char *key, *words;
} names[RS_FAULT_COUNT] = {
    [RS_FAULT_COLOR] = {"color", "5-level colour change"},
    [RS_FAULT_DEPTH] = {"depth", "0.2% depth shift"},
    [RS_FAULT_MISSING] = {"missing", "missing object"},
    [RS_FAULT_BLEMISH] = {"blemish", "3 x 3 blemish"},
    [RS_FAULT_NAN] = {"nan", "NaN at one pixel"},
    [RS_FAULT_SHIFT] = {"shift", "one-pixel shift"},
};

const char *rs_fault_key(rs_fault_kind fault) {
    return names[fault].key;
}

const char *rs_fault_words(rs_fault_kind fault) {
    return names[fault].words;
}

static bool copy_frame(const rs_frame *from, rs_frame *to, rs_error *error) {
    int width = from->color.width, height = from->color.height;
    if (!rs_image_resize(&to->color, width, height, false, error) ||
        !rs_depth_image_resize(&to->depth, width, height, error) ||
        !rs_object_image_copy(&from->objects, &to->objects, error)) {
        return false;
    }
    size_t pixels = rs_pixel_count(width, height);
    memcpy(to->color.rgba, from->color.rgba, pixels * 4);
    memcpy(to->depth.values, from->depth.values, pixels * sizeof(float));
    to->depth.has_mapping = from->depth.has_mapping;
    to->depth.mapping = from->depth.mapping;
    if (!from->floats.rgba) {
        rs_float_image_release(&to->floats);
    } else if (rs_float_image_resize(&to->floats, width, height, error)) {
        memcpy(to->floats.rgba, from->floats.rgba, pixels * 4 * sizeof(float));
    } else {
        return false;
    }
    return true;
}

/* By levels as a comparison counts them, and downward where 8 bits have no room. */
static void change_green(rs_frame *frame, size_t pixel, int levels) {
    uint8_t *level = &frame->color.rgba[4 * pixel + 1];
    *level = (uint8_t)(*level + levels <= UINT8_MAX ? *level + levels : *level - levels);
    if (frame->floats.rgba) {
        float *value = &frame->floats.rgba[4 * pixel + 1];
        *value = isinf(*value) ? 0 : *value + (float)levels / 255 * fmaxf(fabsf(*value), 1);
    }
}

/* Eye z is (a + b depth) / (c + d depth) at a pixel, which is solved for the depth. */
static double scaled_depth(const rs_unprojection *view, int x, int y, double depth, double factor) {
    const double *z = view->pixel_to_eye.m[2], *w = view->pixel_to_eye.m[3];
    double a = z[0] * x + z[1] * y + z[3], c = w[0] * x + w[1] * y + w[3];
    double wanted = factor * (a + z[2] * depth) / (c + w[2] * depth);
    return (wanted * c - a) / (z[2] - wanted * w[2]);
}

static void push_back(rs_depth_image *depth, const rs_unprojection *view, int x, int y) {
    float *value = &depth->values[rs_pixel_index(depth->width, x, y)];
    if (*value != rs_depth_background(&depth->mapping.convention)) {
        double moved = scaled_depth(view, x, y, *value, 1 + DEPTH_SHIFT);
        moved = moved > 0 && moved < 1 ? moved : scaled_depth(view, x, y, *value, 1 - DEPTH_SHIFT);
        *value = moved > 0 && moved < 1 ? (float)moved : *value;
    }
}

static void change_whole_object(rs_frame *frame, const rs_injection *injection) {
    rs_color color = injection->background;
    const uint8_t background[] = {rs_color_level(color.r), rs_color_level(color.g),
                                  rs_color_level(color.b), rs_color_level(color.a)};
    rs_unprojection view;
    bool has_view = rs_unprojection_init(&view, &frame->depth.mapping, frame->depth.height);
    size_t width = (size_t)frame->color.width;
    for (size_t i = 0; i < width * (size_t)frame->color.height; i++) {
        if (frame->objects.ids[i] != injection->object) {
            continue;
        }
        if (injection->fault == RS_FAULT_COLOR) {
            change_green(frame, i, COLOR_SHIFT);
        } else if (injection->fault == RS_FAULT_MISSING) {
            memcpy(frame->color.rgba + 4 * i, background, sizeof background);
            for (size_t c = 0; frame->floats.rgba && c < 4; c++) {
                frame->floats.rgba[4 * i + c] = (float)background[c] / 255;
            }
            frame->depth.values[i] = rs_depth_background(&frame->depth.mapping.convention);
            frame->objects.ids[i] = 0;
            if (frame->objects.behind) {
                frame->objects.behind[i] = 0;
            }
        } else if (has_view) {
            push_back(&frame->depth, &view, (int)(i % width), (int)(i / width));
        }
    }
}

/* The object's pixels among the 3 x 3 around `centre`. */
static size_t list_patch(const rs_object_image *objects, size_t centre, size_t patch[9]) {
    int x = (int)(centre % (size_t)objects->width), y = (int)(centre / (size_t)objects->width);
    size_t count = 0;
    for (int i = 0; i < 9; i++) {
        int u = x + i % 3 - 1, v = y + i / 3 - 1;
        if (u >= 0 && v >= 0 && u < objects->width && v < objects->height &&
            objects->ids[rs_pixel_index(objects->width, u, v)] == objects->ids[centre]) {
            patch[count++] = rs_pixel_index(objects->width, u, v);
        }
    }
    return count;
}

/* At the first pixel from the object's middle on that has the most of the object around it. */
static void change_spot(rs_frame *frame, const rs_injection *injection) {
    const rs_object_image *objects = &frame->objects;
    size_t pixels = rs_pixel_count(objects->width, objects->height), area = 0, middle = 0;
    for (size_t i = 0; i < pixels; i++) {
        area += objects->ids[i] == injection->object;
    }
    for (size_t seen = 0; seen < area / 2; middle++) {
        seen += objects->ids[middle] == injection->object;
    }
    size_t patch[9], best = 0, most = 0;
    for (size_t step = 0; step < pixels && most < RS_COUNT(patch); step++) {
        size_t i = (middle + step) % pixels;
        size_t count = objects->ids[i] == injection->object ? list_patch(objects, i, patch) : 0;
        best = count > most ? i : best;
        most = count > most ? count : most;
    }
    if (most > 0 && injection->fault == RS_FAULT_NAN) {
        frame->depth.values[best] = NAN;
    } else if (most > 0) {
        for (size_t i = list_patch(objects, best, patch); i-- > 0;) {
            change_green(frame, patch[i], BLEMISH_SHIFT);
        }
    }
}

static void shift_right(rs_frame *frame) {
    void *planes[] = {frame->color.rgba, frame->depth.values, frame->objects.ids,
                      frame->objects.behind, frame->floats.rgba};
    for (size_t i = 0; i < RS_COUNT(planes); i++) {
        size_t pixel = planes[i] == frame->floats.rgba ? 4 * sizeof(float) : 4;
        size_t stride = pixel * (size_t)frame->color.width;
        for (size_t y = 0; planes[i] && y < (size_t)frame->color.height; y++) {
            char *row = (char *)planes[i] + y * stride;
            memmove(row + pixel, row, stride - pixel);
        }
    }
}

bool rs_inject_fault(const rs_frame *frame, const rs_injection *injection, rs_frame *faulty,
                     bool *applies, rs_error *error) {
    if (!copy_frame(frame, faulty, error)) {
        return false;
    }
    if (injection->fault == RS_FAULT_SHIFT) {
        shift_right(faulty);
    } else if (injection->fault == RS_FAULT_BLEMISH || injection->fault == RS_FAULT_NAN) {
        change_spot(faulty, injection);
    } else {
        change_whole_object(faulty, injection);
    }
    size_t pixels = rs_pixel_count(frame->color.width, frame->color.height);
    *applies = memcmp(frame->color.rgba, faulty->color.rgba, pixels * 4) != 0;
    for (size_t i = 0; !*applies && frame->floats.rgba && i < 4 * pixels; i++) {
        *applies = frame->floats.rgba[i] != faulty->floats.rgba[i];
    }
    float background = rs_depth_background(&frame->depth.mapping.convention);
    for (size_t i = 0; !*applies && i < pixels; i++) {
        /* A shift too fine for the depth buffer is still a fault, and one that goes unnoticed. */
        *applies = frame->depth.values[i] != faulty->depth.values[i] ||
                   (injection->fault == RS_FAULT_DEPTH && frame->depth.values[i] != background &&
                    frame->objects.ids[i] == injection->object);
    }
    return true;
}
