/* What the colours of a difference picture stand for. */
#ifndef RS_COMPARE_LEGEND_H
#define RS_COMPARE_LEGEND_H

#include "base/text.h"
#include "image/frame.h"

/* A mark for differences from one size up to the next, or for one kind of them. */
typedef struct rs_mark {
    uint8_t rgb[3];
    const char *color_name;
    double least;      /* in levels, or as a fraction of the distance */
    const char *label; /* of the least size; NULL for a kind that has none */
    const char *words;
} rs_mark;

/* Where each kind starts among the marks. Those of a kind grow in size. */
enum { RS_MARK_LEVELS, RS_MARK_NAN_COLOR = 7 };
enum { RS_MARK_NEARER, RS_MARK_FARTHER = 4, RS_MARK_ADDED = 8, RS_MARK_GONE, RS_MARK_NAN_DEPTH };

const rs_mark *rs_legend(bool of_depth, size_t *count);

/* Appends one line with no newline, for where the picture is shown or named. */
void rs_legend_describe(bool of_depth, rs_text *out);

/* Draws the marks that have sizes into the corner of the picture where that hides the fewest marked
 * pixels, unless it is too small or they are many. The marks are in the palette from `first` on,
 * and `paper` and `ink` are before them. */
void rs_legend_draw(bool of_depth, uint8_t first, uint8_t paper, uint8_t ink,
                    rs_indexed_image *picture);

#endif
