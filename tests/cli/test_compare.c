#include <jansson.h>

#include "base/file.h"
#include "image/codec.h"
#include "support/command.h"

enum { SIDE = 100 };

/* Noise, so that the file is large enough for a thread, with two touching pixels raised. */
static void write_color(const char *path, int width, int raised_by) {
    rs_error error;
    rs_image image = {0};
    uint64_t seed = 7;
    require_ok(rs_image_resize(&image, width, SIDE, false, &error), error);
    for (size_t i = 0; i < 4 * rs_pixel_count(width, SIDE); i++) {
        bool raised = i == 4 * rs_pixel_index(width, 3, 2) || i == 4 * rs_pixel_index(width, 4, 3);
        image.rgba[i] = (uint8_t)((int)(random_bits(&seed) % 200) + (raised ? raised_by : 0));
    }
    require_ok(rs_png_write(path, &image, RS_EFFORT_FAST, &error), error);
    rs_image_release(&image);
}

/* Eye distance is twice the value. */
static void write_depth(const char *path, float last) {
    rs_error error;
    rs_depth_image depth = {
        .width = 2,
        .height = 2,
        .values = (float[]){1, 0.25F, 0.5F, last},
        .has_mapping = true,
        .mapping = {.projection = {{{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, -1, -1}, {0, 0, 0, 1}}},
                    .convention = RS_DEFAULT_DEPTH_CONVENTION,
                    .viewport = {0, 0, 2, 2}},
    };
    require_ok(rs_depth_write(path, &depth, RS_EFFORT_FAST, &error), error);
}

static void options_decide_the_exit_code(void **state) {
    (void)state;
    static const struct {
        const char *options;
        int status;
    } cases[] = {
        {"", 1},
        {"--color 5", 0},
        {"--color 4.9", 1},
        {"--pixels 2", 0},
        {"--pixels 0.02%", 0},
        {"--pixels 0.01%", 1},
        {"--pixels 2 --cluster 1", 1},
        {"--edges", 1},
        {"--ignore 3,2,1,1", 1},
        {"--ignore 3,2,1,1 --ignore 4,3,9,9", 0},
        {"--ignore 0,0,100,100", 2},
        {"--pixels 100%", 2},
        {"--color 255", 2},
        {"--flip 0.01", 0},
        {"--flip 0.01,0.2", 0},
        {"--flip 0.01,0.001", 1},
        {"--flip 0", 1},
        {"--flip 1", 2},
        {"--flip 0.1,", 2},
        {"--flip 0.1,2", 2},
        {"--flip 0.1,0.2,0.3", 2},
        {"--flip nan", 2},
        {"--color -1", 2},
        {"--depth nan", 2},
        {"--pixels 1.5", 2},
        {"--pixels 101%", 2},
        {"--ignore 1,2,3", 2},
        {"--ignore 1,2,3,4,5", 2},
        {"--diff ./a.png", 2},
        {"--diff d.jpg", 2},
    };
    write_color("a.png", SIDE, 0);
    write_color("b.png", SIDE, 5);
    for (size_t i = 0; i < RS_COUNT(cases); i++) {
        assert_exit(shell("render-scene compare a.png b.png %s", cases[i].options),
                    cases[i].status);
    }
}

static void a_failure_is_described_and_drawn(void **state) {
    (void)state;
    write_color("a.png", SIDE, 0);
    write_color("b.png", SIDE, 5);
    command_output output = shell("render-scene compare a.png b.png --diff d.png");
    assert_exit(output, 1);
    assert_contains(output.out, "fail: 2 of 10000 pixels differ");
    assert_contains(output.out, "(3, 2) is off by 5 levels");
    rs_error error;
    rs_image picture = {0};
    require_ok(rs_png_read("d.png", &picture, &error), error);
    assert_memory_equal(picture.rgba + 4 * rs_pixel_index(SIDE, 3, 2), "\x14\x78\xff\xff", 4);
    assert_contains(output.out, "blue is from 4,");
    rs_image_release(&picture);
}

static void depth_files_compare_in_any_mix(void **state) {
    (void)state;
    static const char *const kinds[] = {"exr", "pfm"};
    write_depth("a.exr", 0.75F);
    write_depth("a.pfm", 0.75F);
    write_depth("b.exr", 0.7515F);
    write_depth("b.pfm", 0.7515F);
    for (size_t i = 0; i < 4; i++) {
        const char *first = kinds[i / 2], *second = kinds[i % 2];
        assert_exit(shell("render-scene compare a.%s a.%s", first, second), 0);
        assert_exit(shell("render-scene compare a.%s b.%s --diff d.png", first, second), 1);
        assert_exit(shell("render-scene compare a.%s b.%s --depth 0.01", first, second), 0);
    }
    write_depth("nan.exr", NAN);
    assert_exit(shell("render-scene compare nan.exr nan.exr"), 1);
}

static void json_holds_the_verdict(void **state) {
    (void)state;
    write_depth("a.exr", 0.75F);
    write_depth("b.exr", 1);
    json_t *verdict = json_loads(shell("render-scene compare a.exr b.exr --json").out, 0, NULL);
    const char *status = NULL;
    int coverage = 0;
    double expected = 0;
    require(json_unpack(verdict, "{ss si s{sF sn sn}}", "status", &status, "coverage_pixels",
                        &coverage, "worst_depth", "expected", &expected, "actual",
                        "fraction") == 0);
    assert_string_equal(status, "fail");
    assert_int_equal(coverage, 1);
    assert_near(expected, 1.5, 1e-9);
    json_decref(verdict);
}

static void json_holds_the_figures(void **state) {
    (void)state;
    write_color("a.png", SIDE, 0);
    write_color("b.png", SIDE, 30);
    json_t *verdict =
        json_loads(shell("render-scene compare a.png b.png --json --diff d.png").out, 0, NULL);
    double mean_error = 0, psnr = 0, mean = 0, max = 0;
    require(json_unpack(verdict, "{sF sF s{sF sF}}", "mean_error", &mean_error, "psnr", &psnr,
                        "flip", "mean", &mean, "max", &max) == 0);
    assert_near(mean_error, 60.0 / 30000, 1e-9);
    assert_near(psnr, 10 * log10(255.0 * 255 * 30000 / 1800), 1e-6);
    require(mean > 0 && max > mean);
    json_decref(verdict);
    assert_exit(shell("render-scene compare a.png b.png --flip %g,%g", mean * 1.01, max * 1.01), 0);
    assert_exit(shell("render-scene compare a.png b.png --flip %g", mean * 0.99), 1);
    assert_exit(shell("render-scene compare a.png b.png --flip 1,%g", max * 0.99), 1);
}

static void another_size_is_a_difference(void **state) {
    (void)state;
    write_color("a.png", SIDE, 0);
    write_color("b.png", SIDE + 1, 0);
    command_output output = shell("render-scene compare a.png b.png --diff d.png");
    assert_exit(output, 1);
    assert_contains(output.out, "expected 100 x 100, got 101 x 100");
    assert_false(rs_is_file("d.png"));
}

static void bad_input_is_an_error_even_against_itself(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"cut.png cut.png", "cut.png: error: damaged PNG"},
        {"a.png cut.png", "cut.png: error: damaged PNG"},
        {"lfs.png lfs.png", "git lfs pull"},
        {"empty.png empty.png", "empty"},
        {"a.png missing.png", "missing.png: error: cannot open"},
        {"a.exr a.png", "a.png holds colour and a.exr holds depth"},
    };
    write_color("a.png", SIDE, 0);
    write_depth("a.exr", 0.5F);
    write_text("lfs.png", "version https://git-lfs.github.com/spec/v1\noid sha256:0\nsize 1\n");
    assert_exit(shell("head -c -1 a.png > cut.png && : > empty.png"), 0);
    for (size_t i = 0; i < RS_COUNT(cases); i++) {
        command_output output = shell("render-scene compare %s", cases[i][0]);
        assert_exit(output, 2);
        assert_contains(output.err, cases[i][1]);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        test_in_folder(options_decide_the_exit_code),
        test_in_folder(a_failure_is_described_and_drawn),
        test_in_folder(depth_files_compare_in_any_mix),
        test_in_folder(json_holds_the_verdict),
        test_in_folder(json_holds_the_figures),
        test_in_folder(another_size_is_a_difference),
        test_in_folder(bad_input_is_an_error_even_against_itself),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
