#ifndef RS_TOOLS_CALIBRATE_PROPOSE_H
#define RS_TOOLS_CALIBRATE_PROPOSE_H

#include "tools/calibrate/calibrate.h"

/* The calibrated cases of one file. They share its objects, and so those objects' tolerances. */
typedef struct rs_case_group {
    rs_calibrated_scene **scenes;
    size_t count;
} rs_case_group;

/* Proposes a tolerance for each case, and fills both of its assessments. A case whose reference has
 * a NaN is left out, and dropped from the group. */
RS_MUST_CHECK bool rs_propose(rs_calibration *calibration, const rs_calibrate_options *options,
                              rs_case_group *group, rs_error *error);

#endif
