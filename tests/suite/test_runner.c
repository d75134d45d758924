/* The runner against a stand-in worker, this same program, which does what a scene's name says. */
#include <stdio.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/file.h"
#include "suite/job.h"
#include "suite/result_json.h"
#include "support/results.h"

#define LIST(...) ((const char *const[]){__VA_ARGS__, NULL})

enum { MEBIBYTE = 1 << 20, MEMORY_LIMIT = 200 * MEBIBYTE };

static void occupy(size_t mebibytes) {
    static rs_text hoard[4096];
    static size_t used;
    while (mebibytes-- > 0 && used < RS_COUNT(hoard) && rs_text_reserve(&hoard[used], MEBIBYTE)) {
        memset(hoard[used++].data, 1, MEBIBYTE);
    }
}

static rs_status act_out(const char *name, int served) {
    rs_stage_mark(RS_WORKER_STAGE, strstr(name, "model") ? RS_STAGE_LOADING : RS_STAGE_DRAWING);
    if (strstr(name, "abort") || (strstr(name, "fragile") && served > 0)) {
        fputs("first words\nlast words\n", stderr);
        signal(SIGABRT, SIG_DFL);
        abort();
    }
    if (strstr(name, "quit")) {
        _exit(0);
    }
    occupy(strstr(name, "runaway") ? 400 : strstr(name, "leak") ? 110 : 0);
    if (strstr(name, "leak")) {
        usleep(100000);
    }
    while (strstr(name, "hang") || strstr(name, "runaway")) {
        pause();
    }
    return strstr(name, "wrong") || (strstr(name, "stale") && served > 0) ? RS_STATUS_FAIL
                                                                          : RS_STATUS_PASS;
}

/* A victim fails anywhere after a culprit in the same process, and what is "once" only the first
 * time. What is "restless" fails with another frame each time. */
static rs_result result_of(const char *name, int served) {
    static bool is_poisoned;
    rs_result result = {name, .status = act_out(name, served)};
    bool is_once = strstr(name, "once") && !rs_is_file(name);
    if (is_once || strstr(name, "restless") || (is_poisoned && strstr(name, "victim"))) {
        result.status = RS_STATUS_FAIL;
    }
    is_poisoned |= strstr(name, "culprit") != NULL;
    rs_error ignored;
    if (is_once && !rs_file_write(name, "", 0, &ignored)) {
        abort();
    }
    if (result.status == RS_STATUS_FAIL) {
        snprintf(result.fingerprint.hex, sizeof(rs_hash), "%d",
                 strstr(name, "restless") ? getpid() : 0);
    }
    return result;
}

static int be_a_worker(const char *how) {
    rs_greeting greeting = {.driver.renderer = "stand-in"};
    if (strcmp(how, "no-context") == 0) {
        rs_error_set(&greeting.error, RS_ERROR_NO_CONTEXT, RS_NOWHERE, "EGL is absent");
    }
    rs_message_send(RS_WORKER_CHANNEL, &greeting, sizeof greeting);
    FILE *starts = fopen("starts", "r+e");
    if (starts) {
        fseek(starts, 0, SEEK_END);
        fputc('.', starts);
        fclose(starts);
    }
    rs_inbox inbox = {0};
    rs_job job;
    size_t size;
    for (int served = 0; rs_inbox_fill(&inbox, RS_WORKER_CHANNEL);) {
        for (const char *message;
             (message = rs_inbox_take(&inbox, &size)) && rs_job_decode(message, size, &job);) {
            rs_text reply = {0}, facts = {0};
            rs_text_printf(&facts, "%d threads=%s %s", getpid(), getenv("LP_NUM_THREADS"),
                           rs_is_file(job.scene_path) ? "found" : "lost");
            rs_result result = result_of(job.name, served++);
            result.warnings = facts.data;
            rs_result_write(&reply, &result);
            rs_message_send(RS_WORKER_CHANNEL, reply.data,
                            strstr(job.name, "garble") ? 9 : reply.length);
            rs_text_free(&reply);
            rs_text_free(&facts);
        }
    }
    rs_text_free(&inbox.bytes);
    return 0;
}

static rs_run run;
static rs_error error;

static void add_scenes(const char *const *names) {
    for (; *names; names++) {
        char path[64];
        snprintf(path, sizeof path, "scenes/%s.scene", *names);
        write_text(path, "objects: []");
    }
}

static void add_numbered_scenes(int count) {
    for (int i = 0; i < count; i++) {
        char name[16];
        snprintf(name, sizeof name, "%c%d", 'a' + i % 26, i);
        add_scenes(LIST(name));
    }
}

static bool run_with(rs_suite_options options) {
    static const char *const command[] = {"/proc/self/exe", "work", NULL};
    options.worker_command = options.worker_command ? options.worker_command : command;
    options.jobs = options.jobs ? options.jobs : 1;
    rs_run_release(&run);
    bool ok = rs_suite_run(&options, &run, &error);
    assert_int_equal(waitpid(-1, NULL, WNOHANG), -1); /* no child is left */
    return ok;
}

static size_t count_passes(void) {
    size_t count = 0;
    for (size_t i = 0; i < run.result_count; i++) {
        count += run.results[i].status == RS_STATUS_PASS;
    }
    return count;
}

static void each_mishap_costs_one_scene_whatever_the_workers(void **state) {
    (void)state;
    add_numbered_scenes(100);
    add_scenes(LIST("abort", "abort_model", "quit", "garble", "runaway", "wrong"));
    for (int jobs = 1; jobs <= 3; jobs += 2) {
        require_ok(run_with((rs_suite_options){.jobs = jobs, .memory = MEMORY_LIMIT}), error);
        const char *aborted = require_result(&run, "abort", RS_STATUS_CRASH)->message;
        assert_contains(aborted, "the worker was killed by SIGABRT (Aborted) while compiling "
                                 "shaders and drawing\n");
        assert_contains(aborted, "\nfirst words\nlast words");
        assert_contains(require_result(&run, "abort_model", RS_STATUS_CRASH)->message,
                        "while loading");
        assert_contains(require_result(&run, "quit", RS_STATUS_CRASH)->message,
                        "exited with code 0");
        assert_contains(require_result(&run, "garble", RS_STATUS_CRASH)->message, "cannot be read");
        assert_contains(require_result(&run, "runaway", RS_STATUS_CRASH)->message,
                        "limit of 200 MiB");
        require_result(&run, "wrong", RS_STATUS_FAIL);
        assert_int_equal(count_passes(), 100);
    }
}

static void a_hang_does_not_use_up_the_time_of_those_queued_behind(void **state) {
    (void)state;
    add_numbered_scenes(60);
    add_scenes(LIST("a_hang"));
    require_ok(run_with((rs_suite_options){.timeout = 1}), error);
    assert_contains(require_result(&run, "a_hang", RS_STATUS_TIMEOUT)->reproduce, "--timeout 1");
    assert_int_equal(count_passes(), 60);
}

static void memory_that_earlier_scenes_left_is_not_held_against_one(void **state) {
    (void)state;
    add_scenes(LIST("leak1", "leak2", "leak3"));
    require_ok(run_with((rs_suite_options){.memory = MEMORY_LIMIT}), error);
    assert_int_equal(count_passes(), 3);
}

static void a_failure_that_a_new_process_does_not_repeat_is_a_flake(void **state) {
    (void)state;
    add_numbered_scenes(60);
    add_scenes(LIST("b_stale", "b_stale2", "c_fragile"));
    require_ok(run_with((rs_suite_options){0}), error);
    assert_true(rs_result_fails(require_result(&run, "b_stale", RS_STATUS_FLAKE)));
    require_result(&run, "b_stale2", RS_STATUS_FLAKE);
    require_result(&run, "c_fragile", RS_STATUS_CRASH);
    write_text("known.csv", "b_stale,Flake\nb_stale2,Flake\nc_fragile,Flake\nghost,Fail\n");
    require_ok(run_with((rs_suite_options){.baseline = "known.csv"}), error);
    require_result(&run, "c_fragile", RS_STATUS_FLAKE);
    assert_int_equal(rs_run_outcome(&run), RS_OUTCOME_PASSED);
    assert_contains(run.warnings, "known.csv:4:1: warning: no scene is named \"ghost\"");
    require_ok(run_with((rs_suite_options){.no_rerun = true}), error);
    require_result(&run, "b_stale", RS_STATUS_FAIL);
}

static void many_failures_share_one_more_process(void **state) {
    (void)state;
    add_scenes(LIST("a", "wrong1", "wrong2", "wrong3", "wrong4", "wrong5", "z"));
    write_text("starts", "");
    require_ok(run_with((rs_suite_options){0}), error);
    assert_int_equal(run.result_count, 7);
    assert_null(require_result(&run, "wrong1", RS_STATUS_FAIL)->message);
    rs_text starts = {0};
    require_ok(rs_file_read("starts", 100, &starts, &error), error);
    assert_string_equal(starts.data, "..");
    rs_text_free(&starts);
}

static void flakes_are_told_among_many_failures(void **state) {
    (void)state;
    add_scenes(LIST("a_wrong_culprit", "b", "c_victim", "d_wrong", "e_once", "f_restless",
                    "g_wrong", "h_victim", "i_wrong"));
    require_ok(run_with((rs_suite_options){0}), error);
    require_result(&run, "a_wrong_culprit", RS_STATUS_FAIL);
    require_result(&run, "c_victim", RS_STATUS_FLAKE);
    require_result(&run, "d_wrong", RS_STATUS_FAIL);
    require_result(&run, "e_once", RS_STATUS_FLAKE);
    assert_contains(require_result(&run, "f_restless", RS_STATUS_FAIL)->message,
                    "a second another `fail`, and a third in a new process another `fail`");
    assert_contains(require_result(&run, "h_victim", RS_STATUS_FLAKE)->message,
                    "the first try gave `fail`, a second `pass`, and a third in a new process");
}

static void one_worker_serves_many_scenes_where_it_is_told_to(void **state) {
    (void)state;
    add_scenes(LIST("a", "b"));
    require_ok(
        run_with((rs_suite_options){.directory = "/", .environment = LIST("LP_NUM_THREADS=7")}),
        error);
    assert_string_equal(run.results[0].warnings, run.results[1].warnings);
    assert_contains(run.results[0].warnings, "threads=7 found");
    assert_string_equal(run.driver.renderer, "stand-in");
}

static void no_context_ends_the_run_at_once(void **state) {
    (void)state;
    add_numbered_scenes(20);
    assert_false(
        run_with((rs_suite_options){.worker_command = LIST("/proc/self/exe", "no-context")}));
    require(error.code == RS_ERROR_NO_CONTEXT && run.result_count == 0 && !run.complete);
    assert_string_equal(error.message, "EGL is absent");
    assert_false(
        run_with((rs_suite_options){.worker_command = LIST("sh", "-c", "echo oops; kill $$")}));
    require(error.code == RS_ERROR_NO_CONTEXT && run.result_count == 0);
    assert_contains(error.message, "SIGTERM (Terminated) while starting the driver\noops");
}

static volatile sig_atomic_t stop;

static void stop_at_once(const rs_result *result, const rs_suite_progress *progress,
                         void *context) {
    (void)result;
    (void)context;
    stop = progress->done == 1;
}

static void a_stopped_run_is_incomplete(void **state) {
    (void)state;
    add_scenes(LIST("a", "hang"));
    assert_false(run_with((rs_suite_options){.stop = &stop, .on_result = stop_at_once}));
    require(error.code == RS_ERROR_INTERRUPTED && count_passes() == 1);
    assert_int_equal(rs_run_outcome(&run), RS_OUTCOME_FAILED);
}

static void a_stopped_run_keeps_the_failures_that_await_a_second_try(void **state) {
    (void)state;
    stop = 0;
    add_scenes(LIST("a_wrong", "b", "hang"));
    assert_false(run_with((rs_suite_options){.stop = &stop, .on_result = stop_at_once}));
    require_result(&run, "a_wrong", RS_STATUS_FAIL);
}

int main(int argc, char **argv) {
    if (argc == 2) {
        return be_a_worker(argv[1]);
    }
    const struct CMUnitTest tests[] = {
        test_in_folder(each_mishap_costs_one_scene_whatever_the_workers),
        test_in_folder(a_hang_does_not_use_up_the_time_of_those_queued_behind),
        test_in_folder(memory_that_earlier_scenes_left_is_not_held_against_one),
        test_in_folder(a_failure_that_a_new_process_does_not_repeat_is_a_flake),
        test_in_folder(many_failures_share_one_more_process),
        test_in_folder(flakes_are_told_among_many_failures),
        test_in_folder(one_worker_serves_many_scenes_where_it_is_told_to),
        test_in_folder(no_context_ends_the_run_at_once),
        test_in_folder(a_stopped_run_is_incomplete),
        test_in_folder(a_stopped_run_keeps_the_failures_that_await_a_second_try),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
