/* Difference pictures: the expected frame in faint grey, differing pixels in colours that tell
 * by how much, and a yellow wash around them that shows even when a large picture is scaled down.
 */
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "compare/judge.h"
#include "compare/legend.h"
#include "compare/span.h"
#include "image/bytes.h"

/* Palette indices: the greys from dark to light, the same under the wash, the legend's ink, and
 * its marks. */
enum { GREYS = 16, WASHED = GREYS, INK = 2 * GREYS, MARKS };
enum { DEPTH_BITS = RS_DIFFERS_DEPTH | RS_DIFFERS_COVERAGE | RS_DIFFERS_NAN };
enum { CELLS_A_SIDE = 128, LEAST_CELL = 2 };

typedef struct painter {
    rs_judge judge;
    const rs_verdict *verdict;
    uint8_t bits; /* the differences to show */
    const rs_mark *legend;
    size_t mark_count;
    uint8_t *row; /* room for one */
    int cell, columns;
    uint8_t *washed_cells; /* with a border of one cell */
    float least_depth, most_depth;
} painter;

static void set_palette(const painter *paint, rs_indexed_image *picture) {
    for (int i = 0; i < GREYS; i++) {
        uint8_t grey = (uint8_t)(180 + 5 * i);
        memset(picture->palette[i], grey, 3);
        memcpy(picture->palette[WASHED + i], (uint8_t[]){255, (uint8_t)(205 + 3 * i), 60}, 3);
    }
    memset(picture->palette[INK], 40, 3);
    for (size_t i = 0; i < paint->mark_count; i++) {
        memcpy(picture->palette[MARKS + i], paint->legend[i].rgb, 3);
    }
}

static uint8_t *cell_at(const painter *paint, int column, int row) {
    return paint->washed_cells + rs_pixel_index(paint->columns + 2, column + 1, row + 1);
}

static void add_marks(uint8_t *restrict merged, const uint8_t *marks, size_t count, uint8_t bits) {
    for (size_t i = 0; i < count; i++) {
        merged[i] |= marks[i] & bits;
    }
}

/* Washes each cell that has a difference, and its neighbours. */
static void find_washed_cells(const painter *paint) {
    uint8_t *merged = paint->row;
    int width = paint->judge.width, height = paint->judge.height;
    for (int top = 0; top < height; top += paint->cell) {
        memset(merged, 0, (size_t)width);
        for (int y = top; y < top + paint->cell && y < height; y++) {
            add_marks(merged, paint->verdict->differences + rs_pixel_index(width, 0, y),
                      (size_t)width, paint->bits);
        }
        for (int x = 0; x < width; x++) {
            for (int row = -1; merged[x] && row <= 1; row++) {
                memset(cell_at(paint, x / paint->cell - 1, top / paint->cell + row), WASHED, 3);
            }
        }
    }
}

/* Brightness over white, from 0 to GREYS - 1. */
static uint8_t faint_grey(uint32_t red, uint32_t green, uint32_t blue, uint32_t alpha) {
    uint16_t darkness = (uint16_t)(255 - (red + 2 * green + blue) / 4);
    return (uint8_t)(GREYS - 1 - (uint16_t)(darkness * alpha) / (0x10000 / GREYS));
}

static void draw_faint_color(const rs_image *image, int y, uint8_t *restrict out) {
    const uint8_t *row = rs_image_row(image, y);
    size_t width = (size_t)image->width;
    for (size_t x = 0; x < width && image->wide; x++) {
        uint16_t wide[4];
        memcpy(wide, row + sizeof wide * x, sizeof wide);
        out[x] = faint_grey(wide[0] >> 8U, wide[1] >> 8U, wide[2] >> 8U, wide[3] >> 8U);
    }
    for (size_t x = 0; x < width && !image->wide; x++) {
        uint32_t pixel = le32toh(rs_load_native32(row + 4 * x));
        out[x] = faint_grey(pixel & 255, pixel >> 8 & 255, pixel >> 16 & 255, pixel >> 24);
    }
}

static bool is_surface(float depth) {
    return depth != 0 && depth != 1 && isfinite(depth);
}

static void find_depth_range(painter *paint) {
    const rs_depth_image *depth = &paint->judge.frames[RS_EXPECTED]->depth;
    float least = INFINITY, most = -INFINITY;
    for (size_t i = 0; i < rs_pixel_count(depth->width, depth->height); i++) {
        float value = depth->values[i];
        least = is_surface(value) && value < least ? value : least;
        most = is_surface(value) && value > most ? value : most;
    }
    paint->least_depth = least;
    paint->most_depth = most;
}

/* The background is white, and every surface darker. */
static void draw_faint_depth(const painter *paint, int y, uint8_t *out) {
    int width = paint->judge.width;
    const float *row = paint->judge.frames[RS_EXPECTED]->depth.values + rs_pixel_index(width, 0, y);
    double least = paint->least_depth, range = paint->most_depth - least;
    double scale = range > 0 ? (GREYS - 4) / range : 0;
    for (int x = 0; x < width; x++) {
        out[x] = is_surface(row[x]) ? (uint8_t)((row[x] - least) * scale) : GREYS - 1;
    }
}

static void draw_wash(const painter *paint, int y, uint8_t *out) {
    const uint8_t *cells = cell_at(paint, 0, y / paint->cell);
    for (int first = 0, end = 0; first < paint->columns; first = end + 1) {
        for (end = first; end < paint->columns && cells[end];) {
            end++;
        }
        int last = end < paint->columns ? end * paint->cell : paint->judge.width;
        for (int x = first * paint->cell; x < last; x++) {
            out[x] |= WASHED;
        }
    }
}

/* The last of the marks from `first` to before `end` that a difference of this size reaches. */
static uint8_t mark_of_size(const painter *paint, int first, int end, double size) {
    while (first + 1 < end && size >= paint->legend[first + 1].least) {
        first++;
    }
    return (uint8_t)(MARKS + first);
}

static uint8_t color_mark(const painter *paint, double levels) {
    return mark_of_size(paint, RS_MARK_LEVELS, RS_MARK_NAN_COLOR + 1, levels);
}

/* As color_mark, a register at a time. */
RS_WIDEST_REGISTERS static void draw_byte_marks(const painter *paint, int y, const uint8_t *marks,
                                                uint8_t *restrict out) {
    size_t width = (size_t)paint->judge.width;
    const uint8_t *gaps = paint->row;
    rs_color_gaps(rs_image_row(&paint->judge.frames[RS_EXPECTED]->color, y),
                  rs_image_row(&paint->judge.frames[RS_ACTUAL]->color, y), width, paint->row);
    uint8_t least[RS_MARK_NAN_COLOR];
    for (size_t i = 0; i < sizeof least; i++) {
        least[i] = (uint8_t)paint->legend[i].least;
    }
    for (size_t x = 0; x < width; x++) {
        uint8_t faint = out[x], mark = MARKS;
        for (size_t i = 1; i < sizeof least; i++) {
            mark = (uint8_t)(mark + (gaps[x] >= least[i]));
        }
        out[x] = marks[x] & RS_DIFFERS_COLOR ? mark : faint;
    }
}

static uint8_t depth_mark(const painter *paint, int x, int y, uint8_t differences) {
    const rs_judge *judge = &paint->judge;
    if (differences & RS_DIFFERS_NAN) {
        return MARKS + RS_MARK_NAN_DEPTH;
    }
    if (differences & RS_DIFFERS_COVERAGE) {
        return MARKS +
               (rs_judge_is_background(judge, RS_EXPECTED, x, y) ? RS_MARK_ADDED : RS_MARK_GONE);
    }
    double expected = rs_judge_distance(judge, RS_EXPECTED, x, y);
    double actual = rs_judge_distance(judge, RS_ACTUAL, x, y);
    double fraction = rs_judge_fraction(judge, expected, actual);
    return actual < expected ? mark_of_size(paint, RS_MARK_NEARER, RS_MARK_FARTHER, fraction)
                             : mark_of_size(paint, RS_MARK_FARTHER, RS_MARK_ADDED, fraction);
}

static void draw_row(const painter *paint, int y, uint8_t *out) {
    const rs_judge *judge = &paint->judge;
    bool is_color = paint->bits == RS_DIFFERS_COLOR;
    if (is_color) {
        draw_faint_color(&judge->frames[RS_EXPECTED]->color, y, out);
    } else {
        draw_faint_depth(paint, y, out);
    }
    if (!paint->verdict->differences) {
        return;
    }
    draw_wash(paint, y, out);
    const uint8_t *marks = paint->verdict->differences + rs_pixel_index(judge->width, 0, y);
    if (rs_count_marked(marks, (size_t)judge->width, paint->bits) == 0) {
        return;
    }
    if (is_color && rs_judge_has_bytes(judge)) {
        draw_byte_marks(paint, y, marks, out);
        return;
    }
    for (int x = 0; x < judge->width; x++) {
        if (marks[x] & paint->bits) {
            out[x] = is_color ? color_mark(paint, rs_judge_color_gap(judge, x, y))
                              : depth_mark(paint, x, y, marks[x]);
        }
    }
}

bool rs_draw_difference(const rs_frame *expected, const rs_frame *actual, const rs_verdict *verdict,
                        bool of_depth, rs_indexed_image *picture, rs_error *error) {
    int width = verdict->width, height = verdict->height;
    *picture = (rs_indexed_image){.width = width, .height = height};
    bool has_part = of_depth ? expected->depth.values && actual->depth.values
                             : expected->color.rgba && actual->color.rgba;
    if (!has_part || verdict->size_differs) {
        return RS_FAIL(error, RS_ERROR_INPUT,
                       "a difference picture needs two %s images of one size",
                       of_depth ? "depth" : "colour");
    }
    painter paint = {.verdict = verdict, .bits = of_depth ? DEPTH_BITS : RS_DIFFERS_COLOR};
    if (!rs_judge_init(&paint.judge, expected, actual, error)) {
        return false;
    }
    paint.legend = rs_legend(of_depth, &paint.mark_count);
    paint.cell = LEAST_CELL + (width > height ? width : height) / CELLS_A_SIDE;
    paint.columns = (width + paint.cell - 1) / paint.cell;
    paint.washed_cells =
        rs_allocate(rs_pixel_count(paint.columns + 2, height / paint.cell + 3), 1, error);
    if (paint.washed_cells && (paint.row = rs_allocate((size_t)width, 1, error))) {
        picture->indices = rs_allocate_pixels(rs_pixel_count(width, height), error);
    }
    if (picture->indices) {
        set_palette(&paint, picture);
        if (verdict->differences) {
            find_washed_cells(&paint);
        }
        if (of_depth) {
            find_depth_range(&paint);
        }
        for (int y = 0; y < height; y++) {
            draw_row(&paint, y, picture->indices + rs_pixel_index(width, 0, y));
        }
        if (verdict->differences) {
            rs_legend_draw(of_depth, MARKS, GREYS - 1, INK, picture);
        }
    }
    free(paint.row);
    free(paint.washed_cells);
    return picture->indices != NULL;
}

static bool draw_as_rgba(const rs_frame *expected, const rs_frame *actual,
                         const rs_verdict *verdict, bool of_depth, rs_image *picture,
                         rs_error *error) {
    rs_indexed_image indexed;
    bool ok = rs_draw_difference(expected, actual, verdict, of_depth, &indexed, error) &&
              rs_image_resize(picture, indexed.width, indexed.height, false, error);
    for (size_t i = 0; ok && i < rs_pixel_count(indexed.width, indexed.height); i++) {
        memcpy(picture->rgba + 4 * i, indexed.palette[indexed.indices[i]], 3);
        picture->rgba[4 * i + 3] = UINT8_MAX;
    }
    free(indexed.indices);
    return ok;
}

bool rs_color_difference_picture(const rs_frame *expected, const rs_frame *actual,
                                 const rs_verdict *verdict, rs_image *picture, rs_error *error) {
    return draw_as_rgba(expected, actual, verdict, false, picture, error);
}

bool rs_depth_difference_picture(const rs_frame *expected, const rs_frame *actual,
                                 const rs_verdict *verdict, rs_image *picture, rs_error *error) {
    return draw_as_rgba(expected, actual, verdict, true, picture, error);
}
