#include "suite/baseline.h"
#include "support/allocation.h"
#include "support/testing.h"

static rs_result outcome(const char *text, const char *name, rs_status status) {
    rs_arena arena = {0};
    rs_baseline baseline;
    rs_error error;
    rs_result result = {.name = name, .status = status};
    require_ok(rs_baseline_parse(text, "known.csv", &arena, &baseline, &error) &&
                   rs_baseline_apply(&baseline, &result, &arena, &error),
               error);
    rs_arena_free(&arena);
    return result;
}

static void only_the_listed_kind_of_failure_is_expected(void **state) {
    (void)state;
    assert_int_equal(outcome("a,Fail", "a", RS_STATUS_FAIL).status, RS_STATUS_XFAIL);
    assert_int_equal(outcome("a,Fail", "a", RS_STATUS_CRASH).status, RS_STATUS_CRASH);
    assert_int_equal(outcome("a,Fail", "a", RS_STATUS_NEW).status, RS_STATUS_NEW);
    assert_int_equal(outcome("a,Fail", "a", RS_STATUS_SKIP).status, RS_STATUS_SKIP);
    assert_int_equal(outcome("a,Fail", "ab", RS_STATUS_FAIL).status, RS_STATUS_FAIL);
    assert_int_equal(outcome("a,Fail\na,crash", "a", RS_STATUS_CRASH).status, RS_STATUS_XFAIL);
    assert_int_equal(outcome("a,Timeout", "a", RS_STATUS_PASS).status, RS_STATUS_XPASS);
}

static void a_known_flake_may_flake_but_not_fail_twice(void **state) {
    (void)state;
    assert_true(outcome("a,Flake", "a", RS_STATUS_FLAKE).known);
    assert_false(outcome("a,Fail", "a", RS_STATUS_FLAKE).known);
    assert_int_equal(outcome("a,Flake", "a", RS_STATUS_FAIL).status, RS_STATUS_FAIL);
    assert_int_equal(outcome("a,Flake\na,Fail", "a", RS_STATUS_PASS).status, RS_STATUS_PASS);
}

static bool read_sample(void *context, rs_error *error) {
    (void)context;
    rs_arena arena = {0};
    rs_baseline baseline;
    bool ok = rs_baseline_read("known.csv", &arena, &baseline, error);
    if (ok) {
        assert_int_equal(baseline.entry_count, 4);
        assert_true(rs_baseline_lists(&baseline, "mixed/a b", RS_STATUS_CRASH));
        assert_true(rs_baseline_lists(&baseline, "x,\"y\"", RS_STATUS_SKIP));
        assert_true(rs_baseline_lists(&baseline, "c#1@near", RS_STATUS_FLAKE));
        assert_true(rs_baseline_lists(&baseline, "bare", RS_STATUS_FAIL));
    }
    rs_arena_free(&arena);
    return ok;
}

static void a_file_is_read_as_people_save_it(void **state) {
    (void)state;
    write_text("known.csv", "\xef\xbb\xbf# why\r\n\r\n mixed/a b , CRASH # a bug, see there\r\n"
                            "\"x,\"\"y\"\"\",\"Skip\"\r\nc#1@near,flake\r\nbare");
    sweep_allocation_failures(read_sample, NULL);
}

static void a_spreadsheet_may_pad_quote_and_separate_as_it_likes(void **state) {
    (void)state;
    static const char *const texts[] = {
        "a,crash,,\n,,\n",
        "a;crash;\n;",
        "a\tcrash\t",
        "\"a\";\"Crash\";\"\"\n\"\",\"\"",
        "Name,Status\na,crash",
        "sep=;\na;crash",
        "\"# one, two\",\na,\tcrash",
    };
    for (size_t i = 0; i < RS_COUNT(texts); i++) {
        assert_int_equal(outcome(texts[i], "a", RS_STATUS_CRASH).status, RS_STATUS_XFAIL);
    }
    assert_int_equal(outcome("a;b", "a;b", RS_STATUS_FAIL).status, RS_STATUS_XFAIL);
    assert_int_equal(outcome("a,b;fail", "a,b", RS_STATUS_FAIL).status, RS_STATUS_XFAIL);
}

static void a_bad_line_is_named(void **state) {
    (void)state;
    rs_arena arena = {0};
    rs_baseline baseline;
    rs_error error;
    assert_false(rs_baseline_parse("a,fail\n\nb,crsh", "known.csv", &arena, &baseline, &error));
    require(error.code == RS_ERROR_INPUT && error.line == 3 && error.column == 3);
    assert_string_equal(error.file, "known.csv");
    assert_contains(error.hint, "crash");
    assert_false(rs_baseline_parse("a,pass", "known.csv", &arena, &baseline, &error));
    assert_false(rs_baseline_parse(",fail", "known.csv", &arena, &baseline, &error));
    assert_contains(error.message, "no name");
    rs_arena_free(&arena);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(only_the_listed_kind_of_failure_is_expected),
        cmocka_unit_test(a_known_flake_may_flake_but_not_fail_twice),
        test_in_folder(a_file_is_read_as_people_save_it),
        cmocka_unit_test(a_spreadsheet_may_pad_quote_and_separate_as_it_likes),
        cmocka_unit_test(a_bad_line_is_named),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
