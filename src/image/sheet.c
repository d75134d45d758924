#include "image/sheet.h"

#include <math.h>
#include <stb_easy_font.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "math/box.h"

enum { USUAL_WIDTH = 2048, LARGEST_SHEET = 8192, SMALL_SIDE = 128, SMALLEST_SIDE = 16 };
enum { GAP = 4, LINE = 14, LONGEST_LABEL = 120, LARGE_LETTERS_FROM = 400, CHEQUER = 8 };

static const uint8_t paper[4] = {56, 56, 60, 255}, ink[4] = {240, 240, 240, 255},
                     alarm[4] = {120, 24, 24, 255};

static int least(int a, int b) {
    return a < b ? a : b;
}

static int most(int a, int b) {
    return a > b ? a : b;
}

bool rs_sheet_begin(rs_sheet *sheet, size_t count, size_t columns, rs_error *error) {
    columns = columns == 0 ? (size_t)ceil(sqrt((double)count)) : columns < count ? columns : count;
    *sheet = (rs_sheet){.columns = columns, .rows = (count + columns - 1) / columns};
    size_t longest = columns > sheet->rows ? columns : sheet->rows;
    int room = (int)((LARGEST_SHEET - GAP) / longest) - GAP - 2 * LINE;
    sheet->side = least(most((int)(USUAL_WIDTH / columns), SMALL_SIDE), room);
    if (sheet->side < SMALLEST_SIDE) {
        return RS_FAIL(error, RS_ERROR_LIMIT,
                       "a sheet of %zu x %zu frames is past the limit of %d rows or columns",
                       columns, sheet->rows,
                       (LARGEST_SHEET - GAP) / (SMALLEST_SIDE + GAP + 2 * LINE));
    }
    sheet->cells = rs_allocate(count, sizeof *sheet->cells, error);
    sheet->count = sheet->cells ? count : 0;
    return sheet->cells != NULL;
}

/* The mean of an area of the frame, over a grey of this level. */
static void average(const rs_image *frame, rs_rect area, unsigned grey, uint8_t *pixel) {
    uint64_t sums[3] = {0}, weight = 255 * (uint64_t)rs_pixel_count(area.width, area.height);
    for (int y = area.y; y < area.y + area.height; y++) {
        const uint8_t *from = rs_image_row(frame, y) + 4 * (size_t)area.x;
        for (int x = 0; x < area.width; x++, from += 4) {
            for (int channel = 0; channel < 3; channel++) {
                sums[channel] += (unsigned)from[channel] * from[3] + grey * (255U - from[3]);
            }
        }
    }
    for (int channel = 0; channel < 3; channel++) {
        pixel[channel] = (uint8_t)((sums[channel] + weight / 2) / weight);
    }
    pixel[3] = 255;
}

bool rs_sheet_set(rs_sheet *sheet, size_t index, const rs_image *frame, rs_error *error) {
    int longest = most(most(frame->width, frame->height), sheet->side);
    int width = most(frame->width * sheet->side / longest, 1);
    int height = most(frame->height * sheet->side / longest, 1);
    rs_image *picture = &sheet->cells[index].picture;
    if (!rs_image_resize(picture, width, height, false, error)) {
        return false;
    }
    for (int y = 0; y < height; y++) {
        for (int x = 0; x < width; x++) {
            rs_rect area = {x * frame->width / width, y * frame->height / height, 0, 0};
            area.width = (x + 1) * frame->width / width - area.x;
            area.height = (y + 1) * frame->height / height - area.y;
            average(frame, area, (x / CHEQUER + y / CHEQUER) % 2 ? 104 : 152,
                    rs_image_row(picture, y) + 4 * (size_t)x);
        }
    }
    return true;
}

static void fill(rs_image *picture, rs_rect area, const uint8_t color[4]) {
    area = rs_rect_intersection(area, (rs_rect){0, 0, picture->width, picture->height});
    for (int y = area.y; y < area.y + area.height; y++) {
        for (int x = area.x; x < area.x + area.width; x++) {
            memcpy(rs_image_row(picture, y) + 4 * (size_t)x, color, 4);
        }
    }
}

/* The font has only ASCII. A label that is too wide loses its start, which its neighbours share. */
static char *fit_label(const char *label, int width, char text[LONGEST_LABEL + 1]) {
    char *start = text + LONGEST_LABEL;
    *start = '\0';
    for (const char *at = label + strlen(label); at > label && start > text;) {
        unsigned char byte = (unsigned char)*--at;
        if ((byte & 0xc0) != 0x80) {
            *--start = (char)(byte >= ' ' && byte <= '~' ? byte : '?');
        }
    }
    while (stb_easy_font_width(start) > width && strlen(start) > 2) {
        memset(++start, '.', 2);
    }
    return start;
}

static void draw_label(rs_image *picture, const char *label, rs_rect line, int scale) {
    char text[LONGEST_LABEL + 1];
    for (const char *at = fit_label(label, line.width / scale, text); *at; at++) {
        /* A stroke is four corners, each with x, y, z and a colour. */
        float strokes[32][4][4];
        char letter[] = {*at, '\0'};
        int count = stb_easy_font_print(0, 0, letter, NULL, strokes, sizeof strokes);
        for (int i = 0; i < count; i++) {
            const float *low = strokes[i][0], *high = strokes[i][2];
            fill(picture,
                 (rs_rect){line.x + scale * (int)low[0], line.y + scale * (3 + (int)low[1]),
                           scale * (int)(high[0] - low[0]), scale * (int)(high[1] - low[1])},
                 ink);
        }
        line.x += scale * stb_easy_font_width(letter);
    }
}

static void draw_cell(rs_image *picture, const rs_sheet_cell *cell, rs_rect area, int scale) {
    const rs_image *frame = &cell->picture;
    if (!frame->rgba) {
        fill(picture, area, alarm);
        draw_label(picture, " not drawn", area, scale);
    }
    int left = area.x + (area.width - frame->width) / 2;
    int top = area.y + (area.height - frame->height) / 2;
    for (int y = 0; frame->rgba && y < frame->height; y++) {
        memcpy(rs_image_row(picture, top + y) + 4 * (size_t)left, rs_image_row(frame, y),
               rs_image_row_bytes(frame));
    }
    area.y += area.height;
    draw_label(picture, cell->label, area, scale);
}

bool rs_sheet_draw(const rs_sheet *sheet, rs_image *picture, rs_error *error) {
    int width = SMALLEST_SIDE, height = SMALLEST_SIDE;
    for (const rs_sheet_cell *cell = sheet->cells; cell < sheet->cells + sheet->count; cell++) {
        char text[LONGEST_LABEL + 1];
        int label_width = stb_easy_font_width(fit_label(cell->label, sheet->side, text));
        width = most(width, most(cell->picture.width, label_width));
        height = most(height, cell->picture.height);
    }
    int scale = width >= LARGE_LETTERS_FROM ? 2 : 1;
    int across = width + GAP, down = height + scale * LINE + GAP;
    if (!rs_image_resize(picture, GAP + across * (int)sheet->columns, GAP + down * (int)sheet->rows,
                         false, error)) {
        return false;
    }
    fill(picture, (rs_rect){0, 0, picture->width, picture->height}, paper);
    for (size_t i = 0; i < sheet->count; i++) {
        rs_rect area = {GAP + across * (int)(i % sheet->columns),
                        GAP + down * (int)(i / sheet->columns), width, height};
        draw_cell(picture, &sheet->cells[i], area, scale);
    }
    return true;
}

void rs_sheet_release(rs_sheet *sheet) {
    for (size_t i = 0; i < sheet->count; i++) {
        rs_image_release(&sheet->cells[i].picture);
    }
    free(sheet->cells);
    *sheet = (rs_sheet){0};
}
