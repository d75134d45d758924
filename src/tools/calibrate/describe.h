/* A calibration, told to people and to scripts. */
#ifndef RS_TOOLS_CALIBRATE_DESCRIBE_H
#define RS_TOOLS_CALIBRATE_DESCRIBE_H

#include "tools/calibrate/calibrate.h"

/* Each scene, then the totals. Users' text is in it as they wrote it. */
void rs_calibration_describe(const rs_calibration *calibration, rs_text *out);

/* One line of JSON. */
void rs_calibration_to_json(const rs_calibration *calibration, rs_text *out);

#endif
