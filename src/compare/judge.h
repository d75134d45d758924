/* The tolerance rule for single pixels, shared by the parts of a comparison. */
#ifndef RS_COMPARE_JUDGE_H
#define RS_COMPARE_JUDGE_H

#include "compare/compare.h"

typedef enum rs_side { RS_EXPECTED, RS_ACTUAL } rs_side;

/* Two frames of one size, ready to be compared. */
typedef struct rs_judge {
    const rs_frame *frames[2];
    int width, height;
    bool has_color, has_depth;
    bool wide;                           /* both colour images have 16 bits */
    bool floats;                         /* either frame has float colour */
    const rs_depth_mapping *mappings[2]; /* both NULL, or neither */
    rs_unprojection unprojections[2];
    bool same_scale; /* equal depth values mean equal distances */

    /* NULL unless the frames fail by FLIP. The blame is then on the changed pixels that have at
     * least `blamed_level` in this map. */
    const uint8_t *flip_map;
    uint8_t blamed_level;
} rs_judge;

/* Whether both sides have colour of 8 bits and no other. */
static inline bool rs_judge_has_bytes(const rs_judge *judge) {
    return judge->has_color && !judge->floats && !judge->frames[0]->color.wide &&
           !judge->frames[1]->color.wide;
}

/* How far apart two depths are. */
typedef struct rs_depth_gap {
    uint8_t kind;    /* RS_DIFFERS_DEPTH, RS_DIFFERS_COVERAGE or RS_DIFFERS_NAN */
    double fraction; /* 0 when they are equal; infinite for the last two kinds */
} rs_depth_gap;

/* The frames have one size and the same parts. */
RS_MUST_CHECK bool rs_judge_init(rs_judge *judge, const rs_frame *expected, const rs_frame *actual,
                                 rs_error *error);

/* In levels of 255. A 16-bit sample is rounded to 8 bits when the other side has only 8. Floats are
 * not clamped. */
void rs_judge_color(const rs_judge *judge, rs_side side, int x, int y, double levels[4]);

/* The largest difference in any channel between the two sides, in levels of 255. */
double rs_judge_color_gap(const rs_judge *judge, int x, int y);

/* The same for what FLIP does not see: alpha, and how far floats lie beyond 0 and 1. */
double rs_judge_unseen_gap(const rs_judge *judge, int x, int y);

/* As rs_add_color_errors, for pixels of a row in any format. What is not finite is left out. */
void rs_judge_add_errors(const rs_judge *judge, int x, int y, size_t count, double sums[2]);

bool rs_judge_is_background(const rs_judge *judge, rs_side side, int x, int y);

/* The eye distance, or the stored value when there is no mapping. */
double rs_judge_distance(const rs_judge *judge, rs_side side, int x, int y);

/* The gap between two results of rs_judge_distance, in the units of the depth tolerance. */
double rs_judge_fraction(const rs_judge *judge, double expected, double actual);

rs_depth_gap rs_judge_depth_gap(const rs_judge *judge, int x, int y);

/* Whether either depth buffer is too coarse there to tell the two sides apart. */
bool rs_judge_within_steps(const rs_judge *judge, int x, int y);

/* Whether the actual frame has a surface in front of all that the expected one has there. */
bool rs_judge_came_nearer(const rs_judge *judge, int x, int y);

/* Whether an outline that moved by one pixel explains a pixel's differences. `changed` has the
 * RS_DIFFERS_ bits of every pixel. */
bool rs_judge_is_moved_edge(const rs_judge *judge, const uint8_t *changed, int x, int y,
                            const rs_object_tolerance *limits);

#endif
