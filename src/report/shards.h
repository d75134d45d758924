/* Whether some results folders add up to one whole run. */
#ifndef RS_REPORT_SHARDS_H
#define RS_REPORT_SHARDS_H

#include "suite/result.h"

typedef struct rs_shard {
    const char *folder;
    rs_run run;
    bool belongs; /* it was read, and is part of the run being merged */
} rs_shard;

/* Appends a line that says what a merged run lacks. */
void rs_note_gap(rs_text *gaps, const char *folder, const char *format, ...) RS_PRINTF(3, 4);

/* Takes the run that most of the shards belong to, and gives one of its shards; NULL when there is
 * none. The others no longer belong, and they and each missing or repeated shard are noted. */
const rs_shard *rs_check_shard_set(rs_shard *shards, size_t count, rs_text *gaps);

#endif
