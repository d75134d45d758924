#include <fcntl.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "report/samples.h"

static const rs_terminal_style log_style = {0};
static const rs_terminal_style screen = {.color = true, .interactive = true, .columns = 30};

static void expect_and_clear(rs_text *text, const char *expected) {
    assert_string_equal(rs_text_string(text), expected);
    rs_text_free(text);
}

static void a_pass_is_one_line_in_a_log_and_none_on_a_terminal(void **state) {
    (void)state;
    rs_result result = {.name = "a/b", .status = RS_STATUS_PASS, .reproduce = "again"};
    rs_text text = {0};
    rs_report_result(&text, &result, "out", &log_style);
    expect_and_clear(&text, "pass     a/b\n");
    rs_report_result(&text, &result, "out", &screen);
    expect_and_clear(&text, "");
    result.warnings = "warning: steps ran out\n";
    rs_report_result(&text, &result, "out", &screen);
    expect_and_clear(&text, "\033[32mpass     \033[0ma/b\n         warning: steps ran out\n");
}

static void a_failure_says_all_that_is_known(void **state) {
    (void)state;
    rs_result result = {
        .name = "knot",
        .status = RS_STATUS_FAIL,
        .message = "3 pixels differ",
        .explanation.text = "in bulb\nthe driver changed\n",
        .warnings = "warning: NaN",
        .reproduce = "render-scene test knot.scene",
        .artifacts = {[RS_ARTIFACT_ACTUAL] = "a.png", [RS_ARTIFACT_DIFFERENCE] = "d.png"}};
    rs_text text = {0};
    rs_report_result(&text, &result, "out", &log_style);
    expect_and_clear(&text, "fail     knot\n"
                            "         3 pixels differ\n"
                            "         in bulb\n"
                            "         the driver changed\n"
                            "         warning: NaN\n"
                            "         actual      out/a.png\n"
                            "         diff        out/d.png\n"
                            "         reproduce   render-scene test knot.scene\n");
}

static void users_text_cannot_steer_the_terminal_or_forge_a_line(void **state) {
    (void)state;
    const char *text = AWKWARD_TEXT "\r\a\xc2\x9b\nPASSED";
    rs_result result = {.name = text,
                        .message = text,
                        .explanation.text = text,
                        .warnings = text,
                        .reproduce = text,
                        .artifacts = {text}};
    rs_run run = run_of(&result, 1);
    run.orphans = &text;
    run.orphan_count = 1;
    rs_text out = {0};
    rs_report_result(&out, &result, text, &log_style);
    rs_report_summary(&out, &run, &log_style);
    assert_null(strpbrk(rs_text_string(&out), "\033\r\a\xff\x9b"));
    assert_lacks(out.data, "\nPASSED");
    assert_contains(out.data, "<b>&x</script>");
    rs_text_free(&out);
}

static void the_bar_never_reaches_the_last_column(void **state) {
    (void)state;
    rs_text text = {0};
    rs_report_progress(&text, 1, 0, 2, &log_style);
    rs_report_erase_progress(&text, &log_style);
    expect_and_clear(&text, "");
    rs_terminal_style style = {.interactive = true, .columns = 27};
    rs_report_progress(&text, 2, 1, 4, &style);
    expect_and_clear(&text, "\r\033[K[#####-----] 2/4, 1 failed");
    for (style.columns = 1; style.columns < 90; style.columns++) {
        rs_report_progress(&text, 0, 0, 0, &style);
        assert_true(text.length - strlen("\r\033[K") < (size_t)style.columns);
        rs_text_free(&text);
    }
}

static void expect_summary(rs_run run, const char *expected) {
    rs_text text = {0};
    rs_report_summary(&text, &run, &log_style);
    expect_and_clear(&text, expected);
}

static void the_summary_passes_only_a_whole_run_that_tested_something(void **state) {
    (void)state;
    rs_result results[] = {{.name = "skipped", .status = RS_STATUS_SKIP},
                           {.name = "passed", .status = RS_STATUS_PASS},
                           {.name = "a\tb", .message = "it broke; here\nand there"}};
    expect_summary(run_of(results, 2),
                   "1 pass, 1 skip in 0.00 s\nPASSED: no failure in 2 scenes\n");
    expect_summary(run_of(results, 3),
                   "\nwhat failed:\n  error    a\\x09b: it broke\n"
                   "1 pass, 1 error, 1 skip in 0.00 s\nFAILED: 1 of 3 scenes failed\n");
    expect_summary(run_of(results, 1), "0 pass, 1 skip in 0.00 s\n"
                                       "FAILED: nothing was tested: every scene was skipped\n");
    expect_summary((rs_run){.results = results + 1, .result_count = 1},
                   "1 pass in 0.00 s\n"
                   "FAILED: the run is incomplete: it has 1 result, of which 0 failed\n");
    expect_summary((rs_run){.complete = true, .shard_index = 2, .shard_count = 3, .suite_size = 1},
                   "0 pass in 0.00 s\nPASSED: no scene belongs to this shard (shard 2 of 3)\n");
}

static void the_style_follows_the_descriptor_and_the_environment(void **state) {
    (void)state;
    int terminal = posix_openpt(O_RDWR | O_NOCTTY), file = open("/dev/null", O_WRONLY);
    require(terminal >= 0 && ioctl(terminal, TIOCSWINSZ, &(struct winsize){.ws_col = 123}) == 0);
    setenv("TERM", "xterm", 1);
    setenv("NO_COLOR", "", 1);
    rs_terminal_style style = rs_terminal_style_of(terminal);
    assert_true(style.color && style.interactive && style.columns == 123);
    style = rs_terminal_style_of(file);
    assert_false(style.color || style.interactive);
    setenv("NO_COLOR", "1", 1);
    style = rs_terminal_style_of(terminal);
    assert_true(!style.color && style.interactive);
    setenv("TERM", "dumb", 1);
    assert_false(rs_terminal_style_of(terminal).interactive);
    close(terminal);
    close(file);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_pass_is_one_line_in_a_log_and_none_on_a_terminal),
        cmocka_unit_test(a_failure_says_all_that_is_known),
        cmocka_unit_test(users_text_cannot_steer_the_terminal_or_forge_a_line),
        cmocka_unit_test(the_bar_never_reaches_the_last_column),
        cmocka_unit_test(the_summary_passes_only_a_whole_run_that_tested_something),
        cmocka_unit_test(the_style_follows_the_descriptor_and_the_environment),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
