#include <stdio.h>
#include <unistd.h>

#include "base/file.h"
#include "suite/plan/orphans.h"
#include "support/allocation.h"
#include "support/testing.h"

#define LIST(...) ((const char *const[]){__VA_ARGS__, NULL})
#define PLAIN "objects: [{mesh: {box: {}}}]\n"
#define WITH_CASES PLAIN "cases: {near: {time: 1}, far: {time: 2}}\n"

/* "name in golden-folder;" for each chosen scene, or the error. It lasts until the next call. */
static const char *planned(rs_suite_options options) {
    static rs_text text;
    rs_text_truncate(&text, 0);
    rs_plan plan;
    rs_error error;
    if (!rs_plan_make(&options, &plan, &error)) {
        rs_error_format(&text, &error);
    }
    for (size_t i = 0; i < plan.chosen_count; i++) {
        rs_text_printf(&text, "%s in %s;", plan.chosen[i].name, plan.chosen[i].golden_folder);
    }
    rs_plan_release(&plan);
    return rs_text_string(&text);
}

#define assert_plan(expected, ...)                                                                 \
    assert_string_equal(planned((rs_suite_options){__VA_ARGS__}), expected)

static void names_and_goldens_follow_the_nearest_scenes_folder(void **state) {
    (void)state;
    write_text("scenes/mixed/knot.scene", PLAIN);
    write_text("scenes/lib/scenes/INNER.SCENE", PLAIN);
    write_text("scenes/mixed/.#knot.scene", "an editor's lock");
    write_text("scenes/mixed/knot.glsl", "");
    write_text("loose/one.scene", PLAIN);
    require(symlink("..", "scenes/mixed/loop") == 0);
    assert_plan("INNER in scenes/lib/golden;mixed/knot in golden;", 0);
    assert_plan("one in loose/golden;", .paths = LIST("loose"));
    assert_plan("one in pinned;", .paths = LIST("loose/"), .golden_folder = "pinned");
    require(unlink("scenes/mixed/loop") == 0 && chdir("scenes/mixed") == 0);
    assert_plan("mixed/knot in ../../golden;", .paths = LIST("knot.scene", ".", "../mixed/"));
}

static void names_that_would_share_files_are_refused(void **state) {
    (void)state;
    write_text("a/same.scene", PLAIN);
    write_text("b/same.scene", PLAIN);
    assert_contains(planned((rs_suite_options){.paths = LIST("a", "b")}), "two scenes are named");
    write_text("c/x.scene", WITH_CASES);
    write_text("c/x@far.scene", PLAIN);
    assert_contains(planned((rs_suite_options){.paths = LIST("c")}), "named \"x@far\"");
    write_text("d/scenes/x.scene", PLAIN);
    write_text("d/scenes/x.png/y.scene", PLAIN);
    assert_contains(planned((rs_suite_options){.paths = LIST("d")}), "golden of the scene \"x\"");
    write_text("e/scenes/@softpipe/x.scene", PLAIN);
    assert_contains(planned((rs_suite_options){.paths = LIST("e")}), "goldens of one driver");
    write_text("f/...scene", PLAIN);
    assert_contains(planned((rs_suite_options){.paths = LIST("f/...scene")}), "cannot be the name");
}

static void filters_choose_scenes_and_cases(void **state) {
    (void)state;
    write_text("scenes/a[1].scene", PLAIN);
    write_text("scenes/sub/b.scene", WITH_CASES);
    write_text("scenes/broken.scene", "cases: [");
    assert_plan("sub/b@far in golden;sub/b@near in golden;", .filters = LIST("sub/b"));
    assert_plan("a[1] in golden;sub/b@far in golden;", .filters = LIST("a[1]", "sub/*@far"));
    assert_plan("sub/b@near in golden;", .filters = LIST("s*"), .excludes = LIST("*far"));
    assert_plan("broken in golden;sub/b@far in golden;", .filters = LIST("*@far"));
    assert_plan("", .filters = LIST("sub"));
}

static void shards_hold_every_scene_once(void **state) {
    (void)state;
    write_text("scenes/c.scene", PLAIN);
    write_text("scenes/a.scene", WITH_CASES);
    assert_plan("a@far in golden;c in golden;", .shard_index = 1, .shard_count = 2);
    assert_plan("a@near in golden;", .shard_index = 2, .shard_count = 2);
    assert_plan("", .shard_index = 4, .shard_count = 4);
}

static const char *orphans(rs_suite_options options) {
    static rs_text text;
    rs_text_truncate(&text, 0);
    rs_plan plan;
    rs_run run = {0};
    rs_error error;
    require_ok(rs_plan_make(&options, &plan, &error) &&
                   rs_find_orphans(&plan, options.prune, &run, &error),
               error);
    for (size_t i = 0; i < run.orphan_count; i++) {
        rs_text_printf(&text, "%s;", run.orphans[i]);
    }
    rs_run_release(&run);
    rs_plan_release(&plan);
    return rs_text_string(&text);
}

static void write_suite_with_orphans(void) {
    static const char *const goldens[] = {"a@near",          "a@gone",      "broken@x",
                                          "sub/b",           "loose",       "sub/old/one",
                                          "@softpipe/sub/b", "@softpipe/z", "c.yaml"};
    write_text("scenes/a.scene", WITH_CASES);
    write_text("scenes/broken.scene", "cases: [");
    write_text("scenes/sub/b.scene", PLAIN);
    write_text("loose.scene", PLAIN);
    write_text("scenes/c.yaml", PLAIN);
    write_text("golden/logo.png", "");
    write_text("golden/package.json", "{\"version\": 1}");
    for (size_t i = 0; i < 2 * RS_COUNT(goldens); i++) {
        char path[64];
        snprintf(path, sizeof path, "golden/%s.%s", goldens[i / 2], i % 2 ? "png" : "depth.exr");
        write_text(path, "");
    }
}

static void orphans_are_listed_only_where_all_scenes_were_seen(void **state) {
    (void)state;
    write_suite_with_orphans();
    const char *all = "golden/@softpipe/z;golden/a@gone;golden/sub/old/one;";
    assert_string_equal(orphans((rs_suite_options){0}), all);
    assert_string_equal(orphans((rs_suite_options){.filters = LIST("a")}), all);
    assert_string_equal(orphans((rs_suite_options){.paths = LIST("scenes/sub")}),
                        "golden/sub/old/one;");
    assert_string_equal(orphans((rs_suite_options){.paths = LIST("scenes/a.scene")}), "");
}

static void pruning_removes_orphans_and_nothing_else(void **state) {
    (void)state;
    write_suite_with_orphans();
    write_text("elsewhere/x.depth.exr", "");
    require(symlink("../elsewhere", "golden/link") == 0);
    assert_contains(orphans((rs_suite_options){.prune = true}), "a@gone");
    assert_string_equal(orphans((rs_suite_options){0}), "");
    assert_false(rs_is_file("golden/a@gone.png") || rs_is_folder("golden/sub/old"));
    assert_true(rs_is_file("golden/logo.png") && rs_is_file("golden/package.json"));
    assert_true(rs_is_file("golden/broken@x.png") && rs_is_file("golden/loose.png"));
    assert_true(rs_is_file("elsewhere/x.depth.exr"));
}

static bool make_plan(void *context, rs_error *error) {
    rs_plan plan;
    bool ok = rs_plan_make(context, &plan, error);
    require(!ok || plan.chosen_count == 2);
    rs_plan_release(&plan);
    return ok;
}

static void no_scene_is_lost_when_memory_runs_out(void **state) {
    (void)state;
    write_text("scenes/sub/a.scene", WITH_CASES);
    sweep_allocation_failures(make_plan, &(rs_suite_options){0});
}

int main(void) {
    const struct CMUnitTest tests[] = {
        test_in_folder(names_and_goldens_follow_the_nearest_scenes_folder),
        test_in_folder(names_that_would_share_files_are_refused),
        test_in_folder(filters_choose_scenes_and_cases),
        test_in_folder(shards_hold_every_scene_once),
        test_in_folder(orphans_are_listed_only_where_all_scenes_were_seen),
        test_in_folder(pruning_removes_orphans_and_nothing_else),
        test_in_folder(no_scene_is_lost_when_memory_runs_out),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
