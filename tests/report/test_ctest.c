/* ci/cmake/RenderSceneTests.cmake, in a project of its own. */
#include "report/samples.h"

static void configure(const char *calls, int status) {
    rs_text project = {0};
    rs_text_printf(&project,
                   "cmake_minimum_required(VERSION 3.18)\nproject(tiny NONE)\nenable_testing()\n"
                   "include([==[%s/ci/cmake/RenderSceneTests.cmake]==])\n%s\n",
                   RS_SOURCE_DIR, calls);
    write_text("a project/CMakeLists.txt", project.data);
    rs_text_free(&project);
    assert_exit(shell("cmake -S 'a project' -B 'a build'"), status);
}

/* Each test's name and verdict on a line, in the order in which they were registered. */
static const char *verdicts(void) {
    return shell("cd 'a build' && ctest | LC_ALL=C sed -nE "
                 "'s/^.* Test +#[0-9]+: (.*) \\.{3,}[ *]+([A-Z][a-z]+).*/\\1 \\2/p'")
        .out;
}

static void each_scene_and_case_is_a_test_with_its_own_folder(void **state) {
    (void)state;
    write_text("a project/scenes/x/cases.scene", SMALL_SCENE "cases: {one: {}, two: {}}\n");
    write_text("a project/scenes/skipped.scene", SMALL_SCENE);
    write_text("a project/scenes/<b>&x;[${y} \"#\\*.scene", SMALL_SCENE);
    write_text("a project/scenes/caf\xe9.scene", SMALL_SCENE);
    configure("render_scene_add_tests(PREFIX r/ ARGS --skip skipped PROPERTIES LABELS gl)", 0);
    assert_exit(shell("cd 'a project' && render-scene update && rm golden/x/cases@two.*"), 0);
    write_text("a project/scenes/x_later.scene", "objects: [");

    assert_string_equal(verdicts(), "r/<b>&x;[${y} \"#\\* Passed\n"
                                    "r/caf\\xe9 Passed\n"
                                    "r/skipped Skipped\n"
                                    "r/x/cases@one Passed\n"
                                    "r/x/cases@two Failed\n"
                                    "r/x_later Failed\n");
    assert_contains(shell("cd 'a build' && ctest -N -L gl").out, "Total Tests: 6");
    command_output merged = shell("render-scene report --separate-runs 'a build'/render-results/*");
    assert_contains(merged.out, "3 pass, 1 error, 1 new, 1 skip");
    assert_contains(merged.out, "2 of 6 scenes failed");
}

static void a_listing_that_fails_or_is_empty_is_a_failed_test(void **state) {
    (void)state;
    write_text("a project/scenes/a.scene", SMALL_SCENE);
    write_text("a project/scenes/b.scene", SMALL_SCENE);
    configure(
        "render_scene_add_tests(PREFIX absent/ PATHS absent)\n"
        "render_scene_add_tests(PREFIX empty/ FILTER nothing)\n"
        "render_scene_add_tests(PREFIX unbuilt/ COMMAND ./unbuilt)\n"
        "add_executable(tool IMPORTED)\n"
        "set_target_properties(tool PROPERTIES IMPORTED_LOCATION ${RENDER_SCENE_EXECUTABLE})\n"
        "render_scene_add_tests(COMMAND tool FILTER b ARGS --skip *)",
        0);
    assert_string_equal(verdicts(), "absent/listing Failed\nempty/listing Failed\n"
                                    "unbuilt/listing Not\nb Skipped\n");
}

static void options_that_could_pass_a_scene_unseen_are_refused(void **state) {
    (void)state;
    configure("render_scene_add_tests(ARGS --shard 2/2)", 1);
    configure("render_scene_add_tests(scenes)", 1);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        test_in_folder(each_scene_and_case_is_a_test_with_its_own_folder),
        test_in_folder(a_listing_that_fails_or_is_empty_is_a_failed_test),
        test_in_folder(options_that_could_pass_a_scene_unseen_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
