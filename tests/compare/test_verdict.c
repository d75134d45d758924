#include "compare/json.h"
#include "compare/legend.h"
#include "frames.h"
#include "support/allocation.h"

static void a_budget_is_a_count_or_a_share(void **state) {
    comparison *pair = *state;
    paint_grey(&pair->actual, (rs_rect){0, 0, 23, 1}, 0);
    paint_distance(&pair->actual, (rs_rect){0, 0, 9, 1}, 1);
    const rs_pixel_budget budgets[] = {{23, false}, {1.15, true}, {22, false}, {1.14, true}};
    for (size_t i = 0; i < RS_COUNT(budgets); i++) {
        pair->tolerance.pixels = budgets[i];
        assert_int_equal(passes(pair), i < 2);
    }
}

static size_t flood(uint8_t *marks, int x, int y) {
    if (x < 0 || y < 0 || x >= WIDTH || y >= HEIGHT || !marks[y * WIDTH + x]) {
        return 0;
    }
    marks[y * WIDTH + x] = 0;
    size_t count = 1;
    for (int i = 0; i < 9; i++) {
        count += flood(marks, x + i % 3 - 1, y + i / 3 - 1);
    }
    return count;
}

static void the_largest_cluster_is_what_a_flood_fill_finds(void **state) {
    comparison *pair = *state;
    uint64_t seed = 6;
    pair->tolerance.pixels = (rs_pixel_budget){100, true};
    pair->tolerance.has_cluster = true;
    for (uint64_t density = 1; density < 70; density += 2) {
        uint8_t marks[WIDTH * HEIGHT];
        for (int i = 0; i < WIDTH * HEIGHT; i++) {
            marks[i] = random_bits(&seed) % 100 < density;
            paint_grey(&pair->actual, PIXEL(i % WIDTH, i / WIDTH), marks[i] ? 0 : GREY);
        }
        size_t largest = 0;
        for (int i = 0; i < WIDTH * HEIGHT; i++) {
            size_t size = flood(marks, i % WIDTH, i / WIDTH);
            largest = size > largest ? size : largest;
        }
        pair->tolerance.cluster = largest;
        assert_true(passes(pair));
        pair->tolerance.cluster = largest - 1;
        assert_false(passes(pair));
        assert_contains(pair->description.data, "a cluster of");
    }
}

static const char *refusal(comparison *pair) {
    static rs_error error;
    rs_verdict_release(&pair->verdict);
    assert_false(
        rs_compare(&pair->expected, &pair->actual, &pair->tolerance, &pair->verdict, &error));
    assert_true(error.code == RS_ERROR_INPUT && !pair->verdict.passed);
    return error.message;
}

static void ignored_regions_are_left_out(void **state) {
    comparison *pair = *state;
    const rs_rect regions[] = {{10, 5, 4, 4}, {12, 7, 4, 4}, {98, 18, 50, 50}, WHOLE};
    pair->tolerance.ignore = regions;
    pair->tolerance.ignore_count = 3;
    paint_grey(&pair->actual, regions[0], 0);
    paint_stored(&pair->expected, regions[1], NAN);
    assert_true(passes(pair));
    assert_int_equal(pair->verdict.compared, WIDTH * HEIGHT - 28 - 4);
    paint_grey(&pair->actual, PIXEL(14, 5), GREY + 3);
    assert_false(passes(pair));
    assert_int_equal(pair->verdict.worst_color.x, 14);
    pair->tolerance.ignore_count = 4;
    assert_contains(refusal(pair), "nothing would be compared");
}

static void a_drawn_nan_fails_under_any_budget_and_where_ignored(void **state) {
    comparison *pair = *state;
    pair->tolerance.pixels.amount = 50;
    paint_stored(&pair->actual, PIXEL(3, 3), NAN);
    for (size_t count = 0; count < 2; count++) {
        pair->tolerance.ignore = &PIXEL(3, 3);
        pair->tolerance.ignore_count = count;
        assert_false(passes(pair));
        assert_contains(pair->description.data, "NaN at 1 pixel");
    }
}

static void a_tolerance_that_nothing_could_fail_is_refused(void **state) {
    comparison *pair = *state;
    pair->tolerance.pixels.amount = WIDTH * HEIGHT;
    assert_contains(refusal(pair), "lets 2000 differ");
    pair->tolerance.pixels.amount--;
    assert_true(passes(pair));

    pair->tolerance = (rs_tolerance){.pixels = {1000, false}, .object_count = 1};
    pair->tolerance.objects =
        &(rs_object_tolerance){.name = "half", .has_pixels = true, .pixels = {100, true}};
    paint_object(&pair->actual, (rs_rect){0, 0, 49, HEIGHT}, 1);
    assert_true(passes(pair));
    paint_object(&pair->actual, (rs_rect){0, 0, 50, HEIGHT}, 1);
    assert_contains(refusal(pair), "together cover the frame; the largest is that of half");

    pair->tolerance = (rs_tolerance){.color = 255};
    assert_true(passes(pair));
    paint_distance(&pair->expected, WHOLE, BACKGROUND);
    paint_distance(&pair->actual, WHOLE, BACKGROUND);
    assert_contains(refusal(pair), "allows every colour");
}

static void an_object_has_its_own_limits_and_the_tighter_side_wins(void **state) {
    comparison *pair = *state;
    const rs_rect area = {0, 0, 10, 10};
    pair->tolerance.objects = (rs_object_tolerance[]){{.color = 20, .depth = 0.1}, {.color = 0}};
    pair->tolerance.object_count = 2;
    paint_object(&pair->actual, area, 1);
    paint_object(&pair->actual, PIXEL(50, 0), 2);
    paint_grey(&pair->actual, area, GREY + 20);
    paint_distance(&pair->actual, area, WALL_DISTANCE * 1.05);
    assert_true(passes(pair));
    paint_grey(&pair->actual, PIXEL(50, 0), GREY + 1);
    assert_false(passes(pair));
    assert_int_equal(pair->verdict.worst_color.x, 50);
    paint_object(&pair->expected, (rs_rect){0, 9, 10, 1}, 2);
    assert_false(passes(pair));
    assert_int_equal(pair->verdict.differing, 11);
}

static void a_loose_object_may_grow_over_a_strict_one_but_not_swallow_it(void **state) {
    comparison *pair = *state;
    enum { FLOOR = 1, FRACTAL };
    pair->tolerance.objects = (rs_object_tolerance[]){{.name = "floor", .has_pixels = true},
                                                      {.has_pixels = true, .pixels = {50, false}}};
    pair->tolerance.object_count = 2;
    paint_object(&pair->expected, (rs_rect){0, 0, 10, 1}, FLOOR);
    paint_object(&pair->actual, (rs_rect){0, 0, 10, 1}, FLOOR);
    for (int width = 9; width <= 10; width++) {
        paint_object(&pair->actual, (rs_rect){0, 0, width, 1}, FRACTAL);
        paint_distance(&pair->actual, (rs_rect){0, 0, width, 1}, 2);
        assert_int_equal(passes(pair), width == 9);
    }
    assert_contains(pair->description.data, "10 on floor, which allows 0");

    /* Where the strict one has drawn back from before the loose one, it is charged. */
    paint_object(&pair->actual, PIXEL(9, 0), FLOOR);
    paint_distance(&pair->actual, PIXEL(0, 0), 9);
    assert_false(passes(pair));
    assert_int_equal(pair->verdict.overrun.object, FLOOR - 1);
}

static void an_override_tightens_what_objects_state_and_replaces_what_they_inherit(void **state) {
    comparison *pair = *state;
    rs_tolerance *tolerance = &pair->tolerance;
    tolerance->objects =
        (rs_object_tolerance[]){{.color = 20, .has_pixels = true, .pixels = {9, false}},
                                {.color = 1},
                                {.color = 2, .inherits_color = true}};
    tolerance->object_count = 3;
    rs_tolerance_override(tolerance, (rs_override){.color = &(double){5}}, RS_TIGHTENS_OBJECTS);
    for (uint32_t id = 0; id <= 3; id++) {
        assert_near(rs_object_limits(tolerance, id).color, id == 2 ? 1 : 5, 0);
    }
    paint_object(&pair->actual, (rs_rect){0, 0, 20, 1}, 1);
    paint_grey(&pair->actual, (rs_rect){0, 0, 4, 1}, GREY + 6);
    assert_true(passes(pair));
    rs_tolerance_override(tolerance, (rs_override){.pixels = &(rs_pixel_budget){3, false}},
                          RS_TIGHTENS_OBJECTS);
    assert_false(passes(pair));
}

static void an_object_spends_only_its_own_budget(void **state) {
    comparison *pair = *state;
    pair->tolerance.objects = &(rs_object_tolerance){.has_pixels = true, .pixels = {5, true}};
    pair->tolerance.object_count = 1;
    paint_object(&pair->actual, (rs_rect){0, 0, 10, 10}, 1);
    paint_grey(&pair->actual, (rs_rect){0, 0, 5, 1}, 0);
    assert_true(passes(pair));
    paint_grey(&pair->actual, PIXEL(50, 0), 0);
    assert_false(passes(pair));
    pair->tolerance.pixels.amount = 100;
    assert_true(passes(pair));
    paint_grey(&pair->actual, PIXEL(5, 0), 0);
    assert_false(passes(pair));
    assert_contains(pair->description.data, "6 on an object, which allows 5");
}

static void sizes_and_parts_must_agree(void **state) {
    comparison *pair = *state;
    rs_error error;
    require_ok(rs_depth_image_resize(&pair->actual.depth, HEIGHT, WIDTH, &error), error);
    assert_false(passes(pair));
    assert_string_equal(pair->description.data,
                        "the size differs: expected 100 x 20, got 20 x 100");
    rs_depth_image_release(&pair->actual.depth);
    assert_false(
        rs_compare(&pair->expected, &pair->actual, &pair->tolerance, &pair->verdict, &error));
    assert_false(
        rs_compare(&(rs_frame){0}, &(rs_frame){0}, &pair->tolerance, &pair->verdict, &error));
    pair->tolerance.color = NAN;
    assert_false(
        rs_compare(&pair->actual, &pair->actual, &pair->tolerance, &pair->verdict, &error));
}

static const uint8_t *pixel_of(const rs_image *picture, int x, int y) {
    return picture->rgba + 4 * rs_pixel_index(picture->width, x, y);
}

static bool is_grey(const uint8_t *pixel) {
    return pixel[0] == pixel[1] && pixel[1] == pixel[2];
}

static void pictures_mark_a_pixel_and_its_surroundings(void **state) {
    comparison *pair = *state;
    rs_error error;
    rs_image picture = {0};
    paint_grey(&pair->actual, PIXEL(99, 19), 0);
    paint_distance(&pair->actual, PIXEL(0, 0), 9);
    paint_distance(&pair->actual, PIXEL(1, 0), BACKGROUND);
    assert_false(passes(pair));
    require(rs_color_difference_picture(&pair->expected, &pair->actual, &pair->verdict, &picture,
                                        &error));
    assert_memory_equal(pixel_of(&picture, 99, 19), ((uint8_t[]){230, 0, 0, 255}), 4);
    assert_false(is_grey(pixel_of(&picture, 97, 17)));
    assert_true(is_grey(pixel_of(&picture, 0, 0)));
    require(rs_depth_difference_picture(&pair->expected, &pair->actual, &pair->verdict, &picture,
                                        &error));
    assert_memory_equal(picture.rgba, ((uint8_t[]){0, 20, 140, 255, 200, 0, 200, 255}), 8);
    assert_true(is_grey(pixel_of(&picture, 99, 19)));
    rs_image_release(&picture);
}

static void pictures_tell_sizes_apart(void **state) {
    comparison *pair = *state;
    rs_error error;
    static const int levels[] = {3, 4, 8, 16, 32, 64, 128};
    static const double distances[] = {4.999, 4.99, 4.9, 4, 5.001, 5.01, 5.1, 6};
    for (int x = 0; x < 8; x++) {
        paint_grey(&pair->actual, PIXEL(x, 0), GREY + (x < 7 ? levels[x] : 0));
        paint_distance(&pair->actual, PIXEL(x, 0), distances[x]);
    }
    for (int round = 0; round < 3; round++) {
        bool of_depth = round == 2;
        if (round == 1) {
            require(rs_floats_from_image(&pair->actual.floats, &pair->actual.color, &error));
            for (int x = 0; x < 7; x++) {
                *rs_floats_at(&pair->actual.floats, x, 0) += 1e-4F;
            }
        }
        rs_indexed_image picture;
        size_t count;
        const rs_mark *marks = rs_legend(of_depth, &count);
        require(!passes(pair) && rs_draw_difference(&pair->expected, &pair->actual, &pair->verdict,
                                                    of_depth, &picture, &error));
        for (int x = 0; x < (of_depth ? 8 : 7); x++) {
            assert_memory_equal(picture.palette[picture.indices[x]], marks[x].rgb, 3);
        }
        free(picture.indices);
    }
}

static void the_legend_takes_a_corner_that_has_no_marks(void **state) {
    (void)state;
    enum { PAPER = 1, INK, FIRST, WIDE = 200, HIGH = 100 };
    static uint8_t pixels[HIGH][WIDE];
    rs_indexed_image picture = {.width = WIDE, .height = HIGH, .indices = pixels[0]};
    pixels[0][0] = pixels[0][WIDE - 1] = pixels[HIGH - 1][0] = pixels[HIGH - 1][WIDE - 1] = FIRST;
    rs_legend_draw(false, FIRST, PAPER, INK, &picture);
    assert_null(memchr(pixels, INK, sizeof pixels));
    pixels[0][WIDE - 1] = 0;
    rs_legend_draw(false, FIRST, PAPER, INK, &picture);
    require(pixels[0][0] == FIRST && pixels[0][WIDE - 1] == PAPER);
    require(pixels[1][WIDE - 2] == FIRST + 6 && memchr(pixels[6], INK, WIDE));
    memset(pixels, 0, sizeof pixels);
    rs_legend_draw(true, FIRST, PAPER, INK, &picture);
    assert_non_null(memchr(pixels[HIGH - 11], FIRST + RS_MARK_ADDED - 1, WIDE));
}

static bool compare_and_show(void *context, rs_error *error) {
    comparison *pair = context;
    rs_image picture = {0};
    rs_text json = {0};
    bool ok = rs_compare(&pair->expected, &pair->actual, &pair->tolerance, &pair->verdict, error) &&
              rs_color_difference_picture(&pair->expected, &pair->actual, &pair->verdict, &picture,
                                          error) &&
              rs_verdict_to_json(&pair->verdict, NULL, &json, error);
    rs_text_free(&json);
    rs_image_release(&picture);
    rs_verdict_release(&pair->verdict);
    return ok;
}

static void every_allocation_may_fail(void **state) {
    comparison *pair = *state;
    pair->tolerance.has_cluster = true;
    paint_grey(&pair->actual, PIXEL(1, 1), 0);
    sweep_allocation_failures(compare_and_show, pair);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        comparison_test(a_budget_is_a_count_or_a_share),
        comparison_test(the_largest_cluster_is_what_a_flood_fill_finds),
        comparison_test(ignored_regions_are_left_out),
        comparison_test(an_object_has_its_own_limits_and_the_tighter_side_wins),
        comparison_test(a_drawn_nan_fails_under_any_budget_and_where_ignored),
        comparison_test(a_tolerance_that_nothing_could_fail_is_refused),
        comparison_test(a_loose_object_may_grow_over_a_strict_one_but_not_swallow_it),
        comparison_test(an_override_tightens_what_objects_state_and_replaces_what_they_inherit),
        comparison_test(an_object_spends_only_its_own_budget),
        comparison_test(sizes_and_parts_must_agree),
        comparison_test(pictures_mark_a_pixel_and_its_surroundings),
        comparison_test(pictures_tell_sizes_apart),
        cmocka_unit_test(the_legend_takes_a_corner_that_has_no_marks),
        comparison_test(every_allocation_may_fail),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
