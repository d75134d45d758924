#include "support/allocation.h"
#include "support/testing.h"
#include "yaml/edit.h"

static const rs_yaml_member members[] = {{"a", "1"}, {"b", "2"}, {0}};

/* Sets `t` at the root, and in its `inner` if there is one. */
static bool edit(const char *text, rs_text *out, rs_error *error) {
    rs_yaml_editor editor;
    bool ok = rs_yaml_editor_open(&editor, text, error) &&
              rs_yaml_editor_set(&editor, RS_YAML_EDITOR_ROOT, "t", members, error);
    int inner = ok ? rs_yaml_editor_child(&editor, RS_YAML_EDITOR_ROOT, "inner") : 0;
    ok = ok && (!inner || rs_yaml_editor_set(&editor, inner, "t", members, error)) &&
         rs_yaml_editor_write(&editor, out, error);
    rs_yaml_editor_close(&editor);
    return ok;
}

static void only_the_values_change(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"# top\nx: 0  # why\n\n# end\n", "# top\nx: 0  # why\nt: {a: 1, b: 2}\n\n# end\n"},
        {"x: 0", "x: 0\nt: {a: 1, b: 2}"},
        {"\xef\xbb\xbfT: {A: 9}\r\nx: 0\r\n", "\xef\xbb\xbfT: {A: 1, b: 2}\r\nx: 0\r\n"},
        {"t:\r\n  b: \"5%\" # kept\r\nx: 0\r\n", "t:\r\n  b: 2 # kept\r\n  a: 1\r\nx: 0\r\n"},
        {"t: {}\n", "t: {a: 1, b: 2}\n"},
        {"t: { \xc3\xa9: \xe2\x82\xac, a: 7, }\n", "t: { \xc3\xa9: \xe2\x82\xac, a: 1, b: 2 }\n"},
        {"t: {a: 7 # why\n }\n", "t: {a: 1 # why\n , b: 2}\n"},
        {"{\n  \"x\": 0\n}\n", "{\n  \"x\": 0, \"t\": {\"a\": 1, \"b\": 2}\n}\n"},
        {"inner:\n  s: |\n    #if 1\n    #endif\n",
         "inner:\n  s: |\n    #if 1\n    #endif\n  t: {a: 1, b: 2}\nt: {a: 1, b: 2}\n"},
        {"inner:\n  x: 0\n# about y\ny: 0\n...\n",
         "inner:\n  x: 0\n  t: {a: 1, b: 2}\n# about y\ny: 0\nt: {a: 1, b: 2}\n...\n"},
    };
    for (size_t i = 0; i < RS_COUNT(cases); i++) {
        rs_text out = {0};
        rs_error error;
        require_ok(edit(cases[i][0], &out, &error), error);
        assert_string_equal(rs_text_string(&out), cases[i][1]);
        rs_text_free(&out);
    }
}

static void what_cannot_be_edited_in_place_is_refused(void **state) {
    (void)state;
    static const char *const cases[] = {"x: &shared {a: 0}\nt: *shared\n",
                                        "x: &n 3\nt: {a: *n}\n",
                                        "t: 5\n",
                                        "[1]\n",
                                        "x: caf\xe9\n",
                                        ""};
    for (size_t i = 0; i < RS_COUNT(cases); i++) {
        rs_text out = {0};
        rs_error error;
        assert_false(edit(cases[i], &out, &error));
        assert_int_equal(error.code, RS_ERROR_INPUT);
        rs_text_free(&out);
    }
}

static bool attempt(void *context, rs_error *error) {
    rs_text out = {0};
    bool ok = edit(context, &out, error);
    rs_text_free(&out);
    return ok;
}

static void a_failed_allocation_is_reported(void **state) {
    (void)state;
    char text[] = "t: {a: 0}\ninner: {}\n";
    sweep_allocation_failures(attempt, text);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(only_the_values_change),
        cmocka_unit_test(what_cannot_be_edited_in_place_is_refused),
        cmocka_unit_test(a_failed_allocation_is_reported),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
