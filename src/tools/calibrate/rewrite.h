/* Puts proposed tolerances into a scene file. */
#ifndef RS_TOOLS_CALIBRATE_REWRITE_H
#define RS_TOOLS_CALIBRATE_REWRITE_H

#include "tools/calibrate/propose.h"

/* Whether the two judge every frame of a scene with this many objects alike. */
bool rs_tolerances_equal(const rs_tolerance *a, const rs_tolerance *b, size_t object_count);

/* Writes the file if a proposal differs from what it has. The new text must load as exactly the
 * proposals, and meet its expectations. After any failure the file is as it was. */
RS_MUST_CHECK bool rs_rewrite_tolerances(const rs_calibration *calibration,
                                         const rs_suite_options *options,
                                         const rs_case_group *group, rs_error *error);

#endif
