/* What a run says about the revision under test, for a bisect. */
#ifndef RS_SUITE_REVISION_H
#define RS_SUITE_REVISION_H

#include "suite/result.h"

/* The kind of failure that makes a revision bad. */
typedef enum rs_hunt {
    RS_HUNT_ANY, /* a differing frame, a crash or a timeout */
    RS_HUNT_FAIL,
    RS_HUNT_CRASH,
    RS_HUNT_TIMEOUT,
    RS_HUNT_ERROR,
} rs_hunt;

typedef enum rs_revision_verdict {
    RS_REVISION_UNKNOWN,
    RS_REVISION_GOOD,
    RS_REVISION_BAD
} rs_revision_verdict;

/* Bad if any scene shows what is hunted. Otherwise good, unless a scene could be hiding it, or the
 * run is not complete or tested nothing. */
rs_revision_verdict rs_judge_revision(const rs_run *run, rs_hunt hunt);

#endif
