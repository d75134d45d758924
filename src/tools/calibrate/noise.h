/* How far the variations of a scene are from its reference, object by object. */
#ifndef RS_TOOLS_CALIBRATE_NOISE_H
#define RS_TOOLS_CALIBRATE_NOISE_H

#include "tools/calibrate/measured.h"

/* The most that is ever proposed: under these a 5-level change and a 0.2% shift still show. */
#define RS_LOOSEST_COLOR 4.0
#define RS_LOOSEST_DEPTH 1e-3

/* The least limits under which no more pixels differ than must, and how many then do. Item 0 is for
 * the background, and the others follow the scene's objects. Colour and depth are not below those
 * of `least`, whose `edges` and `ignore` apply too. The list lives in `arena`. */
rs_object_tolerance *rs_measure_noise(const rs_measured_frames *frames, size_t object_count,
                                      const rs_tolerance *least, rs_arena *arena, rs_error *error);

/* The most differing pixels that touch in any variation. */
RS_MUST_CHECK bool rs_measure_cluster(const rs_measured_frames *frames, rs_tolerance tolerance,
                                      size_t *cluster, rs_error *error);

#endif
