#include <stdio.h>

#include <jpeglib.h>

#include "image/codec.h"
#include "mesh/meshes.h"
#include "support/allocation.h"

enum { SIDE = 16 };

/* The top half is `top`, and the rest is zero in every channel. */
static void write_jpeg(const char *path, J_COLOR_SPACE space, int channels, const uint8_t *top,
                       bool progressive) {
    struct jpeg_error_mgr errors;
    struct jpeg_compress_struct encoder = {.err = jpeg_std_error(&errors)};
    unsigned char *bytes = NULL;
    unsigned long size = 0;
    jpeg_create_compress(&encoder);
    jpeg_mem_dest(&encoder, &bytes, &size);
    encoder.image_width = encoder.image_height = SIDE;
    encoder.input_components = channels;
    encoder.in_color_space = space;
    jpeg_set_defaults(&encoder);
    jpeg_set_quality(&encoder, 100, TRUE);
    if (progressive) {
        jpeg_simple_progression(&encoder);
    }
    jpeg_start_compress(&encoder, TRUE);
    for (int y = 0; y < SIDE; y++) {
        uint8_t row[4 * SIDE] = {0};
        for (int i = 0; y < SIDE / 2 && i < channels * SIDE; i++) {
            row[i] = top[i % channels];
        }
        jpeg_write_scanlines(&encoder, &(JSAMPROW){row}, 1);
    }
    jpeg_finish_compress(&encoder);
    jpeg_destroy_compress(&encoder);
    write_bytes(path, bytes, size);
    free(bytes);
}

static rs_image load(const char *path) {
    rs_image image;
    rs_error error;
    require_ok(rs_texture_image_load(&assets, path, &image, &error), error);
    return image;
}

static void assert_top_is(const char *path, int r, int g, int b) {
    rs_image image = load(path);
    assert_int_equal(image.height, SIDE);
    assert_near(image.rgba[0], r, 2);
    assert_near(image.rgba[1], g, 2);
    assert_near(image.rgba[2], b, 2);
    assert_int_equal(image.rgba[3], 255);
    assert_near(image.rgba[4 * rs_pixel_index(SIDE, 0, SIDE - 1)], 0, 2);
}

static void every_kind_of_jpeg_is_read(void **state) {
    (void)state;
    write_jpeg("rgb.jpg", JCS_RGB, 3, (const uint8_t[]){200, 100, 50}, false);
    write_jpeg("progressive.png", JCS_RGB, 3, (const uint8_t[]){200, 100, 50}, true);
    write_jpeg("grey.jpg", JCS_GRAYSCALE, 1, (const uint8_t[]){90}, false);
    write_jpeg("inks.jpg", JCS_CMYK, 4, (const uint8_t[]){255, 100, 0, 204}, false);
    assert_top_is("rgb.jpg", 200, 100, 50);
    assert_top_is("progressive.png", 200, 100, 50);
    assert_top_is("grey.jpg", 90, 90, 90);
    assert_top_is("inks.jpg", 204, 80, 0);
}

/* No pixel depends on the last `spare` bytes. */
static void assert_cuts_refused(const char *bytes, size_t size, size_t spare) {
    for (size_t length = 0; length < size - spare; length++) {
        rs_image image;
        rs_error error;
        require(!rs_texture_image_decode(&assets, bytes, length, "cut", &image, &error));
        assert_int_equal(error.code, RS_ERROR_INPUT);
        assert_string_equal(error.file, "cut");
    }
}

static void a_jpeg_needs_all_its_scans_but_no_tidy_end(void **state) {
    (void)state;
    static const char zeros[40] = {0}, junk[] = "what a damaged scan would leave unread";
    for (int progressive = 0; progressive < 2; progressive++) {
        write_jpeg("a.jpg", JCS_RGB, 3, (const uint8_t[]){200, 100, 50}, progressive);
        rs_text file = read_whole("a.jpg");
        size_t end = file.length - 2;
        rs_image whole, image;
        rs_error error;
        require(rs_texture_image_decode(&assets, file.data, file.length, "a", &whole, &error));
        assert_cuts_refused(file.data, file.length, 2);
        for (int ending = 0; ending < 3; ending++) {
            rs_text_truncate(&file, end);
            if (ending > 0) {
                rs_text_append(&file, ending == 1 ? zeros : junk, sizeof junk);
                rs_text_add(&file, "\xff\xd9");
            }
            bool read =
                rs_texture_image_decode(&assets, file.data, file.length, "a", &image, &error);
            require(read == (ending < 2));
            require(!read || memcmp(whole.rgba, image.rgba, 4 * rs_pixel_count(SIDE, SIDE)) == 0);
        }
        rs_text_free(&file);
    }
}

#define BYTES(literal) literal, sizeof(literal) - 1
#define TGA(type) "\0\0" type "\0\0\0\0\0\0\0\0\0\1\0\2\0\30\0"
#define BMP(height)                                                                                \
    "BM\76\0\0\0\0\0\0\0\66\0\0\0\50\0\0\0\1\0\0\0" height "\1\0\30\0"                             \
    "\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0"

/* Each is one pixel of (1, 2, 3) above one of (4, 5, 6). */
static void the_other_formats_are_read_whole_or_not_at_all(void **state) {
    (void)state;
    static const struct {
        const char *bytes;
        size_t size, spare;
    } files[] = {
        {BYTES(TGA("\2") "\6\5\4\3\2\1"), 0},
        {BYTES(TGA("\12") "\200\6\5\4\0\3\2\1"), 0},
        {BYTES(BMP("\2\0\0\0") "\6\5\4\0\3\2\1\0"), 1},
        {BYTES(BMP("\376\377\377\377") "\3\2\1\0\6\5\4\0"), 1},
        {BYTES("GIF89a\1\0\2\0\200\0\0\1\2\3\4\5\6,\0\0\0\0\1\0\2\0\0\2\2\104\12\0;"), 1},
        {BYTES("8BPS\0\1\0\0\0\0\0\0\0\3\0\0\0\2\0\0\0\1\0\10\0\3"
               "\0\0\0\0\0\0\0\0\0\0\0\0\0\0\1\4\2\5\3\6"),
         0},
        {BYTES("P6\n# note\n1 2\n255\n\1\2\3\4\5\6"), 0},
    };
    rs_image image;
    rs_error error;
    for (size_t i = 0; i < RS_COUNT(files); i++) {
        require_ok(
            rs_texture_image_decode(&assets, files[i].bytes, files[i].size, "a", &image, &error),
            error);
        require(image.width == 1 && image.height == 2);
        assert_memory_equal(image.rgba, "\1\2\3\377\4\5\6\377", 8);
        assert_cuts_refused(files[i].bytes, files[i].size, files[i].spare);
    }
    require_ok(rs_texture_image_decode(&assets, BYTES("P5#\n2 1 255 ab"), "a", &image, &error),
               error);
    assert_memory_equal(image.rgba, "aaa\377bbb\377", 8);
    require(!rs_texture_image_decode(&assets, BYTES("P5 4294967297 1 255 a"), "a", &image, &error));
    require(!rs_texture_image_decode(&assets, BYTES("P5 1 1 65535 ab"), "a", &image, &error));
    assert_contains(error.message, "from 0 to 255");
    require(!rs_texture_image_decode(&assets, BYTES("P5 9000 9000 255 a"), "a", &image, &error));
    assert_int_equal(error.code, RS_ERROR_LIMIT);
}

static void a_wide_png_is_rounded_to_bytes(void **state) {
    (void)state;
    uint16_t samples[] = {0, 129, 0x8080, 0xffff};
    rs_error error;
    require_ok(rs_png_write("wide.png", &(rs_image){1, 1, true, (uint8_t *)samples}, RS_EFFORT_FAST,
                            &error),
               error);
    rs_image image = load("wide.png");
    assert_false(image.wide);
    assert_memory_equal(image.rgba, ((uint8_t[]){0, 1, 128, 255}), 4);
}

static void an_image_is_loaded_and_recorded_once(void **state) {
    (void)state;
    write_png("a.png", 9);
    assert_ptr_equal(load("a.png").rgba, load("a.png").rgba);
    assert_int_equal(assets.input_count, 1);
    assert_int_equal(assets.inputs[0].kind, RS_INPUT_TEXTURE);
}

static bool try_loading(void *path, rs_error *error) {
    rs_assets own = {0};
    rs_image image;
    bool ok = rs_texture_image_load(&own, path, &image, error);
    rs_assets_release(&own);
    return ok;
}

static void failed_allocations_are_reported(void **state) {
    (void)state;
    char path[] = "a.jpg";
    write_jpeg(path, JCS_GRAYSCALE, 1, (const uint8_t[]){90}, false);
    sweep_allocation_failures(try_loading, path);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        mesh_test(every_kind_of_jpeg_is_read),
        mesh_test(a_jpeg_needs_all_its_scans_but_no_tidy_end),
        mesh_test(the_other_formats_are_read_whole_or_not_at_all),
        mesh_test(a_wide_png_is_rounded_to_bytes),
        mesh_test(an_image_is_loaded_and_recorded_once),
        mesh_test(failed_allocations_are_reported),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
