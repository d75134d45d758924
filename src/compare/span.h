/* The inner loops of a comparison, over pixels side by side. */
#ifndef RS_COMPARE_SPAN_H
#define RS_COMPARE_SPAN_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Before a function whose loops the compiler can widen. It gives the same results on any CPU. */
#if defined(__x86_64__) && defined(__GLIBC__)
#define RS_WIDEST_REGISTERS __attribute__((target_clones("avx2", "default")))
#else
#define RS_WIDEST_REGISTERS
#endif

/* For 8-bit RGBA: writes each pixel's largest difference in any channel to `gaps`, and returns the
 * largest of all. The first takes the widest instructions that the CPU has. */
uint8_t rs_color_gaps(const uint8_t *a, const uint8_t *b, size_t count, uint8_t *gaps);
uint8_t rs_color_gaps_plain(const uint8_t *a, const uint8_t *b, size_t count, uint8_t *gaps);

/* Adds the differences of red, green and blue to `sums[0]`, and their squares to `sums[1]`. */
void rs_add_color_errors(const uint8_t *a, const uint8_t *b, size_t count, double sums[2]);

/* False when there is a NaN, even on both sides. */
bool rs_floats_equal(const float *a, const float *b, size_t count);

/* How many of the bytes have one of `bits`. */
size_t rs_count_marked(const uint8_t *marks, size_t count, uint8_t bits);

#endif
