#include "suite/revision.h"

static bool is_hunted(rs_status status, rs_hunt hunt) {
    switch (status) {
    case RS_STATUS_FAIL:
        return hunt == RS_HUNT_ANY || hunt == RS_HUNT_FAIL;
    case RS_STATUS_CRASH:
        return hunt == RS_HUNT_ANY || hunt == RS_HUNT_CRASH;
    case RS_STATUS_TIMEOUT:
        return hunt == RS_HUNT_ANY || hunt == RS_HUNT_TIMEOUT;
    case RS_STATUS_ERROR:
        return hunt == RS_HUNT_ERROR;
    default:
        return false;
    }
}

/* Of a result that is not what is hunted. A frame, even a wrong one, shows that there was no crash,
 * timeout or error; only a frame that matches shows that there is no difference. */
static bool could_hide(const rs_result *result, rs_hunt hunt) {
    switch (result->status) {
    case RS_STATUS_CRASH:
    case RS_STATUS_TIMEOUT:
    case RS_STATUS_ERROR:
        return true;
    case RS_STATUS_NEW:
    case RS_STATUS_FLAKE:
        return !result->known && (hunt == RS_HUNT_ANY || hunt == RS_HUNT_FAIL);
    default:
        return false;
    }
}

rs_revision_verdict rs_judge_revision(const rs_run *run, rs_hunt hunt) {
    bool in_doubt = !run->complete || !rs_run_tested_any(run);
    for (size_t i = 0; i < run->result_count; i++) {
        if (is_hunted(run->results[i].status, hunt)) {
            return RS_REVISION_BAD;
        }
        in_doubt |= could_hide(&run->results[i], hunt);
    }
    return in_doubt ? RS_REVISION_UNKNOWN : RS_REVISION_GOOD;
}
