/* Why a frame differs from its golden, as results keep it. */
#ifndef RS_GOLDEN_EXPLANATION_H
#define RS_GOLDEN_EXPLANATION_H

#include <stddef.h>

typedef struct rs_object_difference {
    const char *name; /* or "background" */
    const char *kind; /* see rs_object_kind_name */
    size_t pixels, color_pixels, depth_pixels, coverage_pixels;
} rs_object_difference;

typedef struct rs_explanation {
    const char *text; /* a line or two: which objects, and what changed since the golden */
    const rs_object_difference *objects; /* most differing pixels first */
    const char *const *changed;
    size_t object_count, changed_count;
} rs_explanation;

#endif
