/* Spreads numbered tasks over workers, and replaces the workers that die, hang or swell. */
#ifndef RS_WORKERS_POOL_H
#define RS_WORKERS_POOL_H

#include "base/memory.h"
#include "workers/channel.h"
#include "workers/process.h"

/* What workers say. Each begins with a greeting, and then answers each job with a reply. */
typedef struct rs_worker_protocol {
    const char *const *stage_names; /* see rs_stage_mark */
    int stage_count;
    size_t greeting_size;
    bool (*read_greeting)(const char *message, void *greeting, rs_error *error);
    const void *(*read_reply)(const char *message, size_t size, rs_arena *arena, rs_error *error);
} rs_worker_protocol;

typedef struct rs_task_end {
    const void *reply; /* NULL when the worker was lost, and the rest then says how */
    bool timed_out;
    const char *cause;
    double seconds;
    size_t worker;  /* its place in the pool, which a new process takes over */
    bool was_first; /* the process had answered no job before */
} rs_task_end;

typedef struct rs_pool_options {
    const rs_worker_protocol *protocol;
    rs_process_options launch;
    size_t worker_count, task_count;
    double timeout;
    size_t memory;
    const volatile sig_atomic_t *stop; /* may be NULL */

    bool (*describe)(void *context, size_t task, rs_text *job, rs_error *error);
    /* Setting `*again` runs the task once more, as the first of a new process. */
    bool (*finish)(void *context, size_t task, const rs_task_end *end, bool *again,
                   rs_error *error);
    /* May be NULL. Called when the first greeting has come, and before any task is begun. Until
     * then, what `describe` gives must ask for the greeting alone. */
    bool (*start)(void *context, rs_error *error);
    void *context;

    rs_arena *arena; /* for the replies */
    void *greeting;  /* set when a worker has started */
    rs_text *warnings;
} rs_pool_options;

/* No worker is left when it returns. One that cannot get a context is RS_ERROR_NO_CONTEXT. */
RS_MUST_CHECK bool rs_pool_run(const rs_pool_options *options, rs_error *error);

/* The same in steps, for tasks that depend on earlier results: the workers stay between calls of
 * rs_pool_work, and the caller raises the options' `task_count` before each. */
typedef struct rs_pool rs_pool;

rs_pool *rs_pool_open(const rs_pool_options *options, rs_error *error);
/* Hands out the first tasks without waiting for them, so that the caller can do other work. */
RS_MUST_CHECK bool rs_pool_begin(rs_pool *self, rs_error *error);
RS_MUST_CHECK bool rs_pool_work(rs_pool *self, rs_error *error);

/* `gently` lets idle workers leave by themselves, and is not for a pool that has failed. */
void rs_pool_close(rs_pool *self, bool gently);

#endif
