/* A child process in a group of its own, which does not outlive the thread that starts it. */
#ifndef RS_WORKERS_PROCESS_H
#define RS_WORKERS_PROCESS_H

#include <signal.h>
#include <sys/types.h>

#include "base/error.h"

enum { RS_PROCESS_DESCRIPTORS = 4 };

typedef struct rs_process_options {
    const char *const *command;     /* ends with NULL; the program is searched for in PATH */
    const char *const *environment; /* laid over ours: "NAME=value" sets, "NAME" removes */
    const char *directory;
    /* What the child has as descriptors 0 to 3. With 0 it reads nothing, and writes where we do. */
    int descriptors[RS_PROCESS_DESCRIPTORS];
} rs_process_options;

/* The words that run a user's command with sh. If we are killed outright only our child is told, so
 * it passes that on to all that the command has started. */
#define RS_SHELL_WORDS(command)                                                                    \
    "sh", "-c", "trap 'trap - TERM; kill 0' TERM; sh -c \"$1\" & wait $!", "sh", command

/* The inverses of WEXITSTATUS and WTERMSIG. */
#define RS_EXITED_WITH(code) ((code) << 8)
#define RS_KILLED_BY(signal) (signal)

/* Zero is a process that is not running. */
typedef struct rs_process {
    pid_t id;
    int status; /* as from waitpid, once it has ended */
} rs_process;

/* The child gets SIGTERM if the caller dies. A program that cannot be run is an error here, and
 * errno says why. */
RS_MUST_CHECK bool rs_process_start(rs_process *process, const rs_process_options *options,
                                    rs_error *error);

/* Whether it ended within `seconds`. What is left of its group is then killed. */
bool rs_process_wait(rs_process *process, double seconds);

/* SIGTERM to the group, then SIGKILL if that is not enough. Accepts one that has ended. */
void rs_process_stop(rs_process *process);

/* Starts and waits. Once `*stop` is not 0, it stops the process and fails as RS_ERROR_INTERRUPTED.
 * `stop` may be NULL. */
RS_MUST_CHECK bool rs_process_run(rs_process *process, const rs_process_options *options,
                                  const volatile sig_atomic_t *stop, rs_error *error);

/* Of one that has ended: its exit code, or 128 plus the signal. */
int rs_process_exit_code(const rs_process *process);

/* Appends "exited with code 1" or "was killed by SIGSEGV (Segmentation fault)". */
void rs_process_describe_end(const rs_process *process, rs_text *out);

/* 0 when unknown. */
size_t rs_process_resident_bytes(const rs_process *process);

#endif
