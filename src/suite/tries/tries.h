/* Gives each scene to workers as often as it takes to tell a failure from a flake.
 *
 * A new process for each failure would make a red run many times as slow as a green one. So the
 * scenes that fail are drawn again together, in new workers and in the opposite order: nothing that
 * came before a scene in its first try does so in its second. Only a scene that comes out
 * differently then gets a process of its own. */
#ifndef RS_SUITE_TRIES_TRIES_H
#define RS_SUITE_TRIES_TRIES_H

#include "suite/baseline.h"
#include "suite/job.h"
#include "suite/plan/plan.h"

typedef struct rs_tries {
    const rs_suite_options *options;
    const rs_baseline *baseline;
    const rs_entry *const *entries;
    size_t entry_count;

    /* The job lasts until the next call. */
    bool (*describe)(void *context, const rs_entry *entry, bool is_first_try, rs_job *job,
                     rs_error *error);
    /* Called once for each entry. */
    bool (*record)(void *context, const rs_entry *entry, rs_result result, rs_error *error);
    bool (*start)(void *context, rs_error *error); /* as in rs_pool_options */
    void *context;

    rs_run *run; /* gets the driver, and its arena holds the results */
    rs_text *warnings;
} rs_tries;

/* If it is cut short, the failures that await another try are recorded as they are. */
RS_MUST_CHECK bool rs_tries_run(const rs_tries *tries, rs_error *error);

#endif
