#include "support/command.h"

#include "image/codec.h"

static const char SCENE[] = "size: [32, 24]\nobjects:\n- mesh: {box: {size: [2, 0.2, 2]}}\n"
                            "- sdf: {sphere: {radius: 0.7}}\n";

static void both_back_ends_write_the_same_bytes_on_every_run(void **state) {
    (void)state;
    write_text("a.scene", SCENE);
    command_output output =
        shell("set -e; for run in egl osmesa auto; do\n"
              "  render-scene a.scene -o $run.png --depth $run.exr --backend $run\n"
              "  cmp egl.png $run.png; cmp egl.exr $run.exr\ndone");
    assert_exit(output, 0);
    assert_string_equal(output.err, "");
}

static void exr_and_pfm_hold_the_same_depths_at_the_size_asked_for(void **state) {
    (void)state;
    write_text("a.scene", SCENE);
    assert_exit(shell("render-scene a.scene --size 20x10 --depth a.EXR &&"
                      "render-scene render --size=20x10 a.scene --depth a.pfm"),
                0);
    rs_depth_image exr = {0}, pfm = {0};
    rs_error error;
    require_ok(rs_depth_read("a.EXR", &exr, &error) && rs_depth_read("a.pfm", &pfm, &error), error);
    require(exr.width == 20 && exr.height == 10 && pfm.width == 20 && pfm.height == 10);
    assert_memory_equal(exr.values, pfm.values, 200 * sizeof(float));
    assert_true(exr.values[110] < 1 && exr.values[0] == 1);
    rs_depth_image_release(&exr);
    rs_depth_image_release(&pfm);
}

static void each_picture_is_written_and_differs_from_the_others(void **state) {
    (void)state;
    write_text("a.scene", SCENE);
    command_output output = shell("render-scene a.scene -o a.png --depth-picture b.png "
                                  "--object-picture c.png --step-picture d.png >&2 &&"
                                  "cksum *.png | cut -d' ' -f1 | sort -u | wc -l");
    assert_string_equal(output.out, "4\n");
    assert_contains(output.err, "steps");
}

static void bad_usage_says_what_is_wrong_and_writes_nothing(void **state) {
    (void)state;
    write_text("a.scene", SCENE);
    const struct {
        const char *arguments, *words;
    } cases[] = {{"a.scene", "add -o OUT.png"},
                 {"a.scene -o a.scene", "must end in .png"},
                 {"a.scene -o a.png --depth a.tif", ".exr or .pfm"},
                 {"a.scene -o a.png --depth-picture a.png", "the same file"},
                 {"a.scene -o", "-o needs a value"},
                 {"a.scene -o a.png --size 10", "--size takes WxH"},
                 {"a.scene -o a.png --size 99999x9", "frame size limit"},
                 {"a.scene -o a.png --time soon", "--time takes a number"},
                 {"a.scene -o a.png --sise 4x4", "did you mean --size?"},
                 {"a.scene -o a.png --backend glx", "auto|egl|osmesa"},
                 {"a.scene b.scene -o a.png", "would write several shots here"},
                 {"b.scene -o a.png", "b.scene: error: cannot open"},
                 {"a.scene -o a.scene/a.png", "a.scene: error: cannot create the folder"},
                 {"tset", "did you mean `render-scene test`?"}};
    for (size_t i = 0; i < RS_COUNT(cases); i++) {
        command_output output = shell("render-scene %s", cases[i].arguments);
        assert_exit(output, 2);
        assert_contains(output.err, cases[i].words);
    }
    assert_string_equal(shell("ls -A").out, "a.scene\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        test_in_folder(both_back_ends_write_the_same_bytes_on_every_run),
        test_in_folder(exr_and_pfm_hold_the_same_depths_at_the_size_asked_for),
        test_in_folder(each_picture_is_written_and_differs_from_the_others),
        test_in_folder(bad_usage_says_what_is_wrong_and_writes_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
