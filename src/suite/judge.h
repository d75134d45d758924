/* A frame against its golden: the verdict, the explanation, the artifacts or the new golden. */
#ifndef RS_SUITE_JUDGE_H
#define RS_SUITE_JUDGE_H

#include "golden/verdict.h"
#include "suite/job.h"

/* Memory that one scene hands on to the next. Zero is empty. */
typedef struct rs_judge {
    rs_golden_verdict judged;
    rs_golden fresh;
    rs_own_image image;
} rs_judge;

typedef struct rs_drawn_scene {
    const rs_job *job;
    const rs_scene *scene; /* NULL for an image */
    const rs_driver_info *driver;
    const rs_frame *frame;
    const char *unmet; /* lines about the expectations that failed, or NULL */
    int stage_file;    /* or 0 */
} rs_drawn_scene;

/* Completes a result that has its name. It lives in `arena`, and borrows from the scene. */
RS_MUST_CHECK bool rs_judge_frame(rs_judge *judge, const rs_drawn_scene *drawn, rs_arena *arena,
                                  rs_result *result, rs_error *error);

/* The same for the job's image, which it reads. A golden that has no image fails. */
RS_MUST_CHECK bool rs_judge_image(rs_judge *judge, const rs_job *job, int stage_file,
                                  rs_arena *arena, rs_result *result, rs_error *error);
void rs_judge_release(rs_judge *judge);

#endif
