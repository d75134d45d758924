#include "compare/flip/flip.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "compare/flip/tile.h"
#include "compare/span.h"

enum { SIDE = RS_FLIP_TILE, REACH = RS_FLIP_REACH, WINDOW = RS_FLIP_WINDOW };

typedef struct walker {
    const rs_judge *judge;
    rs_flip_tile *tile;
    rs_flip_window windows[2];
    float linear[UINT8_MAX + 1]; /* by level */
    double sum, max;
    size_t compared;
    uint8_t ignored[]; /* the WINDOW rows around the squares in hand */
} walker;

/* Past the frame's sides, its outermost pixels repeat. */
static int inside(int place, int size) {
    return place < 0 ? 0 : place < size ? place : size - 1;
}

/* From sRGB. What lies outside 0 to 1 is clamped, and a NaN is 0. */
static float to_linear(double value) {
    float shown = value > 0 ? (float)(value < 1 ? value : 1) : 0;
    return shown <= 0.04045F ? shown / 12.92F : powf((shown + 0.055F) / 1.055F, 2.4F);
}

static const uint8_t *stored_pixel(const rs_frame *frame, int x, int y, size_t *size) {
    *size = frame->floats.rgba ? 4 * sizeof(float) : frame->color.wide ? 8 : 4;
    const void *pixels = frame->floats.rgba ? (const void *)frame->floats.rgba : frame->color.rgba;
    return (const uint8_t *)pixels + *size * rs_pixel_index(frame->color.width, x, y);
}

static bool windows_are_equal(const rs_judge *judge, int left, int top) {
    rs_rect part = rs_rect_intersection((rs_rect){left - REACH, top - REACH, WINDOW, WINDOW},
                                        (rs_rect){0, 0, judge->width, judge->height});
    for (int y = part.y; y < part.y + part.height; y++) {
        size_t size, other_size;
        const uint8_t *a = stored_pixel(judge->frames[RS_EXPECTED], part.x, y, &size);
        const uint8_t *b = stored_pixel(judge->frames[RS_ACTUAL], part.x, y, &other_size);
        if (size != other_size || memcmp(a, b, size * (size_t)part.width) != 0) {
            return false;
        }
    }
    return true;
}

static void read_window(walker *walk, rs_side side, int left, int top) {
    const rs_judge *judge = walk->judge;
    bool are_bytes = rs_judge_has_bytes(judge);
    for (int row = 0, i = 0; row < WINDOW; row++) {
        int y = inside(top - REACH + row, judge->height);
        const uint8_t *ignored = walk->ignored + rs_pixel_index(judge->width, 0, row);
        const uint8_t *rows[] = {rs_image_row(&judge->frames[RS_EXPECTED]->color, y),
                                 rs_image_row(&judge->frames[RS_ACTUAL]->color, y)};
        for (int column = 0; column < WINDOW; column++, i++) {
            int x = inside(left - REACH + column, judge->width);
            rs_side source = ignored[x] ? RS_EXPECTED : side;
            double levels[4] = {0};
            if (!are_bytes) {
                rs_judge_color(judge, source, x, y, levels);
            }
            for (int c = 0; c < 3; c++) {
                walk->windows[side].planes[c][i] =
                    are_bytes ? walk->linear[rows[source][4 * x + c]] : to_linear(levels[c] / 255);
            }
        }
    }
}

static void add_square(walker *walk, int left, int top, uint8_t *map) {
    int width = walk->judge->width;
    read_window(walk, RS_EXPECTED, left, top);
    read_window(walk, RS_ACTUAL, left, top);
    const float *errors = rs_flip_tile_errors(walk->tile, walk->windows);
    for (int row = 0; row < SIDE && top + row < walk->judge->height; row++) {
        const uint8_t *ignored = walk->ignored + rs_pixel_index(width, left, REACH + row);
        for (int column = 0; column < SIDE && left + column < width; column++) {
            double error = ignored[column] ? 0 : errors[row * SIDE + column];
            walk->sum += error;
            walk->max = error > walk->max ? error : walk->max;
            if (map) {
                map[rs_pixel_index(width, left + column, top + row)] = rs_flip_level(error);
            }
        }
    }
}

static void add_squares(walker *walk, const rs_tolerance *tolerance, int top, uint8_t *map) {
    int width = walk->judge->width, height = walk->judge->height;
    for (int row = 0; row < WINDOW; row++) {
        int y = top - REACH + row;
        uint8_t *ignored = walk->ignored + rs_pixel_index(width, 0, row);
        rs_mark_ignored(tolerance, inside(y, height), width, ignored);
        if (y >= top && y < top + SIDE && y < height) {
            walk->compared += (size_t)width - rs_count_marked(ignored, (size_t)width, 1);
        }
    }
    for (int left = 0; left < width; left += SIDE) {
        if (!windows_are_equal(walk->judge, left, top)) {
            add_square(walk, left, top, map);
        }
    }
}

bool rs_flip_frames(const rs_judge *judge, const rs_tolerance *tolerance, rs_flip *found,
                    uint8_t *map, rs_error *error) {
    walker *walk = rs_allocate(1, sizeof *walk + rs_pixel_count(judge->width, WINDOW), error);
    if (!walk || !(walk->tile = rs_flip_tile_make(error))) {
        free(walk);
        return false;
    }
    walk->judge = judge;
    for (int level = 0; level <= UINT8_MAX; level++) {
        walk->linear[level] = to_linear(level / 255.0);
    }
    for (int top = 0; top < judge->height; top += SIDE) {
        add_squares(walk, tolerance, top, map);
    }
    *found = (rs_flip){walk->compared ? walk->sum / (double)walk->compared : 0, walk->max};
    free(walk->tile);
    free(walk);
    return true;
}
