/* The user's build command, and the Mesa prefix that it may install into. */
#ifndef RS_TOOLS_BISECT_BUILD_H
#define RS_TOOLS_BISECT_BUILD_H

#include <signal.h>

#include "base/hash.h"
#include "base/memory.h"

/* The caller fills the first group. */
typedef struct rs_build {
    const char *command;    /* for sh */
    const char *source;     /* the worktree */
    const char *scratch;    /* for the build folder, the log and the default prefix */
    const char *mesa;       /* as --mesa gave it, or NULL */
    const char *out_folder; /* must not be emptied with the prefix */
    bool must_make_driver;  /* nothing else changes from revision to revision */
    const volatile sig_atomic_t *stop;
    rs_arena *arena;

    const char *prefix; /* emptied before each build */
    bool prefix_existed;
    bool mesa_is_fixed; /* it is a Mesa that the build has nothing to do with */
    rs_hash fixed_mesa;
    bool makes_driver;
} rs_build;

/* Call rs_build_end either way. */
RS_MUST_CHECK bool rs_build_begin(rs_build *build, rs_error *error);

/* Builds what the worktree holds, and sets the prefix to draw with, or NULL for the system's Mesa.
 * A build that fails is RS_ERROR_INPUT. */
RS_MUST_CHECK bool rs_build_run(rs_build *build, const char *commit, const char **mesa,
                                rs_error *error);

/* The variables that the user's commands get for this commit. The build folder is made. */
const char *const *rs_build_environment(const rs_build *build, const char *commit, rs_error *error);

/* Leaves the prefix as it was found: empty, or absent. Accepts a zeroed build. */
void rs_build_end(const rs_build *build);

#endif
