/* A working tree with a repository of its own, which borrows the user's objects. Unlike one from
 * `git worktree add` it is registered nowhere, so not even SIGKILL leaves a trace in the user's. */
#ifndef RS_TOOLS_BISECT_WORKTREE_H
#define RS_TOOLS_BISECT_WORKTREE_H

#include "tools/bisect/git.h"

/* Makes the tree's folder hold exactly this commit, creating it if need be. The submodules that
 * the user has checked out are borrowed in the same way. */
RS_MUST_CHECK bool rs_worktree_check_out(rs_git *tree, rs_git *user, const char *commit,
                                         rs_error *error);

/* Forgets the repository of a tree that an earlier search left, if there is one. Its files and
 * index stay, so that a checkout touches only what differs and the next build is incremental. */
RS_MUST_CHECK bool rs_worktree_reset(rs_git *tree, rs_error *error);

#endif
