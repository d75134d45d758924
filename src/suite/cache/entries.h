/* The files of a cache folder. Each holds one pass: the worker's reply, and its findings. */
#ifndef RS_SUITE_CACHE_ENTRIES_H
#define RS_SUITE_CACHE_ENTRIES_H

#include "base/hash.h"
#include "suite/cache/findings.h"

/* Where the pass of one job on one stack is kept. */
typedef struct rs_cache_place {
    const char *folder;
    rs_hash stack, job;
} rs_cache_place;

/* All at once or not at all, and a failure is not worth telling. */
void rs_cache_write(const rs_cache_place *place, const rs_text *reply, const rs_findings *findings);

/* The reply, in `bytes`, if the entry is whole and its findings still hold; otherwise NULL. The
 * entry then counts as used now. `known` is as in rs_findings_repeat. */
const char *rs_cache_read(const rs_cache_place *place, rs_findings *known, rs_text *bytes);

/* Removes the entries that were used longest ago until the rest take at most `limit` bytes of the
 * disk. Other files are left alone. */
void rs_cache_trim(const char *folder, size_t limit);

#endif
