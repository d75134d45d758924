#include "support/command.h"

static const char SCENE[] = "size: [48, 40]\nobjects:\n- mesh: {box: {size: [2, 2, 2]}}\n";

static void the_same_file_is_written_on_both_back_ends(void **state) {
    (void)state;
    write_text("a.scene", SCENE);
    command_output output =
        shell("for run in egl osmesa; do\n"
              "  render-scene export a.scene -o $run.shader_test --backend $run --probe 0,1 &&\n"
              "  grep -v '^#' $run.shader_test > $run.txt || exit\n"
              "done; cmp egl.txt osmesa.txt && grep '^probe depth 0 38 ' egl.txt");
    assert_exit(output, 0);
    assert_contains(output.out, "egl.shader_test: 1 draw, 1 program, ");
}

static void bad_usage_and_refusals_leave_the_old_file(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"a.scene", "add -o OUT.shader_test"},
        {"a.scene -o a.scene", "must end in .shader_test"},
        {"a.scene -o a.shader_test --probe 3", "--probe takes X,Y"},
        {"a.scene -o a.shader_test --probe 3,-1", "--probe takes X,Y"},
        {"a.scene -o a.shader_test --probe 48,0", "outside the 48 x 40 frame"},
        {"b.scene -o a.shader_test", "b.scene:2:12: error: a shader_test cannot express antialias"},
    };
    write_text("a.scene", SCENE);
    write_text("b.scene", "objects: [mesh: {box: {size: [1, 1, 1]}}]\nantialias: 2\n");
    write_text("a.shader_test", "old");
    for (size_t i = 0; i < RS_COUNT(cases); i++) {
        command_output output = shell("render-scene export %s", cases[i][0]);
        assert_exit(output, 2);
        assert_contains(output.err, cases[i][1]);
    }
    assert_string_equal(shell("cat a.shader_test").out, "old");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        test_in_folder(the_same_file_is_written_on_both_back_ends),
        test_in_folder(bad_usage_and_refusals_leave_the_old_file),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
