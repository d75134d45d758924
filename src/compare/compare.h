/* Two frames and a tolerance in, a verdict out. Every verdict of the product is given here. */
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
    double expected[4], actual[4]; /* levels of 255, or the floats themselves */
    bool are_floats;
} rs_worst_color;

typedef struct rs_worst_depth {
    int x, y;
    double fraction;         /* 0 when equal; infinite for a change of coverage or a NaN */
    double expected, actual; /* eye distances, or the values as stored when there is no mapping */
    bool are_distances, expected_is_background, actual_is_background;
} rs_worst_depth;

/* The pixels that are held to one budget. */
typedef struct rs_account {
    size_t compared, differing, allowed;
    size_t color_limited; /* compared pixels that may not take just any colour */
} rs_account;

/* An object with more differing pixels than its own budget allows. */
typedef struct rs_budget_overrun {
    size_t object;
    const char *name;          /* borrowed from the tolerance; may be NULL */
    size_t differing, allowed; /* no differing pixels when every object is within its budget */
} rs_budget_overrun;

/* How large the difference of colour is, over the pixels that are compared. */
typedef struct rs_figures {
    bool has_errors, has_flip;
    double mean_error, psnr; /* of red, green and blue: in levels, and in dB, infinite for none */
    rs_flip flip;
} rs_figures;

/* Zero is a verdict that has not passed. */
typedef struct rs_verdict {
    bool passed;
    bool size_differs; /* then only the sizes are set */
    int expected_width, expected_height, width, height;
    bool lost_floats, gained_floats;     /* only one frame has float colour, and that fails */
    size_t compared, differing, allowed; /* pixels */
    size_t color_pixels, depth_pixels, coverage_pixels, nan_pixels;
    size_t color_limited;    /* as in an account */
    size_t drawn_nan;        /* in the actual depth, ignored or not; no budget covers these */
    size_t drawn_nan_colors; /* the same in the actual colour */
    size_t counted;          /* against `allowed`: those that no budget of an object takes */
    size_t edge_pixels;      /* excused as moved edges, and in no other count */
    size_t too_many_edges;   /* would have been excused, were there fewer */
    rs_account *accounts;    /* the frame's, and then by id if objects have tolerances */
    size_t account_count;
    rs_budget_overrun overrun;
    size_t largest_cluster, allowed_cluster; /* only when the tolerance has a cluster */
    int cluster_x, cluster_y;                /* the largest one's first pixel */
    rs_figures figures; /* with FLIP if the tolerance has it, or after rs_measure_flip */
    rs_flip allowed_flip;
    bool flip_mean_fails, flip_max_fails; /* no budget covers these */
    /* The worst among the pixels that differ, or among the tolerated ones when none does. */
    rs_worst_color worst_color;
    rs_worst_depth worst_depth;
    uint8_t *differences; /* RS_DIFFERS_ bits for each pixel; NULL when none differs */
} rs_verdict;

/* Compares the colour, by its floats if it has them, and the depth that the frames have. True means
 * that there is a verdict, not that it passed. Release the verdict either way.
 *
 * A part that only one frame has is RS_ERROR_INPUT, and so is a pass under a tolerance that no
 * change would have failed. Object images are optional, and have the ids of the tolerance: see
 * rs_match_objects. That of the expected frame can only tighten the verdict. */
RS_MUST_CHECK bool rs_compare(const rs_frame *expected, const rs_frame *actual,
                              const rs_tolerance *tolerance, rs_verdict *verdict, rs_error *error);
void rs_verdict_release(rs_verdict *verdict);

/* Adds FLIP to the figures of a verdict that rs_compare gave for the same arguments, if there was
 * colour to compare. It takes many times as long as the verdict, which it does not change. */
RS_MUST_CHECK bool rs_measure_flip(const rs_frame *expected, const rs_frame *actual,
                                   const rs_tolerance *tolerance, rs_verdict *verdict,
                                   rs_error *error);

/* Appends one line with no newline: how many pixels differ and how, the worst one and where, and
 * the figures. */
void rs_verdict_describe(const rs_verdict *verdict, rs_text *out);

/* Pictures for people, of two frames of one size: a faint frame with what differs marked as
 * compare/legend.h says. */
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
