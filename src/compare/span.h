/* The inner loops of a comparison, over pixels side by side. */
#ifndef RS_COMPARE_SPAN_H
#define RS_COMPARE_SPAN_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* For 8-bit RGBA: writes each pixel's largest difference in any channel to `gaps`, and returns the
 * largest of all. The first takes the widest instructions that the CPU has. */
uint8_t rs_color_gaps(const uint8_t *a, const uint8_t *b, size_t count, uint8_t *gaps);
uint8_t rs_color_gaps_plain(const uint8_t *a, const uint8_t *b, size_t count, uint8_t *gaps);

/* False when there is a NaN, even on both sides. */
bool rs_floats_equal(const float *a, const float *b, size_t count);

/* How many of the bytes have one of `bits`. */
size_t rs_count_marked(const uint8_t *marks, size_t count, uint8_t bits);

#endif
