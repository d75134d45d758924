/* Why a frame differs from its golden: which objects, and what has changed since it was made. */
#ifndef RS_GOLDEN_EXPLAIN_H
#define RS_GOLDEN_EXPLAIN_H

#include "compare/compare.h"
#include "golden/explanation.h"
#include "golden/golden.h"

typedef struct rs_failure {
    const rs_scene *scene;
    const rs_frame *expected, *actual;
    const rs_verdict *verdict;
    const rs_golden *golden;
    const rs_record *now;  /* the origin of the actual frame */
    const char *reference; /* what to call the expected frame, such as "the golden" */
} rs_failure;

/* Each fills its list in the explanation, in `arena`, and appends one line about it with no
 * newline. */
RS_MUST_CHECK bool rs_explain_objects(const rs_failure *failure, rs_arena *arena,
                                      rs_explanation *explanation, rs_text *out, rs_error *error);
RS_MUST_CHECK bool rs_explain_changes(const rs_failure *failure, rs_arena *arena,
                                      rs_explanation *explanation, rs_text *out, rs_error *error);

/* For a frame that passed: a line for each object that it no longer shows. Needs no `now`. */
RS_MUST_CHECK bool rs_warn_of_lost_objects(const rs_failure *failure, rs_arena *arena,
                                           rs_text *warnings, rs_error *error);

#endif
