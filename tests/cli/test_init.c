#include "support/command.h"

static void the_new_suite_passes_and_can_fail(void **state) {
    (void)state;
    command_output output = shell("render-scene init 'my tests'");
    assert_exit(output, 0);
    assert_contains(output.out, "created my tests/scenes/first.scene\n");
    assert_contains(output.out, "cd 'my tests'\n");
    assert_exit(shell("cd 'my tests' && render-scene test"), 1);

    output = shell("cd 'my tests' && render-scene update && render-scene test");
    assert_exit(output, 0);
    assert_lacks(output.out, "warning");
    assert_lacks(output.err, "warning");
    assert_exit(shell("cd 'my tests' && sed -i s/12.0/12.5/ scenes/shaders/ripples.glsl && "
                      "render-scene test"),
                1);
}

static void nothing_is_overwritten(void **state) {
    (void)state;
    write_text("scenes/first.scene", "mine");
    command_output output = shell("ln -s elsewhere .gitignore && render-scene init");
    assert_exit(output, 0);
    assert_contains(output.out, "kept    scenes/first.scene\n");
    assert_contains(output.out, "created scenes/ripples.scene\n");
    assert_string_equal(shell("cat scenes/first.scene").out, "mine");
    assert_exit(shell("test -e elsewhere"), 1);
}

static void a_folder_that_cannot_be_made_is_named(void **state) {
    (void)state;
    write_text("taken", "");
    command_output output = shell("render-scene init taken");
    assert_exit(output, 2);
    assert_contains(output.err, "taken");
    assert_exit(shell("render-scene init ''"), 2);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        test_in_folder(the_new_suite_passes_and_can_fail),
        test_in_folder(nothing_is_overwritten),
        test_in_folder(a_folder_that_cannot_be_made_is_named),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
