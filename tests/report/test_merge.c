/* `render-scene report` on results files written by hand. */
#include "base/file.h"
#include "report/samples.h"

#define PASSING(name) "{\"name\": \"" name "\", \"status\": \"pass\"}"
#define FAILING(name, artifacts)                                                                   \
    "{\"name\": \"" name                                                                           \
    "\", \"status\": \"fail\", \"acceptable\": true, \"artifacts\": {" artifacts "}}"
#define SHARD(index, count) "\"shard\": {\"index\": " #index ", \"count\": " #count "}, "
#define OF_TWO_SCENES "\"suite_size\": 2, \"suite_hash\": \"abc\", "

static void write_results(const char *folder, const char *header, const char *results) {
    rs_text path = {0}, text = {0};
    rs_text_printf(&path, "%s/results.json", folder);
    rs_text_printf(&text, "{\"version\": 1, %s \"results\": [%s]}", header, results);
    write_text(path.data, text.data);
    rs_text_free(&path);
    rs_text_free(&text);
}

static void write_passing_shards(void) {
    write_results("one", SHARD(1, 3) OF_TWO_SCENES "\"orphans\": [\"old\"],", PASSING("b"));
    write_results("two", SHARD(2, 3) OF_TWO_SCENES "\"orphans\": [\"old\"],", PASSING("a"));
    write_results("three", SHARD(3, 3) OF_TWO_SCENES, "");
}

static rs_run read_merged(void) {
    rs_run run;
    rs_error error;
    require_ok(rs_run_read("out/results.json", &run, &error), error);
    return run;
}

/* No form of the result may pass, and neither may merging it again. */
static void expect_refusal(const char *arguments, int status, const char *reason) {
    command_output output = shell("render-scene report %s --out out", arguments);
    assert_exit(output, status);
    assert_contains(output.err, reason);
    assert_contains(output.out, "FAILED: the run is incomplete");
    assert_contains(shell("cat out/junit.xml").out, reason);
    assert_contains(shell("cat out/index.html").out, "<title>failed");
    assert_exit(shell("render-scene report out --out again"), 1);
}

static void a_whole_set_passes_in_any_order(void **state) {
    (void)state;
    write_passing_shards();
    assert_exit(shell("render-scene report three one two --out out --title 'Night <b>'"), 0);
    rs_run run = read_merged();
    assert_true(run.complete && run.shard_count == 0);
    assert_int_equal(run.result_count, 2);
    assert_int_equal(run.orphan_count, 1);
    rs_run_release(&run);
    assert_contains(shell("cat out/index.html").out, "<h1>Night &lt;b&gt;</h1>");
    assert_exit(shell("render-scene report out --out out"), 0);
}

static void an_incomplete_set_never_passes(void **state) {
    (void)state;
    write_passing_shards();
    expect_refusal("one two", 1, "shard 3/3 is missing");
    expect_refusal("one", 1, "shard 2/3 is missing");
    expect_refusal("one two three two", 1, "two: error: repeats the shard in two");

    write_results("other", SHARD(3, 3) "\"suite_size\": 2, \"suite_hash\": \"xyz\",", "");
    expect_refusal("other one two three", 1, "other: error: left out: its run chose other scenes");
    write_results("other", SHARD(3, 4) OF_TWO_SCENES, "");
    expect_refusal("one two other", 1, "shard 3/4 is of another run than one");
    write_results("other", "", PASSING("c"));
    expect_refusal("one two three other", 1, "it is a whole run, not one of 3 shards");
    write_results("other", SHARD(3, 3) OF_TWO_SCENES "\"complete\": false,", "");
    expect_refusal("one two other", 1, "other: error: its run is incomplete");
    write_results("other", SHARD(2, 3) OF_TWO_SCENES, "");
    expect_refusal("one other three", 1, "the run chose 2 scenes, but has results for 1");
    write_results("other", SHARD(3, 3) OF_TWO_SCENES, PASSING("a"));
    expect_refusal("one two other", 1, "a has a result in two too");
    write_results("other", SHARD(1, 2147483647) OF_TWO_SCENES, "");
    expect_refusal("other", 1, "more of the 2147483647 shards are missing");
}

static void an_unreadable_folder_is_bad_input_and_the_rest_is_reported(void **state) {
    (void)state;
    write_passing_shards();
    expect_refusal("one two three absent", 2, "absent/results.json: error: cannot open");
    write_text("cut/results.json", "{\"version\": 1, \"resu");
    expect_refusal("one two cut", 2, "not valid JSON");
    rs_run run = read_merged();
    assert_int_equal(run.result_count, 2);
    rs_run_release(&run);
    require(rs_remove_tree("out"));
    expect_refusal("absent", 2, "cannot open");
}

static void a_set_that_tested_nothing_does_not_pass(void **state) {
    (void)state;
    write_results("one", "", "{\"name\": \"a\", \"status\": \"skip\"}");
    assert_exit(shell("render-scene report one --out out"), 2);
}

static void a_repeated_shard_cannot_hide_a_failure(void **state) {
    (void)state;
    write_passing_shards();
    write_results("retry", SHARD(2, 3) OF_TWO_SCENES, FAILING("a", ""));
    assert_contains(shell("render-scene report one two retry three").out, "fail     a\n");
}

static void separate_runs_merge_only_on_request(void **state) {
    (void)state;
    write_results("one", "\"suite_hash\": \"a\",", PASSING("a"));
    write_results("two", "\"suite_hash\": \"b\",", PASSING("b"));
    expect_refusal("one two", 1, "--separate-runs merges such runs");
    assert_exit(shell("render-scene report --separate-runs one two"), 0);
    expect_refusal("--separate-runs one one", 1, "a has a result in one too");
    write_results("two", SHARD(1, 2), PASSING("b"));
    expect_refusal("--separate-runs one two", 1, "is shard 1/2, not a whole run");
    write_results("two", "", "");
    expect_refusal("--separate-runs one two", 1, "two: error: its run chose no scene");
}

static void shards_drawn_by_different_drivers_get_a_warning(void **state) {
    (void)state;
    write_results("one",
                  SHARD(1, 2) OF_TWO_SCENES "\"driver\": {\"renderer\": \"p\", \"mesa\": \"22\"},",
                  PASSING("a"));
    write_results("two",
                  SHARD(2, 2) OF_TWO_SCENES "\"driver\": {\"renderer\": \"p\", \"mesa\": \"25\"},",
                  PASSING("b"));
    command_output output = shell("render-scene report one two");
    assert_exit(output, 0);
    assert_string_equal(output.err, "two: warning: drawn by p of Mesa 25, unlike one\n");
}

static void only_pictures_inside_the_folder_are_copied(void **state) {
    (void)state;
    write_text("private/key.png", "private");
    write_text("in/deep/a.png", "picture");
    write_text("in/page.html", "page");
    assert_exit(shell("ln -s ../private/key.png in/link.png && ln -s ../private in/way && "
                      "mkfifo in/pipe.exr"),
                0);
    write_results("in", "",
                  FAILING("a",
                          "\"golden\": \"deep/a.png\", \"actual\": \"link.png\", "
                          "\"difference\": \"way/key.png\", \"actual_depth\": \"pipe.exr\", "
                          "\"golden_depth\": \"gone.exr\", \"depth_difference\": \"page.html\""));
    command_output output = shell("render-scene report in --out out");
    assert_exit(output, 1);
    assert_contains(output.out, "in/way: warning: not merged: is a link that leads outside");
    assert_contains(output.out, "in/gone.exr: warning: not merged: cannot open");
    assert_string_equal(shell("cd out && find . ! -type d | sort").out,
                        "./deep/a.png\n./index.html\n./junit.xml\n./results.json\n./summary.md\n");
    rs_run run = read_merged();
    assert_false(run.results[0].acceptable);
    rs_run_release(&run);

    write_results("in", "", FAILING("a", "\"actual\": \"../private/key.png\""));
    require(rs_remove_tree("out"));
    expect_refusal("in", 2, "names a file outside its folder");
    assert_exit(shell("mv out was && mkdir linked && ln -s ../was/results.json linked"), 0);
    expect_refusal("linked", 2, "is a link");
}

static void a_link_in_the_merged_folder_is_not_written_through(void **state) {
    (void)state;
    write_passing_shards();
    assert_exit(shell("render-scene report one two three --out out"), 0);
    write_text("in/deep/a.png", "picture");
    write_results("in", "", FAILING("a", "\"actual\": \"deep/a.png\""));
    assert_exit(shell("mkdir mine && ln -s ../mine out/deep && render-scene report in --out out"),
                2);
    assert_false(rs_is_file("mine/a.png"));
    assert_false(rs_is_file("out/junit.xml"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        test_in_folder(a_whole_set_passes_in_any_order),
        test_in_folder(an_incomplete_set_never_passes),
        test_in_folder(an_unreadable_folder_is_bad_input_and_the_rest_is_reported),
        test_in_folder(a_set_that_tested_nothing_does_not_pass),
        test_in_folder(a_repeated_shard_cannot_hide_a_failure),
        test_in_folder(separate_runs_merge_only_on_request),
        test_in_folder(shards_drawn_by_different_drivers_get_a_warning),
        test_in_folder(only_pictures_inside_the_folder_are_copied),
        test_in_folder(a_link_in_the_merged_folder_is_not_written_through),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
