/* What calibrating needs of one scene: facts from its file, and its frames from every run. */
#ifndef RS_TOOLS_CALIBRATE_MEASURED_H
#define RS_TOOLS_CALIBRATE_MEASURED_H

#include "compare/compare.h"
#include "tools/calibrate/calibrate.h"

/* Completes a scene that has its name, path and case, in the calibration's arena. A worker has
 * loaded it by now, so this process is safe in doing so. */
RS_MUST_CHECK bool rs_calibrated_scene_read(rs_calibration *calibration, rs_calibrated_scene *scene,
                                            rs_error *error);

/* Adds a line to the scene's problems. */
RS_MUST_CHECK bool rs_calibrated_scene_add_problem(rs_calibrated_scene *scene, rs_arena *arena,
                                                   const char *what, const char *why,
                                                   rs_error *error);

typedef struct rs_measured_frames {
    rs_frame reference;
    rs_frame *varied; /* by variation; empty where there is no frame or one with a NaN */
    size_t count;
} rs_measured_frames;

/* Release the frames either way. */
RS_MUST_CHECK bool rs_measured_frames_read(const rs_calibration *calibration,
                                           const rs_calibrated_scene *scene,
                                           rs_measured_frames *frames, rs_error *error);
void rs_measured_frames_release(rs_measured_frames *frames);

#endif
