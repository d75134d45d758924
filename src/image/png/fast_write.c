/* Writes PNG with one cheap filter and libdeflate's quickest level. */
#include <libdeflate.h>
#include <stdlib.h>

#include "base/memory.h"
#include "image/bytes.h"
#include "image/png/write.h"

enum { QUICKEST_LEVEL = 1 };

/* Returns where the chunk starts, for end_chunk. */
static size_t begin_chunk(rs_text *out, const char *type) {
    size_t start = out->length;
    rs_text_append(out, "\0\0\0", 4);
    rs_text_add(out, type);
    return start;
}

static void end_chunk(rs_text *out, size_t start) {
    if (out->failed) {
        return;
    }
    size_t length = out->length - start - 8;
    uint8_t checksum[4];
    rs_store_big32(out->data + start, (uint32_t)length);
    rs_store_big32(checksum, libdeflate_crc32(0, out->data + start + 4, length + 4));
    rs_text_append(out, checksum, sizeof checksum);
}

void rs_png_add_chunk(rs_text *out, const char *type, const void *bytes, size_t size) {
    size_t start = begin_chunk(out, type);
    rs_text_append(out, bytes, size);
    end_chunk(out, start);
}

void rs_png_add_header(rs_text *out, int width, int height, rs_png_color color) {
    uint8_t header[RS_PNG_HEADER_BYTES] = {[8] = 8, [9] = (uint8_t)color};
    rs_store_big32(header, (uint32_t)width);
    rs_store_big32(header + 4, (uint32_t)height);
    rs_text_add(out, RS_PNG_SIGNATURE);
    rs_png_add_chunk(out, "IHDR", header, sizeof header);
}

static void subtract(uint8_t *restrict out, const uint8_t *row, const uint8_t *above, size_t size) {
    for (size_t i = 0; i < size; i++) {
        out[i] = (uint8_t)(row[i] - above[i]);
    }
}

static void filter_rows(uint8_t *out, const uint8_t *row, size_t row_bytes, int height,
                        rs_png_filter filter) {
    for (int y = 0; y < height; y++, row += row_bytes, out += row_bytes + 1) {
        if (y > 0 && filter == RS_PNG_UP) {
            out[0] = RS_PNG_UP;
            subtract(out + 1, row, row - row_bytes, row_bytes);
        } else {
            out[0] = RS_PNG_NONE;
            memcpy(out + 1, row, row_bytes);
        }
    }
}

static bool add_pixels(rs_text *out, const uint8_t *pixels, size_t row_bytes, int height,
                       rs_png_filter filter, uint32_t sequence, rs_error *error) {
    size_t size = (row_bytes + 1) * (size_t)height;
    size_t bound = libdeflate_zlib_compress_bound(NULL, size);
    struct libdeflate_compressor *compressor = libdeflate_alloc_compressor(QUICKEST_LEVEL);
    uint8_t *filtered = rs_allocate_pixels(size, error);
    size_t start = begin_chunk(out, sequence ? "fdAT" : "IDAT");
    uint8_t number[4];
    rs_store_big32(number, sequence);
    rs_text_append(out, number, sequence ? sizeof number : 0);
    bool ok = (compressor && filtered && rs_text_reserve(out, bound + 16)) || RS_FAIL_MEMORY(error);
    if (ok) {
        filter_rows(filtered, pixels, row_bytes, height, filter);
        out->length +=
            libdeflate_zlib_compress(compressor, filtered, size, out->data + out->length, bound);
        end_chunk(out, start);
    }
    free(filtered);
    libdeflate_free_compressor(compressor);
    return ok && rs_text_check(out, error);
}

static bool add_end(rs_text *out, rs_error *error) {
    rs_png_add_chunk(out, "IEND", NULL, 0);
    return rs_text_check(out, error);
}

bool rs_png_add_image(rs_text *out, const rs_image *image, uint32_t sequence, rs_error *error) {
    return add_pixels(out, image->rgba, rs_image_row_bytes(image), image->height, RS_PNG_UP,
                      sequence, error);
}

bool rs_png_encode_fast(const rs_image *image, rs_text *out, rs_error *error) {
    rs_png_add_header(out, image->width, image->height, RS_PNG_RGBA);
    return rs_png_add_image(out, image, 0, error) && add_end(out, error);
}

bool rs_png_encode_indexed(const rs_indexed_image *image, rs_text *out, rs_error *error) {
    rs_png_add_header(out, image->width, image->height, RS_PNG_PALETTE);
    rs_png_add_chunk(out, "PLTE", image->palette, sizeof image->palette);
    return add_pixels(out, image->indices, (size_t)image->width, image->height, RS_PNG_NONE, 0,
                      error) &&
           add_end(out, error);
}
