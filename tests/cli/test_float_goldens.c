/* Frames of floats, through every command that keeps or compares frames. */
#include "base/file.h"
#include "cli/suite_samples.h"
#include "image/codec.h"

static void write_glow(const char *path, const char *format, const char *color, const char *more) {
    rs_text text = {0};
    rs_text_printf(&text,
                   "size: [8, 8]\ncolor: {format: %s}\nobjects:\n  - name: glow\n    shadertoy:\n"
                   "      source: 'void mainImage(out vec4 c, vec2 p) { c = vec4(%s, 1); }'\n%s\n",
                   format, color, more);
    write_text(path, text.data);
    rs_text_free(&text);
}

static void update_and_change(const char *format, const char *color) {
    write_glow("scenes/a.scene", "rgba16f", "4, -1, 0.5", "");
    assert_exit(shell("render-scene update"), 0);
    write_glow("scenes/a.scene", format, color, "");
}

static const char *failure(rs_status status) {
    require(shell("render-scene test --no-rerun").status != 0);
    return last_result("a", status)->message;
}

static void a_change_that_the_png_cannot_show_fails_and_is_accepted(void **state) {
    (void)state;
    update_and_change("rgba16f", "5, -1, 0.5");
    assert_contains(failure(RS_STATUS_FAIL), "expected [4, -1, 0.5, 1], got [5, -1, 0.5, 1]");
    assert_exit(shell("cd render-results && cmp expected/a.png actual/a.png && "
                      "render-scene compare expected/a.color.exr actual/a.color.exr"),
                1);
    assert_exit(shell("render-scene report render-results --out merged"), 1);
    assert_exit(shell("cp -r merged torn && rm torn/actual/a.color.exr"), 0);
    assert_contains(shell("render-scene update --from torn").err,
                    "float colour of \"a\" is missing");
    assert_exit(shell("render-scene update --from merged && render-scene test && "
                      "rm golden/a.json && render-scene test"),
                0);
}

static void a_change_of_format_fails_and_update_follows_it(void **state) {
    (void)state;
    update_and_change("rgba8", "4, -1, 0.5");
    assert_contains(failure(RS_STATUS_FAIL),
                    "the colour format differs: expected floats, got 8 bits");
    assert_exit(shell("render-scene update && test ! -e golden/a.color.exr"), 0);
    write_glow("scenes/a.scene", "rgba32f", "1, 0, 0.5", "");
    assert_contains(failure(RS_STATUS_FAIL), "expected 8 bits, got floats");
}

static void no_file_of_the_golden_goes_stale_unnoticed(void **state) {
    (void)state;
    write_glow("scenes/b.scene", "rgba16f", "0, 1, 0", "");
    update_and_change("rgba16f", "4, -1, 0.5");
    static const char *const damage[][2] = {{"cp golden/b.png golden/a.png", "stale"},
                                            {"cp golden/b.color.exr golden/a.color.exr", "stale"},
                                            {": > golden/a.color.exr", "a.color.exr"},
                                            {"rm golden/a.png", "a.png"}};
    for (size_t i = 0; i < RS_COUNT(damage); i++) {
        assert_exit(shell("%s", damage[i][0]), 0);
        assert_contains(failure(RS_STATUS_ERROR), damage[i][1]);
        assert_contains(shell("render-scene update").out, "1 repaired");
    }
    assert_exit(shell("rm golden/a.color.exr"), 0);
    assert_contains(failure(RS_STATUS_FAIL), "expected 8 bits, got floats");
    assert_exit(shell("rm scenes/b.scene golden/b.json golden/b.depth.exr && "
                      "render-scene update --prune && ! ls golden/b.*"),
                0);
}

static void a_case_may_end_in_color(void **state) {
    (void)state;
    write_glow("scenes/a.scene", "rgba16f", "iTime, 0, 0",
               "cases: {x: {time: 2}, x.color: {time: 3}}");
    assert_exit(shell("render-scene update --prune && "
                      "render-scene test && test $(ls golden | wc -l) = 8"),
                0);
}

static void a_nan_is_no_golden_and_an_infinity_is(void **state) {
    (void)state;
    write_glow("scenes/a.scene", "rgba32f", "uintBitsToFloat(0x7fc00000u), 0, 0", "");
    command_output output = shell("render-scene update");
    assert_exit(output, 1);
    assert_contains(output.out, "the colour is NaN at 64 pixels");
    require(!rs_is_file("golden/a.png"));
    write_glow("scenes/a.scene", "rgba32f", "uintBitsToFloat(0x7f800000u), 0, 0",
               "tolerance: {color: 255}");
    assert_exit(shell("render-scene update && rm golden/a.json && render-scene test"), 0);
}

static void scenes_are_held_to_each_other_by_their_floats(void **state) {
    (void)state;
    write_glow("bytes.scene", "rgba8", "1, 0, 0.5", "");
    write_glow("nan.scene", "rgba32f", "uintBitsToFloat(0x7fc00000u), 0, 0", "");
    write_glow("scenes/same.scene", "rgba16f", "1, 0, 0.5",
               "golden: false\nexpect: [{matches: ../bytes.scene}]");
    write_glow("scenes/more.scene", "rgba16f", "2, 0, 0.5",
               "golden: false\nexpect: [{differs: ../bytes.scene}, {differs: same.scene}]");
    write_glow("scenes/a.scene", "rgba16f", "2, 0, 0",
               "golden: false\nexpect: [{differs: ../nan.scene}]");
    assert_contains(failure(RS_STATUS_FAIL), "the colour of 64 pixels is NaN");
    last_result("same", RS_STATUS_PASS);
    last_result("more", RS_STATUS_PASS);
}

static void calibrate_finds_its_faults_in_bright_floats(void **state) {
    (void)state;
    write_glow("scenes/a.scene", "rgba32f", "p * 100.0, 50", "");
    command_output output = shell("render-scene calibrate");
    assert_exit(output, 0);
    assert_contains(output.out, "catches 5 of 5 faults");
}

static void compare_takes_our_grey_floats_for_colour(void **state) {
    (void)state;
    static const struct {
        const char *path;
        float rgba[4];
    } files[] = {{"a.exr", {3, 3, 3, 1}},
                 {"near.exr", {3.01F, 3.01F, 3.01F, 1}},
                 {"alpha.exr", {3, 3, 3, 0}}};
    for (size_t i = 0; i < RS_COUNT(files); i++) {
        rs_error error;
        rs_float_image image = {1, 1, (float *)files[i].rgba};
        require_ok(rs_float_image_write(files[i].path, &image, RS_EFFORT_FAST, &error), error);
    }
    /* Mantissas of 192 under an exponent of 2 are 3. */
    write_text("a.hdr", "#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 1 +X 1\n\xc0\xc0\xc0\x82");
    assert_exit(shell("render-scene compare a.exr near.exr && render-scene compare a.hdr a.exr"),
                0);
    command_output output = shell("render-scene compare a.exr alpha.exr --json --diff d.png");
    assert_exit(output, 1);
    assert_contains(output.out, "\"unit\": \"float\"");
    assert_contains(shell("render-scene compare a.exr d.png").err, "a.exr holds float colour");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        test_in_folder(a_change_that_the_png_cannot_show_fails_and_is_accepted),
        test_in_folder(a_change_of_format_fails_and_update_follows_it),
        test_in_folder(no_file_of_the_golden_goes_stale_unnoticed),
        test_in_folder(a_case_may_end_in_color),
        test_in_folder(a_nan_is_no_golden_and_an_infinity_is),
        test_in_folder(scenes_are_held_to_each_other_by_their_floats),
        test_in_folder(calibrate_finds_its_faults_in_bright_floats),
        test_in_folder(compare_takes_our_grey_floats_for_colour),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
