/* The faults that shaders leave beside each pixel's object id. */
#ifndef RS_RENDER_MARKS_H
#define RS_RENDER_MARKS_H

#include "scene/scene.h"

enum {
    RS_FAULT_EXHAUSTED,
    RS_FAULT_NAN_DISTANCE,
    RS_FAULT_LOOPS_CUT,
    RS_FAULT_NAN_COLOR,
    RS_FAULT_KINDS
};

/* The bits of a mark that are below these hold the id. */
#define RS_MARK(fault) (1U << (32 - RS_FAULT_KINDS + (fault)))
#define RS_MARK_ID (RS_MARK(0) - 1)

/* Appends the bits as constants of GLSL. */
void rs_marks_declare(rs_text *shader);

#define RS_LOOP_CAP_HINT                                                                           \
    "this llvmpipe allows about 65,535 iterations of all loops together; use fewer steps or "      \
    "iterations, or a newer Mesa"

/* Zero is none. */
typedef struct rs_faults {
    struct rs_fault_tally *tallies; /* for each object and kind; NULL until one is seen */
} rs_faults;

/* Turns the marks of one pass into plain ids, and notes the faults among them. */
RS_MUST_CHECK bool rs_faults_take(rs_faults *faults, const rs_pass *pass, rs_object_image *marks,
                                  rs_error *error);

/* Cut loops are an error, and the others warnings. `warnings` may be NULL. */
RS_MUST_CHECK bool rs_faults_report(const rs_faults *faults, const rs_pass *pass, rs_text *warnings,
                                    rs_error *error);
void rs_faults_release(rs_faults *faults);

#endif
