#include <fcntl.h>
#include <unistd.h>

#include "support/testing.h"
#include "workers/process.h"

static void a_child_gets_its_environment_folder_and_descriptors(void **state) {
    (void)state;
    write_text("inner/file", "content");
    require(setenv("KEPT", "k", 1) == 0 && setenv("GONE", "g", 1) == 0);
    int output = open("output", O_WRONLY | O_CREAT | O_CLOEXEC, 0600);
    rs_process_options options = {
        .command =
            (const char *[]){"sh", "-c", "echo $KEPT ${GONE-unset} $NEW; cat - file; exit 7", NULL},
        .environment = (const char *[]){"NEW=first", "GONE", "NEW=second", NULL},
        .directory = "inner",
        .descriptors[STDOUT_FILENO] = output,
    };
    rs_process process;
    rs_error error;
    require_ok(rs_process_run(&process, &options, NULL, &error), error);
    close(output);
    assert_int_equal(rs_process_exit_code(&process), 7);
    rs_text text = read_whole("output");
    assert_string_equal(text.data, "k unset second\ncontent");
    rs_text_free(&text);
}

static void a_missing_program_is_an_error(void **state) {
    (void)state;
    rs_process process;
    rs_error error;
    assert_false(rs_process_start(
        &process, &(rs_process_options){.command = (const char *[]){"./absent", NULL}}, &error));
    assert_int_equal(error.code, RS_ERROR_NOT_FOUND);
    assert_int_equal(process.id, 0);
}

static void stopping_ends_a_whole_group_that_ignores_sigterm(void **state) {
    (void)state;
    int ends[2];
    require(pipe2(ends, O_CLOEXEC) == 0);
    rs_process_options options = {
        .command = (const char *[]){"sh", "-c", "trap '' TERM; sleep 600 & echo; wait", NULL},
        .descriptors[STDOUT_FILENO] = ends[1],
    };
    rs_process process;
    rs_error error;
    require_ok(rs_process_start(&process, &options, &error), error);
    close(ends[1]);
    char byte;
    assert_int_equal(read(ends[0], &byte, 1), 1);
    rs_process_stop(&process);
    assert_int_equal(rs_process_exit_code(&process), 128 + SIGKILL);
    assert_int_equal(read(ends[0], &byte, 1), 0); /* no one holds the pipe any more */
    close(ends[0]);
}

static void the_stop_flag_interrupts_a_run(void **state) {
    (void)state;
    rs_process process;
    rs_error error;
    const volatile sig_atomic_t stop = 1;
    rs_process_options options = {.command = (const char *[]){"sleep", "600", NULL}};
    assert_false(rs_process_run(&process, &options, &stop, &error));
    assert_int_equal(error.code, RS_ERROR_INTERRUPTED);
    assert_int_equal(rs_process_exit_code(&process), 128 + SIGTERM);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        test_in_folder(a_child_gets_its_environment_folder_and_descriptors),
        test_in_folder(a_missing_program_is_an_error),
        cmocka_unit_test(stopping_ends_a_whole_group_that_ignores_sigterm),
        cmocka_unit_test(the_stop_flag_interrupts_a_run),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
