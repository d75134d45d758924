/* A scene's `flip`, and the figures of its failures. */
#include "cli/suite_samples.h"

static void a_scene_may_be_judged_by_flip(void **state) {
    (void)state;
    write_sample("scenes/plain.scene", "");
    write_sample("scenes/loose.scene", "tolerance: {flip: {mean: 0.2, max: 0.5}}");
    write_sample("scenes/tight.scene", "tolerance: {color: 50, flip: {max: 0.01}}");
    assert_exit(shell("render-scene update && sed -i s/806040/806045/ scenes/*"), 0);
    assert_exit(shell("render-scene test --no-rerun"), 1);
    last_result("loose", RS_STATUS_PASS);
    rs_figures plain = last_result("plain", RS_STATUS_FAIL)->figures;
    require(plain.has_flip && plain.flip.max > 0.01 && plain.mean_error > 0 && plain.psnr > 30);
    const rs_result *tight = last_result("tight", RS_STATUS_FAIL);
    assert_near(tight->figures.flip.mean, plain.flip.mean, 1e-9);
    assert_contains(tight->message, "(0.01 allowed)");
    require(tight->explanation.object_count > 0);
    assert_contains(shell("cat render-results/junit.xml").out, "navy is from 8");
    assert_contains(shell("render-scene calibrate scenes/loose.scene").out, "judged by `flip`");
}

static void bad_limits_are_refused_with_their_place(void **state) {
    (void)state;
    static const char *const limits[] = {"{}", "0.1", "{mean: 2}", "{max: -1}", "{mean: 1}"};
    for (size_t i = 0; i < RS_COUNT(limits); i++) {
        assert_exit(shell("printf 'objects: []\\ntolerance: {flip: %s}\\n' > a.scene", limits[i]),
                    0);
        command_output output = shell("render-scene check a.scene");
        assert_exit(output, 2);
        assert_contains(output.err, "a.scene:2:");
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        test_in_folder(a_scene_may_be_judged_by_flip),
        test_in_folder(bad_limits_are_refused_with_their_place),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
