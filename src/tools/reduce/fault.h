/* The fault of the original scene, and whether another scene shows that same one. */
#ifndef RS_TOOLS_REDUCE_FAULT_H
#define RS_TOOLS_REDUCE_FAULT_H

#include "base/lookup.h"
#include "tools/reduce/pixels.h"

/* Zero is no fault. */
typedef struct rs_fault {
    rs_text symptoms[RS_MOST_SIDES]; /* empty for a side that draws a frame */
    rs_lookup warnings;              /* the kinds that the original has */

    bool is_difference;
    const rs_scene *scene;
    rs_differing_pixels pixels;
    size_t least_pixels;         /* of those, that must still differ */
    const char *followed_object; /* the object that must still differ */
    rs_arena arena;
} rs_fault;

/* Takes the fault from the sides' results. `scene`, which must outlast the fault, may be NULL if
 * loading it is the fault. `object` is as in the options. Release the fault either way. */
RS_MUST_CHECK bool rs_fault_take(rs_fault *fault, const rs_sides *sides, const rs_scene *scene,
                                 const char *object, rs_error *error);
void rs_fault_release(rs_fault *fault);

/* Whether enough of a difference lies in this part of the original frame. */
bool rs_fault_may_show_in(const rs_fault *fault, rs_rect window);

/* Draws the scene at `path`, whose frame is `window` of the original's, on as few sides as it takes
 * to know. When it shows the fault, every side has a result. */
RS_MUST_CHECK bool rs_fault_look_for(const rs_fault *fault, rs_sides *sides, const char *path,
                                     rs_rect window, bool *shows, rs_error *error);

/* Appends lines about the sides' results. */
void rs_fault_describe(const rs_sides *sides, rs_text *out);

#endif
