/* Reducing a difference between two sides, under every kind of tolerance. */
#include "stand_in.h"

/* Each name may be followed by more keys of its object. The list ends with NULL. */
static const reduced *reduce_named(const char *tolerance, const char *object,
                                   const char *const *names) {
    rs_text text = {0};
    rs_text_printf(&text, "size: [40, 25]\nlights: []\ntolerance: {%s}\nobjects:\n", tolerance);
    for (; *names; names++) {
        rs_text_printf(&text, "- {mesh: {box: {}}, name: %s}\n", *names);
    }
    const reduced *small =
        reduce_text(text.data, (rs_reduce_options){.side_count = 2, .object = object});
    rs_text_free(&text);
    return small;
}

#define REDUCE(tolerance, object, ...)                                                             \
    reduce_named(tolerance, object, (const char *const[]){__VA_ARGS__, NULL})

static const rs_scene *scene_of(const reduced *small) {
    require_ok(small->ok, small->error);
    assert_int_equal(small->reduction.outcome, RS_REDUCE_DONE);
    require(small->scene);
    return small->scene;
}

/* How many pixels of a rectangle of the original frame are left. */
static int kept_of(const rs_scene *small, rs_rect area) {
    assert_int_equal(small->frame.viewport.width, 40);
    assert_int_equal(small->frame.viewport.height, 25);
    rs_rect window = {-small->frame.viewport.x, 25 + small->frame.viewport.y - small->frame.height,
                      small->frame.width, small->frame.height};
    rs_rect part = rs_rect_intersection(window, area);
    return part.width > 0 && part.height > 0 ? part.width * part.height : 0;
}

static void the_frame_closes_in_on_the_difference(void **state) {
    (void)state;
    const reduced *small = REDUCE("", NULL, "ok 0 0 40 25", "bad 29 7 1 1", "ok 3 3 3 3");
    const rs_scene *scene = scene_of(small);
    assert_int_equal(scene->frame.object_count, 1);
    assert_int_equal(scene->frame.width * scene->frame.height, 4);
    assert_int_equal(kept_of(scene, (rs_rect){29, 7, 1, 1}), 1);
    assert_contains(small->file.data, "# B draws another: 1 of 4 pixels differs");
}

static void a_difference_within_tolerance_is_no_fault(void **state) {
    (void)state;
    const reduced *small = REDUCE("pixels: 4", NULL, "bad 5 5 2 2");
    assert_true(small->ok);
    assert_int_equal(small->reduction.outcome, RS_REDUCE_NO_FAULT);
}

static void percentages_become_counts(void **state) {
    (void)state;
    const rs_scene *scene = scene_of(REDUCE("pixels: 2%", NULL, "bad 10 10 9 9"));
    assert_false(scene->tolerance.pixels.percent);
    assert_near(scene->tolerance.pixels.amount, 20, 0);
    assert_in_range(kept_of(scene, (rs_rect){10, 10, 9, 9}), 21, 30);

    scene = scene_of(REDUCE("", NULL, "bad 10 10 10 10, tolerance: {pixels: 12%}"));
    assert_false(scene->tolerance.objects[0].pixels.percent);
    assert_near(scene->tolerance.objects[0].pixels.amount, 12, 0);
    assert_in_range(kept_of(scene, (rs_rect){10, 10, 10, 10}), 13, 20);
}

static void a_cluster_stays_too_large(void **state) {
    (void)state;
    const rs_scene *scene = scene_of(REDUCE("pixels: 100, cluster: 8", NULL, "bad 20 4 6 6"));
    assert_in_range(kept_of(scene, (rs_rect){20, 4, 6, 6}), 9, 12);
}

static void ignored_regions_move_with_the_crop(void **state) {
    (void)state;
    const rs_scene *scene =
        scene_of(REDUCE("pixels: 2, ignore: [[11, 0, 4, 25], [0, 0, 2, 2]]", NULL, "bad 10 8 6 2"));
    assert_int_equal(scene->frame.width, 6);
    assert_int_equal(scene->tolerance.ignore_count, 1);
    assert_memory_equal(scene->tolerance.ignore, (&(rs_rect){1, 0, 4, 2}), sizeof(rs_rect));
}

static void a_scissor_moves_with_the_crop(void **state) {
    (void)state;
    const reduced *small = reduce_fully(
        "size: [40, 25]\nobjects: [{children: [{name: bad 0 0 40 25 scissored, mesh: {box: {}},"
        " state: {scissor: [30, 20, 1, 1]}}]}]",
        (rs_reduce_options){.side_count = 2});
    const rs_pass *frame = &small->scene->frame;
    assert_int_equal(frame->width * frame->height, 4);
    assert_near(frame->objects->state->scissor[0] - frame->viewport.x, 30, 0);
    assert_near(frame->objects->state->scissor[1] - frame->viewport.y, 20, 0);
}

static void a_hidden_difference_is_another_fault(void **state) {
    (void)state;
    const rs_scene *scene = scene_of(REDUCE("", NULL, "bad 5 5 4 4", "bad 4 4 6 6"));
    assert_int_equal(scene->frame.object_count, 1);
    assert_string_equal(scene->frame.objects[0].name, "bad 4 4 6 6");

    /* Without the cover, the same object differs at pixels that were right. */
    scene = scene_of(REDUCE("", NULL, "bad 0 0 40 25", "ok 0 0 40 24"));
    assert_int_equal(scene->frame.object_count, 1);
    assert_true(kept_of(scene, (rs_rect){0, 24, 40, 1}) > 0);
}

static void the_largest_difference_is_followed_unless_another_is_named(void **state) {
    (void)state;
    const rs_scene *scene = scene_of(REDUCE("", NULL, "bad 20 9 5 5", "bad 1 1 1 1"));
    assert_int_equal(scene->frame.object_count, 1);
    assert_string_equal(scene->frame.objects[0].name, "bad 20 9 5 5");
    scene = scene_of(REDUCE("", "bad 1 1 1 1", "bad 1 1 1 1", "bad 20 9 5 5"));
    assert_string_equal(scene->frame.objects[0].name, "bad 1 1 1 1");
    const reduced *small = REDUCE("", "ok 1 1 1 1", "ok 1 1 1 1", "bad 20 9 5 5");
    assert_false(small->ok);
    assert_contains(small->error.hint, "bad 20 9 5 5");
}

static void a_change_that_brings_a_warning_is_not_made(void **state) {
    (void)state;
    const reduced *small =
        REDUCE("", NULL, "bad 1 1 1 1 nan, material: {color: [1, 0, 0], shading: flat}");
    scene_of(small);
    assert_contains(small->file.data, "material: {color: [1, 0, 0]}");
}

static void a_breakdown_keeps_in_view_what_the_other_side_draws(void **state) {
    (void)state;
    const rs_scene *scene = scene_of(REDUCE("", NULL, "cut 33 2 1 1", "ok 0 0 20 25"));
    assert_int_equal(scene->frame.width * scene->frame.height, 4);
    assert_int_equal(kept_of(scene, (rs_rect){33, 2, 1, 1}), 1);
}

int main(int argc, char **argv) {
    serve_if_worker(argc, argv);
    const struct CMUnitTest tests[] = {
        test_in_folder(the_frame_closes_in_on_the_difference),
        test_in_folder(a_difference_within_tolerance_is_no_fault),
        test_in_folder(percentages_become_counts),
        test_in_folder(a_cluster_stays_too_large),
        test_in_folder(ignored_regions_move_with_the_crop),
        test_in_folder(a_scissor_moves_with_the_crop),
        test_in_folder(a_hidden_difference_is_another_fault),
        test_in_folder(the_largest_difference_is_followed_unless_another_is_named),
        test_in_folder(a_change_that_brings_a_warning_is_not_made),
        test_in_folder(a_breakdown_keeps_in_view_what_the_other_side_draws),
    };
    return cmocka_run_group_tests(tests, NULL, forget_reduction);
}
