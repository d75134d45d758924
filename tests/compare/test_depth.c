#include "frames.h"

static void the_tolerance_is_a_fraction_of_eye_distance(void **state) {
    comparison *pair = *state;
    paint_distance(&pair->actual, WHOLE, WALL_DISTANCE * (1 + 0.9e-4));
    assert_true(passes(pair));
    paint_distance(&pair->actual, PIXEL(2, 3), WALL_DISTANCE * (1 - 1.1e-4));
    paint_distance(&pair->actual, PIXEL(4, 5), WALL_DISTANCE * 1.002);
    assert_false(passes(pair));
    assert_int_equal(pair->verdict.depth_pixels, 2);
    assert_near(pair->verdict.worst_depth.fraction, 0.002, 5e-6);
    assert_contains(pair->description.data, "2 in depth; worst depth at (4, 5)");
}

static void four_steps_always_pass_and_five_need_not(void **state) {
    comparison *pair = *state;
    static const double steps[] = {
        [RS_DEPTH_FLOAT32] = 0x1p24, [RS_DEPTH_UNORM24] = 0xffffff, [RS_DEPTH_UNORM16] = 0xffff};
    pair->tolerance.depth = 0;
    for (rs_depth_format format = 0; format < RS_COUNT(steps); format++) {
        use_camera(&pair->expected, 0.1, false, format);
        use_camera(&pair->actual, 0.1, false, format);
        for (int x = 0; x < WIDTH; x++) {
            double base = round(steps[format] * (0.51 + 0.0048 * x));
            paint_stored(&pair->expected, (rs_rect){x, 0, 1, 11}, (float)(base / steps[format]));
            for (int y = 0; y <= 10; y++) {
                paint_stored(&pair->actual, PIXEL(x, y), (float)((base + y - 5) / steps[format]));
            }
        }
        assert_false(passes(pair));
        assert_int_equal(pair->verdict.differing, 2 * WIDTH);
    }
}

static void coverage_and_nan_fail_under_any_tolerance(void **state) {
    comparison *pair = *state;
    pair->tolerance.depth = INFINITY;
    paint_stored(&pair->expected, PIXEL(0, 0), 1);
    paint_stored(&pair->actual, PIXEL(0, 0), nextafterf(1, 0));
    assert_false(passes(pair));
    assert_contains(pair->description.data, "1 in coverage");
    assert_contains(pair->description.data, "expected background, got distance 99.99");
    paint_stored(&pair->actual, PIXEL(0, 0), 1);
    paint_stored(&pair->expected, PIXEL(99, 19), NAN);
    assert_false(passes(pair));
    paint_stored(&pair->actual, PIXEL(99, 19), NAN);
    assert_false(passes(pair));
    assert_int_equal(pair->verdict.nan_pixels, 1);
}

static void each_side_is_read_through_its_own_camera(void **state) {
    comparison *pair = *state;
    paint_distance(&pair->expected, PIXEL(1, 1), BACKGROUND);
    for (int reversed = 0; reversed < 2; reversed++) {
        use_camera(&pair->actual, 0.7, reversed, RS_DEPTH_FLOAT32);
        paint_distance(&pair->actual, PIXEL(1, 1), BACKGROUND);
        assert_true(passes(pair));
        paint_distance(&pair->actual, PIXEL(2, 2), WALL_DISTANCE * 1.0002);
        assert_false(passes(pair));
        memcpy(pair->actual.depth.values, pair->expected.depth.values,
               sizeof(float) * WIDTH * HEIGHT);
        assert_false(passes(pair));
    }
}

static void the_coarser_buffer_sets_the_floor(void **state) {
    comparison *pair = *state;
    /* One 16-bit step is 0.076% of the distance there. */
    use_camera(&pair->actual, 0.1, false, RS_DEPTH_UNORM16);
    paint_distance(&pair->expected, WHOLE, WALL_DISTANCE * 1.002);
    assert_true(passes(pair));
    paint_distance(&pair->expected, WHOLE, WALL_DISTANCE * 1.005);
    assert_false(passes(pair));
}

static void one_mapping_serves_both_sides(void **state) {
    comparison *pair = *state;
    paint_distance(&pair->actual, PIXEL(0, 0), WALL_DISTANCE * 1.002);
    pair->expected.depth.has_mapping = false;
    pair->expected.depth.mapping = (rs_depth_mapping){0};
    assert_false(passes(pair));
    assert_near(pair->verdict.worst_depth.expected, WALL_DISTANCE, 1e-4);
}

static void values_with_no_mapping_are_judged_by_the_nearer_end(void **state) {
    comparison *pair = *state;
    static const struct {
        float expected, actual;
        bool passes;
    } cases[] = {
        {0.9F, 0.900009F, true},      {0.9F, 0.900011F, false},
        {0.1F, 0.100009F, true},      {0.1F, 0.100011F, false},
        {0.99999F, 0.9999902F, true}, {1, 0.99999994F, false},
        {0, 1e-45F, false},           {0, 1, false},
        {50, 50.004F, true},          {50, 50.006F, false},
        {-3, -3.0002F, true},         {INFINITY, 3e38F, false},
    };
    pair->expected.depth.has_mapping = pair->actual.depth.has_mapping = false;
    for (size_t i = 0; i < RS_COUNT(cases); i++) {
        paint_stored(&pair->expected, PIXEL(0, 0), cases[i].expected);
        paint_stored(&pair->actual, PIXEL(0, 0), cases[i].actual);
        assert_int_equal(passes(pair), cases[i].passes);
    }
}

static void a_projection_that_looks_sideways_still_sees_a_change(void **state) {
    comparison *pair = *state;
    pair->expected.depth.mapping.projection = pair->actual.depth.mapping.projection =
        (rs_mat4){{{0, 0, 1, 0}, {0, 1, 0, 0}, {1, 0, 0, 0}, {0, 0, 0, 1}}};
    assert_true(passes(pair));
    paint_stored(&pair->actual, PIXEL(0, 0), 0.5F);
    assert_false(passes(pair));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        comparison_test(the_tolerance_is_a_fraction_of_eye_distance),
        comparison_test(four_steps_always_pass_and_five_need_not),
        comparison_test(coverage_and_nan_fail_under_any_tolerance),
        comparison_test(each_side_is_read_through_its_own_camera),
        comparison_test(the_coarser_buffer_sets_the_floor),
        comparison_test(one_mapping_serves_both_sides),
        comparison_test(values_with_no_mapping_are_judged_by_the_nearer_end),
        comparison_test(a_projection_that_looks_sideways_still_sees_a_change),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
