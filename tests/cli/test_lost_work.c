/* Refused, overlapping, killed and endless commands lose nothing. */
#include "base/file.h"
#include "cli/suite_samples.h"
#include "suite/out_folder.h"

static void make_a_failure_in_colour(void) {
    write_sample("scenes/a.scene", "");
    assert_exit(shell("render-scene update && sed -i s/806040/000000/ scenes/a.scene && "
                      "render-scene test --no-rerun"),
                1);
}

static void a_refused_run_leaves_the_last_results_alone(void **state) {
    (void)state;
    static const char *const refused[] = {
        "test typo",
        "test --filter typo",
        "test --baseline typo",
        "test --skip-list typo",
        "test --mesa scenes",
        "test --backend osmesa --driver zink",
        "report typo",
        "report scenes",
        "report before typo",
        "ab",
        "ab typo --b softpipe",
        "ab --b osmesa,zink",
        "bisect --good a --bad b",
        "bisect --prefixes system typo",
    };
    make_a_failure_in_colour();
    assert_exit(shell("cp -r render-results before"), 0);
    for (size_t i = 0; i < RS_COUNT(refused); i++) {
        assert_in_range(shell("render-scene %s", refused[i]).status, 2, 3);
        assert_exit(shell("diff -r before render-results"), 0);
    }
    assert_contains(shell("render-scene test typo --out new; render-scene test typo").err,
                    "still the results of the last run");
    assert_false(rs_is_folder("new"));
}

static void a_second_run_waits_for_the_output_folder(void **state) {
    (void)state;
    static const char *const commands[] = {"test", "ab --b softpipe", "report before",
                                           "bisect --prefixes system system"};
    make_a_failure_in_colour();
    rs_out_folder_lock lock = {0};
    rs_error error;
    require_ok(rs_out_folder_try_lock("render-results", &lock, &error) && lock.folder, error);
    assert_exit(shell("cp -r render-results before && mkfifo said"), 0);
    for (size_t i = 0; i < RS_COUNT(commands); i++) {
        command_output output =
            shell("render-scene %s 2>said & exec <said; head -n 1; kill $!; wait $!", commands[i]);
        assert_contains(output.out, "waiting for another run");
        assert_exit(output, 143);
    }
    assert_exit(shell("diff -r before render-results"), 0);
    rs_out_folder_unlock(&lock);
    assert_exit(shell("render-scene test"), 1);
}

static void any_run_finishes_or_undoes_a_killed_update(void **state) {
    (void)state;
    make_a_failure_in_colour();
    assert_exit(shell("render-scene update --golden new && mkdir golden/.render-scene-committed && "
                      "cp new/a.png golden && cp new/a.*[nr] golden/.render-scene-committed"),
                0);
    write_text("golden/other/.render-scene-staged/b.png", "half");
    assert_exit(
        shell("render-scene test scenes/a.scene && rmdir golden/other && diff -r new golden"), 0);
}

static void a_link_that_is_replaced_is_named(void **state) {
    (void)state;
    static const char *const commands[] = {"update", "update --from render-results"};
    make_a_failure_in_colour();
    assert_exit(shell("mv golden source && cp -r source old"), 0);
    for (size_t i = 0; i < RS_COUNT(commands); i++) {
        command_output output = shell("rm -rf golden && cp -rs \"$PWD/source\" golden && "
                                      "render-scene %s && diff -r old source",
                                      commands[i]);
        assert_exit(output, 0);
        assert_contains(output.out, "the link golden/a.png is replaced by a file");
        assert_contains(output.out, "source/a.depth.exr is not updated");
    }
}

static void attachments_have_names_of_their_own_and_go_with_their_run(void **state) {
    (void)state;
    make_a_failure_in_colour();
    assert_string_equal(
        shell("sed -n 's/^..ATTACHMENT|\\(.*\\)]]/\\1/p' render-results/junit.xml | xargs ls").out,
        "render-results/actual/a.png\n"
        "render-results/attachments/a.diff.png\n"
        "render-results/attachments/a.expected.png\n");
    assert_null(last_result("a", RS_STATUS_FAIL)->artifacts[RS_ARTIFACT_DEPTH_DIFFERENCE]);
    assert_exit(shell("render-scene update && render-scene test"), 0);
    assert_string_equal(shell("ls render-results").out,
                        "index.html\njunit.xml\nresults.json\nsummary.md\n");
}

static void every_command_that_draws_has_a_time_limit(void **state) {
    (void)state;
    static const char *const commands[] = {"slow.scene -o out.png", "probe slow.scene 1 1",
                                           "export slow.scene -o out.shader_test"};
    write_slow_sample("slow.scene");
    for (size_t i = 0; i < RS_COUNT(commands); i++) {
        command_output output = shell("render-scene %s --timeout 0.2", commands[i]);
        assert_exit(output, 1);
        assert_contains(output.err, "slow.scene: error: not done within the time limit of 0.2 s");
    }
    assert_string_equal(shell("ls -A").out, "slow.scene\n");
    assert_exit(shell("render-scene check slow.scene --timeout 0"), 2);
}

/* No thread can have a stack as large as the whole address space may be. */
static void frames_are_drawn_where_no_thread_starts(void **state) {
    (void)state;
#ifdef __SANITIZE_ADDRESS__
    skip(); /* the sanitizer needs the address space */
#endif
    write_sample("scenes/a.scene", PASSES);
    static const char limited[] =
        "ulimit -s 4000000 && ulimit -v 4000000 && LP_NUM_THREADS=2 render-scene %s";
    assert_exit(shell(limited, "probe scenes/a.scene 1 1"), 0);
    assert_exit(shell(limited, "test"), 0);
    command_output output = shell(limited, "test --driver zink");
    assert_exit(output, 3);
    assert_contains(output.err, "threads, and this process cannot start them");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        test_in_folder(a_refused_run_leaves_the_last_results_alone),
        test_in_folder(a_second_run_waits_for_the_output_folder),
        test_in_folder(any_run_finishes_or_undoes_a_killed_update),
        test_in_folder(a_link_that_is_replaced_is_named),
        test_in_folder(attachments_have_names_of_their_own_and_go_with_their_run),
        test_in_folder(every_command_that_draws_has_a_time_limit),
        test_in_folder(frames_are_drawn_where_no_thread_starts),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
