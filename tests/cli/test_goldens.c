/* `test` and `update` on real frames. */
#include <math.h>

#include "base/file.h"
#include "cli/suite_samples.h"
#include "image/codec.h"

static void a_golden_is_asked_for_made_and_then_left_alone(void **state) {
    (void)state;
    write_sample("scenes/sub/a.scene", "");
    assert_exit(shell("render-scene test"), 1);
    const char *advice =
        strstr(last_result("sub/a", RS_STATUS_NEW)->message, "render-scene update");
    require(advice && !rs_is_folder("golden"));
    assert_contains(shell("%s", advice).out, "created  golden/sub/a.png");
    assert_exit(shell("ls -il golden/sub > before && cd scenes/sub && render-scene test a.scene"),
                0);
    assert_contains(shell("render-scene update").out, "1 unchanged");
    assert_exit(shell("ls -il golden/sub | cmp - before"), 0);
    assert_exit(shell("cp -r golden first && render-scene update --force \"$PWD/scenes\" && "
                      "diff -r first golden"),
                0);
}

static void each_fault_is_caught_and_explained(void **state) {
    (void)state;
    static const char *const scenes[] = {"scenes/color.scene", "scenes/depth.scene",
                                         "scenes/missing.scene", "scenes/size.scene",
                                         "scenes/nan.scene"};
    for (size_t i = 0; i < RS_COUNT(scenes); i++) {
        write_sample(scenes[i], "");
    }
    /* Without perspective and lighting, a step along the view changes nothing but depth. */
    assert_exit(shell("sed -i 's/target: .0, 0, 0./&, orthographic: {left: -2, right: 2, "
                      "bottom: -2, top: 2, near: 1, far: 9}/; /wall/d' scenes/depth.scene && "
                      "render-scene update"),
                0);
    assert_exit(shell("cd scenes && sed -i s/806040/806045/ color.scene && sed -i /ball/d "
                      "missing.scene && sed -i 's/0, 0, 5/0, 0, 5.01/' depth.scene && "
                      "sed -i 's/32, 32/32, 33/' size.scene"),
                0);
    rs_depth_image depth = {0};
    rs_error error;
    require_ok(rs_depth_read("golden/nan.depth.exr", &depth, &error), error);
    depth.values[16 * 32 + 16] = NAN;
    require_ok(rs_depth_write("golden/nan.depth.exr", &depth, RS_EFFORT_FAST, &error), error);
    rs_depth_image_release(&depth);

    assert_exit(shell("render-scene test --no-rerun"), 1);
    const rs_result *result = last_result("color", RS_STATUS_FAIL);
    assert_contains(result->explanation.text, "in colour\nchanged since the golden: the scene");
    require(result->explanation.object_count == 1 && result->explanation.changed_count == 1);
    assert_string_equal(result->explanation.objects[0].name, "ball");
    result = last_result("depth", RS_STATUS_FAIL);
    require(result->explanation.objects[0].depth_pixels > 100 &&
            result->explanation.objects[0].color_pixels == 0);
    assert_string_equal(last_result("missing", RS_STATUS_FAIL)->explanation.objects[0].name,
                        "ball");
    assert_contains(last_result("size", RS_STATUS_FAIL)->message, "33");
    assert_contains(last_result("nan", RS_STATUS_FAIL)->message, "NaN");

    assert_exit(shell("cd render-results && "
                      "render-scene compare expected/color.png actual/color.png --diff c.png; "
                      "render-scene compare expected/depth.depth.exr actual/depth.depth.exr "
                      "--diff d.png; cmp c.png diff/color.png && cmp d.png depth-diff/depth.png"),
                0);

    assert_contains(shell("render-scene update").out, "5 replaced");
    assert_exit(shell("render-scene test && test ! -e render-results/actual"), 0);
}

static void the_reproduce_command_works_as_pasted(void **state) {
    (void)state;
    write_text("scenes/it's.glsl", "float map(vec3 p) { return length(p) - 0.3; }");
    write_sample("scenes/<b>&x [$y].scene",
                 "  - sdf: {glsl: {file: it's.glsl}, bounds: {radius: 1}}\n"
                 "    transform: [{translate: [1, 1, 1]}]\n"
                 "cases: {one: {time: 1}, two: {time: 2}}");
    assert_exit(
        shell("render-scene update --golden 'my goldens' && sed -i s/0.3/0.5/ scenes/*.glsl"), 0);
    assert_exit(shell("render-scene test --golden 'my goldens' --backend egl --no-rerun"), 1);
    const rs_result *result = last_result("<b>&x [$y]@two", RS_STATUS_FAIL);
    require(result->explanation.changed_count == 1);
    assert_string_equal(result->explanation.changed[0], "it's.glsl");
    assert_contains(result->reproduce, "--backend egl");
    assert_exit(shell("%s", result->reproduce), 1);
    last_result("<b>&x [$y]@two", RS_STATUS_FAIL);
    assert_int_equal(last_run()->result_count, 1);
}

static void update_refuses_what_is_wrong_and_does_the_rest(void **state) {
    (void)state;
    write_sample("scenes/good.scene", "");
    write_sample("scenes/none.scene", PASSES);
    write_sample("scenes/wrong.scene", "expect: [{pixel: [16, 16], object: wall}]");
    command_output output = shell("render-scene update");
    assert_exit(output, 1);
    assert_contains(output.out, "scenes/wrong.scene:6:");
    assert_string_equal(shell("ls golden").out, "good.depth.exr\ngood.json\ngood.png\n");
    write_text("scenes/broken.scene", "objcts: []");
    assert_exit(shell("render-scene update --filter broken"), 2);
    assert_exit(shell("render-scene test"), 1);
    last_result("none", RS_STATUS_PASS);
    assert_false(last_result("wrong", RS_STATUS_FAIL)->acceptable);
    assert_contains(last_result("broken", RS_STATUS_ERROR)->message, "broken.scene:1:1: error");
}

static void frames_from_a_results_folder_become_goldens(void **state) {
    (void)state;
    write_sample("scenes/a.scene", "");
    write_sample("scenes/sub/b.scene", "");
    assert_exit(shell("render-scene update --golden drawn && render-scene test --out ci"), 1);
    assert_exit(shell("render-scene update --from ci"), 0);
    assert_exit(shell("diff -r drawn golden"), 0);
    assert_contains(shell("render-scene update --from ci/results.json").out, "2 unchanged");
    assert_contains(shell("render-scene update --from ci --override --filter a").out,
                    "golden/@llvmpipe/a.png");

    static const char *const damage[][2] = {
        {"truncate -s 99 bad/actual/sub/b.depth.exr", "b.depth.exr"},
        {"rm bad/actual/sub/b.png", "b.png"},
        {"ln -sf \"$PWD/drawn/a.png\" bad/actual/sub/b.png", "is a link"},
        {"rm -r bad/actual/sub && ln -s ../../drawn/sub bad/actual/sub", "leads outside"},
        {"sed -i 's|\"sub/b\"|\"../b\"|' bad/results.json", "no scene here"},
        {"sed -i 's|actual/sub/b.png|../drawn/a.png|' bad/results.json", "outside"},
    };
    for (size_t i = 0; i < RS_COUNT(damage); i++) {
        command_output output =
            shell("rm -rf bad golden && cp -r ci bad && %s && render-scene update --from bad",
                  damage[i][0]);
        assert_exit(output, 2);
        assert_contains(output.err, damage[i][1]);
        assert_false(rs_is_folder("golden"));
    }
}

static void orphans_go_only_when_asked(void **state) {
    (void)state;
    write_sample("scenes/kept.scene", "");
    write_sample("scenes/gone.scene", "");
    assert_exit(shell("render-scene update && rm scenes/gone.scene && render-scene test"), 0);
    require(last_run()->orphan_count == 1);
    assert_string_equal(last_run()->orphans[0], "golden/gone");
    assert_contains(shell("render-scene update").out, "orphan   golden/gone");
    assert_exit(shell("render-scene update --prune --filter nothing"), 2);
    assert_true(rs_is_file("golden/gone.png"));
    assert_contains(shell("render-scene update --prune").out, "removed  golden/gone");
    assert_string_equal(shell("ls golden").out, "kept.depth.exr\nkept.json\nkept.png\n");
}

static void a_name_that_is_not_text_is_reproduced_and_accepted(void **state) {
    (void)state;
    write_sample("scenes/caf\xe9 100%\n'.scene", "");
    assert_exit(shell("render-scene test"), 1);
    assert_exit(shell("%s", last_run()->results[0].reproduce), 1);
    assert_int_equal(last_run()->results[0].status, RS_STATUS_NEW);
    assert_exit(shell("render-scene update --from render-results"), 0);
    assert_true(rs_is_file("golden/caf\xe9 100%\n'.png"));
}

static void results_that_do_not_cover_the_scenes_here_say_so(void **state) {
    (void)state;
    write_sample("scenes/a.scene", "");
    write_sample("scenes/b.scene", "");
    assert_exit(shell("render-scene test --filter a --out ci"), 1);
    command_output output = shell("render-scene update --from ci --filter b");
    assert_exit(output, 2);
    assert_contains(output.err, "ci: error: its run tested none of the chosen scenes");

    output = shell("sed -i 's/$/\\r/' scenes/a.scene && render-scene update --from ci");
    assert_exit(output, 0);
    assert_lacks(output.out, "warning");
    output = shell("rm -r golden && sed -i s/806040/000000/ scenes/a.scene && "
                   "render-scene update --from ci");
    assert_contains(output.out, "drawn from another version of scenes/a.scene");

    output = shell("rm -r golden && sed -i '1s/true/false/' ci/results.json && "
                   "render-scene update --from ci");
    assert_exit(output, 1);
    assert_contains(output.err, "its run is incomplete");
    assert_true(rs_is_file("golden/a.png"));
}

static void an_object_that_a_tolerance_lets_vanish_is_named(void **state) {
    (void)state;
    write_sample("scenes/budget.scene", "tolerance: {pixels: 50%}");
    write_sample("scenes/behind.scene", "");
    write_sample("scenes/noisy.scene", "tolerance: {pixels: 50%}");
    assert_exit(shell("render-scene update && cd scenes && sed -i s/806040/806050/ noisy.scene && "
                      "sed -i /ball/d b*.scene && sed -i 's/name: wall,/& tolerance: "
                      "{color: 200, depth: 0.5},/' behind.scene && cd .. && render-scene test"),
                1);
    static const char warning[] = "hides a missing object: ball (field, no longer in the scene)";
    assert_contains(last_result("budget", RS_STATUS_PASS)->warnings, warning);
    assert_contains(last_result("behind", RS_STATUS_FAIL)->explanation.text,
                    "ball (field, no longer in the scene)");
    assert_null(last_result("noisy", RS_STATUS_PASS)->warnings);
}

static void a_pass_with_no_record_to_name_what_vanished_has_a_warning(void **state) {
    (void)state;
    write_text("scenes/a.scene",
               "size: [32, 32]\ncamera: {position: [0, 0, 5]}\nobjects:\n"
               "  - {mesh: {box: {size: [9, 9, 0.1]}}, tolerance: {pixels: 200}}\n"
               "  - {mesh: {sphere: {radius: 0.4}}}\n");
    assert_exit(shell("render-scene update && rm golden/a.json && render-scene test"), 0);
    require(!last_result("a", RS_STATUS_PASS)->warnings);
    assert_exit(shell("sed -i /sphere/d scenes/a.scene && render-scene test"), 0);
    assert_contains(last_result("a", RS_STATUS_PASS)->warnings, "record is missing or stale");
}

static void only_a_model_that_assimp_reads_blames_its_version(void **state) {
    (void)state;
    write_text("scenes/a.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n");
    write_text("scenes/a.raw", "0 0 0 1 0 0 0 1 0\n");
    assert_exit(
        shell("for e in obj raw; do echo \"{size: [8, 8], objects: [{mesh: {file: a.$e}}]}\" "
              "> scenes/$e.scene; done && render-scene update && sed -i s/8/9/ scenes/*.scene && "
              "sed -i 's/\"assimp\": *\"/&0./' golden/*.json && render-scene test --no-rerun"),
        1);
    require(!strstr(last_result("obj", RS_STATUS_FAIL)->explanation.text, "assimp"));
    assert_contains(last_result("raw", RS_STATUS_FAIL)->explanation.text, "assimp 0.");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        test_in_folder(a_golden_is_asked_for_made_and_then_left_alone),
        test_in_folder(each_fault_is_caught_and_explained),
        test_in_folder(the_reproduce_command_works_as_pasted),
        test_in_folder(update_refuses_what_is_wrong_and_does_the_rest),
        test_in_folder(frames_from_a_results_folder_become_goldens),
        test_in_folder(orphans_go_only_when_asked),
        test_in_folder(a_name_that_is_not_text_is_reproduced_and_accepted),
        test_in_folder(results_that_do_not_cover_the_scenes_here_say_so),
        test_in_folder(an_object_that_a_tolerance_lets_vanish_is_named),
        test_in_folder(a_pass_with_no_record_to_name_what_vanished_has_a_warning),
        test_in_folder(only_a_model_that_assimp_reads_blames_its_version),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
