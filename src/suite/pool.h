/* Spreads numbered tasks over workers, and replaces the workers that die, hang or swell. */
#ifndef RS_SUITE_POOL_H
#define RS_SUITE_POOL_H

#include "suite/process.h"
#include "suite/protocol.h"

typedef struct rs_pool_options {
    rs_process_options launch;
    size_t worker_count, task_count;
    double timeout;
    size_t memory;
    const volatile sig_atomic_t *stop; /* may be NULL */

    /* The job need only last until the next call. */
    bool (*describe)(void *context, size_t task, rs_job *job, rs_error *error);
    /* Setting `*again` runs the task once more, as the first of a new process. */
    bool (*finish)(void *context, size_t task, const rs_result *result, bool *again,
                   rs_error *error);
    void *context;

    rs_arena *arena;        /* for the results */
    rs_driver_info *driver; /* set when a worker has a context */
    rs_text *warnings;
} rs_pool_options;

/* No worker is left when it returns. One that cannot get a context is RS_ERROR_NO_CONTEXT. */
RS_MUST_CHECK bool rs_pool_run(const rs_pool_options *options, rs_error *error);

/* The same in steps, for tasks that depend on earlier results: the workers stay between calls of
 * rs_pool_work, and the caller raises the options' `task_count` before each. */
typedef struct rs_pool rs_pool;

rs_pool *rs_pool_open(const rs_pool_options *options, rs_error *error);
RS_MUST_CHECK bool rs_pool_work(rs_pool *self, rs_error *error);

/* `gently` lets idle workers leave by themselves, and is not for a pool that has failed. */
void rs_pool_close(rs_pool *self, bool gently);

#endif
