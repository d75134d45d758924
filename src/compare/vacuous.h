/* Refuses a tolerance under which no change to the frame would fail, with RS_ERROR_INPUT. */
#ifndef RS_COMPARE_VACUOUS_H
#define RS_COMPARE_VACUOUS_H

#include "compare/compare.h"

/* As far as that is known before the frame is drawn. `has_depth` says whether it may have a surface
 * in its depth buffer, or floats that leave the range from 0 to 1. */
RS_MUST_CHECK bool rs_check_tolerance_can_fail(const rs_tolerance *tolerance, int width, int height,
                                               bool has_depth, rs_error *error);

/* From the accounts of a verdict, for rs_compare. */
RS_MUST_CHECK bool rs_check_verdict_could_fail(const rs_tolerance *tolerance,
                                               const rs_frame *actual, const rs_verdict *verdict,
                                               rs_error *error);

#endif
