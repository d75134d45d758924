#ifndef RS_TOOLS_CALIBRATE_ASSESS_H
#define RS_TOOLS_CALIBRATE_ASSESS_H

#include "tools/calibrate/measured.h"

/* Each fills a part of RS_PRESENT or RS_PROPOSED, from that assessment's tolerance. */
RS_MUST_CHECK bool rs_assess_variations(rs_calibration *calibration, rs_calibrated_scene *scene,
                                        const rs_measured_frames *frames, int which,
                                        rs_error *error);

/* Both assessments get the same faults, so the proposal must be there by now. */
RS_MUST_CHECK bool rs_assess_faults(rs_calibrated_scene *scene, const rs_measured_frames *frames,
                                    rs_error *error);

#endif
