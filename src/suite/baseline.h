/* What is known to go wrong: lines of `name,Status`. */
#ifndef RS_SUITE_BASELINE_H
#define RS_SUITE_BASELINE_H

#include "suite/result.h"

typedef struct rs_baseline_entry {
    const char *name;
    unsigned statuses; /* a bit for each status that its lines give */
    int line;
} rs_baseline_entry;

/* Zero is empty. */
typedef struct rs_baseline {
    const char *path;
    rs_baseline_entry *entries; /* sorted by name, each name once */
    size_t entry_count;
} rs_baseline;

/* The baseline lives in `arena` and borrows `path`. */
RS_MUST_CHECK bool rs_baseline_parse(const char *text, const char *path, rs_arena *arena,
                                     rs_baseline *baseline, rs_error *error);
RS_MUST_CHECK bool rs_baseline_read(const char *path, rs_arena *arena, rs_baseline *baseline,
                                    rs_error *error);

bool rs_baseline_lists(const rs_baseline *baseline, const char *name, rs_status status);

/* Whether it lists any way in which the scene fails every time. */
bool rs_baseline_expects_failure(const rs_baseline *baseline, const char *name);

/* Makes a listed failure `xfail`, a pass in its place `xpass`, and a listed flake known. */
RS_MUST_CHECK bool rs_baseline_apply(const rs_baseline *baseline, rs_result *result,
                                     rs_arena *arena, rs_error *error);

/* A file of globs, one a line, with comments as in a baseline. The list ends with NULL. */
const char *const *rs_skip_list_read(const char *path, rs_arena *arena, rs_error *error);

#endif
