/* PNG through libpng, which writes goldens and reads the files that the quick decoder declines. */
#include <png.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "image/png/internal.h"

typedef struct source {
    const uint8_t *next;
    size_t left;
} source;

static void on_read_error(png_structp png, png_const_charp message) {
    rs_error *error = png_get_error_ptr(png);
    if (error->code != RS_ERROR_MEMORY) {
        rs_error_set(error, RS_ERROR_INPUT, RS_NOWHERE, "damaged PNG: %s", message);
    }
    png_longjmp(png, 1);
}

/* libpng only warns of a wrong checksum once it has all the rows. Surplus data does no harm. */
static void on_read_warning(png_structp png, png_const_charp message) {
    if (rs_starts_with(message, "IDAT") && !strstr(message, "Extra compressed data") &&
        !strstr(message, "Too much image data")) {
        on_read_error(png, message);
    }
}

static void on_write_error(png_structp png, png_const_charp message) {
    rs_error *error = png_get_error_ptr(png);
    if (error->code != RS_ERROR_MEMORY) {
        rs_error_set(error, RS_ERROR_IO, RS_NOWHERE, "cannot encode a PNG: %s", message);
    }
    png_longjmp(png, 1);
}

/* An error follows any warning that matters. Jumping out of zlib here would leak its state. */
static void on_write_warning(png_structp png, png_const_charp message) {
    (void)png;
    (void)message;
}

static png_voidp allocate(png_structp png, png_alloc_size_t size) {
    void *memory = malloc(size);
    if (!memory) {
        (void)RS_FAIL_MEMORY((rs_error *)png_get_mem_ptr(png));
    }
    return memory;
}

static void read_bytes(png_structp png, png_bytep bytes, size_t count) {
    source *from = png_get_io_ptr(png);
    if (count > from->left) {
        png_error(png, "the file is truncated");
    }
    memcpy(bytes, from->next, count);
    from->next += count;
    from->left -= count;
}

static void append_bytes(png_structp png, png_bytep bytes, size_t count) {
    rs_text_append(png_get_io_ptr(png), bytes, count);
}

static void flush_nothing(png_structp png) {
    (void)png;
}

static void use_native_byte_order(png_structp png) {
    if (__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__) {
        png_set_swap(png);
    }
}

static bool read_pixels(png_structp png, png_infop info, rs_image *image, rs_error *error) {
    png_set_crc_action(png, PNG_CRC_ERROR_QUIT, PNG_CRC_ERROR_QUIT);
    png_set_option(png, PNG_MAXIMUM_INFLATE_WINDOW, PNG_OPTION_ON);
    /* Every ancillary chunk but tRNS is checksummed and skipped, however large or odd it is. */
    png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, NULL, -1);
    png_set_chunk_malloc_max(png, 0);
    png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
    png_read_info(png, info);
    int width = (int)png_get_image_width(png, info), height = (int)png_get_image_height(png, info);
    if (!rs_image_resize(image, width, height, png_get_bit_depth(png, info) == 16, error)) {
        return false;
    }
    png_set_expand(png);
    png_set_gray_to_rgb(png);
    png_set_add_alpha(png, 0xffff, PNG_FILLER_AFTER);
    use_native_byte_order(png);
    int passes = png_set_interlace_handling(png);
    png_read_update_info(png, info);
    if (png_get_rowbytes(png, info) != rs_image_row_bytes(image)) {
        png_error(png, "its pixels do not convert to RGBA");
    }
    for (int pass = 0; pass < passes; pass++) {
        for (int y = 0; y < height; y++) {
            png_read_row(png, rs_image_row(image, y), NULL);
        }
    }
    png_read_end(png, info);
    return true;
}

/* Apart from read_pixels, so that no variable lives across the jump. */
static bool try_reading(png_structp png, png_infop info, rs_image *image, rs_error *error) {
    if (setjmp(png_jmpbuf(png))) {
        return false;
    }
    return read_pixels(png, info, image, error);
}

bool rs_libpng_decode(const void *bytes, size_t size, rs_image *image, rs_error *error) {
    error->code = RS_OK;
    source from = {bytes, size};
    png_structp png = png_create_read_struct_2(PNG_LIBPNG_VER_STRING, error, on_read_error,
                                               on_read_warning, error, allocate, NULL);
    png_infop info = png_create_info_struct(png);
    png_set_read_fn(png, &from, read_bytes);
    bool ok = info ? try_reading(png, info, image, error) : RS_FAIL_MEMORY(error);
    png_destroy_read_struct(&png, &info, NULL);
    return ok && error->code == RS_OK;
}

static void write_pixels(png_structp png, png_infop info, const rs_image *image) {
    png_set_IHDR(png, info, (png_uint_32)image->width, (png_uint_32)image->height,
                 image->wide ? 16 : 8, PNG_COLOR_TYPE_RGBA, PNG_INTERLACE_NONE,
                 PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
    png_write_info(png, info);
    use_native_byte_order(png);
    for (int y = 0; y < image->height; y++) {
        png_write_row(png, rs_image_row(image, y));
    }
    png_write_end(png, NULL);
}

static bool try_writing(png_structp png, png_infop info, const rs_image *image) {
    if (setjmp(png_jmpbuf(png))) {
        return false;
    }
    write_pixels(png, info, image);
    return true;
}

bool rs_libpng_encode(const rs_image *image, rs_text *out, rs_error *error) {
    error->code = RS_OK;
    png_structp png = png_create_write_struct_2(PNG_LIBPNG_VER_STRING, error, on_write_error,
                                                on_write_warning, error, allocate, NULL);
    png_infop info = png_create_info_struct(png);
    png_set_write_fn(png, out, append_bytes, flush_nothing);
    bool ok = info ? try_writing(png, info, image) : RS_FAIL_MEMORY(error);
    png_destroy_write_struct(&png, &info);
    return ok && rs_text_check(out, error);
}
