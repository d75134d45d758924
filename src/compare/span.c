#include "compare/span.h"

#include <stdlib.h>
#include <string.h>

#ifdef __x86_64__
#include <immintrin.h>
#endif

static uint8_t larger(uint8_t a, uint8_t b) {
    return a > b ? a : b;
}

uint8_t rs_color_gaps_plain(const uint8_t *a, const uint8_t *b, size_t count, uint8_t *gaps) {
    uint8_t largest = 0;
    for (size_t pixel = 0; pixel < count; pixel++) {
        uint8_t gap = 0;
        for (size_t i = 4 * pixel; i < 4 * pixel + 4; i++) {
            gap = larger(gap, (uint8_t)(a[i] > b[i] ? a[i] - b[i] : b[i] - a[i]));
        }
        gaps[pixel] = gap;
        largest = larger(largest, gap);
    }
    return largest;
}

#ifdef __x86_64__
enum { AVX2_PIXELS = 32 };

/* Eight pixels' gaps, one in each 32-bit lane. */
__attribute__((target("avx2"))) static __m256i eight_gaps(const uint8_t *a, const uint8_t *b) {
    __m256i first = _mm256_loadu_si256((const void *)a);
    __m256i second = _mm256_loadu_si256((const void *)b);
    __m256i gap = _mm256_or_si256(_mm256_subs_epu8(first, second), _mm256_subs_epu8(second, first));
    gap = _mm256_max_epu8(gap, _mm256_slli_epi32(gap, 16));
    return _mm256_srli_epi32(_mm256_max_epu8(gap, _mm256_slli_epi32(gap, 8)), 24);
}

__attribute__((target("avx2"))) static uint8_t color_gaps_avx2(const uint8_t *a, const uint8_t *b,
                                                               size_t count, uint8_t *gaps) {
    /* Packing works within each half of a register, which leaves groups of four out of order. */
    __m256i order = _mm256_setr_epi32(0, 4, 1, 5, 2, 6, 3, 7);
    __m256i most = _mm256_setzero_si256();
    for (; count >= AVX2_PIXELS; count -= AVX2_PIXELS, a += 128, b += 128, gaps += AVX2_PIXELS) {
        __m256i low = _mm256_packus_epi32(eight_gaps(a, b), eight_gaps(a + 32, b + 32));
        __m256i high = _mm256_packus_epi32(eight_gaps(a + 64, b + 64), eight_gaps(a + 96, b + 96));
        __m256i packed = _mm256_permutevar8x32_epi32(_mm256_packus_epi16(low, high), order);
        _mm256_storeu_si256((void *)gaps, packed);
        most = _mm256_max_epu8(most, packed);
    }
    uint8_t lanes[AVX2_PIXELS], largest = rs_color_gaps_plain(a, b, count, gaps);
    _mm256_storeu_si256((void *)lanes, most);
    for (size_t i = 0; i < AVX2_PIXELS; i++) {
        largest = larger(largest, lanes[i]);
    }
    return largest;
}
#endif

uint8_t rs_color_gaps(const uint8_t *a, const uint8_t *b, size_t count, uint8_t *gaps) {
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx2")) {
        return color_gaps_avx2(a, b, count, gaps);
    }
#endif
    return rs_color_gaps_plain(a, b, count, gaps);
}

/* A batch is few enough pixels for sums of 32 bits. */
enum { ERROR_BATCH = 64 };

RS_WIDEST_REGISTERS static void add_errors(const uint8_t *a, const uint8_t *b, size_t count,
                                           double sums[2]) {
    uint8_t masks[4 * ERROR_BATCH];
    for (size_t i = 0; i < ERROR_BATCH; i++) {
        memcpy(masks + 4 * i, (uint8_t[]){UINT8_MAX, UINT8_MAX, UINT8_MAX, 0}, 4);
    }
    for (size_t start = 0; start < 4 * count; start += sizeof masks) {
        size_t length = 4 * count - start < sizeof masks ? 4 * count - start : sizeof masks;
        int gaps = 0, squares = 0;
        for (size_t i = 0; i < length; i++) {
            uint8_t first = a[start + i] & masks[i], second = b[start + i] & masks[i];
            int16_t gap = (int16_t)(first - second);
            gaps += abs(first - second);
            squares += gap * gap;
        }
        sums[0] += gaps;
        sums[1] += squares;
    }
}

void rs_add_color_errors(const uint8_t *a, const uint8_t *b, size_t count, double sums[2]) {
    add_errors(a, b, count, sums);
}

bool rs_floats_equal(const float *a, const float *b, size_t count) {
    unsigned unequal = 0;
    for (size_t i = 0; i < count; i++) {
        unequal += !(a[i] == b[i]);
    }
    return unequal == 0;
}

size_t rs_count_marked(const uint8_t *marks, size_t count, uint8_t bits) {
    /* A counter of one byte lets the compiler count a whole register at a time. */
    enum { BATCH = 240 };
    size_t total = 0;
    for (size_t start = 0; start < count; start += BATCH) {
        size_t end = count - start < BATCH ? count : start + BATCH;
        uint8_t marked = 0;
        for (size_t i = start; i < end; i++) {
            marked = (uint8_t)(marked + ((marks[i] & bits) != 0));
        }
        total += marked;
    }
    return total;
}
