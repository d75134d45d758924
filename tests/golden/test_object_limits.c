/* Whose limits apply as a scene is edited, and which tolerances are refused once it is drawn. */
#include "base/file.h"
#include "support/command.h"

#define VIEW                                                                                       \
    "size: [32, 32]\ncamera: {position: [0, 0, 5], target: [0, 0, 0]}\n"                           \
    "objects:\n"
#define BALL "mesh: {sphere: {radius: 0.5}}, material: {shading: flat, color: '#808080'}"
#define WALL "mesh: {box: {size: [9, 9, 0.1]}}, material: {shading: flat, color: '#606060'}"
#define PANE                                                                                       \
    "mesh: {box: {size: [9, 9, 0.1]}}, transform: [{translate: [0, 0, 2]}], "                      \
    "material: {color: '#ffffff10'}, state: {blend: alpha, depth_write: false}"
#define LOOSE "tolerance: {color: 100, depth: 1}"

/* Leaves the record as the first release wrote it. */
#define AGE_RECORD                                                                                 \
    "tr -d '\\n' < golden/a.json | sed -E 's/\"limits\": \\[[^]]*\\],|\"drawn\": [0-9]+,//g' > "   \
    "old "                                                                                         \
    "&& mv old golden/a.json"

static void keep(const char *scene) {
    write_text("scenes/a.scene", scene);
    assert_exit(shell("rm -rf golden && render-scene update"), 0);
}

static const char *test_after(const char *edit, int status) {
    command_output output =
        shell("sed -i '%s' scenes/a.scene && render-scene test --no-rerun", edit);
    assert_exit(output, status);
    return output.out;
}

static void a_deleted_object_is_judged_by_the_limits_that_it_had(void **state) {
    (void)state;
    keep(VIEW "- {name: ball, " BALL ", tolerance: {pixels: 3}}\n- {name: wall, " WALL ", " LOOSE
              "}\n");
    assert_contains(test_after("/ball/d", 1), "on ball, which allows 3");

    keep(VIEW "- {name: ball, " BALL ", " LOOSE "}\n- {name: wall, " WALL ", " LOOSE "}\n");
    assert_contains(test_after("/ball/d", 0), "hides a missing object: ball");
    assert_exit(shell(AGE_RECORD), 0);
    assert_contains(test_after("", 1), "ball (mesh, no longer in the scene)");
}

static void an_object_with_no_name_is_not_taken_for_the_next_in_the_list(void **state) {
    (void)state;
    keep(VIEW "- {" BALL "}\n- {" WALL ", " LOOSE "}\n");
    test_after("/sphere/d", 1);
    assert_exit(shell(AGE_RECORD), 0);
    test_after("", 1);
}

static void an_object_may_be_renamed_and_loosened(void **state) {
    (void)state;
    keep(VIEW "- {" BALL "}\n- {" WALL "}\n");
    test_after("s/808080/909090/; /sphere/s/{/{name: ball, tolerance: {color: 16}, /", 0);
    test_after("s/909090/919191/", 1);
}

static void an_object_behind_a_pane_is_named(void **state) {
    (void)state;
    keep(VIEW "- {name: ball, " BALL "}\n- {name: glass, " PANE ", " LOOSE "}\n");
    test_after("s/ffffff10/ffffff12/; $abackground: \"#303030\"", 0);
    assert_contains(test_after("s/808080/908080/", 1), "ball (mesh): ");
    assert_contains(test_after("/ball/d", 1), "ball (mesh, no longer in the scene): ");
}

static void matches_judges_a_missing_object_by_its_limits(void **state) {
    (void)state;
    write_text("scenes/both.yaml", VIEW "- {name: ball, " BALL "}\n- {name: wall, " WALL "}\n");
    write_text("scenes/a.scene",
               "golden: false\nexpect: [{matches: both.yaml}]\n" VIEW "- {name: wall, " WALL
               ", " LOOSE "}\n- {name: twin, " BALL ", " LOOSE "}\n");
    test_after("s/808080/909090/", 0);
    test_after("/twin/d", 1);
}

static void budgets_that_fill_the_frame_make_no_golden(void **state) {
    (void)state;
    write_text("scenes/a.scene", VIEW "- {name: wall, " WALL ", tolerance: {pixels: 100%}}\n");
    command_output output = shell("render-scene update");
    assert_exit(output, 2);
    assert_contains(output.out, "a.scene:4:1: error: no frame could fail");
    assert_true(shell("render-scene test; render-scene update --from render-results").status > 0);
    assert_false(rs_is_file("golden/a.png"));

    write_text("scenes/defaults.yaml", "# Shared.\ntolerance: {pixels: 5000}\n");
    output = shell("render-scene check scenes");
    assert_exit(output, 2);
    assert_contains(output.err, "defaults.yaml:2:21: error: no frame could fail");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        test_in_folder(a_deleted_object_is_judged_by_the_limits_that_it_had),
        test_in_folder(an_object_with_no_name_is_not_taken_for_the_next_in_the_list),
        test_in_folder(an_object_may_be_renamed_and_loosened),
        test_in_folder(an_object_behind_a_pane_is_named),
        test_in_folder(matches_judges_a_missing_object_by_its_limits),
        test_in_folder(budgets_that_fill_the_frame_make_no_golden),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
