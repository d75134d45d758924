/* Small faults, put into a copy of a frame to see whether a tolerance would notice them. */
#ifndef RS_TOOLS_CALIBRATE_FAULTS_H
#define RS_TOOLS_CALIBRATE_FAULTS_H

#include "image/frame.h"
#include "math/color.h"

typedef enum rs_fault_kind {
    RS_FAULT_COLOR,
    RS_FAULT_DEPTH,
    RS_FAULT_MISSING,
    RS_FAULT_BLEMISH,
    RS_FAULT_NAN,
    RS_FAULT_SHIFT, /* of the whole frame; those above are on one object */
    RS_FAULT_COUNT,
} rs_fault_kind;

/* A word for JSON, and a few for people. */
const char *rs_fault_key(rs_fault_kind fault);
const char *rs_fault_words(rs_fault_kind fault);

typedef struct rs_injection {
    rs_fault_kind fault;
    uint32_t object; /* as in rs_object_image */
    rs_color background;
} rs_injection;

/* Makes `faulty` a copy of `frame`, which has colour, mapped depth and objects, with the
 * fault in it. `*applies` is false where it has nothing to change, as in an object that writes no
 * depth. */
RS_MUST_CHECK bool rs_inject_fault(const rs_frame *frame, const rs_injection *injection,
                                   rs_frame *faulty, bool *applies, rs_error *error);

#endif
