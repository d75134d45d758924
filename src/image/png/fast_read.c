/* Inflates a whole PNG in one call, then unfilters and expands it a few rows at a time. */
#include <libdeflate.h>
#include <stdlib.h>

#include "base/memory.h"
#include "image/bytes.h"
#include "image/png/expand.h"
#include "image/png/unfilter.h"

/* The pixels that one pass of an image holds: from a start, at a spacing. */
typedef struct pass {
    int x, y, x_step, y_step;
} pass;

static const pass whole_image[] = {{0, 0, 1, 1}, {0}};
static const pass adam7[] = {{0, 0, 8, 8}, {4, 0, 8, 8}, {0, 4, 4, 8}, {2, 0, 4, 4},
                             {0, 2, 2, 4}, {1, 0, 2, 2}, {0, 1, 1, 2}, {0}};

typedef struct pass_size {
    size_t columns, row_bytes;
    int rows;
} pass_size;

/* A pixel takes up to two words, each in a band of its own. */
enum { MOST_BANDS = 2, BAND_BUFFERS = RS_BAND_ROWS + 1 };

enum { SURPLUS_BYTES = 1 << 16 };

typedef struct decoder {
    rs_png_expander expander;
    rs_image *image;
    size_t unit_bytes; /* of a pixel, or 1 for smaller pixels */
    size_t band_count;
    rs_png_band bands[MOST_BANDS];
    uint8_t *spread_row; /* for a pass that skips columns */
    const uint8_t *next, *end;
} decoder;

static const pass *passes_of(const rs_png_chunks *chunks) {
    return chunks->interlaced ? adam7 : whole_image;
}

static pass_size size_of(const rs_png_chunks *chunks, const pass *part) {
    size_t columns = (size_t)((chunks->width - part->x + part->x_step - 1) / part->x_step);
    size_t bits = columns * (size_t)chunks->channels * (size_t)chunks->bit_depth;
    int rows = (chunks->height - part->y + part->y_step - 1) / part->y_step;
    return (pass_size){columns, (bits + 7) / 8, columns > 0 ? rows : 0};
}

static size_t filtered_size(const rs_png_chunks *chunks) {
    size_t total = 0;
    for (const pass *part = passes_of(chunks); part->x_step; part++) {
        pass_size size = size_of(chunks, part);
        total += (size.row_bytes + 1) * (size_t)size.rows;
    }
    return total;
}

/* Takes four bytes at each `stride`, or what is left before `end`. */
static void gather(uint32_t *restrict words, size_t count, const uint8_t *bytes, size_t stride,
                   const uint8_t *end) {
    if (stride == 4) {
        memcpy(words, bytes, 4 * count);
        return;
    }
    for (; count > 0 && end - (bytes + (count - 1) * stride) < 4; count--) {
        const uint8_t *last = bytes + (count - 1) * stride;
        memcpy(&words[count - 1], last, (size_t)(end - last));
    }
    for (size_t i = 0; i < count; i++) {
        words[i] = rs_load_native32(bytes + i * stride);
    }
}

static bool unfilter_rows(decoder *png, size_t row_bytes, int rows) {
    rs_png_filter filters[RS_BAND_ROWS] = {RS_PNG_NONE};
    size_t words = row_bytes / png->unit_bytes;
    for (int i = 0; i < rows; i++, png->next += row_bytes + 1) {
        if (png->next[0] > RS_PNG_PAETH) {
            return false;
        }
        filters[i] = png->next[0];
        for (size_t band = 0; band < png->band_count; band++) {
            gather(png->bands[band].rows[i], words, png->next + 1 + 4 * band, png->unit_bytes,
                   png->end);
        }
    }
    for (size_t band = 0; band < png->band_count; band++) {
        rs_png_unfilter(&png->bands[band], filters, words);
    }
    return true;
}

static void place_row(const decoder *png, const pass *part, size_t columns, int band_row, int y) {
    uint8_t *row = rs_image_row(png->image, y);
    rs_png_expand(&png->expander, png->bands[0].rows[band_row], png->bands[1].rows[band_row],
                  columns, part->x_step == 1 ? row : png->spread_row);
    size_t x = (size_t)part->x, step = (size_t)part->x_step;
    bool wide = png->image->wide;
    for (size_t i = 0; step > 1 && i < columns; i++, x += step) {
        if (wide) {
            memcpy(row + 8 * x, png->spread_row + 8 * i, 8);
        } else {
            memcpy(row + 4 * x, png->spread_row + 4 * i, 4);
        }
    }
}

static bool decode_pass(decoder *png, const pass *part) {
    pass_size size = size_of(png->expander.chunks, part);
    for (size_t band = 0; band < MOST_BANDS; band++) {
        memset(png->bands[band].above, 0, size.columns * sizeof(uint32_t));
    }
    for (int top = 0; top < size.rows; top += RS_BAND_ROWS) {
        int rows = size.rows - top < RS_BAND_ROWS ? size.rows - top : RS_BAND_ROWS;
        if (!unfilter_rows(png, size.row_bytes, rows)) {
            return false;
        }
        for (int i = 0; i < rows; i++) {
            place_row(png, part, size.columns, i, part->y + (top + i) * part->y_step);
        }
        for (rs_png_band *band = png->bands; band < png->bands + MOST_BANDS; band++) {
            uint32_t *last = band->rows[RS_BAND_ROWS - 1];
            band->rows[RS_BAND_ROWS - 1] = band->above;
            band->above = last;
        }
    }
    return true;
}

static bool decode_rows(const rs_png_chunks *chunks, const uint8_t *filtered, size_t size,
                        rs_image *image, rs_error *error) {
    size_t stride = (size_t)chunks->width + 2 * (size_t)RS_BAND_MARGIN;
    size_t band_words = stride * MOST_BANDS * BAND_BUFFERS;
    uint32_t *buffers = rs_allocate(band_words + 2 * stride, sizeof *buffers, error);
    if (!buffers) {
        return false;
    }
    decoder png = {.image = image,
                   .unit_bytes = (size_t)(chunks->channels * chunks->bit_depth + 7) / 8,
                   .spread_row = (uint8_t *)(buffers + band_words),
                   .next = filtered,
                   .end = filtered + size};
    png.band_count = png.unit_bytes > 4 ? 2 : 1;
    for (size_t band = 0; band < MOST_BANDS; band++) {
        png.bands[band].above = buffers + band * BAND_BUFFERS * stride + RS_BAND_MARGIN;
        for (size_t i = 0; i < RS_BAND_ROWS; i++) {
            png.bands[band].rows[i] = png.bands[band].above + (i + 1) * stride;
        }
    }
    rs_png_expander_init(&png.expander, chunks);
    bool ok = true;
    for (const pass *part = passes_of(chunks); ok && part->x_step; part++) {
        ok = decode_pass(&png, part);
    }
    free(buffers);
    return ok || RS_FAIL(error, RS_ERROR_INPUT, "damaged PNG: a row has an unknown filter");
}

/* Some encoders write a little more than the rows. All is inflated, to reach the checksum. */
static bool inflate_stream(struct libdeflate_decompressor *inflater, const uint8_t *stream,
                           size_t stream_size, uint8_t *filtered, size_t size, rs_error *error) {
    size_t used = 0, made = 0, room = 2 * size + SURPLUS_BYTES;
    enum libdeflate_result result =
        libdeflate_zlib_decompress_ex(inflater, stream, stream_size, filtered, size, &used, &made);
    if (result == LIBDEFLATE_INSUFFICIENT_SPACE) {
        uint8_t *all = rs_allocate_pixels(room, error);
        if (!all) {
            return false;
        }
        result =
            libdeflate_zlib_decompress_ex(inflater, stream, stream_size, all, room, &used, &made);
        memcpy(filtered, all, size);
        free(all);
    }
    return (result == LIBDEFLATE_SUCCESS && made >= size) ||
           RS_FAIL(error, RS_ERROR_INPUT, "damaged PNG: its compressed pixels are corrupt");
}

/* Damage here is not left to libpng, which misses a wrong checksum that is split between chunks. */
static bool inflate_all(const rs_png_chunks *chunks, bool expendable, uint8_t *filtered,
                        size_t size, rs_error *error) {
    uint8_t *copy = expendable ? NULL : rs_allocate_pixels(chunks->data_bytes, error);
    uint8_t *stream = expendable ? (uint8_t *)chunks->first_data : copy;
    if (stream) {
        rs_png_join_data(chunks, stream);
    }
    struct libdeflate_decompressor *inflater = libdeflate_alloc_decompressor();
    bool ok = ((stream && inflater) || RS_FAIL_MEMORY(error)) &&
              inflate_stream(inflater, stream, chunks->data_bytes, filtered, size, error);
    libdeflate_free_decompressor(inflater);
    free(copy);
    return ok;
}

rs_png_outcome rs_png_decode_fast(const void *bytes, size_t size, bool expendable, rs_image *image,
                                  rs_error *error) {
    rs_png_chunks chunks;
    if (!rs_png_find_chunks(bytes, size, &chunks)) {
        return RS_PNG_DECLINED;
    }
    if (!rs_image_resize(image, chunks.width, chunks.height, chunks.bit_depth == 16, error)) {
        return RS_PNG_FAILED;
    }
    /* Rows in order are inflated into the end of the image's own memory. RGBA rows, written from
     * its start, never catch up with those still to be read. */
    size_t length = filtered_size(&chunks);
    size_t room = (rs_image_row_bytes(image) + 1) * (size_t)image->height;
    uint8_t *apart = chunks.interlaced ? rs_allocate_pixels(length, error) : NULL;
    uint8_t *filtered = chunks.interlaced ? apart : image->rgba + (room - length);
    bool ok = filtered && inflate_all(&chunks, expendable, filtered, length, error) &&
              decode_rows(&chunks, filtered, length, image, error);
    free(apart);
    return ok ? RS_PNG_DECODED : RS_PNG_FAILED;
}
