/* The objects that frames show, and which of one frame's are which of another's. */
#ifndef RS_COMPARE_OBJECTS_H
#define RS_COMPARE_OBJECTS_H

#include "base/memory.h"
#include "compare/tolerance.h"

/* These walk a pixel's objects from front to back, until the id is 0. The image may be empty. */
static inline rs_object_stack rs_stack_at(const rs_object_image *image, size_t pixel) {
    return (rs_object_stack){image->ids ? image->ids[pixel] : 0,
                             image->behind ? image->behind[pixel] : 0};
}

static inline rs_object_stack rs_stack_behind(const rs_object_image *image, rs_object_stack front) {
    return front.behind ? image->stacks[front.behind - 1] : (rs_object_stack){0};
}

typedef enum rs_showing { RS_NOT_SHOWN, RS_SHOWN_THROUGH, RS_SHOWN_IN_FRONT } rs_showing;

/* How each id from 0 to `count` shows in the image. Release the list with free. */
rs_showing *rs_list_showing(const rs_object_image *image, size_t count, rs_error *error);

RS_MUST_CHECK bool rs_object_image_copy(const rs_object_image *from, rs_object_image *to,
                                        rs_error *error);

/* What the ids of an object image stand for: id 1 is the first. Zero is empty. */
typedef struct rs_roster {
    const char *const *names, *const *kinds;
    const rs_object_tolerance *limits; /* NULL when no object has its own */
    size_t count;
    size_t drawn; /* how many objects the scene has, groups aside; 0 when that is not known */
} rs_roster;

/* For an image of the same scene, or of a part of it: turns the ids of `before` into those that
 * their names have in `now`, or into 0. */
RS_MUST_CHECK bool rs_renumber_objects(const rs_roster *before, const rs_roster *now,
                                       rs_object_image *image, rs_error *error);

/* The same for the image of a reference, whose scene may be another than that of `actual`. The
 * objects that only the reference has are added to `now` and to the tolerance, in `arena`, with the
 * limits that they had. */
RS_MUST_CHECK bool rs_match_objects(const rs_roster *before, rs_object_image *image,
                                    const rs_object_image *actual, rs_roster *now,
                                    rs_tolerance *tolerance, rs_arena *arena, rs_error *error);

#endif
