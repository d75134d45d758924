/* From a run that failed to a change that is accepted. */
#include "base/file.h"
#include "cli/suite_samples.h"

#define CASES "cases: {near: {}, far: {}}"

static void the_commands_accept_exactly_what_they_name(void **state) {
    (void)state;
    write_sample("scenes/sub/a.scene", CASES);
    write_sample("scenes/-it's *.scene", "");
    write_sample("demo/loose.scene", CASES);
    write_sample("scenes/wrong.scene", FAILS);
    command_output output = shell("render-scene test scenes demo --no-rerun");
    assert_contains(output.out,
                    "accept      render-scene update --from render-results sub/a@far\n");
    assert_contains(output.out, "\nwhat failed:\n  new      -it's *: there is no golden");
    assert_contains(output.out,
                    "\nto accept 5 frames: render-scene update --from render-results 'scenes/-it'");
    require(!last_result("wrong", RS_STATUS_FAIL)->accept);

    static const char *const names[] = {"sub/a@far", "loose@near", "-it's *"};
    for (size_t i = 0; i < RS_COUNT(names); i++) {
        const char *accept = last_result(names[i], RS_STATUS_NEW)->accept;
        assert_contains(shell("%s --dry-run", accept).out, "1 created, 0 unchanged (a dry run");
        assert_contains(shell("%s", accept).out, "\n1 created, 0 unchanged\n");
    }
    require(rs_is_file("demo/golden/loose@near.png") && !rs_is_file("golden/sub/a@near.png"));
    assert_contains(shell("grep ^render-scene render-results/summary.md | sh").out,
                    "2 created, 3 unchanged");
}

static void a_printed_name_stands_for_its_scene(void **state) {
    (void)state;
    write_sample("scenes/sub/a.scene", "cases: {near: {}, far: {size: [8, 8]}}");
    write_sample("scenes/b@c.scene", "");
    write_sample("demo/loose.scene", CASES);
    assert_string_equal(shell("render-scene test --list sub/a@far b@c").out, "b@c\nsub/a@far\n");
    assert_string_equal(shell("render-scene test --list sub/a@far sub").out,
                        "sub/a@far\nsub/a@near\n");
    assert_string_equal(shell("cd scenes/sub && render-scene test --list-files b@c").out,
                        "b@c\t../b@c.scene\n");
    assert_contains(shell("render-scene test sub/a@other").err, "no case \"other\"");
    assert_exit(shell("render-scene test --list loose"), 2);
    assert_exit(shell("render-scene test demo"), 1);
    assert_string_equal(shell("render-scene test --list loose@far").out, "loose@far\n");
    assert_exit(shell("render-scene check sub/a b@c && render-scene b@c -o b.png && "
                      "render-scene probe sub/a@near 20 20"),
                0);
    assert_exit(shell("render-scene probe sub/a@far 20 20"), 2);
    assert_exit(shell("render-scene probe sub/a@far 1 1 --case near"), 2);
}

static void the_last_failures_are_run_again(void **state) {
    (void)state;
    write_sample("scenes/good.scene", PASSES);
    write_sample("scenes/[bad].scene", FAILS);
    write_sample("demo/loose.scene", FAILS);
    command_output output = shell("render-scene test scenes demo --failed --quiet --no-rerun");
    assert_contains(output.err, "no results of an earlier run");
    assert_contains(output.out, "1 pass, 2 fail");
    assert_lacks(output.out, "good");
    assert_string_equal(shell("render-scene test --failed --list").out, "[bad]\nloose\n");
    assert_string_equal(shell("render-scene test --failed --list --filter 'l*'").out, "loose\n");
    write_sample("scenes/[bad].scene", PASSES);
    write_sample("demo/loose.scene", PASSES);
    assert_contains(shell("render-scene test --failed").out, "2 pass in");
    assert_string_equal(shell("render-scene test --failed --list").out, "[bad]\ngood\n");
}

static void a_dry_run_changes_nothing(void **state) {
    (void)state;
    write_sample("scenes/a.scene", "");
    write_sample("scenes/gone.scene", "");
    assert_exit(
        shell(
            "render-scene update && cp -r golden before && mv scenes/gone.scene scenes/b.scene && "
            "sed -i s/806040/204080/ scenes/a.scene"),
        0);
    assert_contains(shell("render-scene update --prune --dry-run").out,
                    "1 created, 1 replaced, 0 unchanged, 1 removed");
    assert_exit(shell("diff -r before golden"), 0);
}

static void a_changed_file_is_named_from_the_working_directory(void **state) {
    (void)state;
    write_text("shared/back.yaml", "background: \"#000000\"\n");
    write_sample("scenes/sub/a.scene", "import: ../../shared/back.yaml");
    command_output output = shell("render-scene update && sed -i s/0000/4040/ shared/back.yaml && "
                                  "render-scene test --no-rerun");
    assert_contains(output.out, "changed since the golden: shared/back.yaml\n");
    assert_contains(
        shell("echo '# more' >> shared/back.yaml && render-scene update --from render-results").out,
        "another version of shared/back.yaml");
}

static void the_summary_keeps_names_as_text_and_stays_short(void **state) {
    (void)state;
    write_text("shots/``a` <b>@me.png", "no image");
    assert_exit(shell("for i in $(seq 100 199); do : > shots/z$i.png; done; render-scene test "
                      "--images shots > log"),
                1);
    command_output output = shell("cat render-results/summary.md log");
    assert_contains(output.out, "FAILED: 101 of 101 images failed\n\n0 pass, 101 error");
    assert_contains(output.out, "\n- **error** ``` ``a` <b>@me ```: ");
    assert_contains(output.out, "\n- and 51 more");
    assert_contains(output.out, "\n  and 81 more\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        test_in_folder(the_commands_accept_exactly_what_they_name),
        test_in_folder(a_printed_name_stands_for_its_scene),
        test_in_folder(the_last_failures_are_run_again),
        test_in_folder(a_dry_run_changes_nothing),
        test_in_folder(a_changed_file_is_named_from_the_working_directory),
        test_in_folder(the_summary_keeps_names_as_text_and_stays_short),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
