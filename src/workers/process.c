#include "workers/process.h"

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "base/clock.h"
#include "base/memory.h"
#include "base/retry.h"

#define GRACE_SECONDS 2.0

static size_t list_length(const char *const *list) {
    size_t length = 0;
    while (list && list[length]) {
        length++;
    }
    return length;
}

static bool is_named_in(const char *variable, const char *const *changes) {
    size_t length = strcspn(variable, "=");
    for (; changes && *changes; changes++) {
        if (strcspn(*changes, "=") == length && strncmp(*changes, variable, length) == 0) {
            return true;
        }
    }
    return false;
}

/* The caller frees the array alone. Of two changes to one name, the later wins. */
static const char **changed_environment(const char *const *changes, rs_error *error) {
    const char *const *ours = (const char *const *)environ;
    const char **all =
        rs_allocate(list_length(ours) + list_length(changes) + 1, sizeof *all, error);
    size_t count = 0;
    for (; all && ours && *ours; ours++) {
        if (!is_named_in(*ours, changes)) {
            all[count++] = *ours;
        }
    }
    for (; all && changes && *changes; changes++) {
        if (strchr(*changes, '=') && !is_named_in(*changes, changes + 1)) {
            all[count++] = *changes;
        }
    }
    return all;
}

static bool place_descriptors(const int *wanted) {
    int sources[RS_PROCESS_DESCRIPTORS];
    /* Copied out of the way first, since one may sit where another is going. */
    for (int i = 0; i < RS_PROCESS_DESCRIPTORS; i++) {
        int source = wanted[i] || i > 0 ? wanted[i] : open("/dev/null", O_RDONLY | O_CLOEXEC);
        sources[i] = source > 0 ? fcntl(source, F_DUPFD_CLOEXEC, RS_PROCESS_DESCRIPTORS) : 0;
    }
    for (int i = 0; i < RS_PROCESS_DESCRIPTORS; i++) {
        if (sources[i] && dup2(sources[i], i) < 0) {
            return false;
        }
    }
    return true;
}

/* Runs between fork and exec, so it calls only what is safe there. It returns on failure. */
static void become(const rs_process_options *options, const char **environment, pid_t parent) {
    static const int defaulted[] = {SIGHUP, SIGINT, SIGPIPE, SIGTERM};
    for (size_t i = 0; i < RS_COUNT(defaulted); i++) {
        signal(defaulted[i], SIG_DFL);
    }
    /* Outside the terminal's foreground group, a write could otherwise stop the child. */
    signal(SIGTTOU, SIG_IGN);
    sigset_t none;
    sigemptyset(&none);
    if (setpgid(0, 0) == 0 && prctl(PR_SET_PDEATHSIG, SIGTERM) == 0 && getppid() == parent &&
        sigprocmask(SIG_SETMASK, &none, NULL) == 0 && place_descriptors(options->descriptors) &&
        (!options->directory || chdir(options->directory) == 0)) {
        execvpe(options->command[0], (char *const *)options->command, (char *const *)environment);
    }
}

/* The pipe closes when the program starts, and otherwise carries the reason. */
static int fork_and_exec(rs_process *process, const rs_process_options *options,
                         const char **environment) {
    int report[2];
    if (pipe2(report, O_CLOEXEC) != 0) {
        return errno;
    }
    pid_t parent = getpid(), child = fork();
    int failure = child < 0 ? errno : 0;
    if (child == 0) {
        int writer = fcntl(report[1], F_DUPFD_CLOEXEC, RS_PROCESS_DESCRIPTORS);
        become(options, environment, parent);
        failure = errno;
        _exit(write(writer, &failure, sizeof failure) < 0 ? 126 : 127);
    }
    close(report[1]);
    if (child > 0) {
        process->id = child;
        RS_RETRY(read(report[0], &failure, sizeof failure));
    }
    close(report[0]);
    return failure;
}

bool rs_process_start(rs_process *process, const rs_process_options *options, rs_error *error) {
    *process = (rs_process){0};
    const char **environment = changed_environment(options->environment, error);
    if (!environment) {
        return false;
    }
    int failure = fork_and_exec(process, options, environment);
    free(environment);
    if (failure) {
        rs_process_stop(process);
        errno = failure;
        return RS_FAIL_ERRNO(error, options->command[0], "run");
    }
    return true;
}

bool rs_process_wait(rs_process *process, double seconds) {
    double start = rs_now();
    while (process->id > 0) {
        siginfo_t ended = {0};
        /* Left unreaped until its group is killed, so that the id cannot be another's by then. */
        if (waitid(P_PID, (id_t)process->id, &ended, WEXITED | WNOHANG | WNOWAIT) != 0) {
            *process = (rs_process){.status = RS_EXITED_WITH(127)};
        } else if (ended.si_pid) {
            kill(-process->id, SIGKILL);
            RS_RETRY(waitpid(process->id, &process->status, 0));
            process->id = 0;
        } else if (rs_now() - start >= seconds) {
            return false;
        } else {
            double nap = fmin(0.0002 + (rs_now() - start) / 16, 0.02);
            nanosleep(&(struct timespec){.tv_nsec = (long)(nap * 1e9)}, NULL);
        }
    }
    return true;
}

void rs_process_stop(rs_process *process) {
    if (process->id <= 0) {
        return;
    }
    kill(-process->id, SIGTERM);
    kill(-process->id, SIGCONT);
    if (!rs_process_wait(process, GRACE_SECONDS)) {
        kill(-process->id, SIGKILL);
        kill(process->id, SIGKILL);
        rs_process_wait(process, INFINITY);
    }
}

bool rs_process_run(rs_process *process, const rs_process_options *options,
                    const volatile sig_atomic_t *stop, rs_error *error) {
    if (!rs_process_start(process, options, error)) {
        return false;
    }
    while (!rs_process_wait(process, 0.1)) {
        if (stop && *stop) {
            rs_process_stop(process);
            return RS_FAIL(error, RS_ERROR_INTERRUPTED, "interrupted");
        }
    }
    return true;
}

int rs_process_exit_code(const rs_process *process) {
    return WIFEXITED(process->status) ? WEXITSTATUS(process->status)
                                      : 128 + WTERMSIG(process->status);
}

/* Of a signal that can end a process, or NULL. */
static const char *signal_name(int number) {
#define NAMED(signal) [signal] = #signal
    static const char *const names[] = {
        NAMED(SIGABRT), NAMED(SIGALRM), NAMED(SIGBUS),  NAMED(SIGFPE),  NAMED(SIGHUP),
        NAMED(SIGILL),  NAMED(SIGINT),  NAMED(SIGKILL), NAMED(SIGPIPE), NAMED(SIGPOLL),
        NAMED(SIGPROF), NAMED(SIGPWR),  NAMED(SIGQUIT), NAMED(SIGSEGV), NAMED(SIGSYS),
        NAMED(SIGTERM), NAMED(SIGTRAP), NAMED(SIGUSR1), NAMED(SIGUSR2), NAMED(SIGVTALRM),
        NAMED(SIGXCPU), NAMED(SIGXFSZ),
    };
#undef NAMED
    return (size_t)number < RS_COUNT(names) ? names[number] : NULL;
}

void rs_process_describe_end(const rs_process *process, rs_text *out) {
    if (WIFEXITED(process->status)) {
        rs_text_printf(out, "exited with code %d", WEXITSTATUS(process->status));
        return;
    }
    int number = WTERMSIG(process->status);
    const char *name = signal_name(number);
    if (name) {
        rs_text_printf(out, "was killed by %s (%s)", name, strsignal(number));
    } else {
        rs_text_printf(out, "was killed by signal %d", number);
    }
}

size_t rs_process_resident_bytes(const rs_process *process) {
    char path[64], pages[128] = "";
    snprintf(path, sizeof path, "/proc/%d/statm", (int)process->id);
    int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0) {
        return 0;
    }
    const char *second = read(descriptor, pages, sizeof pages - 1) > 0 ? strchr(pages, ' ') : NULL;
    close(descriptor);
    return second ? strtoul(second, NULL, 10) * (size_t)sysconf(_SC_PAGESIZE) : 0;
}
