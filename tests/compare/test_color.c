#include "compare/span.h"
#include "frames.h"

static void each_channel_may_be_off_by_the_tolerance_and_no_more(void **state) {
    comparison *pair = *state;
    for (size_t channel = 0; channel < 4; channel++) {
        uint8_t *sample = pair->actual.color.rgba + 4 * rs_pixel_index(WIDTH, 37, 3) + channel;
        *sample = (uint8_t)(*sample - 2);
        assert_true(passes(pair));
        assert_near(pair->verdict.worst_color.levels, 2, 0);
        assert_null(pair->verdict.differences);
        *sample = (uint8_t)(*sample - 1);
        assert_false(passes(pair));
        assert_int_equal(pair->verdict.differences[3 * WIDTH + 37], RS_DIFFERS_COLOR);
        *sample = (uint8_t)(*sample + 3);
    }
}

static void the_description_names_the_worst_pixel(void **state) {
    comparison *pair = *state;
    paint_grey(&pair->actual, PIXEL(1, 1), GREY + 5);
    paint_grey(&pair->actual, PIXEL(99, 7), GREY - 9);
    assert_false(passes(pair));
    assert_string_equal(pair->description.data,
                        "2 of 2000 pixels differ: 2 in colour; worst colour at (99, 7) is off by 9 "
                        "levels: expected [100, 100, 100, 255], got [91, 91, 91, 255]; mean error "
                        "0.007 levels, PSNR 60.9 dB");
}

static void color_under_zero_alpha_counts(void **state) {
    comparison *pair = *state;
    memcpy(pair->expected.color.rgba, (uint8_t[]){0, 0, 0, 0}, 4);
    memcpy(pair->actual.color.rgba, (uint8_t[]){9, 0, 0, 0}, 4);
    assert_false(passes(pair));
}

static uint16_t *widen(rs_image *image, int offset) {
    rs_error error;
    require_ok(rs_image_resize(image, WIDTH, HEIGHT, true, &error), error);
    uint16_t *samples = (void *)image->rgba;
    for (size_t i = 0; i < 4 * rs_pixel_count(WIDTH, HEIGHT); i++) {
        samples[i] = (uint16_t)(i % 4 == 3 ? 65535 : GREY * 257 + offset);
    }
    return samples;
}

static void wide_pairs_are_compared_at_16_bits(void **state) {
    comparison *pair = *state;
    widen(&pair->expected.color, 0);
    uint16_t *samples = widen(&pair->actual.color, 2 * 257);
    assert_true(passes(pair));
    samples[5]++;
    assert_false(passes(pair));
    pair->tolerance.color = 0;
    widen(&pair->actual.color, 0)[5]++;
    assert_false(passes(pair));
    assert_int_equal(pair->verdict.differing, 1);
}

static void a_wide_image_is_rounded_against_a_narrow_one(void **state) {
    comparison *pair = *state;
    pair->tolerance.color = 0;
    widen(&pair->actual.color, -128);
    assert_true(passes(pair));
    widen(&pair->actual.color, 129);
    assert_false(passes(pair));
}

static void vector_gaps_equal_plain_ones(void **state) {
    (void)state;
    enum { MOST = 131 };
    uint64_t seed = 5;
    uint8_t a[4 * MOST + 1], b[4 * MOST + 1], vector[MOST], plain[MOST];
    for (size_t count = 0; count <= MOST; count++) {
        for (size_t i = 0; i < sizeof a; i++) {
            a[i] = (uint8_t)random_bits(&seed);
            b[i] = random_bits(&seed) % 3 ? a[i] : (uint8_t)random_bits(&seed);
        }
        assert_int_equal(rs_color_gaps(a + 1, b + 1, count, vector),
                         rs_color_gaps_plain(a + 1, b + 1, count, plain));
        assert_memory_equal(vector, plain, count);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        comparison_test(each_channel_may_be_off_by_the_tolerance_and_no_more),
        comparison_test(the_description_names_the_worst_pixel),
        comparison_test(color_under_zero_alpha_counts),
        comparison_test(wide_pairs_are_compared_at_16_bits),
        comparison_test(a_wide_image_is_rounded_against_a_narrow_one),
        cmocka_unit_test(vector_gaps_equal_plain_ones),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
