/* Revisions that can be searched: the commits of a repository, or a list of Mesa prefixes. */
#ifndef RS_TOOLS_BISECT_HISTORY_H
#define RS_TOOLS_BISECT_HISTORY_H

#include "suite/reference.h"
#include "suite/revision.h"

/* Where a search stands. */
typedef struct rs_bisect_position {
    const char *next; /* the revision to judge; NULL once there is no more to learn */
    size_t suspects;  /* revisions that may be the first bad one */
    /* Only at the end: */
    const char *const *candidates; /* those revisions, oldest first, the last known to be bad */
    const char *before;            /* what the only candidate is to be shown against; or NULL */
} rs_bisect_position;

/* A revision is named by a text: a commit's hash, or a prefix. All texts live in the arena that the
 * history was made with. */
typedef struct rs_history rs_history;
struct rs_history {
    const char *noun; /* "commit" or "prefix" */
    const char *good, *bad;
    const char *notes; /* lines for the user about what is searched, or NULL */

    /* Makes the revision ready to draw, and points the options at its scenes and its driver. */
    bool (*prepare)(rs_history *self, const char *revision, rs_suite_options *options,
                    rs_error *error);
    /* Takes the verdict on the last position, or with a NULL revision starts the search. */
    bool (*advance)(rs_history *self, const char *revision, rs_revision_verdict verdict,
                    rs_bisect_position *position, rs_error *error);
    /* One line about it. */
    const char *(*describe)(rs_history *self, const char *revision, rs_error *error);
    /* Fills in how to compare two revisions again, and appends the command's arguments. */
    void (*pair)(rs_history *self, const char *before, const char *after, rs_side_labels *labels,
                 rs_text *arguments);
    /* Keeps the builds of `before` and of the revision after it that was prepared last, and sets
     * their prefixes if there are any. May be NULL. */
    bool (*keep)(rs_history *self, const char *before, const char **good, const char **bad,
                 rs_error *error);
    void (*close)(rs_history *self); /* may be NULL */
};

/* The first of at least two is the good end. "system" stands for the system's Mesa. */
rs_history *rs_prefix_history(const char *const *prefixes, size_t count, rs_arena *arena,
                              rs_error *error);

/* Appends the --a and --b that name two prefixes, for a shell. */
void rs_add_prefix_sides(rs_text *arguments, const char *before, const char *after);

typedef struct rs_commit_range {
    const char *repository; /* any folder in it; NULL for the working directory */
    const char *good, *bad;
    const char *build;   /* a shell command, or NULL */
    const char *scratch; /* an absolute folder for the worktree; the caller removes it */
    const char *keep;    /* a lasting folder to take its place, or NULL; not with a Mesa prefix */
} rs_commit_range;

/* Uses the options' paths, prefix, output folder and stop flag. */
rs_history *rs_commit_history(const rs_commit_range *range, const rs_suite_options *options,
                              rs_arena *arena, rs_error *error);

#endif
