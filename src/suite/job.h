/* What the runner and a worker say to each other. Both are the same program.
 *
 * The runner sends jobs. The worker answers the first with a greeting, once it has a context or
 * knows that it cannot, and each job with a result in JSON. */
#ifndef RS_SUITE_JOB_H
#define RS_SUITE_JOB_H

#include "suite/suite.h"
#include "workers/pool.h"

/* The one byte in the stage file. */
typedef enum rs_stage {
    RS_STAGE_STARTING,
    RS_STAGE_LOADING,
    RS_STAGE_DRAWING,
    RS_STAGE_COMPARING,
    RS_STAGE_WRITING,
    RS_STAGE_COUNT,
} rs_stage;

typedef enum rs_job_kind {
    RS_JOB_SCENE,
    RS_JOB_IMAGE,   /* `scene_path` is the folder of images, and no context is made */
    RS_JOB_CONTEXT, /* it passes once there is a context */
} rs_job_kind;

typedef struct rs_job {
    rs_job_kind kind;
    rs_suite_rules rules;
    rs_gl_options gl;
    const char *name, *scene_path, *case_name, *golden_folder;
    const char *out_folder;   /* NULL for no artifacts */
    bool greeting_only;       /* the scene is not drawn, and there is no result */
    rs_hash known_failure;    /* a frame with this fingerprint fails without being judged again */
    const char *cache_folder; /* or NULL; a worker's first job must have it if any does */
    rs_hash cache_key;        /* under which a pass is remembered there; empty if it is not to be */

    /* Only for an image. */
    rs_driver_info driver; /* as much as is known of what drew it */
    rs_tolerance tolerance;
    const void *ignored; /* once decoded: the tolerance's rectangles, which may not be aligned */
} rs_job;

typedef struct rs_greeting {
    rs_driver_info driver;
    rs_error error; /* RS_OK when there is a context */
} rs_greeting;

void rs_job_encode(const rs_job *job, rs_text *out);

/* The job points into the message. */
RS_MUST_CHECK bool rs_job_decode(const char *message, size_t size, rs_job *job);

/* For a pool, whose `greeting` is then an rs_driver_info. */
extern const rs_worker_protocol rs_job_protocol;

/* The worker's own result, or a crash or a timeout. */
rs_result rs_job_result(const rs_task_end *end);

#endif
