/* Real workers that are killed, hang or swell, and a runner that is killed. */
#include <fcntl.h>
#include <glob.h>
#include <math.h>
#include <stdio.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/file.h"
#include "cli/suite_samples.h"
#include "suite/job.h"
#include "workers/process.h"

enum { PATIENCE = 60000 }; /* naps of 2 ms */

static rs_process start(const char *verb) {
    int log = open("log", O_WRONLY | O_CREAT | O_CLOEXEC, 0600);
    rs_process_options options = {
        .command = (const char *[]){(RS_COMMAND_DIR "/render-scene"), verb, "-j", "1", NULL},
        .descriptors = {0, log, log},
    };
    rs_process runner;
    rs_error error;
    require_ok(rs_process_start(&runner, &options, &error), error);
    close(log);
    return runner;
}

/* The process of a /proc/PID/stat, if it is a child of `parent` that is drawing; otherwise 0. */
static pid_t drawing_child(const char *stat_path, pid_t parent) {
    char line[512] = "", stage_path[64];
    FILE *file = fopen(stat_path, "re");
    const char *end_of_name = file && fgets(line, sizeof line, file) ? strrchr(line, ')') : NULL;
    if (file) {
        fclose(file);
    }
    if (!end_of_name || strtol(end_of_name + strlen(") S"), NULL, 10) != parent) {
        return 0;
    }
    pid_t child = (pid_t)strtol(line, NULL, 10);
    snprintf(stage_path, sizeof stage_path, "/proc/%d/fd/%d", (int)child, RS_WORKER_STAGE);
    int stage_file = open(stage_path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    if (stage_file < 0) {
        return 0;
    }
    bool is_drawing = rs_stage_read(stage_file) == RS_STAGE_DRAWING;
    close(stage_file);
    return is_drawing ? child : 0;
}

static pid_t await_drawing(const rs_process *runner) {
    pid_t worker = 0;
    for (int naps = 0; !worker && naps < PATIENCE; naps++, usleep(2000)) {
        glob_t all;
        require(glob("/proc/[0-9]*/stat", 0, NULL, &all) == 0);
        for (size_t i = 0; !worker && i < all.gl_pathc; i++) {
            worker = drawing_child(all.gl_pathv[i], runner->id);
        }
        globfree(&all);
    }
    require(worker > 0);
    return worker;
}

static void a_worker_killed_mid_scene_costs_that_scene(void **state) {
    (void)state;
    write_slow_sample("scenes/a.scene");
    write_sample("scenes/b.scene", PASSES);
    rs_process runner = start("test");
    require(kill(await_drawing(&runner), SIGKILL) == 0);
    rs_process_wait(&runner, INFINITY);
    assert_int_equal(rs_process_exit_code(&runner), 1);
    assert_contains(last_result("a", RS_STATUS_CRASH)->message,
                    "SIGKILL (Killed) while compiling shaders and drawing");
    assert_lacks(last_result("a", RS_STATUS_CRASH)->message, "before");
    last_result("b", RS_STATUS_PASS);

    runner = start("update");
    require(kill(await_drawing(&runner), SIGKILL) == 0);
    rs_process_wait(&runner, INFINITY);
    assert_int_equal(rs_process_exit_code(&runner), 3);
}

static void a_shader_that_outlasts_the_timeout_is_stopped(void **state) {
    (void)state;
    write_slow_sample("scenes/a.scene");
    assert_exit(shell("render-scene test --timeout 0.5 --bisect"), 1);
    assert_contains(last_result("a", RS_STATUS_TIMEOUT)->message, "0.5 s");
}

static void a_worker_past_the_memory_limit_is_stopped(void **state) {
    (void)state;
    write_slow_sample("scenes/a.scene");
    assert_exit(shell("sed -i s/2048/8192/g scenes/a.scene && render-scene test --memory 400"), 1);
    assert_contains(last_result("a", RS_STATUS_CRASH)->message, "memory limit of 400 MiB");
}

static void no_worker_outlives_its_runner(void **state) {
    (void)state;
    static const int signals[] = {SIGINT, SIGTERM, SIGKILL};
    write_slow_sample("scenes/a.scene");
    require(prctl(PR_SET_CHILD_SUBREAPER, 1) == 0);
    for (size_t i = 0; i < RS_COUNT(signals); i++) {
        rs_process runner = start("test");
        pid_t worker = await_drawing(&runner);
        require(kill(runner.id, signals[i]) == 0);
        rs_process_wait(&runner, INFINITY);
        require(WIFSIGNALED(runner.status) && WTERMSIG(runner.status) == signals[i]);
        int status = 0;
        if (signals[i] == SIGKILL) {
            require(waitpid(worker, &status, 0) == worker && WTERMSIG(status) == SIGTERM);
            assert_false(rs_is_file("render-results/results.json"));
        } else {
            assert_false(last_run()->complete);
        }
        assert_int_equal(kill(worker, 0), -1);
    }
}

static void write_many(int count) {
    for (int i = 0; i < count; i++) {
        char path[64], more[64];
        snprintf(path, sizeof path, "scenes/%d/%d.scene", i % 50, i);
        snprintf(more, sizeof more, "background: [%d.0e-4, 0, 0]", i);
        write_sample(path, more);
    }
}

static void an_interrupted_update_leaves_whole_goldens(void **state) {
    (void)state;
    write_many(300);
    rs_process runner = start("update");
    for (int naps = 0; !rs_is_folder("golden/1") && naps < PATIENCE; naps++) {
        usleep(2000);
    }
    rs_process_stop(&runner);
    assert_string_equal(shell("find golden -type f | sed 's/[.].*//' | sort | uniq -c | "
                              "awk '$1 != 3'")
                            .out,
                        "");
    shell("render-scene test");
    const rs_run *run = last_run();
    assert_int_equal(run->results[0].status, RS_STATUS_PASS);
    for (size_t i = 0; i < run->result_count; i++) {
        require(run->results[i].status == RS_STATUS_PASS ||
                run->results[i].status == RS_STATUS_NEW);
    }
}

static void frames_do_not_depend_on_the_workers(void **state) {
    (void)state;
    write_many(12);
    assert_exit(
        shell("render-scene update -j 1 --golden one && "
              "LP_NUM_THREADS=2 render-scene update -j 3 --golden three && diff -r one three"),
        0);
}

/* KiB: the most that the runner or any of its workers had. */
static long peak_of_test(void) {
    rs_process runner = start("test");
    struct rusage usage;
    int status;
    require(wait4(runner.id, &status, 0, &usage) == runner.id && status == 0);
    return usage.ru_maxrss;
}

static void memory_is_flat_over_5000_scenes(void **state) {
    (void)state;
#ifdef __SANITIZE_ADDRESS__
    skip(); /* the sanitizer holds on to freed memory */
#endif
    rs_text cases = {0};
    rs_text_add(&cases, PASSES "\ncases:\n");
    for (int i = 0; i < 50; i++) {
        rs_text_printf(&cases, "  c%d: {background: [0.%d, 0, 0]}\n", i, i);
    }
    long peaks[2];
    for (int i = 0; i < 100; i++) {
        char path[64];
        snprintf(path, sizeof path, "scenes/%d.scene", i);
        write_sample(path, cases.data);
        if (i == 9 || i == 99) {
            peaks[i / 99] = peak_of_test();
        }
    }
    rs_text_free(&cases);
    assert_int_equal(last_run()->result_count, 5000);
    assert_in_range(peaks[1], 0, peaks[0] + 4096);
}

static void a_crash_in_a_used_worker_says_so(void **state) {
    (void)state;
    write_sample("scenes/a.scene", "skip: it is answered without being drawn");
    write_slow_sample("scenes/b.scene");
    rs_process runner = start("test");
    require(kill(await_drawing(&runner), SIGSEGV) == 0);
    rs_process_wait(&runner, INFINITY);
    assert_int_equal(rs_process_exit_code(&runner), 1);
    assert_contains(last_result("b", RS_STATUS_CRASH)->message, "had run 1 scene before");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        test_in_folder(a_worker_killed_mid_scene_costs_that_scene),
        test_in_folder(a_shader_that_outlasts_the_timeout_is_stopped),
        test_in_folder(a_worker_past_the_memory_limit_is_stopped),
        test_in_folder(no_worker_outlives_its_runner),
        test_in_folder(an_interrupted_update_leaves_whole_goldens),
        test_in_folder(frames_do_not_depend_on_the_workers),
        test_in_folder(memory_is_flat_over_5000_scenes),
        test_in_folder(a_crash_in_a_used_worker_says_so),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
