#include <math.h>

#include "image/codec.h"
#include "support/testing.h"

/* Returns the size of the file. */
static size_t require_round_trip(const rs_float_image *image) {
    rs_error error;
    rs_text file = {0}, again = {0};
    rs_float_image back = {0};
    require_ok(rs_exr_encode_color(image, RS_EFFORT_SMALL, &file, &error), error);
    require_ok(rs_exr_encode_color(image, RS_EFFORT_SMALL, &again, &error), error);
    assert_int_equal(file.length, again.length);
    assert_memory_equal(file.data, again.data, file.length);
    require(rs_is_float_image(file.data, file.length));
    require_ok(rs_float_image_decode(file.data, file.length, "a.exr", &back, &error), error);
    require(back.width == image->width && back.height == image->height);
    assert_memory_equal(back.rgba, image->rgba, 16 * rs_pixel_count(back.width, back.height));
    size_t size = file.length;
    rs_float_image_release(&back);
    rs_text_free(&file);
    rs_text_free(&again);
    return size;
}

static void colour_comes_back_bit_for_bit_and_halves_take_less_room(void **state) {
    (void)state;
    enum { WIDTH = 37, HEIGHT = 21, COUNT = 4 * WIDTH * HEIGHT };
    float values[COUNT] = {NAN, INFINITY, -INFINITY, -0.0F, 65504, 0x1p-24F};
    uint64_t seed = 1;
    for (size_t i = 6; i < COUNT; i++) {
        values[i] = (float)(random_bits(&seed) % 2048) / 64;
    }
    rs_float_image image = {WIDTH, HEIGHT, values};
    size_t size = require_round_trip(&image);
    /* One value that no half holds turns one channel after another into floats. */
    static const float misfits[] = {0.1F, 65505, 0x1p-25F, 1e30F};
    for (size_t i = 0; i < 4; i++) {
        values[COUNT - 1 - i] = misfits[i];
        size_t larger = require_round_trip(&image);
        require(larger > size);
        size = larger;
    }
    require_round_trip(&(rs_float_image){1, 1, values});
}

#define RADIANCE "#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n"

/* Both files are (1, 0.5, 0.25) in the top row, and 8 times that below. */
static void radiance_is_read_whole_or_not_at_all(void **state) {
    (void)state;
    static const char flat[] = RADIANCE "-Y 2 +X 1\n\x80\x40\x20\x81\x80\x40\x20\x84";
    static const char runs[] = RADIANCE "-Y 2 +X 8\n\2\2\0\10\x88\x80\x88\x40\x88\x20\x88\x81"
                                        "\2\2\0\10\x88\x80\x88\x40\x88\x20\x88\x84";
    for (int i = 0; i < 2; i++) {
        const char *bytes = i ? runs : flat;
        size_t size = (i ? sizeof runs : sizeof flat) - 1;
        rs_error error;
        rs_float_image image = {0};
        require_ok(rs_float_image_decode(bytes, size, "a.hdr", &image, &error), error);
        assert_memory_equal(image.rgba, ((float[]){1, 0.5F, 0.25F, 1}), 16);
        assert_memory_equal(image.rgba + 4 * (size_t)image.width, ((float[]){8, 4, 2, 1}), 16);
        for (size_t length = 0; length < size; length++) {
            require(!rs_float_image_decode(bytes, length, "a.hdr", &image, &error));
            assert_string_equal(error.file, "a.hdr");
        }
        rs_float_image_release(&image);
    }
}

static void a_huge_radiance_file_is_refused_by_its_header(void **state) {
    (void)state;
    static const char huge[] = RADIANCE "-Y 9000 +X 9000\n";
    rs_error error;
    require(!rs_float_image_decode(huge, sizeof huge, "a.hdr", &(rs_float_image){0}, &error));
    assert_int_equal(error.code, RS_ERROR_LIMIT);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(colour_comes_back_bit_for_bit_and_halves_take_less_room),
        cmocka_unit_test(radiance_is_read_whole_or_not_at_all),
        cmocka_unit_test(a_huge_radiance_file_is_refused_by_its_header),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
