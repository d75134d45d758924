/* The pass over the pixels: it finds those that differ, and leaves the judging of the frame. */
#ifndef RS_COMPARE_SCAN_H
#define RS_COMPARE_SCAN_H

#include "compare/judge.h"

/* Fills in the verdict's counts, accounts, worst pixels, errors and differences. With `changed`,
 * which is the differences of an earlier scan, it excuses moved outlines. */
RS_MUST_CHECK bool rs_scan_frames(const rs_judge *judge, const rs_tolerance *tolerance,
                                  const uint8_t *changed, rs_verdict *verdict, rs_error *error);

#endif
