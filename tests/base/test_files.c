#include "support/testing.h"

#include <unistd.h>

#include "base/file.h"
#include "base/path.h"
#include "support/allocation.h"
#include "support/command.h"

static void assert_path(char *path, const char *expected) {
    require(path);
    assert_string_equal(path, expected);
    free(path);
}

static void paths_are_joined_and_folded_as_text(void **state) {
    (void)state;
    rs_error error;
    assert_path(rs_path_beside("scenes/a.scene", "models\\b.obj", &error), "scenes/models/b.obj");
    assert_path(rs_path_beside("scenes/a.scene", "/b.obj", &error), "/b.obj");
    assert_path(rs_path_absolute("/a/./b/../c", &error), "/a/c");
    assert_path(rs_path_relative("/a/b", "/a/bc/d", &error), "../bc/d");
    assert_true(rs_path_stays_inside("a/..b"));
    assert_false(rs_path_stays_inside("a/../../b"));
    assert_false(rs_path_stays_inside("/a"));
}

static void a_detour_is_folded_unless_it_passes_a_link(void **state) {
    (void)state;
    assert_exit(shell("mkdir -p scenes/x far/away && ln -s ../far/away scenes/link"), 0);
    rs_error error;
    assert_path(rs_path_beside("scenes/x/a.scene", "../../y", &error), "y");
    assert_path(rs_path_beside("scenes/x/a.scene", "../../../../y", &error), "../../y");
    assert_path(rs_path_beside("scenes/x/a.scene", "../link/../y", &error), "scenes/link/../y");
    assert_path(rs_path_beside("scenes/a.scene", "typo/../y", &error), "scenes/typo/../y");
}

static void a_staged_file_leaves_the_old_one_until_committed(void **state) {
    (void)state;
    write_text("file", "old");
    rs_staged_file staged;
    rs_error error;
    require_ok(rs_file_stage(&staged, "file", "new", 3, &error), error);
    rs_file_release(&staged);
    assert_string_equal(shell("ls -A; cat file").out, "file\nold");
}

static void writing_replaces_a_link_and_spares_its_target(void **state) {
    (void)state;
    write_text("target", "kept");
    require(symlink("target", "link") == 0);
    write_text("link", "new");
    assert_string_equal(shell("cat target link").out, "keptnew");
}

static void reading_names_why_it_cannot(void **state) {
    (void)state;
    write_text("pointer", "version https://git-lfs.github.com/spec/v1\n");
    const struct {
        const char *path;
        size_t limit;
        rs_error_code code;
        const char *words;
    } cases[] = {{"absent", 99, RS_ERROR_NOT_FOUND, "No such file"},
                 {".", 99, RS_ERROR_INPUT, "a folder"},
                 {"pointer", 99, RS_ERROR_INPUT, "git lfs pull"},
                 {"pointer", 9, RS_ERROR_LIMIT, "file size limit"}};
    for (size_t i = 0; i < RS_COUNT(cases); i++) {
        rs_text text = {0};
        rs_error error;
        assert_false(rs_file_read(cases[i].path, cases[i].limit, &text, &error));
        assert_int_equal(error.code, cases[i].code);
        assert_contains(error.message, cases[i].words);
        rs_text_free(&text);
    }
}

static bool write_and_read(void *context, rs_error *error) {
    (void)context;
    rs_text text = {0};
    bool ok = rs_make_parent_folders("a/b/file", error) &&
              rs_file_write("a/b/file", "x", 1, error) && rs_file_read("a/b/file", 9, &text, error);
    rs_text_free(&text);
    return rs_remove_tree("a") && ok;
}

static void every_failed_allocation_is_reported(void **state) {
    (void)state;
    sweep_allocation_failures(write_and_read, NULL);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(paths_are_joined_and_folded_as_text),
        test_in_folder(a_detour_is_folded_unless_it_passes_a_link),
        test_in_folder(a_staged_file_leaves_the_old_one_until_committed),
        test_in_folder(writing_replaces_a_link_and_spares_its_target),
        test_in_folder(reading_names_why_it_cannot),
        test_in_folder(every_failed_allocation_is_reported),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
