/* Choosing scenes, exit codes and the output folder. */
#include "base/file.h"
#include "cli/suite_samples.h"

static void a_run_that_tests_nothing_exits_with_2(void **state) {
    (void)state;
    assert_contains(shell("render-scene test").err, "render-scene init");
    assert_exit(shell("mkdir scenes && render-scene test"), 2);
    assert_exit(shell("render-scene test --shard 1/2"), 2);
    assert_exit(shell("render-scene update"), 2);
    write_sample("scenes/a.scene", PASSES);
    assert_exit(shell("render-scene test scenes absent"), 2);
    assert_exit(shell("render-scene test --filter b"), 2);
    assert_exit(shell("render-scene test --skip a"), 2);
    assert_exit(shell("render-scene test --shard 0/2"), 2);
    assert_exit(shell("render-scene test --shard 3/2"), 2);
    assert_exit(shell("render-scene worker"), 2);
    assert_exit(shell("render-scene test --shard 2/2"), 0);
    assert_exit(shell("render-scene test --skip a --shard 1/2 --out 1"), 0);
    assert_exit(shell("render-scene test --skip a --shard 2/2 --out 2"), 0);
    assert_exit(shell("render-scene report 1 2"), 2);
    assert_exit(shell("render-scene test --skip a --shard 1/2 --bisect"), 125);
}

static void scenes_are_skipped_listed_and_sharded(void **state) {
    (void)state;
    write_sample("scenes/a.scene", PASSES);
    write_sample("scenes/later.scene", "skip: not yet");
    write_sample("scenes/listed.scene", FAILS);
    write_sample("scenes/needy.scene", "requires: {extensions: [GL_SGIX_sprite]}");
    write_text("skips.txt", "# slow\r\nlis*\r\n");
    assert_string_equal(shell("render-scene test --list --exclude 'l*'").out, "a\nneedy\n");
    assert_false(rs_is_folder("render-results"));
    assert_exit(shell("render-scene test --skip-list skips.txt"), 0);
    assert_string_equal(last_result("later", RS_STATUS_SKIP)->message, "not yet");
    assert_contains(last_result("needy", RS_STATUS_SKIP)->message, "GL_SGIX_sprite");
    last_result("listed", RS_STATUS_SKIP);
    assert_exit(shell("for i in 1 2; do render-scene test --no-rerun --shard $i/2 --out $i; done; "
                      "render-scene report 1 2"),
                1);
    require(last_run()->complete && last_run()->result_count == 4);
}

static void a_lack_that_shows_late_is_a_skip_but_hides_no_failure(void **state) {
    (void)state;
    write_sample("needy.scene", "requires: {extensions: [GL_SGIX_sprite]}");
    write_sample("scenes/a.scene", "expect: [{matches: {file: ../needy.scene}}]");
    write_sample("scenes/b.scene",
                 "expect: [{pixel: [16, 16], object: wall}, {matches: {file: ../needy.scene}}]");
    assert_exit(shell("render-scene test"), 1);
    assert_contains(last_result("a", RS_STATUS_SKIP)->message, "GL_SGIX_sprite");
    assert_contains(last_result("b", RS_STATUS_FAIL)->message, "expected object wall");
}

static void a_baseline_excuses_failures_until_they_are_fixed(void **state) {
    (void)state;
    write_sample("scenes/a.scene", FAILS);
    write_text("known.csv", "# reported\na,Fail\n");
    assert_exit(shell("render-scene test --baseline known.csv"), 0);
    last_result("a", RS_STATUS_XFAIL);
    assert_contains(shell("render-scene update --baseline known.csv").out, "1 skipped");
    write_sample("scenes/a.scene", PASSES);
    assert_exit(shell("render-scene test --baseline known.csv"), 1);
    assert_contains(last_result("a", RS_STATUS_XPASS)->message, "known.csv:2");
    assert_exit(shell("%s", last_result("a", RS_STATUS_XPASS)->reproduce), 1);
    write_text("known.csv", "a,Fial\n");
    command_output output = shell("render-scene test --baseline known.csv");
    assert_exit(output, 2);
    assert_contains(output.err, "known.csv:1:3: error");
    last_result("a", RS_STATUS_XPASS);
}

static void a_wrong_march_is_shown_though_the_scene_passes(void **state) {
    (void)state;
    write_sample("scenes/a.scene", "  - name: stuck\n"
                                   "    sdf: {glsl: {source: 'float map(vec3 p) { return 0.01; }'},"
                                   " bounds: {radius: 2}, steps: 4, epsilon: 0.0001}\n"
                                   "golden: false\nexpect: [{pixel: [16, 16], object: stuck}]");
    command_output output = shell("render-scene test");
    assert_exit(output, 0);
    assert_contains(output.out, "stuck");
    assert_contains(last_result("a", RS_STATUS_PASS)->warnings, "stuck");
}

static void bisect_tells_bad_from_what_cannot_be_judged(void **state) {
    (void)state;
    assert_exit(shell("render-scene test --bisect"), 125);
    write_sample("scenes/good.scene", PASSES);
    write_sample("scenes/bad.scene", FAILS);
    write_sample("scenes/broken.scene", "  - shadertoy: {source: 'void mainImage('}");
    assert_exit(shell("render-scene test --bisect scenes/good.scene"), 0);
    assert_exit(shell("render-scene test --bisect"), 1);
    assert_exit(shell("render-scene test --bisect --exclude bad"), 125);
    assert_exit(shell("render-scene test --bisect --hunt crash scenes/bad.scene"), 0);
    assert_exit(shell("render-scene test --hunt crash"), 2);
    assert_exit(shell("render-scene test --typo --bisect"), 128);
    assert_exit(shell("render-scene tset --bisect"), 128);
    assert_exit(shell("render-scene test --bisect -j 0"), 128);
    assert_exit(shell("render-scene test --bisect --list"), 128);
}

static void no_context_is_not_a_failed_scene(void **state) {
    (void)state;
    write_sample("scenes/a.scene", PASSES);
    const char *command = "__EGL_VENDOR_LIBRARY_FILENAMES=/none render-scene test --backend egl";
    assert_exit(shell("%s", command), 3);
    require(!last_run()->complete && last_run()->result_count == 0);
    assert_exit(shell("%s --bisect", command), 125);
}

static void a_run_removes_what_the_last_one_wrote_and_nothing_else(void **state) {
    (void)state;
    write_sample("scenes/index.html/a.scene", "");
    write_sample("scenes/b.scene", PASSES);
    write_text("render-results/actual/mine.png", "");
    write_text("render-results/notes.txt", "");
    assert_exit(shell("render-scene test"), 1);
    assert_true(rs_is_file("render-results/actual/index.html/a.png"));
    /* As after a run that was killed. */
    assert_exit(shell("rm render-results/results.json && render-scene test --filter b"), 0);
    assert_string_equal(shell("cd render-results && ls actual notes.txt").out,
                        "notes.txt\n\nactual:\nmine.png\n");
    write_text("render-results/.render-scene-files", "notes.txt\nactual/../../keep.png\n");
    write_text("keep.png", "");
    assert_exit(shell("render-scene test --filter b && ls keep.png render-results/notes.txt"), 0);
    assert_exit(shell("render-scene test --golden render-results/actual"), 2);
}

static void an_output_folder_that_takes_nothing_is_never_a_pass(void **state) {
    (void)state;
    write_sample("scenes/a.scene", PASSES);
    /* Not even root can write to these. */
    command_output output = shell("render-scene test --out /proc/self");
    assert_exit(output, 2);
    assert_contains(output.err, "--out");
    assert_exit(shell("render-scene test --out scenes/a.scene/out"), 2);

    /* A limit on file size stands in for a full disk. A pipe is not subject to it. */
    static const char full[] = "export MESA_SHADER_CACHE_DISABLE=true; "
                               "(ulimit -f 1; render-scene %s 2>&1; echo exit $?) | cat";
    assert_contains(shell(full, "test").out, "exit 2");
    write_sample("scenes/a.scene", "");
    output = shell(full, "test");
    assert_contains(output.out, "there is no golden");
    assert_contains(output.out, "not all saved");
    assert_contains(output.out, "exit 2");
    assert_contains(shell(full, "update").out, "exit 2");
    assert_string_equal(shell("ls -A golden").out, "");
}

static void scenes_that_were_asked_for_do_not_go_untested_in_silence(void **state) {
    (void)state;
    write_sample("scenes/a.scene", PASSES);
    command_output output = shell("mkdir submodule && render-scene test submodule scenes");
    assert_exit(output, 2);
    assert_contains(output.err, "submodule: error: there is no scene");

    output = shell("ln -s ../gone scenes/shared && render-scene test --filter a --filter typo");
    assert_exit(output, 0);
    assert_string_equal(output.err, "warning: the filter \"typo\" matches no scene\n");

    write_text("golden/shared/b.depth.exr", "");
    output = shell("render-scene test");
    assert_exit(output, 2);
    assert_contains(output.err, "scenes/shared: error: leads nowhere");
    assert_exit(shell("render-scene update --prune"), 2);
    assert_true(rs_is_file("golden/shared/b.depth.exr"));
}

static void an_empty_folder_that_has_goldens_stops_the_run(void **state) {
    (void)state;
    write_sample("scenes/a.scene", PASSES);
    write_text("scenes/vendor/deep/README", "");
    write_text("golden/vendor/notes.png", "");
    assert_exit(shell("render-scene test"), 0);
    write_text("golden/vendor/b.depth.exr", "");
    command_output output = shell("render-scene test");
    assert_exit(output, 2);
    assert_contains(output.err, "scenes/vendor: error: holds no scene");
    assert_exit(shell("render-scene test --list"), 2);
    assert_exit(shell("render-scene update --prune"), 2);
    assert_true(rs_is_file("golden/vendor/b.depth.exr"));
    assert_exit(shell("rm -r scenes/vendor && render-scene update --prune"), 0);
    assert_false(rs_is_file("golden/vendor/b.depth.exr"));
}

static void the_output_never_replaces_a_golden(void **state) {
    (void)state;
    write_sample("scenes/diff/a.scene", "");
    write_text("golden/diff/a.png", "");
    command_output output = shell("render-scene test --out golden");
    assert_exit(output, 2);
    assert_contains(output.err, "could replace the golden of \"diff/a\"");
    assert_exit(
        shell("mv scenes/diff/a.scene scenes/results.scene && render-scene test --out golden"), 2);
    assert_string_equal(shell("ls -A golden").out, "diff\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        test_in_folder(a_run_that_tests_nothing_exits_with_2),
        test_in_folder(scenes_are_skipped_listed_and_sharded),
        test_in_folder(a_lack_that_shows_late_is_a_skip_but_hides_no_failure),
        test_in_folder(a_baseline_excuses_failures_until_they_are_fixed),
        test_in_folder(a_wrong_march_is_shown_though_the_scene_passes),
        test_in_folder(bisect_tells_bad_from_what_cannot_be_judged),
        test_in_folder(no_context_is_not_a_failed_scene),
        test_in_folder(a_run_removes_what_the_last_one_wrote_and_nothing_else),
        test_in_folder(an_output_folder_that_takes_nothing_is_never_a_pass),
        test_in_folder(scenes_that_were_asked_for_do_not_go_untested_in_silence),
        test_in_folder(an_empty_folder_that_has_goldens_stops_the_run),
        test_in_folder(the_output_never_replaces_a_golden),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
