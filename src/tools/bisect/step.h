/* Drawing one revision of a bisect. */
#ifndef RS_TOOLS_BISECT_STEP_H
#define RS_TOOLS_BISECT_STEP_H

#include "tools/bisect/bisect.h"
#include "tools/bisect/tracked.h"

typedef struct rs_bisector {
    rs_history *history;
    const rs_bisect_options *options;
    rs_arena *arena;
    rs_tracked_scenes tracked; /* until it has names, the user's filters choose the scenes */
    rs_reference good;         /* the good end's frames */
    const char *prepared;
    rs_suite_options prepared_options;
} rs_bisector;

/* Draws a revision's frames into a new folder of this name. */
RS_MUST_CHECK bool rs_bisector_draw(rs_bisector *search, const char *revision, const char *folder,
                                    rs_reference *reference, rs_error *error);

/* Compares `after` with the frames of `before`. Artifacts are left only `for_report`. */
RS_MUST_CHECK bool rs_bisector_compare(rs_bisector *search, const rs_reference *reference,
                                       const char *before, const char *after, bool for_report,
                                       rs_run *run, rs_error *error);

/* Whether an error of those two is the revision's own, so that the search can go on without it. */
bool rs_revision_is_to_blame(const rs_error *error);

/* Tells the user of a step: the revision, if not NULL, and then `details`, which it frees. */
RS_MUST_CHECK bool rs_bisector_tell(rs_bisector *search, const char *word, const char *revision,
                                    rs_text *details, rs_error *error);

/* Leaves the good end's frames, and tracks the scenes that are bad at the other end. */
RS_MUST_CHECK bool rs_bisector_check_ends(rs_bisector *search, bool *may_be_reversed,
                                          rs_error *error);

#endif
