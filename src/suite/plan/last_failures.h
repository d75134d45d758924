#ifndef RS_SUITE_PLAN_LAST_FAILURES_H
#define RS_SUITE_PLAN_LAST_FAILURES_H

#include "suite/suite.h"

/* Narrows the options to what failed in their `last_results`, with lists in `arena`. When those
 * results cannot say that all else passed, or nothing failed, the options stay as they are and
 * `*reason` says why. */
RS_MUST_CHECK bool rs_choose_last_failures(rs_suite_options *options, rs_arena *arena,
                                           const char **reason, rs_error *error);

#endif
