/* Whatever both the quick PNG decoder and libpng accept, they read as the same pixels.
 *
 * Checksums would stop nearly every mutation at the door, so the input is also taken as a recipe:
 * chunks as a type, a length of one byte and content, with the content of IDAT not yet deflated. */
#include <libdeflate.h>
#include <stdlib.h>

#include "image/bytes.h"
#include "image/png/chunks.h"

enum { MOST_PIXELS = 1 << 16, MOST_PACKED_BYTES = 512 };

static void check(const void *bytes, size_t size, bool against_libpng) {
    rs_png_chunks chunks;
    if (!rs_png_find_chunks(bytes, size, &chunks) ||
        rs_pixel_count(chunks.width, chunks.height) > MOST_PIXELS) {
        return;
    }
    rs_error error;
    rs_image fast = {0}, library = {0};
    if (rs_png_decode_fast(bytes, size, false, &fast, &error) == RS_PNG_DECODED && against_libpng &&
        rs_libpng_decode(bytes, size, &library, &error) &&
        (fast.wide != library.wide ||
         memcmp(fast.rgba, library.rgba, rs_image_row_bytes(&fast) * (size_t)fast.height) != 0)) {
        abort();
    }
    rs_image_release(&fast);
    rs_image_release(&library);
}

static void add_chunk(rs_text *file, const uint8_t *type, const uint8_t *content, size_t size) {
    uint8_t word[4];
    rs_store_big32(word, (uint32_t)size);
    rs_text_append(file, word, 4);
    rs_text_append(file, type, 4);
    rs_text_append(file, content, size);
    rs_store_big32(word, libdeflate_crc32(libdeflate_crc32(0, type, 4), content, size));
    rs_text_append(file, word, 4);
}

static void add_data(rs_text *file, const uint8_t *type, const uint8_t *content, size_t size) {
    uint8_t packed[MOST_PACKED_BYTES];
    struct libdeflate_compressor *compressor = libdeflate_alloc_compressor(0);
    size_t length = libdeflate_zlib_compress(compressor, content, size, packed, sizeof packed);
    libdeflate_free_compressor(compressor);
    size_t split = size > 0 ? content[size - 1] % length : 0;
    add_chunk(file, type, packed, split);
    add_chunk(file, type, packed + split, length - split);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    /* libdeflate and zlib disagree on a few malformed streams, so this one only must not crash. */
    check(data, size, false);
    rs_text file = {0};
    rs_text_add(&file, RS_PNG_SIGNATURE);
    for (size_t at = 0; size - at >= 5 && data[at + 4] <= size - at - 5; at += 5U + data[at + 4]) {
        bool is_data = memcmp(data + at, "IDAT", 4) == 0;
        (is_data ? add_data : add_chunk)(&file, data + at, data + at + 5, data[at + 4]);
    }
    check(file.data, file.length, true);
    rs_text_free(&file);
    return 0;
}
