/* The scenes that a bisect goes by, and what a run says about them. */
#ifndef RS_SUITE_BISECT_WATCH_H
#define RS_SUITE_BISECT_WATCH_H

#include "suite/reference.h"
#include "suite/revision.h"

typedef struct rs_watch {
    rs_hunt hunt;
    const char **names;
    const char **filters; /* choose those scenes; ends with NULL */
    size_t count;
} rs_watch;

/* Watches the scenes of a reference that have a frame. The lists live in `arena`. */
RS_MUST_CHECK bool rs_watch_drawn(rs_watch *watch, const rs_run *reference, rs_arena *arena,
                                  rs_error *error);

/* How many of the scenes get this verdict in the run. One that is missing or skipped there cannot
 * be judged. */
size_t rs_watch_count(const rs_watch *watch, const rs_run *run, rs_revision verdict);
rs_revision rs_watch_judge(const rs_watch *watch, const rs_run *run);

/* Keeps only the scenes with this verdict. */
void rs_watch_narrow(rs_watch *watch, const rs_run *run, rs_revision verdict);

/* Appends a newline and "NAME: what happened" for the first few scenes with this verdict. */
void rs_watch_describe(const rs_watch *watch, const rs_run *run, rs_revision verdict, rs_text *out);

#endif
