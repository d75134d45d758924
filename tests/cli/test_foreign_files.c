/* `compare` on the files of other-tools/, which OpenEXR's C++ library and Pillow wrote. The EXRs
 * are 8 x 6, and their depth is 2 + x / 7 + y / 3; in moved.exr it is 0.02 more. */
#include "image/codec.h"
#include "support/command.h"

#define FOLDER RS_SOURCE_DIR "/tests/cli/other-tools"

static command_output compare(const char *first, const char *second, const char *options) {
    return shell("cd '%s' && render-scene compare %s %s %s", FOLDER, first, second, options);
}

static void depth_is_found_and_what_is_left_out_is_named(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"grey.exr", NULL},
        {"half.exr", "half.exr: warning: its depth is in half floats"},
        {"half-pxr24.exr", "half floats"},
        {"b44.exr", "only the depth in Z is compared, and not A"},
        {"layers.exr", "View.Depth.Z is compared, and not View.Combined.B, "},
        {"parts.exr", "only part 2 of its 2"},
        {"mips.exr", "mip levels"},
        {"overscan.exr", "outside the display window"},
    };
    for (size_t i = 0; i < RS_COUNT(cases); i++) {
        const char *file = cases[i][0], *warning = cases[i][1];
        assert_exit(compare("moved.exr", file, ""), 1);
        assert_exit(compare(file, "z.exr", ""), 0);
        command_output output = compare("z.exr", file, "--json");
        assert_exit(output, 0);
        if (warning) {
            assert_contains(output.err, warning);
            assert_contains(output.out, warning);
        } else {
            assert_string_equal(output.err, "");
            assert_lacks(output.out, "warning");
        }
    }
}

static void a_cropped_file_matches_only_in_its_window(void **state) {
    (void)state;
    command_output output = compare("z.exr", "cropped.exr", "");
    assert_contains(output.out, "fail: 36 of 48 pixels differ");
    assert_contains(output.err, "only 4 x 3 pixels from (2, 1)");
}

static void colour_and_normals_are_not_taken_for_depth(void **state) {
    (void)state;
    assert_contains(compare("z.exr", "colour.exr", "").err,
                    "colour.exr holds float colour and z.exr holds depth");
    assert_contains(compare("z.exr", "normal.exr", "").err, "N.X, N.Y, N.Z, and none is the depth");
}

/* Each spot file has one pixel that is off, in its colour or in its depth. */
static void colour_and_depth_are_judged_where_both_files_have_them(void **state) {
    (void)state;
    assert_exit(compare("layers.exr", "parts.exr", ""), 0);
    assert_contains(compare("layers.exr", "bright-spot.exr", "").out, "differs: 1 in colour;");
    assert_contains(compare("parts.exr", "far-spot.exr", "").out, "differs: 1 in depth;");
    assert_exit(compare("grey.exr", "bright-spot.exr", ""), 0);
    assert_contains(compare("colour.exr", "grey.exr", "").out, "48 in colour");
    assert_contains(compare("colour.exr", "layers.exr", "").err,
                    "only the colour is compared, and not View.Depth.Z");
}

static void a_png_that_is_not_plain_colour_gets_a_warning(void **state) {
    (void)state;
    assert_contains(compare("still.png", "animated.png", "").err, "animated.png: warning: only");
    assert_contains(compare("1000.png", "1500.png", "").err, "off by 514 of 65535");
    assert_contains(compare("still.png", "1500.png", "--color 0").err, "1500.png: warning: its 16");
    command_output exact = compare("1000.png", "1500.png", "--color 0");
    assert_exit(exact, 1);
    assert_string_equal(exact.err, "");
}

static void assert_colour(const char *path, double r, double g, double b, double a) {
    rs_error error;
    rs_float_image image = {0};
    rs_text file = read_whole(path);
    require_ok(rs_float_image_decode(file.data, file.length, path, &image, &error), error);
    const float *pixel = image.rgba + 4 * rs_pixel_index(image.width, 7, 3);
    assert_memory_equal(pixel, ((float[]){(float)r, (float)g, (float)b, (float)a}), 16);
    rs_float_image_release(&image);
    rs_text_free(&file);
}

static void float_colour_is_found_in_any_layer(void **state) {
    (void)state;
    assert_colour(FOLDER "/colour.exr", 4, 5, 6, 7);
    assert_colour(FOLDER "/layers.exr", 5, 6, 7, 1);
    assert_colour(FOLDER "/parts.exr", 5, 6, 7, 1);
    assert_colour(FOLDER "/half.exr", 4, 4, 4, 1);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        test_in_folder(depth_is_found_and_what_is_left_out_is_named),
        test_in_folder(a_cropped_file_matches_only_in_its_window),
        test_in_folder(colour_and_normals_are_not_taken_for_depth),
        test_in_folder(colour_and_depth_are_judged_where_both_files_have_them),
        test_in_folder(a_png_that_is_not_plain_colour_gets_a_warning),
        cmocka_unit_test(float_colour_is_found_in_any_layer),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
