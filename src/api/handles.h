/* What lies behind the public header's opaque types. */
#ifndef RS_API_HANDLES_H
#define RS_API_HANDLES_H

#include "compare/compare.h"
#include "compare/objects.h"
#include "gl/driver.h"

/* Every rs_frame that the public functions hand out begins one of these. */
typedef struct rs_public_frame {
    rs_frame frame;
    rs_driver_info driver; /* zero unless it was rendered here */
    rs_roster objects;     /* of its scene, in `arena` */
    rs_arena arena;
    rs_text warnings, unmet;
} rs_public_frame;

static inline const rs_public_frame *rs_public_frame_of(const rs_frame *frame) {
    return (const rs_public_frame *)frame;
}

/* The frame if `ok`; otherwise it is destroyed. */
rs_frame *rs_public_frame_finish(rs_public_frame *made, bool ok);

/* The tolerance that `params`, which may be NULL, give for `frame`. */
RS_MUST_CHECK bool rs_public_tolerance(const rs_compare_params *params, const rs_frame *frame,
                                       rs_tolerance *tolerance, rs_error *error);

struct rs_comparison {
    bool passed;
    size_t differing;
    rs_text text;
};

/* It also writes the picture that `params` ask for. */
rs_comparison *rs_comparison_make(const rs_frame *expected, const rs_frame *actual,
                                  const rs_tolerance *tolerance, rs_verdict *verdict,
                                  const rs_compare_params *params, rs_error *error);

#endif
