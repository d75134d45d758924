/* The runner's side of `--cache`. The runner looks passes up, and workers write them. */
#ifndef RS_SUITE_CACHE_CACHE_H
#define RS_SUITE_CACHE_CACHE_H

#include "suite/cache/findings.h"
#include "suite/launch.h"
#include "suite/plan/plan.h"

/* Zero is no cache, which finds nothing and keeps nothing. */
typedef struct rs_cache {
    const rs_suite_options *options;
    rs_probe probe;
    rs_hash stack, settings; /* empty until it is open */
    rs_findings known;
    bool is_written_to;
} rs_cache;

/* If the options name a cache, starts the worker that identifies the driver. The caller can find
 * its scenes meanwhile. Close the cache either way. */
RS_MUST_CHECK bool rs_cache_begin(rs_cache *cache, const rs_suite_options *options,
                                  rs_text *warnings, rs_error *error);

/* Waits for that worker, and gives the run its driver. Whatever is wrong with the cache itself is
 * only a warning. */
RS_MUST_CHECK bool rs_cache_open(rs_cache *cache, rs_run *run, rs_text *warnings, rs_error *error);

/* Whether the entry is known to pass. `result` then lives in `arena`. */
bool rs_cache_find(rs_cache *cache, const rs_entry *entry, rs_arena *arena, rs_result *result);

/* Tells the worker of the cache, and with an `entry`, to remember the job if it passes. */
void rs_cache_address(rs_cache *cache, const rs_entry *entry, rs_job *job);

void rs_cache_close(rs_cache *cache);

#endif
