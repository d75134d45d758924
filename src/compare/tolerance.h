/* How far a frame may be from its reference. Zero asks for an exact match. */
#ifndef RS_COMPARE_TOLERANCE_H
#define RS_COMPARE_TOLERANCE_H

#include <math.h>

#include "image/frame.h"

/* No two colours are further apart than this, unless they are floats. */
#define RS_ANY_COLOR 255.0

typedef struct rs_pixel_budget {
    double amount;
    bool percent; /* of the pixels compared */
} rs_pixel_budget;

/* FLIP's error over a frame. At a pixel it goes from 0, for none that is seen, to 1. */
typedef struct rs_flip {
    double mean, max;
} rs_flip;

/* What applies to the pixels of one object in place of the frame's own values. */
typedef struct rs_object_tolerance {
    const char *name;
    double color, depth;
    double visible; /* `color` for what FLIP sees, which is infinite where FLIP alone judges that */
    bool inherits_color, inherits_depth; /* from the frame: neither it nor a parent states one */
    bool has_pixels;                     /* it states a budget, which its descendants share */
    rs_pixel_budget pixels;
    uint32_t group; /* the id of its nearest ancestor that states a budget, or 0 */
} rs_object_tolerance;

/* What a value of the frame does to those that objects state. */
typedef enum rs_reach { RS_LEAVES_OBJECTS, RS_TIGHTENS_OBJECTS, RS_REPLACES_OBJECTS } rs_reach;

typedef struct rs_tolerance {
    double color; /* levels of 255 in any channel */
    double depth; /* a fraction of the eye distance */
    rs_pixel_budget pixels;
    bool has_cluster;
    size_t cluster;     /* the most differing pixels that may touch */
    bool edges;         /* allow an outline to move by one pixel */
    bool mixes_formats; /* float colour may match colour that is not */
    bool has_flip;      /* then `color` is left with alpha, and floats beyond 0 and 1 */
    rs_flip flip;
    const rs_rect *ignore;
    size_t ignore_count;
    const rs_object_tolerance *objects; /* by object index; NULL when no object has its own */
    size_t object_count;
    rs_reach color_reach, depth_reach, pixels_reach;
    rs_location where; /* it was written */
} rs_tolerance;

#define RS_DEFAULT_TOLERANCE ((rs_tolerance){.color = 2, .depth = 1e-4})

/* Values to lay over a tolerance. Each is NULL to leave it as it is. A colour takes the place of
 * FLIP too. */
typedef struct rs_override {
    const double *color, *depth;
    const rs_pixel_budget *pixels;
} rs_override;

void rs_tolerance_override(rs_tolerance *tolerance, rs_override given, rs_reach reach);

/* What holds for the object with this id once overrides have reached it. An id of 0, or one that
 * has no entry, gets the frame's colour and depth and no budget. */
rs_object_tolerance rs_object_limits(const rs_tolerance *tolerance, uint32_t id);

/* Lowers `color`, `visible` and `depth` of `limits` to those of the object. */
void rs_tighten_limits(rs_object_tolerance *limits, const rs_tolerance *tolerance, uint32_t id);

/* The tightest `color` and `depth` among the objects that show at a pixel. */
rs_object_tolerance rs_pixel_limits(const rs_tolerance *tolerance, const rs_object_image *objects,
                                    size_t pixel);

/* How far a float is from its reference, in levels of 255. Past 1 the levels grow with the
 * reference, as a float's own steps do. A NaN is infinitely far from anything. */
static inline double rs_float_levels(double expected, double actual) {
    double levels =
        expected == actual ? 0 : 255 * fabs(actual - expected) / fmax(fabs(expected), 1);
    return isnan(levels) ? INFINITY : levels;
}

/* How many of `compared` pixels a budget lets differ. */
size_t rs_allowed_pixels(rs_pixel_budget budget, size_t compared);

/* Sets a byte for each ignored pixel of row `y` to 1, and the others to 0. Returns the next row in
 * which they may be different. */
int rs_mark_ignored(const rs_tolerance *tolerance, int y, int width, uint8_t *row);

#endif
