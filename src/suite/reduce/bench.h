/* One standing worker for each side, which draws scene after scene. */
#ifndef RS_SUITE_REDUCE_BENCH_H
#define RS_SUITE_REDUCE_BENCH_H

#include "suite/pool.h"
#include "suite/reduce.h"

typedef struct rs_bench_side {
    const char *label;
    const char *folder; /* for its frames */
    rs_driver_info driver;
    rs_result result; /* of its last scene */
    bool has_result;  /* since the workers were last restarted */

    rs_pool_options pool_options;
    rs_pool *pool;
    rs_job job;
    bool is_used; /* its process has drawn a scene */
    rs_arena result_arena;
} rs_bench_side;

/* Zero is empty. It must not move once it is open. */
typedef struct rs_bench {
    rs_bench_side sides[RS_MOST_SIDES];
    size_t side_count;
    const char *reference_folder, *absent_folder; /* as golden folders */
    rs_text warnings;
    rs_arena arena;
} rs_bench;

/* Frames go below `scratch`. Close the bench either way. */
RS_MUST_CHECK bool rs_bench_open(rs_bench *bench, const rs_reduce_options *options,
                                 const char *scratch, rs_error *error);
void rs_bench_close(rs_bench *bench);

/* Ends the workers, so that the next scene is the first of new ones. */
void rs_bench_restart(rs_bench *bench);

/* Each fills the results of the sides that it uses. A frame that is not compared is `new`. */
RS_MUST_CHECK bool rs_bench_draw(rs_bench *bench, size_t side, const char *path, rs_error *error);

/* The same, with the frame among the result's artifacts. */
RS_MUST_CHECK bool rs_bench_keep(rs_bench *bench, size_t side, const char *path, rs_error *error);

/* Draws on every side. If the first gives a frame, the second's is compared with it, and when they
 * differ both are among the results' artifacts. */
RS_MUST_CHECK bool rs_bench_compare(rs_bench *bench, const char *path, rs_error *error);

#endif
