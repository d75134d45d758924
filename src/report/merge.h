/* Many results folders in, one out. */
#ifndef RS_REPORT_MERGE_H
#define RS_REPORT_MERGE_H

#include "report/shards.h"

typedef struct rs_merge_options {
    const char *const *folders;
    size_t folder_count;
    const char *out_folder;
    const char *program; /* starts the commands that accept results; NULL: render-scene */
    bool separate_runs;  /* the folders are whole runs of different scenes, not shards of one */
} rs_merge_options;

/* Zero is empty. */
typedef struct rs_merge {
    rs_run run;        /* borrows from the shards; its warnings say why, if it is not complete */
    size_t unreadable; /* folders with no results.json, or a damaged one */
    rs_shard *shards;
    size_t shard_count;
} rs_merge;

/* Merges the results and copies their artifacts; reports are the caller's to write. An incomplete
 * set is no error, but its run is not `complete`. One that is mistyped is `refused`, if the
 * output folder holds results. Release the merge either way. */
RS_MUST_CHECK bool rs_merge_folders(const rs_merge_options *options, rs_merge *merge,
                                    rs_error *error);
void rs_merge_release(rs_merge *merge);

#endif
