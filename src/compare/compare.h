/* Two frames and a tolerance in, a verdict out. */
#ifndef RS_COMPARE_COMPARE_H
#define RS_COMPARE_COMPARE_H

#include "compare/tolerance.h"
#include "image/frame.h"

/* Why a pixel differs. */
enum {
    RS_DIFFERS_COLOR = 1,
    RS_DIFFERS_DEPTH = 2,
    RS_DIFFERS_COVERAGE = 4, /* one side is background and the other is not */
    RS_DIFFERS_NAN = 8,
};

typedef struct rs_worst_color {
    int x, y;
    double levels;                 /* of 255; 0 when the colours are equal */
    double expected[4], actual[4]; /* levels of 255 */
} rs_worst_color;

typedef struct rs_worst_depth {
    int x, y;
    double fraction;         /* 0 when equal; infinite for a change of coverage or a NaN */
    double expected, actual; /* eye distances, or the values as stored when there is no mapping */
    bool are_distances, expected_is_background, actual_is_background;
} rs_worst_depth;

/* An object with more differing pixels than its own budget allows. */
typedef struct rs_budget_overrun {
    size_t object;
    size_t differing, allowed; /* no differing pixels when every object is within its budget */
} rs_budget_overrun;

/* Zero is a verdict that has not passed. */
typedef struct rs_verdict {
    bool passed;
    bool size_differs; /* then only the sizes are set */
    int expected_width, expected_height, width, height;
    size_t compared, differing, allowed; /* pixels */
    size_t color_pixels, depth_pixels, coverage_pixels, nan_pixels;
    size_t counted;     /* against `allowed`: those on no object with a budget of its own */
    size_t edge_pixels; /* excused as moved edges, and in no other count */
    rs_budget_overrun overrun;
    size_t largest_cluster, allowed_cluster; /* only when the tolerance has a cluster */
    int cluster_x, cluster_y;                /* the largest one's first pixel */
    /* The worst among the pixels that differ, or among the tolerated ones when none does. */
    rs_worst_color worst_color;
    rs_worst_depth worst_depth;
    uint8_t *differences; /* RS_DIFFERS_ bits for each pixel; NULL when none differs */
} rs_verdict;

/* Compares the colour and the depth that the frames have; a part that only one has is an error.
 * Object images are optional and serve tolerances per object. True means that there is a verdict,
 * not that it passed. Release the verdict either way. */
RS_MUST_CHECK bool rs_compare(const rs_frame *expected, const rs_frame *actual,
                              const rs_tolerance *tolerance, rs_verdict *verdict, rs_error *error);
void rs_verdict_release(rs_verdict *verdict);

/* How many of `compared` pixels a budget lets differ. */
size_t rs_allowed_pixels(rs_pixel_budget budget, size_t compared);

/* Appends one line with no newline: how many pixels differ and how, the worst one and where. */
void rs_verdict_describe(const rs_verdict *verdict, rs_text *out);

/* Pictures for people, of two frames of one size: a faint frame with what differs marked. */
RS_MUST_CHECK bool rs_color_difference_picture(const rs_frame *expected, const rs_frame *actual,
                                               const rs_verdict *verdict, rs_image *picture,
                                               rs_error *error);
RS_MUST_CHECK bool rs_depth_difference_picture(const rs_frame *expected, const rs_frame *actual,
                                               const rs_verdict *verdict, rs_image *picture,
                                               rs_error *error);

/* Either of those with a palette, which is quicker to draw and to write. */
RS_MUST_CHECK bool rs_draw_difference(const rs_frame *expected, const rs_frame *actual,
                                      const rs_verdict *verdict, bool of_depth,
                                      rs_indexed_image *picture, rs_error *error);

#endif
