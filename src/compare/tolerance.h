/* How far a frame may be from its reference. Zero asks for an exact match. */
#ifndef RS_COMPARE_TOLERANCE_H
#define RS_COMPARE_TOLERANCE_H

#include <stddef.h>

#include "math/box.h"

typedef struct rs_pixel_budget {
    double amount;
    bool percent; /* of the pixels compared */
} rs_pixel_budget;

/* What applies to the pixels of one object in place of the frame's own values. */
typedef struct rs_object_tolerance {
    double color, depth;
    bool has_pixels; /* its differing pixels count against its own budget, not the frame's */
    rs_pixel_budget pixels;
} rs_object_tolerance;

typedef struct rs_tolerance {
    double color; /* levels of 255 in any channel */
    double depth; /* a fraction of the eye distance */
    rs_pixel_budget pixels;
    bool has_cluster;
    size_t cluster; /* the most differing pixels that may touch */
    bool edges;     /* allow an edge to move by one pixel */
    const rs_rect *ignore;
    size_t ignore_count;
    const rs_object_tolerance *objects; /* by object index; NULL when no object has its own */
    size_t object_count;
} rs_tolerance;

#define RS_DEFAULT_TOLERANCE ((rs_tolerance){.color = 2, .depth = 1e-4})

#endif
