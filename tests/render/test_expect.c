#include "support/testing.h"

#include <unistd.h>

#include "render/expect/expect.h"

/* The wall's face is 4 from the eye and fills pixels 8 to 23 each way. By the textbook formula its
 * window depth is (1/1 - 1/4) / (1/1 - 1/9) = 0.84375. */
#define VIEW                                                                                       \
    "size: [32, 32]\nbackground: '#102030'\n"                                                      \
    "camera: {position: [0, 0, 5], target: [0, 0, 0], perspective: {fov_y: 90, near: 1, far: "     \
    "9}}\n"
#define FLAT "material: {color: '#3366cc', shading: flat}"
#define WALL "{name: wall, mesh: {box: {size: [4, 4, 2]}}, " FLAT "}"
#define SCENE VIEW "objects: [{name: house, children: [" WALL "]}, {name: shed, children: []}]\n"
#define FIELD_TWIN VIEW "objects: [{sdf: {box: {size: [4, 4, 2]}}, " FLAT "}]\n"
#define SMALLER VIEW "objects: [{sdf: {box: {size: [2, 4, 2]}}, " FLAT "}]\n"

static rs_renderer *renderer;
static rs_text outcome;

/* The failures, or the error; empty when all is well. `spoil` may change the frame first. */
static const char *judge_file(const char *path, const char *case_name, void (*spoil)(rs_frame *)) {
    rs_error error;
    rs_frame frame = {0};
    rs_scene *scene = rs_scene_load(path, &(rs_load_options){.case_name = case_name}, &error);
    require_ok(!scene || rs_render(renderer, scene, &frame, NULL, &error), error);
    if (scene && spoil) {
        spoil(&frame);
    }
    rs_text_truncate(&outcome, 0);
    if (!scene || !rs_check_expectations(renderer, scene, &frame, &outcome, &error)) {
        rs_error_format(&outcome, &error);
    }
    rs_frame_release(&frame);
    rs_scene_free(scene);
    return rs_text_string(&outcome);
}

static const char *judge_text(const char *text) {
    write_text("a.scene", text);
    return judge_file("a.scene", NULL, NULL);
}

#define EXPECT(entry) judge_text(SCENE "expect: [" entry "]\n")

static void true_expectations_pass(void **state) {
    (void)state;
    assert_string_equal(
        EXPECT(
            "{rect: [8, 8, 16, 16], object: wall, color: '#3366cc', distance: 4, depth: 0.84375},"
            "{pixel: [8, 8], object: house, color: '#3564cc', distance: 4.0003},"
            "{rect: [0, 0, 32, 8], object: background, color: '#102030ff', depth: 1}"),
        "");
}

static void a_failure_says_where_what_and_how_many(void **state) {
    (void)state;
    assert_string_equal(EXPECT("{pixel: [9, 10], color: '#3369cc'}"),
                        "a.scene:5:10: at pixel (9, 10) expected color #3369cc, found #3366cc on "
                        "wall (off by 3 levels, 2 allowed)\n");
    assert_string_equal(EXPECT("{rect: [20, 8, 6, 2], object: wall}"),
                        "a.scene:5:10: 4 of 12 pixels fail; at pixel (24, 8) expected object wall, "
                        "found background\n");
    assert_contains(EXPECT("{pixel: [9, 9], object: shed}"), "expected object shed, found wall");
    assert_contains(EXPECT("{pixel: [9, 9], object: background}"),
                    "expected background, found wall");
    assert_contains(EXPECT("{pixel: [9, 9], color: '#3366cc80'}"), "found #3366ccff");
    assert_contains(EXPECT("{pixel: [9, 9], distance: 4.0005}"),
                    "expected distance 4.0005, found ");
    assert_contains(EXPECT("{pixel: [9, 9], depth: 0.8438}"), "expected depth 0.8438, found 0.843");
    assert_contains(EXPECT("{pixel: [9, 9], depth: 1}"), "expected depth 1, found 0.843");

    const char *both = EXPECT("{pixel: [0, 0], object: wall}, {pixel: [1, 1], object: wall}");
    assert_contains(both, "(0, 0)");
    assert_contains(both, "(1, 1)");
}

static void put_nan(rs_frame *frame) {
    frame->depth.values[rs_pixel_index(32, 9, 9)] = NAN;
}

static void neither_background_nor_nan_is_a_distance(void **state) {
    (void)state;
    assert_contains(EXPECT("{pixel: [0, 0], distance: 9}"),
                    "expected distance 9, found background");
    assert_contains(EXPECT("{pixel: [0, 0], depth: 0.9999999}"), "found background");
    write_text("b.scene", FIELD_TWIN);
    const char *entries[] = {"{pixel: [9, 9], distance: 4}", "{pixel: [9, 9], depth: 0.84375}",
                             "{matches: b.scene}", "{differs: b.scene}"};
    for (size_t i = 0; i < RS_COUNT(entries); i++) {
        rs_text text = {0};
        rs_text_printf(&text, SCENE "expect: [%s]\n", entries[i]);
        write_text("a.scene", rs_text_string(&text));
        rs_text_free(&text);
        assert_contains(judge_file("a.scene", NULL, put_nan), "NaN");
    }
}

/* A 16-bit step is worth 4 * 4 * (1/1 - 1/9) / 65535 = 0.000217 of distance at the wall. */
static void a_distance_is_never_held_tighter_than_four_steps(void **state) {
    (void)state;
#define COARSE(distance)                                                                           \
    judge_text(SCENE "depth: {format: unorm16}\ntolerance: {depth: 0}\n"                           \
                     "expect: [{pixel: [9, 9], distance: " distance "}]\n")
    assert_string_equal(COARSE("4.0007"), "");
    assert_string_equal(COARSE("3.9993"), "");
    assert_contains(COARSE("4.0011"), "expected distance");
    assert_contains(COARSE("3.9989"), "expected distance");
}

static void a_frame_s_allowances_excuse_no_pixel(void **state) {
    (void)state;
    assert_contains(judge_text(SCENE "tolerance: {pixels: 50, ignore: [[0, 0, 4, 4]]}\n"
                                     "expect: [{pixel: [0, 0], object: wall}]\n"),
                    "found background");
    assert_string_equal(EXPECT("{pixel: [9, 9], color: '#3370cc', distance: 4.1, tolerance: "
                               "{color: 10, depth: 0.03}}"),
                        "");
}

static void frames_match_or_differ(void **state) {
    (void)state;
    write_text("twin.scene",
               FIELD_TWIN "expect: [{matches: a.scene}, {pixel: [9, 9], depth: 1}]\n");
    write_text("smaller.scene", SMALLER);
    assert_string_equal(EXPECT("{matches: twin.scene}, {differs: smaller.scene}"), "");
    assert_contains(EXPECT("{matches: smaller.scene}"),
                    "a.scene:5:10: expected the frame to match smaller.scene, but 128 ");
    assert_contains(EXPECT("{differs: twin.scene}"), "differ from twin.scene, but they match");
    assert_string_equal(EXPECT("{matches: smaller.scene, tolerance: {pixels: 128}}"), "");
}

static void a_case_is_held_against_its_namesake(void **state) {
    (void)state;
#define CASES "cases: {dark: {background: '#000000'}, light: {background: '#ffffff'}}\n"
    write_text("b.scene", FIELD_TWIN CASES);
    write_text("a.scene", SCENE CASES "expect: [{matches: b.scene}]\n");
    assert_string_equal(judge_file("a.scene", "light", NULL), "");
    write_text("a.scene", SCENE CASES "expect: [{matches: b.scene, case: dark}]\n");
    assert_contains(judge_file("a.scene", "light", NULL), "match b.scene (case dark), but");
    write_text("a.scene", SCENE CASES "expect: [{differs: a.scene, case: dark}]\n");
    assert_string_equal(judge_file("a.scene", "light", NULL), "");

    /* The case that a whole file is held to has nothing to be held to itself. */
    write_text("a.scene", SCENE CASES "golden: false\nexpect: [{matches: a.scene, case: dark}]\n");
    assert_contains(judge_file("a.scene", "dark", NULL), "would test nothing");
}

static void a_match_that_could_not_fail_does_not_pass(void **state) {
    (void)state;
    assert_contains(EXPECT("{matches: ./a.scene}"), "with itself");
    require(symlink(".", "link") == 0);
    assert_contains(EXPECT("{matches: link/a.scene}"),
                    "a.scene:5:10: error: this compares the scene with itself");
    write_text("smaller.scene", SMALLER);
    assert_contains(EXPECT("{matches: smaller.scene, tolerance: {pixels: 1024}}"),
                    "error: no frame could fail");
    assert_contains(EXPECT("{pixel: [9, 9], color: '#000', tolerance: {color: 255}}"),
                    "no frame could fail");
    assert_string_not_equal(
        EXPECT("{matches: smaller.scene, tolerance: {ignore: [[0, 0, 32, 32]]}}"), "");

#define OUT_OF_VIEW                                                                                \
    VIEW "objects: [{sdf: {sphere: {radius: 1}}, transform: [{translate: [0, 0, 9]}]}]\n"
    write_text("b.scene", OUT_OF_VIEW);
    assert_contains(judge_text(OUT_OF_VIEW "expect: [{matches: b.scene}]\n"),
                    "neither frame shows any of its objects");
    write_text("b.scene", VIEW "objects: []\n");
    assert_string_equal(judge_file("a.scene", NULL, NULL), "");
}

static void a_scene_that_cannot_be_compared_does_not_differ(void **state) {
    (void)state;
    write_text("b.scene", "objects: [{mesh: {sphere: {radios: 1}}}]\n");
    assert_contains(EXPECT("{differs: b.scene}"), "b.scene:1:");
    require(unlink("b.scene") == 0);
    assert_contains(judge_file("a.scene", NULL, NULL), "error: there is no scene b.scene");
    write_text("b.scene", "size: [32, 16]\nobjects: [" WALL "]\n");
    assert_contains(EXPECT("{differs: b.scene}"), "32 x 32 and 32 x 16 cannot be compared");
    assert_contains(EXPECT("{matches: b.scene}"), "32 x 16");
}

static int open_renderer(void **state) {
    (void)state;
    rs_error error;
    require_ok(renderer = rs_renderer_create(NULL, &error), error);
    return 0;
}

static int close_renderer(void **state) {
    (void)state;
    rs_renderer_destroy(renderer);
    rs_text_free(&outcome);
    return 0;
}

int main(void) {
    const struct CMUnitTest tests[] = {
        test_in_folder(true_expectations_pass),
        test_in_folder(a_failure_says_where_what_and_how_many),
        test_in_folder(neither_background_nor_nan_is_a_distance),
        test_in_folder(a_distance_is_never_held_tighter_than_four_steps),
        test_in_folder(a_frame_s_allowances_excuse_no_pixel),
        test_in_folder(frames_match_or_differ),
        test_in_folder(a_case_is_held_against_its_namesake),
        test_in_folder(a_match_that_could_not_fail_does_not_pass),
        test_in_folder(a_scene_that_cannot_be_compared_does_not_differ),
    };
    return cmocka_run_group_tests(tests, open_renderer, close_renderer);
}
