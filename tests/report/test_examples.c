/* The commands of the CI examples, on real shards. */
#include "report/samples.h"

/* Runs the example's line that has `render-scene VERB`. */
static command_output run_step(const char *example, const char *verb, int shard) {
    return shell("SHARD=%d SHARDS=3 CI_NODE_INDEX=%d CI_NODE_TOTAL=3; "
                 "step=$(grep -o 'render-scene %s .*' \"$EXAMPLES/%s\") && eval \"$step\"",
                 shard, shard, verb, example);
}

static void use_example(const char *example) {
    write_text("scenes/<b>&x.scene", SMALL_SCENE);
    write_text("scenes/deep/caf\xc3\xa9.scene", SMALL_SCENE);
    assert_exit(run_step(example, "test", 1), 1);
    assert_exit(run_step(example, "test", 2), 1);
    assert_exit(run_step(example, "test", 3), 0);
    assert_contains(run_step(example, "report", 0).out, "FAILED: 2 of 2 scenes failed");
    assert_exit(shell("rm -r shards && render-scene update --from render-results"), 0);

    assert_exit(run_step(example, "test", 1), 0);
    assert_exit(run_step(example, "test", 2), 0);
    assert_exit(run_step(example, "report", 0), 1);
    assert_exit(run_step(example, "test", 3), 0);
    assert_exit(run_step(example, "report", 0), 0);
    assert_string_equal(shell("find render-results -name '*.png'").out, "");
}

static void gitlab(void **state) {
    (void)state;
    use_example("gitlab-ci.example.yml");
}

static void github(void **state) {
    (void)state;
    use_example("github-actions.example.yml");
}

int main(void) {
    setenv("EXAMPLES", RS_SOURCE_DIR "/ci", 1);
    const struct CMUnitTest tests[] = {test_in_folder(gitlab), test_in_folder(github)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
