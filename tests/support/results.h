#ifndef RS_TESTS_RESULTS_H
#define RS_TESTS_RESULTS_H

#include "suite/result.h"
#include "support/testing.h"

/* Fails the test unless the run has this result with this status. */
const rs_result *require_result(const rs_run *run, const char *name, rs_status status);

#endif
