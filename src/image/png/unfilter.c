#include "image/png/unfilter.h"

#include <stdlib.h>

#ifdef __SSE2__
#include <emmintrin.h>
#endif

static int paeth(int left, int up, int corner) {
    int to_left = abs(up - corner), to_up = abs(left - corner);
    int to_corner = abs(left + up - 2 * corner);
    if (to_left <= to_up && to_left <= to_corner) {
        return left;
    }
    return to_up <= to_corner ? up : corner;
}

static void unfilter_row(rs_png_filter filter, uint8_t *restrict row, const uint8_t *up,
                         size_t size) {
    const uint8_t *left = row - 4, *corner = up - 4;
    for (size_t i = 0; filter == RS_PNG_SUB && i < size; i++) {
        row[i] = (uint8_t)(row[i] + left[i]);
    }
    for (size_t i = 0; filter == RS_PNG_UP && i < size; i++) {
        row[i] = (uint8_t)(row[i] + up[i]);
    }
    for (size_t i = 0; filter == RS_PNG_AVERAGE && i < size; i++) {
        row[i] = (uint8_t)(row[i] + (left[i] + up[i]) / 2);
    }
    for (size_t i = 0; filter == RS_PNG_PAETH && i < size; i++) {
        row[i] = (uint8_t)(row[i] + paeth(left[i], up[i], corner[i]));
    }
}

void rs_png_unfilter_plain(const rs_png_band *band, const rs_png_filter filters[RS_BAND_ROWS],
                           size_t words) {
    for (size_t i = 0; i < RS_BAND_ROWS; i++) {
        const uint32_t *above = i == 0 ? band->above : band->rows[i - 1];
        unfilter_row(filters[i], (uint8_t *)band->rows[i], (const uint8_t *)above, 4 * words);
    }
}

#ifdef __SSE2__
/* A pixel waits for those to its left and above it, so a row cannot be vectorised along itself.
 * Four rows can be done together, each one pixel behind the row above: a register holds a diagonal
 * of four pixels, which depends only on the two diagonals before it. */
typedef struct wavefront {
    __m128i is_sub, is_up, is_average, is_paeth; /* all ones in the lanes of such rows */
    __m128i left, corner;
} wavefront;

static __m128i choose(__m128i mask, __m128i chosen, __m128i otherwise) {
    return _mm_or_si128(_mm_and_si128(mask, chosen), _mm_andnot_si128(mask, otherwise));
}

static __m128i distance(__m128i a, __m128i b) {
    return _mm_or_si128(_mm_subs_epu8(a, b), _mm_subs_epu8(b, a));
}

static __m128i is_at_most(__m128i a, __m128i b) {
    return _mm_cmpeq_epi8(_mm_min_epu8(a, b), a);
}

/* Stays within bytes: when both neighbours lie to one side of the corner, it cannot win. */
static __m128i paeth_vector(__m128i left, __m128i up, __m128i corner) {
    __m128i to_left = distance(up, corner), to_up = distance(left, corner);
    __m128i one_side = _mm_cmpeq_epi8(is_at_most(left, corner), is_at_most(up, corner));
    __m128i to_corner = _mm_or_si128(one_side, distance(to_left, to_up));
    __m128i nearer = choose(is_at_most(to_left, to_up), left, up);
    return choose(is_at_most(_mm_min_epu8(to_left, to_up), to_corner), nearer, corner);
}

/* `above` has the pixel over the first row in its first lane, and zeros in the others. */
static inline __m128i advance(wavefront *wave, __m128i filtered, __m128i above) {
    __m128i left = wave->left, up = _mm_or_si128(_mm_slli_si128(left, 4), above);
    __m128i rounded_up = _mm_and_si128(_mm_xor_si128(left, up), _mm_set1_epi8(1));
    __m128i average = _mm_sub_epi8(_mm_avg_epu8(left, up), rounded_up);
    __m128i simple =
        _mm_or_si128(_mm_and_si128(wave->is_sub, left), _mm_and_si128(wave->is_up, up));
    simple = _mm_or_si128(simple, _mm_and_si128(wave->is_average, average));
    __m128i nearest = _mm_and_si128(wave->is_paeth, paeth_vector(left, up, wave->corner));
    wave->corner = up;
    wave->left = _mm_add_epi8(_mm_add_epi8(filtered, simple), nearest);
    return wave->left;
}

static void transpose(__m128i block[4]) {
    __m128i top_left = _mm_unpacklo_epi32(block[0], block[1]);
    __m128i top_right = _mm_unpackhi_epi32(block[0], block[1]);
    __m128i bottom_left = _mm_unpacklo_epi32(block[2], block[3]);
    __m128i bottom_right = _mm_unpackhi_epi32(block[2], block[3]);
    block[0] = _mm_unpacklo_epi64(top_left, bottom_left);
    block[1] = _mm_unpackhi_epi64(top_left, bottom_left);
    block[2] = _mm_unpacklo_epi64(top_right, bottom_right);
    block[3] = _mm_unpackhi_epi64(top_right, bottom_right);
}

static __m128i lanes_with(const rs_png_filter filters[RS_BAND_ROWS], rs_png_filter filter) {
    return _mm_setr_epi32(-(filters[0] == filter), -(filters[1] == filter), -(filters[2] == filter),
                          -(filters[3] == filter));
}

static void unfilter_diagonally(rs_png_band band, const rs_png_filter filters[RS_BAND_ROWS],
                                size_t words) {
    wavefront wave = {.is_sub = lanes_with(filters, RS_PNG_SUB),
                      .is_up = lanes_with(filters, RS_PNG_UP),
                      .is_average = lanes_with(filters, RS_PNG_AVERAGE),
                      .is_paeth = lanes_with(filters, RS_PNG_PAETH)};
    for (size_t x = 0; x < words + RS_BAND_ROWS - 1; x += 4) {
        __m128i block[4];
        for (size_t i = 0; i < 4; i++) {
            block[i] = _mm_loadu_si128((const void *)(band.rows[i] + x - i));
        }
        transpose(block);
        for (size_t i = 0; i < 4; i++) {
            block[i] = advance(&wave, block[i], _mm_cvtsi32_si128((int)band.above[x + i]));
        }
        transpose(block);
        for (size_t i = 0; i < 4; i++) {
            _mm_storeu_si128((void *)(band.rows[i] + x - i), block[i]);
        }
    }
}
#endif

void rs_png_unfilter(const rs_png_band *band, const rs_png_filter filters[RS_BAND_ROWS],
                     size_t words) {
#ifdef __SSE2__
    for (size_t i = 0; i < RS_BAND_ROWS; i++) {
        if (filters[i] != RS_PNG_NONE && filters[i] != RS_PNG_UP) {
            unfilter_diagonally(*band, filters, words);
            return;
        }
    }
#endif
    rs_png_unfilter_plain(band, filters, words);
}
