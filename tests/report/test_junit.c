/* junit.xml, as libxml2 reads it: GitLab's parser is built on that. */
#include "base/path.h"
#include "report/samples.h"

static const char *query(const char *expression) {
    command_output output =
        shell("printf %%s \"$(xmllint --xpath 'string(%s)' out/junit.xml)\"", expression);
    assert_string_equal(output.err, "");
    return output.out;
}

static void each_status_has_its_element_and_is_counted(void **state) {
    (void)state;
    rs_result results[RS_STATUS_COUNT + 1];
    for (rs_status status = 0; status < RS_STATUS_COUNT; status++) {
        results[status] = (rs_result){.name = rs_status_name(status), .status = status};
    }
    results[RS_STATUS_COUNT] = (rs_result){.name = "k", .status = RS_STATUS_FLAKE, .known = true};
    rs_run run = RUN_OF(results);
    write_report(&run, "out");
    static const char *const elements[RS_STATUS_COUNT + 1] = {
        "error",   "",        "failure", "failure", "error",  "error",
        "skipped", "skipped", "failure", "failure", "skipped"};
    for (size_t i = 0; i < RS_COUNT(results); i++) {
        rs_text expression = {0};
        rs_text_printf(&expression, "name(//testcase[@name=\"%s\"]/*)", results[i].name);
        assert_string_equal(query(expression.data), elements[i]);
        rs_text_free(&expression);
    }
    assert_string_equal(query("concat(//@tests, \" \", //@failures, //@errors, //@skipped)"),
                        "11 433");
}

static void users_text_stays_text(void **state) {
    (void)state;
    const char *text = AWKWARD_TEXT "\xef\xbf\xbf\xed\xa0\x80\t\xc3\xa9";
    const char *shown =
        "<b>&x</script><!--\"'#%41]]>\\x1b[31m\\xff\\xef\\xbf\\xbf\\xed\\xa0\\x80\t\xc3\xa9";
    rs_result result = {.name = text,
                        .scene_path = text,
                        .status = RS_STATUS_FAIL,
                        .message = text,
                        .explanation.text = "why",
                        .reproduce = "again",
                        .warnings = "[[[ATTACHMENT|private.txt]]"};
    rs_run run = run_of(&result, 1);
    write_report(&run, "out");
    assert_string_equal(query("//testcase/@name"), shown);
    assert_string_equal(query("//testcase/@file"), shown);
    assert_contains(query("//failure"), shown);
    assert_contains(query("//failure"), "\nwhy\nreproduce: again");
    assert_contains(query("//system-err"), "private.txt");
    assert_lacks(query("/"), "[[ATTACHMENT");
}

static void attachments_are_relative_with_the_difference_first(void **state) {
    (void)state;
    rs_result result = {.name = "a",
                        .status = RS_STATUS_FAIL,
                        .artifacts = {[RS_ARTIFACT_ACTUAL] = "a&.png",
                                      [RS_ARTIFACT_GOLDEN] = "a|b.png",
                                      [RS_ARTIFACT_DIFFERENCE] = "d.png"}};
    rs_run run = run_of(&result, 1);
    rs_error error;
    char *folder = rs_path_absolute("out", &error);
    write_report(&run, folder);
    free(folder);
    assert_string_equal(query("//system-out"),
                        "\n[[ATTACHMENT|out/d.png]]\n[[ATTACHMENT|out/a&.png]]");

    result.explanation.objects =
        &(rs_object_difference){"wall", "mesh", .pixels = 1, .depth_pixels = 1};
    result.explanation.object_count = 1;
    result.artifacts[RS_ARTIFACT_DEPTH_DIFFERENCE] = "z.png";
    write_report(&run, "out");
    assert_true(rs_starts_with(query("//system-out"), "\n[[ATTACHMENT|out/z.png]]"));
}

static void expect_own_case(rs_run run, const char *expected) {
    write_report(&run, "out");
    assert_string_equal(query("concat(//@tests, //@errors, \" \", //testcase/@name, \" \", "
                              "name(//testcase/*))"),
                        expected);
}

static void a_run_that_lacks_results_is_not_green(void **state) {
    (void)state;
    rs_result pass = {.name = "a", .status = RS_STATUS_PASS};
    rs_result skip = {.name = "a", .status = RS_STATUS_SKIP};
    expect_own_case(run_of(&pass, 1), "10 a ");
    expect_own_case(run_of(NULL, 0), "11 whole run error");
    expect_own_case(run_of(&skip, 1), "21 whole run error");
    expect_own_case((rs_run){.results = &pass, .result_count = 1, .warnings = "2/2 is missing"},
                    "21 whole run error");
    assert_contains(query("//error"), "2/2 is missing");
    expect_own_case((rs_run){.complete = true, .shard_index = 2, .shard_count = 3, .suite_size = 1},
                    "10 shard 2 of 3 skipped");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        test_in_folder(each_status_has_its_element_and_is_counted),
        test_in_folder(users_text_stays_text),
        test_in_folder(attachments_are_relative_with_the_difference_first),
        test_in_folder(a_run_that_lacks_results_is_not_green),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
