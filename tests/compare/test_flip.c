#include "compare/frames.h"
#include "support/allocation.h"

static void paint_rgba(rs_frame *frame, rs_rect area, const uint8_t rgba[4]) {
    for (int y = area.y; y < area.y + area.height; y++) {
        for (int x = area.x; x < area.x + area.width; x++) {
            memcpy(frame->color.rgba + 4 * rs_pixel_index(frame->color.width, x, y), rgba, 4);
        }
    }
}

static bool flip_passes(comparison *pair, double mean, double max) {
    pair->tolerance.has_flip = true;
    pair->tolerance.flip = (rs_flip){mean, max};
    return passes(pair);
}

static rs_flip measured(comparison *pair) {
    rs_error error;
    passes(pair);
    require_ok(
        rs_measure_flip(&pair->expected, &pair->actual, &pair->tolerance, &pair->verdict, &error),
        error);
    require(pair->verdict.figures.has_flip);
    return pair->verdict.figures.flip;
}

static double linear(int level) {
    return level <= 10 ? level / 255.0 / 12.92 : pow((level / 255.0 + 0.055) / 1.055, 2.4);
}

static double lightness(double luminance) {
    return luminance > 216.0 / 24389 ? 116 * cbrt(luminance) - 16 : 24389.0 / 27 * luminance;
}

/* The colour error between two greys. In CIELAB, green is (87.735, -86.183, 83.179) and blue is
 * (32.297, 79.188, -107.860). */
static double grey_error(double first, double second) {
    double most = 87.735 - 32.297 +
                  hypot(0.87735 * 86.183 + 0.32297 * 79.188, 0.87735 * 83.179 + 0.32297 * 107.860);
    double share = pow(fabs(lightness(first) - lightness(second)) / most, 0.7);
    return share < 0.4 ? share * 0.95 / 0.4 : 0.95 + (share - 0.4) * 0.05 / 0.6;
}

static void flat_colours_have_the_error_of_their_distance(void **state) {
    comparison *pair = *state;
    static const int greys[][2] = {{100, 100}, {100, 101}, {0, 5}, {100, 160}, {0, 255}};
    for (size_t i = 0; i < RS_COUNT(greys); i++) {
        paint_grey(&pair->expected, WHOLE, greys[i][0]);
        paint_grey(&pair->actual, WHOLE, greys[i][1]);
        double wanted = grey_error(linear(greys[i][0]), linear(greys[i][1]));
        rs_flip found = measured(pair);
        assert_near(found.mean, wanted, 1e-4);
        assert_near(found.max, wanted, 1e-4);
    }
    paint_rgba(&pair->expected, WHOLE, (uint8_t[]){0, 255, 0, 255});
    paint_rgba(&pair->actual, WHOLE, (uint8_t[]){0, 0, 255, 255});
    assert_near(measured(pair).mean, 1, 1e-5);
}

/* Stripes of one pixel blur into their mean luminance, far from the frame's sides. Their edges
 * cancel, and the point detector gives the sum of its even taps, or of its odd ones. */
static void fine_stripes_blur_and_count_as_points(void **state) {
    comparison *pair = *state;
    double deviation = 0.041 * 67.0206, sums[2] = {0}, even[2] = {0};
    for (int x = -9; x <= 9; x++) {
        double square = pow(x / deviation, 2), tap = (square - 1) * exp(-square / 2);
        sums[tap > 0] += fabs(tap);
        even[tap > 0] += x % 2 ? 0 : tap;
    }
    double feature = sqrt(fabs(even[0] / sums[0] + even[1] / sums[1]) / sqrt(2));
    for (int x = 0; x < WIDTH; x++) {
        paint_grey(&pair->actual, (rs_rect){x, 0, 1, HEIGHT}, x % 2 ? 255 : 0);
    }
    /* A frame of half the width has the same errors near its sides, which leaves the middle. */
    double sum = measured(pair).mean * WIDTH;
    pair->expected.color.width = pair->actual.color.width = WIDTH / 2;
    rs_depth_image_release(&pair->expected.depth);
    rs_depth_image_release(&pair->actual.depth);
    double middle = (sum - measured(pair).mean * WIDTH / 2) / (WIDTH / 2.0);
    assert_near(middle, pow(grey_error(linear(GREY), 0.5), 1 - feature), 2e-3);
}

static void show_dot(rs_frame *frame, rs_rect dot, int level) {
    rs_error error;
    rs_frame_release(frame);
    require_ok(rs_image_resize(&frame->color, 150, 150, false, &error), error);
    paint_rgba(frame, (rs_rect){0, 0, 150, 150}, (uint8_t[]){40, 90, 160, 255});
    paint_rgba(frame, dot, (uint8_t[]){(uint8_t)level, 90, 160, 255});
}

/* The places lie on both sides of the borders of the squares, and of their filters' reach. */
static void neither_place_nor_order_nor_direction_matters(void **state) {
    comparison *pair = *state;
    static const int places[] = {25, 52, 54, 55, 62, 63, 64, 72, 73, 74, 127};
    rs_flip first = {0};
    for (size_t i = 0; i < RS_COUNT(places); i++) {
        rs_rect dot = {places[i], places[(i + 3) % RS_COUNT(places)], i % 3 ? 1 : 3, i % 3 ? 3 : 1};
        show_dot(&pair->expected, dot, i % 2 ? 40 : 250);
        show_dot(&pair->actual, dot, i % 2 ? 250 : 40);
        rs_flip found = measured(pair);
        first = i ? first : found;
        require(found.max > 0.1);
        assert_near(found.mean, first.mean, 1e-3 * first.mean);
        assert_near(found.max, first.max, 1e-5);
    }
}

static void the_errors_are_of_red_green_and_blue(void **state) {
    comparison *pair = *state;
    require(passes(pair) && pair->verdict.figures.psnr == INFINITY);
    paint_rgba(&pair->actual, (rs_rect){0, 0, WIDTH, HEIGHT / 2},
               (uint8_t[]){GREY + 30, GREY - 6, GREY, 0});
    require(!passes(pair) && !pair->verdict.figures.has_flip);
    assert_near(pair->verdict.figures.mean_error, 6, 1e-12);
    assert_near(pair->verdict.figures.psnr, 10 * log10(255.0 * 255 * 6 / (900 + 36)), 1e-9);
    assert_contains(pair->description.data, "; mean error 6 levels, PSNR 26.2 dB");
}

static void it_takes_the_place_of_the_rule_for_colour(void **state) {
    comparison *pair = *state;
    paint_grey(&pair->actual, PIXEL(50, 10), GREY + 20);
    require(!passes(pair) && flip_passes(pair, 0.01, 0.3) && pair->verdict.differing == 0);
    paint_grey(&pair->actual, (rs_rect){10, 5, 3, 3}, 255);
    require(flip_passes(pair, 0.1, 1) && !flip_passes(pair, 0.1, 0.3));
    assert_contains(pair->description.data, "9 of 2000 pixels differ: 9 in colour");
    assert_contains(pair->description.data, "(0.3 allowed)");

    paint_grey(&pair->actual, WHOLE, GREY + 1);
    require(!flip_passes(pair, 0.01, 1) && pair->verdict.differing == 2000);
    rs_tolerance_override(&pair->tolerance, (rs_override){.color = &(double){1}},
                          RS_TIGHTENS_OBJECTS);
    require(passes(pair));
}

static void no_budget_or_moved_edge_excuses_it(void **state) {
    comparison *pair = *state;
    pair->tolerance.pixels = (rs_pixel_budget){100, true};
    pair->tolerance.edges = true;
    paint_grey(&pair->expected, (rs_rect){0, 0, 40, HEIGHT}, 255);
    paint_grey(&pair->actual, (rs_rect){0, 0, 41, HEIGHT}, 255);
    require(flip_passes(pair, 0.5, 1) && !flip_passes(pair, 0.5, 0.1));
    require(pair->verdict.differing == HEIGHT);
}

static void alpha_depth_and_coverage_keep_their_rules(void **state) {
    comparison *pair = *state;
    paint_rgba(&pair->actual, PIXEL(5, 5), (uint8_t[]){GREY + 9, GREY, GREY, 253});
    require(flip_passes(pair, 0.5, 1));
    paint_rgba(&pair->actual, PIXEL(5, 5), (uint8_t[]){GREY, GREY, GREY, 252});
    paint_distance(&pair->actual, PIXEL(6, 5), 6);
    paint_distance(&pair->actual, PIXEL(7, 5), BACKGROUND);
    require(!passes(pair));
    assert_contains(pair->description.data, "1 in colour, 1 in depth, 1 in coverage");
}

static bool floats_pass(comparison *pair, float expected, float actual) {
    rs_error error;
    require_ok(rs_floats_from_image(&pair->expected.floats, &pair->expected.color, &error), error);
    require_ok(rs_floats_from_image(&pair->actual.floats, &pair->actual.color, &error), error);
    *rs_floats_at(&pair->expected.floats, 9, 9) = expected;
    *rs_floats_at(&pair->actual.floats, 9, 9) = actual;
    return flip_passes(pair, 0.5, 1);
}

static void floats_beyond_its_range_keep_the_rule_for_colour(void **state) {
    comparison *pair = *state;
    require(floats_pass(pair, 0.1F, 0.9F) && floats_pass(pair, 0.9F, 1.005F));
    require(floats_pass(pair, 100, 100.5F) && floats_pass(pair, INFINITY, INFINITY));
    require(!floats_pass(pair, 8, 12) && !floats_pass(pair, 1, 2) && !floats_pass(pair, 0, -1));
    require(!floats_pass(pair, 1, INFINITY) && !floats_pass(pair, 0, NAN));
    require(!floats_pass(pair, NAN, 0) && isfinite(pair->verdict.figures.mean_error));

    paint_grey(&pair->actual, WHOLE, 130);
    pair->tolerance.color = 0;
    require(floats_pass(pair, GREY / 255.0F, 130 / 255.0F));
    assert_near(pair->verdict.figures.flip.mean, grey_error(linear(GREY), linear(130)), 1e-4);
}

static void what_is_ignored_neither_leaks_nor_dilutes(void **state) {
    comparison *pair = *state;
    rs_rect ignored = {0, 0, 50, HEIGHT};
    paint_grey(&pair->actual, (rs_rect){75, 8, 3, 3}, 0);
    rs_flip whole = measured(pair);
    paint_grey(&pair->actual, ignored, 255);
    pair->tolerance.ignore = &ignored;
    pair->tolerance.ignore_count = 1;
    assert_near(measured(pair).mean, 2 * whole.mean, 1e-9);
    paint_grey(&pair->actual, (rs_rect){75, 8, 3, 3}, GREY);
    require(flip_passes(pair, 0, 0));
}

static void an_object_that_states_a_colour_is_held_to_both(void **state) {
    comparison *pair = *state;
    pair->tolerance.objects =
        (rs_object_tolerance[]){{.color = 5}, {.inherits_color = true}, {.color = 255}};
    pair->tolerance.object_count = 3;
    for (uint32_t id = 1; id <= 3; id++) {
        paint_object(&pair->actual, PIXEL(20 * (int)id, 5), id);
    }
    paint_grey(&pair->actual, PIXEL(20, 5), GREY + 5);
    paint_grey(&pair->actual, PIXEL(40, 5), GREY + 20);
    require(flip_passes(pair, 0.1, 0.3));
    paint_grey(&pair->actual, PIXEL(20, 5), GREY + 6);
    require(!passes(pair) && pair->verdict.differing == 1);
    paint_grey(&pair->actual, PIXEL(20, 5), GREY);
    paint_grey(&pair->actual, PIXEL(60, 5), 255);
    require(!passes(pair) && pair->verdict.flip_max_fails);
}

static bool compare_pair(void *context, rs_error *error) {
    comparison *pair = context;
    rs_verdict_release(&pair->verdict);
    bool ok = rs_compare(&pair->expected, &pair->actual, &pair->tolerance, &pair->verdict, error);
    rs_verdict_release(&pair->verdict);
    return ok;
}

static void limits_that_cannot_fail_are_refused(void **state) {
    comparison *pair = *state;
    rs_error error;
    require(flip_passes(pair, 1, 1));
    rs_depth_image_release(&pair->expected.depth);
    rs_depth_image_release(&pair->actual.depth);
    require(!compare_pair(pair, &error));
    assert_contains(error.message, "a FLIP of 1 allows every colour");
    pair->tolerance.flip.mean = NAN;
    require(!compare_pair(pair, &error));
    pair->tolerance.color = 255;
    require(flip_passes(pair, 1, 0.5));
}

static void every_allocation_may_fail(void **state) {
    comparison *pair = *state;
    paint_grey(&pair->actual, PIXEL(1, 1), 0);
    require(!flip_passes(pair, 0, 0));
    rs_verdict_release(&pair->verdict);
    sweep_allocation_failures(compare_pair, pair);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        comparison_test(flat_colours_have_the_error_of_their_distance),
        comparison_test(fine_stripes_blur_and_count_as_points),
        comparison_test(neither_place_nor_order_nor_direction_matters),
        comparison_test(the_errors_are_of_red_green_and_blue),
        comparison_test(it_takes_the_place_of_the_rule_for_colour),
        comparison_test(no_budget_or_moved_edge_excuses_it),
        comparison_test(alpha_depth_and_coverage_keep_their_rules),
        comparison_test(floats_beyond_its_range_keep_the_rule_for_colour),
        comparison_test(what_is_ignored_neither_leaks_nor_dilutes),
        comparison_test(an_object_that_states_a_colour_is_held_to_both),
        comparison_test(limits_that_cannot_fail_are_refused),
        comparison_test(every_allocation_may_fail),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
