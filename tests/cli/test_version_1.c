/* Files of format version 1 must always open. Nothing in version-1/ is ever regenerated. */
#include "cli/suite_samples.h"

static int copy_frozen_files(void **state) {
    return testing_enter_folder(state) ||
           shell("cp -R '%s/tests/cli/version-1/.' . && chmod -R u+w .", RS_SOURCE_DIR).status;
}

static void scenes_goldens_and_baseline_still_work(void **state) {
    (void)state;
    assert_exit(shell("render-scene test --baseline baseline.csv"), 0);
    last_result("blocks", RS_STATUS_PASS);
    const rs_result *bare = last_result("bare", RS_STATUS_XFAIL);
    require(bare->explanation.object_count == 1 && bare->explanation.objects[0].pixels == 16);
    assert_contains(bare->explanation.text, "block (field, no longer in the scene)");
    assert_contains(bare->explanation.text, "the scene");
    /* With no record, the images are decoded. */
    assert_exit(shell("rm golden/*.json && render-scene test --baseline baseline.csv"), 0);
}

static void results_still_merge_and_become_goldens(void **state) {
    (void)state;
    assert_exit(shell("render-scene report results"), 1);
    require(last_run()->complete && last_run()->result_count == 2);
    assert_string_equal(last_result("bare", RS_STATUS_FAIL)->explanation.changed[0], "scene");
    assert_exit(shell("render-scene update --from results && render-scene test"), 0);
}

#define with_frozen_files(test)                                                                    \
    cmocka_unit_test_setup_teardown(test, copy_frozen_files, testing_leave_folder)

int main(void) {
    const struct CMUnitTest tests[] = {
        with_frozen_files(scenes_goldens_and_baseline_still_work),
        with_frozen_files(results_still_merge_and_become_goldens),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
