/* `test`, `update`, `ab` and `bisect` on the user's own frames. */
#include <math.h>

#include "base/file.h"
#include "cli/suite_samples.h"
#include "image/codec.h"

enum { SIDE = 8, PIXELS = SIDE * SIDE };

/* Grey, but for the pixel at (2, 1). */
static void write_png(const char *path, int grey, int spot) {
    uint8_t rgba[PIXELS * 4];
    for (int i = 0; i < PIXELS * 4; i++) {
        rgba[i] = (uint8_t)(i % 4 == 3 ? 255 : i / 4 == SIDE + 2 ? spot : grey);
    }
    rs_error error;
    require_ok(rs_make_parent_folders(path, &error) &&
                   rs_png_write(path, &(rs_image){SIDE, SIDE, false, rgba}, RS_EFFORT_FAST, &error),
               error);
}

static void write_floats(const char *path, float red) {
    float rgba[PIXELS * 4];
    for (int i = 0; i < PIXELS * 4; i++) {
        rgba[i] = i % 4 == 0 ? red : 1;
    }
    rs_error error;
    require_ok(
        rs_make_parent_folders(path, &error) &&
            rs_float_image_write(path, &(rs_float_image){SIDE, SIDE, rgba}, RS_EFFORT_FAST, &error),
        error);
}

static void write_depth(const char *path, float value) {
    float values[PIXELS];
    for (int i = 0; i < PIXELS; i++) {
        values[i] = value;
    }
    rs_error error;
    require_ok(rs_depth_write(path, &(rs_depth_image){SIDE, SIDE, values, .has_mapping = false},
                              RS_EFFORT_FAST, &error),
               error);
}

static void plain_files_are_goldens_and_are_kept_byte_for_byte(void **state) {
    (void)state;
    write_png("shots/menu/a.png", 100, 100);
    write_png("shots/LOUD.PNG", 100, 100);
    write_text("refs/menu/a.json", "{\"mine\": 1}");
    assert_exit(shell("render-scene test --images shots --golden refs"), 1);
    last_result("menu/a", RS_STATUS_NEW);
    require(!last_run()->driver.renderer[0]);
    assert_exit(shell("render-scene update --images shots --golden refs"), 0);
    assert_string_equal(shell("cmp shots/menu/a.png refs/menu/a.png && find refs -type f | sort && "
                              "cat refs/menu/a.json")
                            .out,
                        "refs/LOUD.png\nrefs/menu/a.json\nrefs/menu/a.png\n{\"mine\": 1}");

    write_png("shots/menu/a.png", 102, 102);
    command_output output = shell("mv refs/LOUD.png refs/LOUD.PNG && "
                                  "render-scene test --images shots --golden refs");
    assert_exit(output, 0);
    assert_contains(output.out, "no failure in 2 images");

    write_png("shots/menu/a.png", 100, 103);
    assert_exit(shell("render-scene test --images shots --golden refs"), 1);
    const rs_result *result = last_result("menu/a", RS_STATUS_FAIL);
    assert_int_equal(result->differing_pixels, 1);
    require(rs_is_file("render-results/diff/menu/a.png"));
    assert_exit(shell("%s --out again", result->reproduce), 1);
    assert_exit(shell("render-scene update --from render-results"), 2);
    assert_exit(shell("%s && cmp shots/menu/a.png refs/menu/a.png", result->accept), 0);
}

static void every_part_of_a_frame_is_judged(void **state) {
    (void)state;
    static const char *const names[] = {"depth", "floats", "lone", "lone-depth", "png"};
    for (int changed = 0; changed < 2; changed++) {
        write_png("shots/depth.png", 9, 9);
        write_depth("shots/depth.depth.exr", changed ? 0.6F : 0.5F);
        write_png("shots/floats.png", 9, 9);
        write_floats("shots/floats.color.exr", changed ? 8 : 4);
        write_png("shots/png.png", 9, changed ? 90 : 9);
        write_floats("shots/png.color.exr", 4);
        write_floats("shots/lone.exr", changed ? 8 : 4);
        write_depth("shots/lone-depth.exr", changed ? 0.501F : 0.5F);
        assert_exit(shell("%s render-scene test --images shots",
                          changed ? "" : "render-scene update --images shots &&"),
                    changed);
    }
    assert_int_equal(last_run()->result_count, RS_COUNT(names));
    for (size_t i = 0; i < RS_COUNT(names); i++) {
        require(last_result(names[i], RS_STATUS_FAIL)->acceptable);
    }
    assert_exit(shell("render-scene update --from render-results && diff -r shots golden"), 0);

    write_floats("shots/lone.exr", NAN);
    assert_exit(shell("rm shots/depth.depth.exr shots/png.png; render-scene test --images shots"),
                1);
    assert_contains(last_result("depth", RS_STATUS_ERROR)->message, "has depth");
    assert_contains(last_result("png", RS_STATUS_ERROR)->message, "has a PNG");
    require(!last_result("lone", RS_STATUS_FAIL)->acceptable);

    write_png("shots/lone.png", 9, 9);
    command_output output = shell("render-scene test --images shots");
    assert_exit(output, 2);
    assert_contains(output.err, "two images are named \"lone\"");
}

static void what_is_missing_or_unreadable_never_passes(void **state) {
    (void)state;
    assert_exit(shell("render-scene test --images shots"), 2);
    assert_exit(shell("mkdir shots && render-scene test --images shots"), 2);
    write_png("golden/gone/a.png", 1, 1);
    assert_exit(shell("render-scene test --images shots"), 1);
    assert_contains(last_result("gone/a", RS_STATUS_FAIL)->message, "golden/gone/a.png");
    assert_exit(shell("render-scene update --images shots --prune"), 2);
    assert_exit(shell("render-scene test --images golden"), 2);

    write_png("shots/good.png", 1, 1);
    write_text("shots/photo.jpg", "");
    command_output output =
        shell("head -c 50 shots/good.png > shots/cut.png && : > shots/empty.png && "
              "cp shots/*.png golden && render-scene test --images shots");
    assert_exit(output, 1);
    assert_contains(output.err, "shots/photo.jpg: warning");
    assert_contains(last_result("cut", RS_STATUS_ERROR)->message, "shots/cut.png");
    last_result("empty", RS_STATUS_ERROR);
    last_result("good", RS_STATUS_PASS);

    write_sample("scenes/drawn.scene", "");
    assert_exit(
        shell("rm shots/cut.png shots/empty.png && render-scene update --prune && "
              "render-scene update --images shots --prune --dry-run && test -e golden/cut.png && "
              "render-scene update --images shots --prune"),
        0);
    assert_string_equal(shell("ls golden").out,
                        "drawn.depth.exr\ndrawn.json\ndrawn.png\ngood.png\n");
}

static void no_spelling_leaves_a_part_unread(void **state) {
    (void)state;
    for (int changed = 0; changed < 2; changed++) {
        write_png("shots/a.png", 9, 9);
        write_png("shots/b.Png", 9, 9);
        write_depth("depth.exr", changed ? 0.6F : 0.5F);
        assert_exit(shell("cp depth.exr shots/a.Depth.exr && cp depth.exr shots/b.depth.Exr && "
                          "render-scene %s --images shots",
                          changed ? "test" : "update"),
                    changed);
    }
    last_result("a.Depth", RS_STATUS_FAIL);
    last_result("b", RS_STATUS_FAIL);
}

static void half_float_depth_is_judged_as_compare_does_and_is_shown(void **state) {
    (void)state;
    assert_exit(
        shell("mkdir shots golden && cd '" RS_SOURCE_DIR "/tests/cli/other-tools' && "
              "cp z.exr $OLDPWD/golden/a.depth.exr && cp half.exr $OLDPWD/shots/a.depth.exr"),
        0);
    assert_exit(shell("render-scene compare golden/a.depth.exr shots/a.depth.exr --depth 0"), 0);
    assert_exit(shell("render-scene test --images shots --depth 0"), 0);
    assert_contains(last_result("a", RS_STATUS_PASS)->warnings, "half floats");
    assert_exit(shell("rm golden/* && render-scene test --images shots"), 1);
    assert_exit(shell("grep -q '\"actualDepth\":{\"width\"' render-results/index.html"), 0);
}

static void prune_keeps_to_the_folders_that_are_named(void **state) {
    (void)state;
    write_png("shots/menu/a.png", 1, 1);
    write_png("golden/menu/gone.png", 1, 1);
    write_png("golden/@softpipe/menu/gone.png", 1, 1);
    write_png("golden/water/a.png", 1, 1);
    assert_exit(
        shell("render-scene update --images shots --prune menu/a && ls golden/menu/gone.png "
              "&& render-scene update --images shots --prune shots/menu/"),
        0);
    assert_string_equal(shell("find golden -type f | sort").out,
                        "golden/menu/a.png\ngolden/water/a.png\n");
}

static void scenes_and_images_leave_each_others_goldens_alone(void **state) {
    (void)state;
    write_png("shots/own.png", 1, 1);
    write_depth("shots/own.depth.exr", 0.5F);
    write_sample("scenes/drawn.scene", "");
    assert_exit(shell("render-scene update --images shots && render-scene update --prune && "
                      "cp -r golden before && ls golden/own.png golden/own.depth.exr"),
                0);
    write_png("shots/drawn.png", 1, 1);
    assert_exit(shell("render-scene update --images shots"), 2);
    assert_exit(shell("render-scene test --images shots"), 1);
    assert_exit(shell("render-scene update --from render-results"), 2);
    assert_exit(shell("diff -r before golden"), 0);
}

static void the_output_is_kept_apart_from_images_and_goldens(void **state) {
    (void)state;
    write_png("shots/menu/a.png", 1, 1);
    write_png("golden/menu/a.png", 9, 9);
    assert_exit(shell("render-scene test --images shots --out shots"), 2);
    assert_exit(shell("render-scene test --images shots --out golden"), 2);
    assert_exit(shell("render-scene test --images shots"), 1);
    assert_exit(shell("render-scene test --images render-results/actual/menu"), 2);
    assert_exit(shell("render-scene test --images shots --golden render-results/expected/menu"), 2);
    assert_exit(shell("cd render-results && ls actual/menu/a.png expected/menu/a.png"), 0);
}

static void an_image_is_never_accepted_into_another_folder(void **state) {
    (void)state;
    write_png("shots/a.png", 1, 1);
    write_png("golden/a.png", 9, 9);
    write_png("more/(command).png", 1, 1);
    assert_exit(shell("render-scene test --images shots --out $PWD/render-results"), 1);
    assert_exit(shell("mkdir away && cd away && %s", last_result("a", RS_STATUS_FAIL)->accept), 2);
    assert_contains(shell("render-scene test --images more --golden refs --out other").out,
                    "1 of 1 image failed");
    assert_contains(shell("render-scene report --separate-runs render-results other --out all").out,
                    "other: warning: accept this image from here");
    assert_exit(shell("render-scene update --from all"), 1);
    assert_string_equal(shell("find away golden -type f").out, "golden/a.png\n");
}

static void goldens_and_results_inside_the_folder_are_not_images(void **state) {
    (void)state;
    write_png("a.png", 1, 1);
    assert_exit(shell("render-scene test --images .; render-scene update --images . && "
                      "render-scene test --images ."),
                0);
    assert_int_equal(last_run()->result_count, 1);
}

static void tolerances_go_by_name(void **state) {
    (void)state;
    static const char *const names[] = {"menu/a", "menu/strict", "hud", "other"};
    for (size_t i = 0; i < RS_COUNT(names); i++) {
        write_png("old.png", 100, 100);
        write_png("new.png", 100, 110);
        assert_exit(shell("mkdir -p shots/menu golden/menu && mv old.png golden/%s.png && mv "
                          "new.png shots/%s.png",
                          names[i], names[i]),
                    0);
    }
    write_text("golden/tolerances.yaml", "\"menu/*\": {color: 10}\n"
                                         "menu/strict: {color: 9}\n"
                                         "hud: {ignore: [[2, 1, 1, 1]]}\n"
                                         "typo: {pixels: 1}\n");
    command_output output = shell("render-scene test --images shots");
    assert_contains(output.err, "golden/tolerances.yaml:4:1: warning: \"typo\" matches no image");
    last_result("menu/a", RS_STATUS_PASS);
    last_result("menu/strict", RS_STATUS_FAIL);
    last_result("hud", RS_STATUS_PASS);
    last_result("other", RS_STATUS_FAIL);
    assert_exit(shell("render-scene test --images shots --color 10"), 1);
    last_result("other", RS_STATUS_PASS);
    assert_contains(last_result("menu/strict", RS_STATUS_FAIL)->reproduce, "--color 10");

    write_text("own.yaml", "\"*\": {color: 255}\n");
    assert_exit(shell("render-scene test --images shots --tolerances own.yaml"), 1);
    assert_contains(last_result("hud", RS_STATUS_ERROR)->message, "own.yaml:1:");
    write_text("own.yaml", "hud:\n  colr: 3\n");
    output = shell("render-scene test --images shots --tolerances own.yaml");
    assert_exit(output, 2);
    assert_contains(output.err, "own.yaml:2:3: error: unknown key `colr`");
    assert_exit(shell("render-scene test --color 3"), 2);
}

static void odd_names_are_accepted_exactly_from_merged_shards(void **state) {
    (void)state;
    static const char *const paths[] = {"shots/*.png", "shots/-dash.png", "shots/it's $(so) @.png",
                                        "shots/\xff.png", "shots/menu.png"};
    for (size_t i = 0; i < RS_COUNT(paths); i++) {
        write_png(paths[i], 1, 1);
    }
    write_png("shots/menu/left.png", 1, 1);
    write_text("known.csv", "menu/left,new\n");
    assert_exit(
        shell("for i in 1 2; do render-scene test --images shots --golden 'my refs' "
              "--baseline known.csv --shard $i/2 --out part$i; done; render-scene report part?"),
        1);
    require(!last_result("menu/left", RS_STATUS_XFAIL)->accept);
    const rs_run *run = last_run();
    size_t accepted = 0;
    for (size_t i = 0; i < run->result_count; i++) {
        if (run->results[i].acceptable) {
            command_output output = shell("%s %s", run->accept_prefix, run->results[i].accept_word);
            assert_contains(output.out, "\n1 created, 0 unchanged\n");
            accepted++;
        }
    }
    assert_int_equal(accepted, RS_COUNT(paths));
    assert_exit(shell("rm -r shots/menu && diff -r shots 'my refs'"), 0);
}

static void results_cannot_lead_out_of_the_golden_folder(void **state) {
    (void)state;
    write_png("shots/a.png", 1, 1);
    assert_exit(shell("render-scene test --images shots --out first"), 1);
    static const char *const names[] = {"../a", ".git/a", "@llvmpipe/a"};
    for (size_t i = 0; i < RS_COUNT(names); i++) {
        assert_exit(shell("cp -rT first edited && sed -i 's,\"name\": \"a\",\"name\": \"%s\",' "
                          "edited/results.json && render-scene update --from edited",
                          names[i]),
                    2);
    }
    assert_exit(shell("rm first/actual/a.png && render-scene update --from first"), 2);
    require(!rs_is_folder("golden") && !rs_is_file("a.png"));
}

#define BY_DRIVER "--run 'cp $GALLIUM_DRIVER/* \"$RENDER_SCENE_IMAGES\"'"

static void write_for_drivers(void) {
    write_png("llvmpipe/a.png", 1, 1);
    write_png("llvmpipe/b.png", 1, 1);
    write_png("softpipe/a.png", 1, 99);
}

static void a_command_runs_under_the_driver(void **state) {
    (void)state;
    write_for_drivers();
    assert_exit(shell("mkdir tmp && export TMPDIR=$PWD/tmp && render-scene update " BY_DRIVER
                      " && render-scene test " BY_DRIVER " && rmdir tmp"),
                0);
    assert_contains(last_run()->driver.renderer, "llvmpipe");
    assert_exit(shell("render-scene test --driver softpipe " BY_DRIVER), 1);
    last_result("b", RS_STATUS_FAIL);
    const rs_result *result = last_result("a", RS_STATUS_FAIL);
    assert_string_equal(result->explanation.changed[0], "driver");
    assert_string_equal(result->scene_path, "$RENDER_SCENE_IMAGES/a.png");
    assert_exit(shell("%s --override && cmp softpipe/a.png golden/@softpipe/a.png", result->accept),
                0);
    assert_exit(shell("%s", result->reproduce), 0);

    assert_exit(shell("render-scene ab --b softpipe " BY_DRIVER), 1);
    assert_contains(last_result("b", RS_STATUS_FAIL)->message, "only side A");
    assert_exit(shell("%s", last_result("a", RS_STATUS_FAIL)->reproduce), 1);
    assert_exit(shell("render-scene ab --b env=X=1 " BY_DRIVER), 0);
}

static void a_command_that_fails_fails_the_run(void **state) {
    (void)state;
    static const struct {
        const char *end, *words;
        rs_status status;
    } ends[] = {
        {"echo last words; exit 7", "exited with code 7\nlast words", RS_STATUS_ERROR},
        {"kill -SEGV $$", "SIGSEGV", RS_STATUS_CRASH},
        {"sleep 100", "time limit", RS_STATUS_TIMEOUT},
    };
    write_png("golden/a.png", 1, 1);
    write_text("known.csv", "(command),error\n(command),crash\n(command),timeout\n");
    for (size_t i = 0; i < RS_COUNT(ends); i++) {
        assert_exit(shell("render-scene test --baseline known.csv --shard 2/2 --timeout %s --run "
                          "'cp golden/a.png $RENDER_SCENE_IMAGES; %s'",
                          ends[i].status == RS_STATUS_TIMEOUT ? "0.2" : "60", ends[i].end),
                    1);
        assert_contains(last_result(RS_COMMAND_RESULT, ends[i].status)->message, ends[i].words);
    }
    assert_exit(
        shell(
            "render-scene update --golden new --run 'cp golden/a.png $RENDER_SCENE_IMAGES; false'"),
        2);
    assert_exit(shell("render-scene test --golden new --run true"), 2);
    require(!rs_is_folder("new"));
    for (int side = 0; side < 2; side++) {
        command_output output = shell("render-scene ab --%c env=BREAK=1 --run "
                                      "'cp golden/a.png $RENDER_SCENE_IMAGES; test -z $BREAK'",
                                      "ab"[side]);
        assert_exit(output, 1);
        assert_contains(output.out, side ? "side B has an error" : "side A has an error");
    }
}

static void a_bisect_runs_the_command_in_each_commit(void **state) {
    (void)state;
    write_png("first.png", 1, 1);
    write_png("second.png", 1, 99);
    write_text("repo/draw", "cp a.png \"$RENDER_SCENE_IMAGES\"\n");
    assert_exit(
        shell(
            "cd repo && git init -q && git config user.name T && git config user.email t@t && "
            "c() { git add -A && git commit -q --allow-empty -m $1 && git tag $1; } && "
            "cp ../first.png a.png && c start && c idle && cp ../second.png a.png && c changes && "
            "c rests && echo 'kill -ABRT $$' >> draw && c crashes && c end"),
        0);
    static const char *const searches[][2] = {{"", " changes ("}, {"--hunt crash", " crashes ("}};
    for (size_t i = 0; i < RS_COUNT(searches); i++) {
        command_output output =
            shell("render-scene bisect --repo repo --good start --bad end --run 'sh draw' %s",
                  searches[i][0]);
        assert_exit(output, 0);
        assert_contains(output.out, "searching with 1 image: a");
        const char *answer = strstr(output.out, "first bad commit");
        require(answer);
        assert_contains(answer, searches[i][1]);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        test_in_folder(plain_files_are_goldens_and_are_kept_byte_for_byte),
        test_in_folder(every_part_of_a_frame_is_judged),
        test_in_folder(what_is_missing_or_unreadable_never_passes),
        test_in_folder(no_spelling_leaves_a_part_unread),
        test_in_folder(half_float_depth_is_judged_as_compare_does_and_is_shown),
        test_in_folder(prune_keeps_to_the_folders_that_are_named),
        test_in_folder(scenes_and_images_leave_each_others_goldens_alone),
        test_in_folder(the_output_is_kept_apart_from_images_and_goldens),
        test_in_folder(an_image_is_never_accepted_into_another_folder),
        test_in_folder(goldens_and_results_inside_the_folder_are_not_images),
        test_in_folder(tolerances_go_by_name),
        test_in_folder(odd_names_are_accepted_exactly_from_merged_shards),
        test_in_folder(results_cannot_lead_out_of_the_golden_folder),
        test_in_folder(a_command_runs_under_the_driver),
        test_in_folder(a_command_that_fails_fails_the_run),
        test_in_folder(a_bisect_runs_the_command_in_each_commit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
