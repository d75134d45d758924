/* Why a frame differs from its golden, as results keep it. */
#ifndef RS_GOLDEN_EXPLANATION_H
#define RS_GOLDEN_EXPLANATION_H

#include <stdbool.h>
#include <stddef.h>

typedef struct rs_object_difference {
    const char *name; /* or "background" */
    const char *kind; /* see rs_object_kind_name */
    size_t pixels, color_pixels, depth_pixels, coverage_pixels;
} rs_object_difference;

/* Zero unless the passes of both frames are known, and one frame has any. */
typedef struct rs_pass_changes {
    bool are_known;
    const char *first_changed; /* NULL when no pass that both have did */
    bool only_later;           /* all agree after the first frame, and this is of the last */
    const char *const *added, *const *removed;
    size_t added_count, removed_count;
} rs_pass_changes;

typedef struct rs_explanation {
    const char *text; /* lines: which objects, which pass, and what changed since the golden */
    const rs_object_difference *objects; /* most differing pixels first */
    const char *const *changed;
    size_t object_count, changed_count;
    rs_pass_changes passes;
} rs_explanation;

#endif
