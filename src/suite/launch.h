/* How the workers of a run are started. */
#ifndef RS_SUITE_LAUNCH_H
#define RS_SUITE_LAUNCH_H

#include "suite/job.h"

/* Sets the pool's launch, worker count and limits, for its task count. They live in `arena`. */
RS_MUST_CHECK bool rs_launch_prepare(const rs_suite_options *options, rs_arena *arena,
                                     rs_pool_options *pool, rs_error *error);

/* Respells the job's paths, in `arena`, if the workers have another working directory. */
RS_MUST_CHECK bool rs_launch_anchor(const rs_suite_options *options, rs_arena *arena, rs_job *job,
                                    rs_error *error);

/* One worker that only makes a context, to say what the driver is. Zero is none. */
typedef struct rs_probe {
    rs_driver_info driver;
    rs_result result; /* if the options name a cache, its fingerprint is the stack's hash */
    const rs_suite_options *options;
    rs_pool_options pool_options;
    rs_pool *pool;
    rs_arena arena;
} rs_probe;

/* The probe and the options must stay where they are. Release it either way. */
RS_MUST_CHECK bool rs_probe_begin(rs_probe *probe, const rs_suite_options *options,
                                  rs_text *warnings, rs_error *error);
RS_MUST_CHECK bool rs_probe_finish(rs_probe *probe, rs_error *error);
void rs_probe_release(rs_probe *probe);

/* Lists that end with NULL, or are NULL, as one in `arena`. */
const char *const *rs_join_lists(const char *const *const *lists, size_t list_count,
                                 rs_arena *arena, rs_error *error);

#endif
