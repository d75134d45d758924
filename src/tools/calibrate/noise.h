/* How far the variations of a scene are from its reference, object by object. */
#ifndef RS_TOOLS_CALIBRATE_NOISE_H
#define RS_TOOLS_CALIBRATE_NOISE_H

#include "tools/calibrate/measured.h"

/* The most that is ever proposed: under these a 5-level change and a 0.2% shift still show. */
#define RS_LOOSEST_COLOR 4.0
#define RS_LOOSEST_DEPTH 1e-3

typedef struct rs_noise {
    double color, depth;  /* the least under which no more pixels differ than must */
    size_t pixels;        /* how many then do, in the worst variation */
    size_t family_pixels; /* the same with its descendants, which a budget on it must cover too */
} rs_noise;

/* Item 0 is for the background, and the others follow the scene's objects. Colour and depth are not
 * below those of `least`, whose `edges` and `ignore` apply too. The list lives in `arena`. */
rs_noise *rs_measure_noise(const rs_measured_frames *frames, const rs_calibrated_scene *scene,
                           const rs_tolerance *least, rs_arena *arena, rs_error *error);

/* The most differing pixels that touch in any variation. */
RS_MUST_CHECK bool rs_measure_cluster(const rs_measured_frames *frames, rs_tolerance tolerance,
                                      size_t *cluster, rs_error *error);

#endif
