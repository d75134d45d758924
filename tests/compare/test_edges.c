#include "frames.h"

static comparison *with_edges(void **state) {
    comparison *pair = *state;
    pair->tolerance.edges = true;
    return pair;
}

/* Clears the frame to the wall, or to nothing, and puts a white card in front. */
static void show_card(rs_frame *frame, rs_rect card, double behind) {
    paint_grey(frame, WHOLE, GREY);
    paint_distance(frame, WHOLE, behind);
    paint_grey(frame, card, 255);
    paint_distance(frame, card, 2);
}

static void shapes_may_move_one_pixel_but_not_two(void **state) {
    comparison *pair = with_edges(state);
    const rs_rect cards[] = {{20, 5, 30, 8}, {20, 5, 1, 8}, {20, 5, 1, 1}};
    for (size_t i = 0; i < 2 * RS_COUNT(cards); i++) {
        rs_rect card = cards[i / 2];
        double behind = i % 2 ? BACKGROUND : WALL_DISTANCE;
        show_card(&pair->expected, card, behind);
        card.x++;
        card.y--;
        show_card(&pair->actual, card, behind);
        assert_true(passes(pair));
        assert_true(pair->verdict.edge_pixels > 0);
        card.x++;
        show_card(&pair->actual, card, behind);
        assert_false(passes(pair));
    }
}

static void the_allowance_is_off_by_default(void **state) {
    comparison *pair = *state;
    show_card(&pair->expected, (rs_rect){20, 5, 30, 8}, BACKGROUND);
    show_card(&pair->actual, (rs_rect){20, 5, 31, 8}, BACKGROUND);
    assert_false(passes(pair));
}

static void thin_things_may_not_vanish_or_appear(void **state) {
    comparison *pair = with_edges(state);
    const rs_rect things[] = {{9, 9, 1, 1}, {0, 9, WIDTH, 1}, {9, 0, 2, HEIGHT}, {0, 0, 1, HEIGHT}};
    for (size_t i = 0; i < 2 * RS_COUNT(things); i++) {
        rs_rect thing = things[i / 2], nothing = {0};
        show_card(&pair->expected, i % 2 ? thing : nothing, BACKGROUND);
        show_card(&pair->actual, i % 2 ? nothing : thing, BACKGROUND);
        assert_false(passes(pair));
        assert_int_equal(pair->verdict.edge_pixels, 0);
    }
}

static void a_uniform_shift_is_not_a_moved_edge(void **state) {
    comparison *pair = with_edges(state);
    /* On these ramps the shift is exactly what a move by one pixel would give. */
    for (int x = 0; x < WIDTH; x++) {
        rs_rect column = {x, 0, 1, HEIGHT};
        paint_grey(&pair->expected, column, 20 * (x % 10));
        paint_grey(&pair->actual, column, 20 * (x % 10) + 20);
    }
    assert_false(passes(pair));
    assert_int_equal(pair->verdict.edge_pixels, 0);
    for (int x = 0; x < WIDTH; x++) {
        rs_rect column = {x, 0, 1, HEIGHT};
        paint_grey(&pair->actual, column, 20 * (x % 10));
        paint_distance(&pair->expected, column, pow(1.002, x));
        paint_distance(&pair->actual, column, pow(1.002, x + 1));
    }
    assert_false(passes(pair));
    assert_int_equal(pair->verdict.edge_pixels, 0);
}

static void an_edge_may_not_change_to_something_new(void **state) {
    comparison *pair = with_edges(state);
    show_card(&pair->expected, (rs_rect){20, 5, 30, 8}, BACKGROUND);
    for (int change = 0; change < 3; change++) {
        show_card(&pair->actual, (rs_rect){20, 5, 31, 8}, BACKGROUND);
        if (change == 0) {
            paint_grey(&pair->actual, PIXEL(50, 8), 0);
        } else {
            paint_distance(&pair->actual, PIXEL(50, 8), change == 1 ? 2.1 : NAN);
        }
        assert_false(passes(pair));
        assert_int_equal(pair->verdict.differing, 1);
    }
}

static void an_antialiased_edge_may_change_its_mix(void **state) {
    comparison *pair = with_edges(state);
    paint_grey(&pair->expected, (rs_rect){0, 0, 50, HEIGHT}, 200);
    paint_grey(&pair->actual, (rs_rect){0, 0, 50, HEIGHT}, 200);
    paint_grey(&pair->expected, (rs_rect){50, 0, 1, HEIGHT}, 125);
    paint_grey(&pair->actual, (rs_rect){50, 0, 1, HEIGHT}, 150);
    assert_true(passes(pair));
    pair->actual.color.rgba[4 * rs_pixel_index(WIDTH, 50, 9)] = 110;
    assert_false(passes(pair));
}

/* Pixels keep their depth and shade, as when a driver rounds an outline the other way. */
static void show_ball(rs_frame *frame, double outline) {
    for (int i = 0; i < WIDTH * HEIGHT; i++) {
        int x = i % WIDTH, y = i / WIDTH;
        double across = hypot(x - 50.3, y - 9.6) / 40, height = sqrt(fmax(1 - across * across, 0));
        bool covered = across * 40 < outline;
        paint_grey(frame, PIXEL(x, y), covered ? (int)(150 + 100 * height) : 0);
        paint_distance(frame, PIXEL(x, y), covered ? WALL_DISTANCE - height : BACKGROUND);
    }
}

static void a_round_shaded_outline_may_move(void **state) {
    comparison *pair = with_edges(state);
    show_ball(&pair->expected, 39.4);
    show_ball(&pair->actual, 40);
    assert_true(passes(pair));
    assert_true(pair->verdict.edge_pixels > 10);
}

typedef enum pattern { STRIPES, SLANTS, CHECKER, DOTS, SCATTER, PATTERNS } pattern;

static bool is_inked(pattern kind, int cell, int x, int y) {
    int column = x / cell, row = y / cell;
    uint64_t seed = (uint64_t)row * WIDTH + (uint64_t)column + 1;
    return kind == STRIPES   ? column % 2
           : kind == SLANTS  ? (x + y) / cell % 2
           : kind == CHECKER ? (column + row) % 2
           : kind == DOTS    ? x % (cell + 1) == 0 && y % (cell + 1) == 0
                             : random_bits(&seed) % 2 == 0;
}

static void show_pattern(rs_frame *frame, rs_rect area, pattern kind, int cell, int shift) {
    paint_grey(frame, WHOLE, GREY);
    for (int i = 0; i < area.width * area.height; i++) {
        int x = area.x + i % area.width, y = area.y + i / area.width;
        paint_grey(frame, PIXEL(x, y), is_inked(kind, cell, x + shift, y) ? 255 : GREY);
    }
}

static void a_pattern_may_not_move_even_on_one_small_object(void **state) {
    comparison *pair = with_edges(state);
    for (pattern kind = 0; kind < PATTERNS; kind++) {
        for (int cell = 1; cell <= (kind == SCATTER ? 3 : 7); cell++) {
            /* Six cells across, or twelve of those that are inked at random. */
            rs_rect area = {30, 3, (kind == SCATTER ? 12 : 6) * (cell + 1), 14};
            show_pattern(&pair->expected, area, kind, cell, 0);
            for (int shift = 1; shift <= cell; shift++) {
                show_pattern(&pair->actual, area, kind, cell, shift);
                if (passes(pair)) {
                    fail_msg("pattern %d with cells of %d, moved by %d", kind, cell, shift);
                }
            }
        }
    }
}

static void a_ragged_outline_is_no_pattern(void **state) {
    comparison *pair = with_edges(state);
    show_card(&pair->expected, (rs_rect){0, 0, WIDTH, 10}, BACKGROUND);
    show_card(&pair->actual, (rs_rect){0, 0, WIDTH, 10}, BACKGROUND);
    for (int x = 0; x < WIDTH; x += 3) {
        paint_grey(&pair->actual, PIXEL(x, 10), 255);
        paint_distance(&pair->actual, PIXEL(x, 10), 2);
    }
    assert_true(passes(pair));
}

static void a_whole_frame_may_not_move(void **state) {
    comparison *pair = with_edges(state);
    for (int i = 0; i < WIDTH * HEIGHT; i++) {
        /* Thin lines, too far apart to be a pattern. */
        int x = i % WIDTH, y = i / WIDTH;
        paint_grey(&pair->expected, PIXEL(x, y), x % 12 == 3 ? 255 : GREY);
        paint_grey(&pair->actual, PIXEL(x, y), x % 12 == 4 ? 255 : GREY);
    }
    assert_false(passes(pair));
    assert_contains(pair->description.data, "too many to be outlines");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        comparison_test(shapes_may_move_one_pixel_but_not_two),
        comparison_test(the_allowance_is_off_by_default),
        comparison_test(thin_things_may_not_vanish_or_appear),
        comparison_test(a_uniform_shift_is_not_a_moved_edge),
        comparison_test(an_edge_may_not_change_to_something_new),
        comparison_test(an_antialiased_edge_may_change_its_mix),
        comparison_test(a_round_shaded_outline_may_move),
        comparison_test(a_pattern_may_not_move_even_on_one_small_object),
        comparison_test(a_ragged_outline_is_no_pattern),
        comparison_test(a_whole_frame_may_not_move),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
