/* Why a frame differs from its golden: which objects, and what has changed since it was made. */
#ifndef RS_GOLDEN_EXPLAIN_H
#define RS_GOLDEN_EXPLAIN_H

#include "golden/explanation.h"
#include "golden/verdict.h"

typedef struct rs_failure {
    const rs_scene *scene; /* NULL for a user's own image */
    const rs_frame *actual;
    const rs_golden_verdict *judged; /* with the golden decoded */
    const rs_driver_info *driver;    /* that drew the actual frame */
    const char *reference;           /* what to call the expected frame, such as "the golden" */
} rs_failure;

/* Fills the explanation, in `arena`: a line each about the objects, the passes and what has
 * changed. */
RS_MUST_CHECK bool rs_explain(const rs_failure *failure, rs_arena *arena,
                              rs_explanation *explanation, rs_error *error);

/* For a frame that passed: a line for each object that it no longer shows. */
RS_MUST_CHECK bool rs_warn_of_lost_objects(const rs_failure *failure, rs_text *warnings,
                                           rs_error *error);

/* Parts of rs_explain. This one appends a whole line or nothing. */
RS_MUST_CHECK bool rs_explain_passes(const rs_failure *failure, rs_arena *arena,
                                     rs_pass_changes *changes, rs_text *out, rs_error *error);

/* All that there is to say of a user's own image: whether the driver has changed, if both are
 * known. */
RS_MUST_CHECK bool rs_explain_driver(const rs_failure *failure, rs_arena *arena,
                                     rs_explanation *explanation, rs_error *error);

/* It fills its list, and appends one line with no newline. */
RS_MUST_CHECK bool rs_explain_changes(const rs_failure *failure, rs_arena *arena,
                                      rs_explanation *explanation, rs_text *out, rs_error *error);

#endif
