/* A frame against a stored golden, for every command and for the library. */
#ifndef RS_GOLDEN_VERDICT_H
#define RS_GOLDEN_VERDICT_H

#include "compare/compare.h"
#include "golden/own_image.h"

typedef enum rs_golden_state {
    RS_GOLDEN_DIFFERS,
    RS_GOLDEN_MATCHES,
    RS_GOLDEN_MISSING,
    RS_GOLDEN_DAMAGED,
} rs_golden_state;

/* Zero is empty. Judging another frame reuses the memory. */
typedef struct rs_golden_verdict {
    rs_golden_state state;
    rs_error damage;    /* of a golden that is damaged */
    rs_verdict verdict; /* on one that matches or differs */
    bool is_fit;        /* the frame may become a golden */
    rs_error flaw;      /* why it may not */

    rs_golden golden;
    bool is_decoded;        /* false when the golden was proved to be this very frame */
    rs_frame expected;      /* once it is decoded; it has objects if the record is current */
    rs_roster objects;      /* the scene's, and then those that only the golden has */
    rs_tolerance tolerance; /* with the limits of those too */
} rs_golden_verdict;

/* `scene` is the one that the frame shows, or NULL. What `judged` borrows is in `arena`. A
 * tolerance under which the frame could not fail is an error. */
RS_MUST_CHECK bool rs_judge_by_golden(const rs_golden_place *place, const rs_frame *frame,
                                      const rs_scene *scene, const rs_tolerance *tolerance,
                                      rs_arena *arena, rs_golden_verdict *judged, rs_error *error);

/* The same for a user's own image, whose files are read. This decodes them, and sets `warnings`,
 * which the caller frees, to what they hold besides the frame. */
RS_MUST_CHECK bool rs_judge_own_image(const rs_golden_place *place, rs_own_image *image,
                                      const rs_tolerance *tolerance, rs_arena *arena,
                                      rs_golden_verdict *judged, rs_text *warnings,
                                      rs_error *error);
void rs_golden_verdict_release(rs_golden_verdict *judged);

/* RS_ERROR_INPUT, with the cause, for a frame that would not pass against itself under the default
 * tolerance. */
RS_MUST_CHECK bool rs_check_fit_for_golden(const rs_frame *frame, rs_error *error);

/* For many comparisons of frames that one scene has left in `folder`. Reads one as
 * rs_judge_by_golden would, with its objects in the ids of `objects`. */
RS_MUST_CHECK bool rs_golden_load(const char *folder, const char *name, const rs_roster *objects,
                                  rs_frame *frame, rs_error *error);

#endif
