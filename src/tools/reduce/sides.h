/* One worker for each side, which stays to draw scene after scene. */
#ifndef RS_TOOLS_REDUCE_SIDES_H
#define RS_TOOLS_REDUCE_SIDES_H

#include "suite/job.h"
#include "tools/reduce/reduce.h"

typedef struct rs_side {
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
} rs_side;

/* Zero is empty. It must not move once it is open. */
typedef struct rs_sides {
    rs_side each[RS_MOST_SIDES];
    size_t count;
    const char *reference_folder, *absent_folder; /* as golden folders */
    rs_text warnings;
    rs_arena arena;
} rs_sides;

/* Frames go below `scratch`. Close the sides either way. */
RS_MUST_CHECK bool rs_sides_open(rs_sides *sides, const rs_reduce_options *options,
                                 const char *scratch, rs_error *error);
void rs_sides_close(rs_sides *sides);

/* Ends the workers, so that the next scene is the first of new ones. */
void rs_sides_restart(rs_sides *sides);

/* Each fills the results of the sides that it uses. A frame that is not compared is `new`. */
RS_MUST_CHECK bool rs_sides_draw(rs_sides *sides, size_t side, const char *path, rs_error *error);

/* The same, with the frame among the result's artifacts. */
RS_MUST_CHECK bool rs_sides_keep(rs_sides *sides, size_t side, const char *path, rs_error *error);

/* Draws on every side. If the first gives a frame, the second's is compared with it, and when they
 * differ both are among the results' artifacts. */
RS_MUST_CHECK bool rs_sides_compare(rs_sides *sides, const char *path, rs_error *error);

#endif
