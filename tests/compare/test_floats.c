#include "compare/frames.h"

static void paint_floats(rs_frame *frame, rs_rect area, float value) {
    rs_error error;
    require_ok(rs_float_image_resize(&frame->floats, WIDTH, HEIGHT, &error), error);
    for (int i = 0; i < area.width * area.height; i++) {
        memcpy(rs_floats_at(&frame->floats, area.x + i % area.width, area.y + i / area.width),
               (float[]){value, value, value, 1}, 4 * sizeof value);
    }
    require_ok(rs_image_from_floats(&frame->color, &frame->floats, &error), error);
}

static bool values_pass(comparison *pair, float expected, float actual) {
    paint_floats(&pair->expected, WHOLE, expected);
    paint_floats(&pair->actual, WHOLE, expected);
    paint_floats(&pair->actual, PIXEL(7, 3), actual);
    return passes(pair);
}

static void levels_grow_with_the_reference_past_one(void **state) {
    comparison *pair = *state;
    require(values_pass(pair, 0.5F, 0.507F) && !values_pass(pair, 0.5F, 0.509F));
    require(values_pass(pair, 100, 100.7F) && !values_pass(pair, 100, 100.9F));
    require(values_pass(pair, INFINITY, INFINITY) && !values_pass(pair, INFINITY, -INFINITY));
    require(!values_pass(pair, INFINITY, 1e38F) && !values_pass(pair, 1e38F, INFINITY));
    require(!values_pass(pair, -2, -3));
    assert_contains(pair->description.data,
                    "(7, 3) is off by 127.5 levels: expected [-2, -2, -2, 1], got [-3, -3, -3, 1]");
    pair->tolerance.color = 0;
    require(values_pass(pair, 0.0F, -0.0F) && !values_pass(pair, 0.1F, nextafterf(0.1F, 1)));
}

static void a_nan_fails_under_any_budget_and_where_ignored(void **state) {
    comparison *pair = *state;
    pair->tolerance.pixels.amount = 5;
    require(!values_pass(pair, 1, NAN));
    assert_contains(pair->description.data, "the colour is NaN at 1 pixel, which no tolerance");
    pair->tolerance.ignore = &PIXEL(7, 3);
    pair->tolerance.ignore_count = 1;
    require(!passes(pair) && pair->verdict.differing == 0);
}

static void the_widest_limit_is_still_one(void **state) {
    comparison *pair = *state;
    rs_depth_image_release(&pair->expected.depth);
    rs_depth_image_release(&pair->actual.depth);
    pair->tolerance.color = 255;
    require(values_pass(pair, 4, 8) && !values_pass(pair, 4, 9));
}

static void floats_on_one_side_fail_unless_formats_may_mix(void **state) {
    comparison *pair = *state;
    paint_floats(&pair->actual, WHOLE, GREY / 255.0F);
    require(!passes(pair));
    assert_contains(pair->description.data, "expected 8 bits, got floats; 0 of 2000");
    pair->tolerance = (rs_tolerance){.mixes_formats = true};
    require(passes(pair));
    paint_grey(&pair->expected, WHOLE, 255);
    paint_floats(&pair->actual, WHOLE, 1.5F);
    require(!passes(pair));
}

static void a_bright_edge_may_move_but_not_change(void **state) {
    comparison *pair = *state;
    pair->tolerance.edges = true;
    require(values_pass(pair, 0, 0));
    paint_floats(&pair->expected, (rs_rect){0, 0, 50, HEIGHT}, 40);
    paint_floats(&pair->actual, (rs_rect){0, 0, 51, HEIGHT}, 40);
    require(passes(pair) && pair->verdict.edge_pixels == HEIGHT);
    paint_floats(&pair->actual, (rs_rect){50, 0, 1, HEIGHT}, 80);
    require(!passes(pair));
    paint_floats(&pair->actual, (rs_rect){50, 0, 1, HEIGHT}, INFINITY);
    require(!passes(pair));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        comparison_test(levels_grow_with_the_reference_past_one),
        comparison_test(a_nan_fails_under_any_budget_and_where_ignored),
        comparison_test(the_widest_limit_is_still_one),
        comparison_test(floats_on_one_side_fail_unless_formats_may_mix),
        comparison_test(a_bright_edge_may_move_but_not_change),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
