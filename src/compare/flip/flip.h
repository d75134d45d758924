/* FLIP over two frames, a square at a time: it needs the same memory for any height, and skips the
 * squares around which the frames are equal. */
#ifndef RS_COMPARE_FLIP_FLIP_H
#define RS_COMPARE_FLIP_FLIP_H

#include "compare/judge.h"

/* Of frames that have colour. An ignored pixel is taken to be unchanged, and is not in the mean.
 * `map` is NULL, or a zero for each pixel, which becomes rs_flip_level of its error. */
RS_MUST_CHECK bool rs_flip_frames(const rs_judge *judge, const rs_tolerance *tolerance,
                                  rs_flip *found, uint8_t *map, rs_error *error);

static inline uint8_t rs_flip_level(double error) {
    return (uint8_t)(UINT8_MAX * sqrt(error));
}

#endif
