/* A change of several files, killed before each of its system calls in turn. */
#include <signal.h>
#include <sys/ptrace.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/file.h"
#include "base/journal.h"
#include "support/command.h"

enum { NOBODY = 65534 };

static const char *const paths[] = {"top/sub/replaced", "top/sub/created", "top/sub/removed"};
static const char old_state[] = "./removed:old\n./replaced:old\nremoved\nreplaced\n";
static const char new_state[] = "./created:new\n./replaced:new\ncreated\nreplaced\n";

static void change(void) {
    char text[] = "new";
    const rs_text contents[] = {{.data = text, .length = 3}, {.data = text, .length = 3}, {0}};
    rs_error error;
    _exit(rs_journal_write(paths, contents, RS_COUNT(paths), &error) ? 0 : 1);
}

static void recover(void) {
    rs_journal_recover("top");
    _exit(0);
}

/* Whether `work` was killed at that entry to a system call, and did not end before it. */
static bool kill_at(void (*work)(void), int call) {
    pid_t child = fork();
    if (child == 0) {
        if (ptrace(PTRACE_TRACEME, 0, NULL, NULL) != 0 || raise(SIGSTOP) != 0) {
            _exit(1);
        }
        work();
    }
    int status = 0;
    require(child > 0 && waitpid(child, &status, 0) == child);
    if (!WIFSTOPPED(status)) {
        skip(); /* some containers forbid tracing */
    }
    for (int stops = 0; stops <= 2 * call && WIFSTOPPED(status); stops++) {
        require(ptrace(PTRACE_SYSCALL, child, NULL, NULL) == 0 &&
                waitpid(child, &status, 0) == child);
    }
    if (!WIFSTOPPED(status)) {
        assert_int_equal(status, 0);
        return false;
    }
    require(kill(child, SIGKILL) == 0 && waitpid(child, &status, 0) == child);
    return true;
}

static bool kill_a_change_at(int call) {
    require(rs_remove_tree("top"));
    write_text(paths[0], "old");
    write_text(paths[2], "old");
    return kill_at(change, call);
}

static const char *folder_state(void) {
    return shell("cd top/sub && grep -r '' . | sort && ls -A").out;
}

static bool lock_once(const char *const *wanted, size_t count) {
    int lock;
    rs_error error;
    bool ok = rs_journal_lock(wanted, count, &lock, &error);
    rs_journal_unlock(lock);
    return ok;
}

static void the_next_reader_finds_all_old_or_all_new(void **state) {
    (void)state;
    int undone = 0, finished = 0;
    for (int call = 0; kill_a_change_at(call); call++) {
        require(lock_once(paths, RS_COUNT(paths)));
        const char *found = folder_state();
        bool is_old = finished == 0 && strcmp(found, old_state) == 0;
        assert_string_equal(found, is_old ? old_state : new_state);
        undone += is_old;
        finished += !is_old;
    }
    assert_string_equal(folder_state(), new_state);
    require(undone > 5 && finished > 5);
}

static void kill_once_committed(void) {
    for (int call = 0; !rs_is_folder("top/sub/.render-scene-committed"); call++) {
        require(kill_a_change_at(call));
    }
}

static void a_recovery_may_be_killed_too(void **state) {
    (void)state;
    kill_once_committed();
    assert_exit(shell("mv top killed"), 0);
    bool killed = true;
    for (int call = 0; killed; call++) {
        assert_exit(shell("rm -rf top && cp -r killed top"), 0);
        killed = kill_at(recover, call);
        rs_journal_recover("top");
        assert_string_equal(folder_state(), new_state);
    }
}

static void a_read_only_folder_fails_only_its_half_changed_files(void **state) {
    (void)state;
    kill_once_committed();
    bool is_root = geteuid() == 0;
    assert_exit(shell("chmod a+rx . && chmod -R a+rX,a-w top"), 0);
    require(!is_root || seteuid(NOBODY) == 0);
    bool torn = lock_once(paths, RS_COUNT(paths));
    bool other = lock_once((const char *[]){"top/sub/other"}, 1);
    require(!is_root || seteuid(0) == 0);
    assert_exit(shell("chmod -R u+w top"), 0);
    require(!torn && other);
}

static void a_reader_keeps_writers_out(void **state) {
    (void)state;
    write_text(paths[0], "old");
    int lock;
    rs_error error;
    require_ok(rs_journal_lock(paths, RS_COUNT(paths), &lock, &error), error);
    assert_exit(shell("flock -n -x top/sub true"), 1);
    assert_exit(shell("flock -n -s top/sub true"), 0);
    rs_journal_unlock(lock);
    assert_exit(shell("flock -n -x top/sub true"), 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        test_in_folder(the_next_reader_finds_all_old_or_all_new),
        test_in_folder(a_recovery_may_be_killed_too),
        test_in_folder(a_read_only_folder_fails_only_its_half_changed_files),
        test_in_folder(a_reader_keeps_writers_out),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
