/* git's own bisection, which knows about merges and about steering round skipped commits. */
#ifndef RS_TOOLS_BISECT_GIT_SEARCH_H
#define RS_TOOLS_BISECT_GIT_SEARCH_H

#include "base/lookup.h"
#include "tools/bisect/git.h"
#include "tools/bisect/history.h"

/* The caller fills the first three, and frees `judged`. */
typedef struct rs_git_search {
    rs_git *tree;
    const char *good, *bad;
    rs_lookup judged;
    const char *unjudged_base; /* a skipped ancestor of the good end that nothing has cleared */
} rs_git_search;

/* As `advance` in rs_history. */
RS_MUST_CHECK bool rs_git_search_advance(rs_git_search *search, const char *commit,
                                         rs_revision_verdict verdict, rs_bisect_position *position,
                                         rs_error *error);

#endif
