#ifndef RS_SUITE_PLAN_DISCOVER_H
#define RS_SUITE_PLAN_DISCOVER_H

#include "suite/plan/plan.h"

/* Adds the scenes of a file or folder to the plan's `found`, unsorted, and a folder's scope.
 * `golden_folder` may be NULL. */
RS_MUST_CHECK bool rs_discover(rs_plan *plan, const char *path, const char *golden_folder,
                               rs_error *error);

#endif
