/* A folder of the user's in which a bisect builds, and leaves the two builds that it compared. */
#ifndef RS_TOOLS_BISECT_KEEP_H
#define RS_TOOLS_BISECT_KEEP_H

#include "base/memory.h"

/* Zero keeps nothing. */
typedef struct rs_keep {
    const char *folder; /* absolute */
    rs_arena *arena;
    int lock;
    bool holds_first;
} rs_keep;

/* The folder must be new or empty, or have served a repository of this name before. Call
 * rs_keep_close either way. */
RS_MUST_CHECK bool rs_keep_open(rs_keep *keep, const char *folder, const char *repository_name,
                                rs_arena *arena, rs_error *error);

/* Moves a build out of the way of the next. The first and the latest of these are held. */
RS_MUST_CHECK bool rs_keep_set_aside(rs_keep *keep, const char *prefix, rs_error *error);

/* Moves `prefix` to "bad" in the folder, and the first or the latest build to "good". */
RS_MUST_CHECK bool rs_keep_pair(rs_keep *keep, bool good_is_first, const char *prefix,
                                rs_error *error);

void rs_keep_close(rs_keep *keep);

#endif
