/* The pass over the pixels: it finds those that differ, and leaves the judging of the frame. */
#ifndef RS_COMPARE_SCAN_H
#define RS_COMPARE_SCAN_H

#include "compare/judge.h"

/* Pixels that are held to one pixel budget. */
typedef struct rs_account {
    size_t compared, differing;
} rs_account;

/* Fills in the verdict's counts, worst pixels and differences. `accounts` is the frame's, of which
 * only `differing` is kept, and then one for each of the tolerance's objects. */
RS_MUST_CHECK bool rs_scan_frames(const rs_judge *judge, const rs_tolerance *tolerance,
                                  rs_account *accounts, rs_verdict *verdict, rs_error *error);

#endif
