#include "compare/legend.h"

#include <math.h>
#include <string.h>

static const rs_mark color_marks[] = {
    {{80, 190, 255}, "light blue", 0, "0", "under 4 levels"},
    {{20, 120, 255}, "blue", 4, "4", "from 4"},
    {{50, 50, 200}, "navy", 8, "8", "from 8"},
    {{140, 40, 200}, "purple", 16, "16", "from 16"},
    {{225, 30, 160}, "pink", 32, "32", "from 32"},
    {{230, 0, 0}, "red", 64, "64", "from 64"},
    {{130, 0, 0}, "dark red", 128, "128", "from 128"},
    [RS_MARK_NAN_COLOR] = {{0, 0, 0}, "black", INFINITY, NULL, "NaN or infinite"},
};

static const rs_mark depth_marks[] = {
    {{255, 150, 150}, "pale red", 0, "-0", "nearer by under 0.1%"},
    {{255, 90, 80}, "light red", 1e-3, "-.1%", "nearer from 0.1%"},
    {{230, 0, 0}, "red", 1e-2, "-1%", "nearer from 1%"},
    {{130, 0, 0}, "dark red", 1e-1, "-10%", "nearer from 10%"},
    [RS_MARK_FARTHER] = {{130, 200, 255}, "pale blue", 0, "+0", "farther by under 0.1%"},
    {{60, 145, 255}, "light blue", 1e-3, "+.1%", "farther from 0.1%"},
    {{0, 70, 255}, "blue", 1e-2, "+1%", "farther from 1%"},
    {{0, 20, 140}, "dark blue", 1e-1, "+10%", "farther from 10%"},
    [RS_MARK_ADDED] = {{0, 160, 0}, "green", 0, NULL, "added"},
    [RS_MARK_GONE] = {{200, 0, 200}, "magenta", 0, NULL, "gone"},
    [RS_MARK_NAN_DEPTH] = {{0, 0, 0}, "black", 0, NULL, "NaN"},
};

const rs_mark *rs_legend(bool of_depth, size_t *count) {
    *count = of_depth ? RS_COUNT(depth_marks) : RS_COUNT(color_marks);
    return of_depth ? depth_marks : color_marks;
}

void rs_legend_describe(bool of_depth, rs_text *out) {
    size_t count;
    const rs_mark *marks = rs_legend(of_depth, &count);
    rs_text_printf(out, "differences of %s", of_depth ? "depth" : "colour");
    for (size_t i = 0; i < count; i++) {
        rs_text_printf(out, "%s %s is %s", i ? "," : ":", marks[i].color_name, marks[i].words);
    }
}

/* The legend is laid out in dots, which grow by a pixel for each PIXELS_A_DOT of the picture's
 * width. A cell is a bar of colour over its label. */
enum { CELL = 18, BAR = 4, GLYPH_WIDTH = 3, GLYPH_HEIGHT = 5, HEIGHT = BAR + GLYPH_HEIGHT + 3 };
enum { PIXELS_A_DOT = 400, LEGENDS_HIGH = 6, MOST_HIDDEN_PERCENT = 5 };

/* Each octal digit is a row, from the top. */
static bool glyph_has_dot(char character, int x, int y) {
    static const char characters[] = "0123468+-.%";
    static const unsigned glyphs[] = {075557, 026227, 071747, 071717, 055711, 074757,
                                      075757, 002720, 000700, 000002, 051245};
    unsigned glyph = glyphs[strchr(characters, character) - characters];
    return glyph >> (GLYPH_WIDTH * (GLYPH_HEIGHT - y) - 1 - x) & 1U;
}

static bool label_has_dot(const char *label, int x, int y) {
    int place = x / (GLYPH_WIDTH + 1), column = x % (GLYPH_WIDTH + 1);
    return y >= 0 && y < GLYPH_HEIGHT && place < (int)strlen(label) && column < GLYPH_WIDTH &&
           glyph_has_dot(label[place], column, y);
}

static size_t count_marked(const rs_indexed_image *picture, rs_rect area, uint8_t first) {
    size_t count = 0;
    for (int y = area.y; y < area.y + area.height; y++) {
        const uint8_t *row = picture->indices + rs_pixel_index(picture->width, area.x, y);
        for (int x = 0; x < area.width; x++) {
            count += row[x] >= first;
        }
    }
    return count;
}

/* Moves `box` to its corner. False when it would hide too much in each. */
static bool find_corner(const rs_indexed_image *picture, uint8_t first, rs_rect *box) {
    size_t fewest = SIZE_MAX;
    for (int corner = 0; corner < 4 && fewest > 0; corner++) {
        rs_rect tried = {corner % 2 ? picture->width - box->width : 0,
                         corner < 2 ? picture->height - box->height : 0, box->width, box->height};
        size_t hidden = count_marked(picture, tried, first);
        if (hidden < fewest) {
            fewest = hidden;
            *box = tried;
        }
    }
    rs_rect whole = {0, 0, picture->width, picture->height};
    return fewest == 0 || 100 * fewest <= MOST_HIDDEN_PERCENT * count_marked(picture, whole, first);
}

void rs_legend_draw(bool of_depth, uint8_t first, uint8_t paper, uint8_t ink,
                    rs_indexed_image *picture) {
    const rs_mark *marks = of_depth ? depth_marks : color_marks;
    int cells = of_depth ? RS_MARK_ADDED : RS_MARK_NAN_COLOR;
    int dot = 1;
    while (dot * PIXELS_A_DOT <= picture->width) {
        dot++;
    }
    rs_rect box = {0, 0, dot * (CELL * cells + 1), dot * HEIGHT};
    if (box.width > picture->width || LEGENDS_HIGH * box.height > picture->height ||
        !find_corner(picture, first, &box)) {
        return;
    }
    for (int y = 0; y < box.height; y++) {
        uint8_t *row = picture->indices + rs_pixel_index(picture->width, box.x, box.y + y);
        memset(row, paper, (size_t)box.width);
        for (int x = dot; y >= dot && x < box.width; x++) {
            int cell = (x / dot - 1) / CELL, across = (x / dot - 1) % CELL, down = y / dot - 1;
            if (down < BAR && across < CELL - 1) {
                row[x] = (uint8_t)(first + cell);
            } else if (label_has_dot(marks[cell].label, across, down - BAR - 1)) {
                row[x] = ink;
            }
        }
    }
}
