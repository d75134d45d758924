/* The smallest scene so far, as a tree, and the trial of one change to it. */
#ifndef RS_TOOLS_REDUCE_SEARCH_H
#define RS_TOOLS_REDUCE_SEARCH_H

#include "tools/reduce/fault.h"
#include "yaml/tree.h"

/* What a change takes away: `count` of a noun, or with a count of 0 something that has no plural.
 */
typedef struct rs_removal {
    const char *what;
    size_t count;
} rs_removal;

/* After an error every function here does nothing and is false, so that `failed` is checked once.
 */
typedef struct rs_search {
    const rs_reduce_options *options;
    rs_sides *sides;
    const rs_fault *fault;
    const char *trial_path;

    rs_yaml *root;
    rs_rect window; /* the part of the original frame that is left; empty if that is not known */

    size_t trials, changes;
    rs_removal *removals;
    size_t removal_count;
    rs_lookup rejected; /* hashes of texts */
    rs_arena arena;
    bool failed;
    rs_error *error;
} rs_search;

/* Notes whether a call that takes the search's error succeeded. True while all have. */
static inline bool rs_search_check(rs_search *search, bool ok) {
    search->failed |= !ok;
    return ok && !search->failed;
}

/* Shows a line of progress. */
void rs_search_tell(rs_search *search, const char *format, ...) RS_PRINTF(2, 3);

/* Writes the tree to the trial's path. */
bool rs_search_save(rs_search *search);

/* A copy of the node's top level, to be edited and tried; NULL after an error. */
rs_yaml *rs_search_draft(rs_search *search, const rs_yaml *node);

/* Makes `node`, which is in the tree, what `draft` is, if the fault then remains. */
bool rs_search_try(rs_search *search, rs_yaml *node, const rs_yaml *draft);

/* The same, and if so it counts and tells what went. */
bool rs_search_take(rs_search *search, rs_yaml *node, const rs_yaml *draft, rs_removal removal);

/* Appends "2 passes", or "`samples`". */
void rs_add_removal(rs_text *out, rs_removal removal);

/* With all their descendants. */
size_t rs_count_objects(rs_yaml *const *objects, size_t count);

/* In the frame and in all passes. */
size_t rs_count_scene_objects(const rs_yaml *root);

/* The steps, in the order of their use. The first changes no frame, so it makes no trial. */
void rs_reduce_pin(rs_search *search);
void rs_reduce_share_out(rs_search *search);
void rs_reduce_drop(rs_search *search);
void rs_reduce_crop(rs_search *search);

#endif
