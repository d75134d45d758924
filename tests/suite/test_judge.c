/* Frames made by hand against goldens on disk: no driver is involved. */
#include <math.h>
#include <unistd.h>

#include "base/file.h"
#include "suite/judge.h"
#include "support/testing.h"

enum { SIDE = 16, WALL = 1, BALL = 2 };

static const rs_object objects[] = {{.name = "wall", .kind = RS_OBJECT_MESH},
                                    {.name = "ball", .kind = RS_OBJECT_FIELD}};

static struct {
    rs_input inputs[3];
    rs_scene scene;
    rs_driver_info driver;
    rs_frame frame;
    rs_job job;
    const char *unmet;
    rs_judge judge;
    rs_arena arena;
} world;

/* The depth is the eye distance divided by 10. */
static void paint(rs_rect rect, uint32_t id, uint8_t grey, float depth) {
    for (int y = rect.y; y < rect.y + rect.height; y++) {
        for (int x = rect.x; x < rect.x + rect.width; x++) {
            size_t i = rs_pixel_index(world.frame.color.width, x, y);
            memcpy(world.frame.color.rgba + 4 * i, (uint8_t[]){grey, grey, grey, 255}, 4);
            world.frame.depth.values[i] = depth;
            world.frame.objects.ids[i] = id;
        }
    }
}

static const rs_rect wall = {0, 0, 12, 12}, ball = {4, 4, 4, 4};

static void draw(int side) {
    rs_error error;
    require_ok(rs_image_resize(&world.frame.color, side, side, false, &error) &&
                   rs_depth_image_resize(&world.frame.depth, side, side, &error) &&
                   rs_object_image_resize(&world.frame.objects, side, side, &error),
               error);
    world.frame.depth.has_mapping = true;
    world.frame.depth.mapping = (rs_depth_mapping){
        .projection = {{{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, -0.2, -1}, {0, 0, 0, 1}}},
        .convention = RS_DEFAULT_DEPTH_CONVENTION,
        .viewport = {0, 0, side, side}};
    paint((rs_rect){0, 0, side, side}, 0, 0, 1);
    paint(wall, WALL, 100, 0.8F);
    paint(ball, BALL, 200, 0.5F);
}

static rs_result judged(rs_suite_mode mode) {
    world.job.rules.mode = mode;
    rs_drawn_scene trial = {&world.job, &world.scene, &world.driver, &world.frame, world.unmet, 0};
    rs_result result = {.name = world.job.name};
    rs_error error;
    if (!rs_judge_frame(&world.judge, &trial, &world.arena, &result, &error)) {
        return (rs_result){.message = rs_arena_string(&world.arena, error.message, &error)};
    }
    return result;
}

static rs_result tested(rs_status expected) {
    rs_result result = judged(RS_SUITE_TEST);
    assert_string_equal(rs_status_name(result.status), rs_status_name(expected));
    return result;
}

static int make_golden(void **state) {
    require(testing_enter_folder(state) == 0);
    memset(&world, 0, sizeof world);
    world.inputs[0] = (rs_input){"scenes/a.scene", RS_INPUT_SCENE, {"1"}};
    world.inputs[1] = (rs_input){"scenes/../shaders/ball.glsl", RS_INPUT_SHADER, {"2"}};
    world.inputs[2] = (rs_input){"scenes/wall.png", RS_INPUT_TEXTURE, {"3"}};
    world.scene = (rs_scene){.path = "scenes/a.scene",
                             .frame.objects = objects,
                             .frame.object_count = 2,
                             .tolerance = RS_DEFAULT_TOLERANCE,
                             .assets = {.inputs = world.inputs, .input_count = 2}};
    world.driver = (rs_driver_info){.driver = "llvmpipe", .mesa = "22.3.6", .cpu = "one"};
    world.job = (rs_job){.name = "sub/a", .golden_folder = "golden", .out_folder = "."};
    draw(SIDE);
    return judged(RS_SUITE_UPDATE).update == RS_UPDATE_CREATED ? 0 : -1;
}

static int clean_up(void **state) {
    rs_judge_release(&world.judge);
    rs_frame_release(&world.frame);
    rs_arena_free(&world.arena);
    return testing_leave_folder(state);
}

static void an_identical_frame_passes_with_no_decoding(void **state) {
    (void)state;
    tested(RS_STATUS_PASS);
    assert_null(world.judge.judged.expected.color.rgba);
    assert_false(rs_is_folder("actual"));
    paint(ball, BALL, 202, 0.5F);
    tested(RS_STATUS_PASS);
    assert_non_null(world.judge.judged.expected.color.rgba);
    assert_int_equal(judged(RS_SUITE_UPDATE).update, RS_UPDATE_NONE);
}

static void five_levels_of_colour_fail(void **state) {
    (void)state;
    paint((rs_rect){5, 5, 1, 1}, BALL, 205, 0.5F);
    rs_result result = tested(RS_STATUS_FAIL);
    assert_contains(result.explanation.text, "ball (field): 1 pixel in colour\nnothing on record");
    for (int i = 0; i < RS_ARTIFACT_COUNT; i++) {
        require((result.artifacts[i] && rs_is_file(result.artifacts[i])) ==
                (i < RS_ARTIFACT_DEPTH_DIFFERENCE));
    }
}

static void a_fifth_of_a_percent_in_depth_alone_fails(void **state) {
    (void)state;
    paint(ball, BALL, 200, 0.501F);
    assert_contains(tested(RS_STATUS_FAIL).explanation.text, "ball (field): 16 pixels in depth\n");
}

static void equal_values_under_another_projection_fail(void **state) {
    (void)state;
    world.frame.depth.mapping.projection.m[2][2] = -0.1;
    tested(RS_STATUS_FAIL);
}

static void a_missing_object_is_named_and_not_what_was_behind_it(void **state) {
    (void)state;
    paint(wall, WALL, 100, 0.8F);
    assert_contains(tested(RS_STATUS_FAIL).explanation.text,
                    "ball (field, no longer seen): 16 pixels");
    world.scene.frame.object_count = 1;
    paint((rs_rect){0, 0, 2, 1}, 0, 0, 1);
    rs_result result = tested(RS_STATUS_FAIL);
    assert_contains(result.explanation.text, "ball (field, no longer in the scene)");
    require(result.explanation.object_count == 2 &&
            result.explanation.objects[1].coverage_pixels == 2);
    assert_string_equal(result.explanation.objects[1].name, "wall");
}

static void another_size_fails(void **state) {
    (void)state;
    draw(SIDE + 1);
    rs_result result = tested(RS_STATUS_FAIL);
    assert_contains(result.message, "17");
    require(result.artifacts[RS_ARTIFACT_GOLDEN] && !result.artifacts[RS_ARTIFACT_DIFFERENCE]);
}

static void nan_fails_even_against_a_record_of_itself(void **state) {
    (void)state;
    world.frame.depth.values[70] = NAN;
    assert_false(tested(RS_STATUS_FAIL).acceptable);
    world.scene.tolerance.pixels.amount = 9;
    assert_contains(tested(RS_STATUS_FAIL).message, "NaN at 1 pixel");
    world.scene.tolerance.pixels.amount = 0;
    assert_contains(judged(RS_SUITE_UPDATE).message, "not made a golden");
    world.job.rules.frames_only = true;
    assert_int_equal(judged(RS_SUITE_UPDATE).update, RS_UPDATE_REPLACED);
    tested(RS_STATUS_FAIL);
    world.job.rules.frames_only = false;
    world.scene.no_golden = true;
    assert_contains(tested(RS_STATUS_FAIL).message, "NaN at 1 pixel");
}

static void an_unmet_expectation_fails_and_is_not_recorded(void **state) {
    (void)state;
    world.unmet = "a.scene:3:5: expected red\n";
    assert_string_equal(tested(RS_STATUS_FAIL).message, "a.scene:3:5: expected red");
    world.job.name = "b";
    assert_int_equal(judged(RS_SUITE_UPDATE).status, RS_STATUS_FAIL);
    assert_false(rs_is_file("golden/b.png"));
}

static void what_changed_since_the_golden_is_listed(void **state) {
    (void)state;
    paint(ball, BALL, 0, 0.5F);
    strcpy(world.driver.mesa, "25.0.7");
    strcpy(world.driver.cpu, "two");
    world.inputs[0].hash.hex[0] = world.inputs[1].hash.hex[0] = 'f';
    world.scene.assets.input_count = 3;
    rs_result result = tested(RS_STATUS_FAIL);
    const char *const expected[] = {"driver", "cpu", "../shaders/ball.glsl", "scene", "wall.png"};
    require(result.explanation.changed_count == RS_COUNT(expected));
    for (size_t i = 0; i < RS_COUNT(expected); i++) {
        assert_string_equal(result.explanation.changed[i], expected[i]);
    }
    assert_contains(result.explanation.text, "Mesa 22.3.6 -> 25.0.7");
}

static void a_golden_replaced_by_hand_is_compared_as_it_is(void **state) {
    (void)state;
    rs_error error;
    paint(ball, BALL, 0, 0.5F);
    require_ok(rs_png_write("golden/sub/a.png", &world.frame.color, RS_EFFORT_FAST, &error), error);
    tested(RS_STATUS_PASS);
    draw(SIDE);
    assert_contains(tested(RS_STATUS_FAIL).explanation.text, "replaced after its record");
    write_text("golden/sub/a.json", "{");
    assert_contains(tested(RS_STATUS_FAIL).explanation.text, "no readable record");
}

static void a_record_merged_from_two_proves_nothing(void **state) {
    (void)state;
    rs_hash old_pixels = world.judge.fresh.record.pixels;
    paint(ball, BALL, 0, 0.5F);
    assert_int_equal(judged(RS_SUITE_UPDATE).update, RS_UPDATE_REPLACED);
    rs_text record = read_whole("golden/sub/a.json");
    char *pixels = strstr(record.data, world.judge.fresh.record.pixels.hex);
    require(pixels);
    memcpy(pixels, old_pixels.hex, sizeof old_pixels.hex - 1);
    write_text("golden/sub/a.json", record.data);
    rs_text_free(&record);
    draw(SIDE);
    tested(RS_STATUS_FAIL);
}

static void a_damaged_golden_is_an_error_until_it_is_repaired(void **state) {
    (void)state;
    static const char *const paths[] = {"golden/sub/a.png", "golden/sub/a.depth.exr"};
    for (size_t i = 0; i < RS_COUNT(paths); i++) {
        require(truncate(paths[i], 60) == 0);
        assert_contains(tested(RS_STATUS_ERROR).message, paths[i]);
        write_text(paths[i], "version https://git-lfs.github.com/spec/v1\n");
        assert_contains(tested(RS_STATUS_ERROR).message, "git lfs pull");
        require(unlink(paths[i]) == 0);
        tested(RS_STATUS_ERROR);
        assert_int_equal(judged(RS_SUITE_UPDATE).update, RS_UPDATE_REPAIRED);
        tested(RS_STATUS_PASS);
    }
}

static void a_driver_may_have_a_golden_of_its_own(void **state) {
    (void)state;
    strcpy(world.driver.driver, "softpipe");
    world.job.rules.override = true;
    assert_int_equal(judged(RS_SUITE_UPDATE).update, RS_UPDATE_NONE);
    paint(ball, BALL, 0, 0.5F);
    assert_string_equal(judged(RS_SUITE_UPDATE).golden_path, "golden/@softpipe/sub/a.png");
    tested(RS_STATUS_PASS);
    draw(SIDE);
    assert_contains(tested(RS_STATUS_FAIL).message, "own golden, golden/@softpipe/sub/a.png");
    strcpy(world.driver.driver, "llvmpipe");
    tested(RS_STATUS_PASS);
    /* Not even root can look into this folder. */
    require(symlink("@llvmpipe", "golden/@llvmpipe") == 0);
    assert_contains(tested(RS_STATUS_ERROR).message, "golden/@llvmpipe/sub/a.png: error");
}

static void no_link_leads_a_write_outside(void **state) {
    (void)state;
    write_text("outside/a.png", "precious");
    require(rs_remove_tree("golden/sub") && symlink("../outside", "golden/sub") == 0);
    assert_contains(judged(RS_SUITE_UPDATE).message, "leads outside");
    write_text("out/marker", "");
    require(symlink("../golden", "out/actual") == 0);
    world.job.out_folder = "out";
    assert_contains(tested(RS_STATUS_ERROR).message, "leads outside");
    require(symlink("../outside/a.png", "golden/b.png") == 0);
    world.job.name = "b";
    assert_int_equal(judged(RS_SUITE_UPDATE).update, RS_UPDATE_REPAIRED);
    rs_text kept = read_whole("outside/a.png");
    assert_string_equal(kept.data, "precious");
    rs_text_free(&kept);
}

static void a_golden_is_replaced_whole_or_not_at_all(void **state) {
    (void)state;
    require(unlink("golden/sub/a.json") == 0);
    write_text("golden/sub/a.json/in-the-way", "");
    paint(ball, BALL, 0, 0.3F);
    assert_contains(judged(RS_SUITE_UPDATE).message, "not a regular file");
    draw(SIDE);
    tested(RS_STATUS_PASS);
}

#define with_golden(test) cmocka_unit_test_setup_teardown(test, make_golden, clean_up)

int main(void) {
    const struct CMUnitTest tests[] = {
        with_golden(an_identical_frame_passes_with_no_decoding),
        with_golden(five_levels_of_colour_fail),
        with_golden(a_fifth_of_a_percent_in_depth_alone_fails),
        with_golden(equal_values_under_another_projection_fail),
        with_golden(a_missing_object_is_named_and_not_what_was_behind_it),
        with_golden(another_size_fails),
        with_golden(nan_fails_even_against_a_record_of_itself),
        with_golden(an_unmet_expectation_fails_and_is_not_recorded),
        with_golden(what_changed_since_the_golden_is_listed),
        with_golden(a_golden_replaced_by_hand_is_compared_as_it_is),
        with_golden(a_record_merged_from_two_proves_nothing),
        with_golden(a_damaged_golden_is_an_error_until_it_is_repaired),
        with_golden(a_driver_may_have_a_golden_of_its_own),
        with_golden(no_link_leads_a_write_outside),
        with_golden(a_golden_is_replaced_whole_or_not_at_all),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
