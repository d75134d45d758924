#include "image/png/expand.h"

#include "image/bytes.h"

#define OPAQUE 0xff000000U

void rs_png_expander_init(rs_png_expander *expander, const rs_png_chunks *chunks) {
    expander->chunks = chunks;
    if (chunks->channels != 1 || chunks->bit_depth == 16) {
        return;
    }
    size_t most = (1U << chunks->bit_depth) - 1;
    for (size_t i = 0; i <= most; i++) {
        uint8_t *color = expander->colors[i];
        if (chunks->color == RS_PNG_GREY) {
            memset(color, (int)(i * UINT8_MAX / most), 3);
            bool clear = chunks->transparency && i == rs_png_transparent_sample(chunks, 0);
            color[3] = clear ? 0 : UINT8_MAX;
        } else {
            /* An index past the palette is black, as it is in libpng. */
            static const uint8_t black[3] = {0};
            memcpy(color, 3 * i < chunks->palette_bytes ? chunks->palette + 3 * i : black, 3);
            color[3] = i < chunks->transparency_bytes ? chunks->transparency[i] : UINT8_MAX;
        }
    }
}

static void expand_by_table(const rs_png_expander *expander, const uint32_t *words, size_t pixels,
                            uint8_t *restrict rgba) {
    size_t bits = (size_t)expander->chunks->bit_depth, mask = (1U << bits) - 1;
    for (size_t x = 0; x < pixels && bits == 8; x++) {
        memcpy(rgba + 4 * x, expander->colors[le32toh(words[x]) & 255], 4);
    }
    for (size_t x = 0, bit = 0; x < pixels && bits < 8; x++, bit += bits) {
        size_t index = le32toh(words[bit / 8]) >> (8 - bits - bit % 8) & mask;
        memcpy(rgba + 4 * x, expander->colors[index], 4);
    }
}

static void expand_rgb(const rs_png_chunks *chunks, const uint32_t *words, size_t pixels,
                       uint8_t *restrict rgba) {
    uint32_t clear = chunks->transparency ? 0 : OPAQUE;
    for (int i = 0; i < 3 && chunks->transparency; i++) {
        clear |= rs_png_transparent_sample(chunks, i) << 8 * i;
    }
    for (size_t x = 0; x < pixels; x++) {
        uint32_t color = le32toh(words[x]) & ~OPAQUE;
        rs_store_native32(rgba + 4 * x, htole32(color | (color == clear ? 0 : OPAQUE)));
    }
}

static void expand_grey_alpha(const uint32_t *words, size_t pixels, uint8_t *restrict rgba) {
    for (size_t x = 0; x < pixels; x++) {
        uint32_t grey = le32toh(words[x]) & 255, alpha = le32toh(words[x]) >> 8;
        rs_store_native32(rgba + 4 * x, htole32(grey | grey << 8 | grey << 16 | alpha << 24));
    }
}

/* Two big-endian samples from a word, the first in the low half. */
static uint32_t sample_pair(uint32_t word) {
    word = le32toh(word);
    return (word >> 8 & 0x00ff00ffU) | (word << 8 & 0xff00ff00U);
}

static void store_samples(uint8_t *to, uint32_t pair) {
    rs_store_native32(to,
                      __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ ? pair : pair << 16 | pair >> 16);
}

static void expand_wide(const rs_png_chunks *chunks, const uint32_t *first, const uint32_t *second,
                        size_t pixels, uint8_t *restrict rgba) {
    bool is_grey = chunks->channels <= 2, has_alpha = chunks->channels % 2 == 0;
    uint32_t clear[3] = {0, 0, UINT32_MAX};
    for (int i = 0; i < 3 && chunks->transparency; i++) {
        clear[i] = rs_png_transparent_sample(chunks, is_grey ? 0 : i);
    }
    for (size_t x = 0; x < pixels; x++) {
        uint32_t red_green = sample_pair(first[x]);
        uint32_t blue_alpha = is_grey ? red_green : sample_pair(second[x]);
        uint32_t blue = blue_alpha & UINT16_MAX;
        red_green = is_grey ? blue | blue << 16 : red_green;
        bool is_clear = (red_green == (clear[0] | clear[1] << 16)) & (blue == clear[2]);
        store_samples(rgba + 8 * x, red_green);
        store_samples(rgba + 8 * x + 4, has_alpha ? blue_alpha : blue | (is_clear ? 0 : ~0U << 16));
    }
}

void rs_png_expand(const rs_png_expander *expander, const uint32_t *first, const uint32_t *second,
                   size_t pixels, uint8_t *restrict rgba) {
    const rs_png_chunks *chunks = expander->chunks;
    if (chunks->bit_depth == 16) {
        expand_wide(chunks, first, second, pixels, rgba);
    } else if (chunks->color == RS_PNG_RGBA) {
        memcpy(rgba, first, 4 * pixels);
    } else if (chunks->color == RS_PNG_RGB) {
        expand_rgb(chunks, first, pixels, rgba);
    } else if (chunks->color == RS_PNG_GREY_ALPHA) {
        expand_grey_alpha(first, pixels, rgba);
    } else {
        expand_by_table(expander, first, pixels, rgba);
    }
}
