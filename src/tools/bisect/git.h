/* Runs git, with no shell in between. */
#ifndef RS_TOOLS_BISECT_GIT_H
#define RS_TOOLS_BISECT_GIT_H

#include <signal.h>

#include "base/memory.h"

typedef struct rs_git {
    const char *folder;
    rs_arena *arena;                   /* for what git prints */
    const volatile sig_atomic_t *stop; /* may be NULL */
    int exit_code;                     /* of the last command; -1 if it did not run to its end */
    size_t length;                     /* of its output, which may hold zero bytes */
} rs_git;

/* The variables that would lead git to another repository than the one it runs in. */
#define RS_GIT_REDIRECTIONS                                                                        \
    "GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE", "GIT_COMMON_DIR", "GIT_OBJECT_DIRECTORY",        \
        "GIT_NAMESPACE", "GIT_PREFIX", "GIT_CONFIG"

/* Its output less the final newline. An exit code other than 0 is RS_ERROR_INPUT, in git's words.
 */
char *rs_git_run(rs_git *git, const char *const *words, rs_error *error);
#define RS_GIT(git, error, ...) rs_git_run(git, (const char *const[]){__VA_ARGS__, NULL}, error)

/* The full hash of the commit that a user's revision means. */
const char *rs_git_commit(rs_git *git, const char *revision, rs_error *error);

/* A commit is its own ancestor. */
RS_MUST_CHECK bool rs_git_is_ancestor(rs_git *git, const char *older, const char *newer,
                                      bool *answer, rs_error *error);

#endif
