#include "image/exr/internal.h"

#ifdef __SSE2__
#include <emmintrin.h>
#endif

enum { BIAS = 128 };

void rs_exr_predict(const uint8_t *restrict plain, size_t size, uint8_t *restrict predicted) {
    size_t half = size / 2;
    predicted[0] = plain[0];
    predicted[half] = (uint8_t)(plain[1] - plain[size - 2] + BIAS);
    for (size_t i = 1; i < half; i++) {
        predicted[i] = (uint8_t)(plain[2 * i] - plain[2 * i - 2] + BIAS);
        predicted[half + i] = (uint8_t)(plain[2 * i + 1] - plain[2 * i - 1] + BIAS);
    }
}

static void add_up(uint8_t *bytes, size_t size) {
    size_t i = 1;
#ifdef __SSE2__
    __m128i carried = _mm_set1_epi8((char)bytes[0]);
    for (; i + 16 <= size; i += 16) {
        __m128i sums = _mm_loadu_si128((const void *)(bytes + i));
        sums = _mm_add_epi8(sums, _mm_set1_epi8(-BIAS));
        sums = _mm_add_epi8(sums, _mm_slli_si128(sums, 1));
        sums = _mm_add_epi8(sums, _mm_slli_si128(sums, 2));
        sums = _mm_add_epi8(sums, _mm_slli_si128(sums, 4));
        sums = _mm_add_epi8(sums, _mm_slli_si128(sums, 8));
        _mm_storeu_si128((void *)(bytes + i), _mm_add_epi8(sums, carried));
        __m128i last = _mm_shufflehi_epi16(_mm_unpackhi_epi8(sums, sums), 0xff);
        carried = _mm_add_epi8(carried, _mm_shuffle_epi32(last, 0xff));
    }
#endif
    for (; i < size; i++) {
        bytes[i] = (uint8_t)(bytes[i - 1] + bytes[i] - BIAS);
    }
}

void rs_exr_unpredict(uint8_t *restrict predicted, size_t size, uint8_t *restrict plain) {
    size_t half = size / 2;
    add_up(predicted, size);
    for (size_t i = 0; i < half; i++) {
        plain[2 * i] = predicted[i];
        plain[2 * i + 1] = predicted[half + i];
    }
}
