#include "tools/bisect/git.h"

#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "workers/channel.h"
#include "workers/process.h"

enum { MOST_WORDS = 24 };

static char *read_output(rs_git *git, int file, rs_error *error) {
    off_t size = lseek(file, 0, SEEK_END);
    char *text = rs_arena_allocate(git->arena, size > 0 ? (size_t)size + 1 : 1, 1, error);
    if (text && (size < 0 || pread(file, text, (size_t)size, 0) != size)) {
        rs_error_from_errno(error, NULL, "read what git printed");
        return NULL;
    }
    git->length = (size_t)size;
    if (text && size > 0 && text[size - 1] == '\n') {
        text[--git->length] = '\0';
    }
    return text;
}

static bool check_end(rs_git *git, const rs_process *process, const char *verb, int log,
                      rs_error *error) {
    git->exit_code = rs_process_exit_code(process);
    if (git->exit_code != 0) {
        rs_text words = {0};
        rs_process_describe_end(process, &words);
        rs_log_add_tail(&words, log);
        rs_error_set(error, RS_ERROR_INPUT, RS_NOWHERE, "git %s %s", verb, rs_text_string(&words));
        rs_text_free(&words);
    }
    return git->exit_code == 0;
}

char *rs_git_run(rs_git *git, const char *const *words, rs_error *error) {
    /* No hook or daemon is started, and nothing waits for a password that cannot be typed. */
    const char *command[MOST_WORDS + 1] = {
        "git", "-C", git->folder, "-c", "core.hooksPath=/dev/null", "-c", "core.fsmonitor=false"};
    static const char *const environment[] = {RS_GIT_REDIRECTIONS, "GIT_TERMINAL_PROMPT=0", NULL};
    for (size_t count = 0, next = 0; count < MOST_WORDS; count++) {
        if (!command[count] && words[next]) {
            command[count] = words[next++];
        }
    }
    int out = memfd_create("git-output", MFD_CLOEXEC), log = memfd_create("git-log", MFD_CLOEXEC);
    rs_process_options options = {command, environment, .descriptors = {0, out, log}};
    rs_process process;
    git->exit_code = -1;
    bool ok = ((out > 0 && log > 0) || RS_FAIL_ERRNO(error, NULL, "make room for git's output")) &&
              rs_process_run(&process, &options, git->stop, error) &&
              check_end(git, &process, words[0], log, error);
    char *text = ok ? read_output(git, out, error) : NULL;
    const int files[] = {out, log};
    for (size_t i = 0; i < RS_COUNT(files); i++) {
        if (files[i] >= 0) {
            close(files[i]);
        }
    }
    return text;
}

const char *rs_git_commit(rs_git *git, const char *revision, rs_error *error) {
    /* In two steps, since a suffix would become part of the text in ":/text". */
    const char *object = RS_GIT(git, error, "rev-parse", "--verify", "--end-of-options", revision);
    if (object && object[strspn(object, "0123456789abcdef")] == '\0') {
        const char *peeled = rs_arena_printf(git->arena, error, "%s^{commit}", object);
        const char *commit = peeled ? RS_GIT(git, error, "rev-parse", "--verify", peeled) : NULL;
        if (commit || git->exit_code <= 0) {
            return commit;
        }
    }
    if (object || git->exit_code > 0) {
        rs_error_set(error, RS_ERROR_INPUT, RS_NOWHERE, "\"%s\" is not a commit of %s", revision,
                     git->folder);
    }
    return NULL;
}

bool rs_git_is_ancestor(rs_git *git, const char *older, const char *newer, bool *answer,
                        rs_error *error) {
    *answer = RS_GIT(git, error, "merge-base", "--is-ancestor", older, newer) != NULL;
    return *answer || git->exit_code == 1;
}
