/* The scenes that a bisect goes by, and what a run says about them. */
#ifndef RS_TOOLS_BISECT_TRACKED_H
#define RS_TOOLS_BISECT_TRACKED_H

#include "suite/reference.h"
#include "suite/revision.h"

typedef struct rs_tracked_scenes {
    rs_hunt hunt;
    const char **names;
    const char **filters; /* choose those scenes; ends with NULL */
    size_t count;
} rs_tracked_scenes;

/* Tracks the scenes of a reference that have a frame. The lists live in `arena`. */
RS_MUST_CHECK bool rs_track_drawn(rs_tracked_scenes *tracked, const rs_run *reference,
                                  rs_arena *arena, rs_error *error);

/* How many of the scenes get this verdict in the run. One that is missing or skipped there cannot
 * be judged. */
size_t rs_tracked_count(const rs_tracked_scenes *tracked, const rs_run *run,
                        rs_revision_verdict verdict);
rs_revision_verdict rs_tracked_judge(const rs_tracked_scenes *tracked, const rs_run *run);

/* The first result that is bad, or NULL. */
const rs_result *rs_tracked_first_bad(const rs_tracked_scenes *tracked, const rs_run *run);

/* Keeps only the scenes with this verdict. */
void rs_tracked_narrow(rs_tracked_scenes *tracked, const rs_run *run, rs_revision_verdict verdict);

/* Appends a newline and "NAME: what happened" for the first few scenes with this verdict. */
void rs_tracked_describe(const rs_tracked_scenes *tracked, const rs_run *run,
                         rs_revision_verdict verdict, rs_text *out);

#endif
