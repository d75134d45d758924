/* What the runner and a worker say to each other. Both are the same program.
 *
 * The runner sends jobs. The worker answers the first with a greeting, once it has a context or
 * knows that it cannot, and each job with a result in JSON. */
#ifndef RS_SUITE_PROTOCOL_H
#define RS_SUITE_PROTOCOL_H

#include "suite/suite.h"

/* The worker's descriptors: a socket, and two files that the runner reads after its death. */
enum { RS_WORKER_CHANNEL = 0, RS_WORKER_LOG = 2, RS_WORKER_STAGE = 3 };

/* The one byte in the stage file. */
typedef enum rs_stage {
    RS_STAGE_STARTING,
    RS_STAGE_LOADING,
    RS_STAGE_DRAWING,
    RS_STAGE_COMPARING,
    RS_STAGE_WRITING,
    RS_STAGE_COUNT,
} rs_stage;

/* Does nothing when `stage_file` is 0. */
void rs_stage_mark(int stage_file, rs_stage stage);
rs_stage rs_stage_read(int stage_file);

typedef struct rs_job {
    rs_suite_rules rules;
    rs_gl_options gl;
    const char *name, *scene_path, *case_name, *golden_folder;
    const char *out_folder; /* NULL for no artifacts */
} rs_job;

typedef struct rs_greeting {
    rs_driver_info driver;
    rs_error error; /* RS_OK when there is a context */
} rs_greeting;

/* False when the other side has gone. */
bool rs_message_send(int channel, const void *bytes, size_t size);

void rs_job_encode(const rs_job *job, rs_text *out);

/* The job points into the message. */
RS_MUST_CHECK bool rs_job_decode(const char *message, size_t size, rs_job *job);

/* Messages as they arrive. Zero is empty; free `bytes` when done. */
typedef struct rs_inbox {
    rs_text bytes;
    size_t taken;
} rs_inbox;

/* Waits for some bytes. False at the end of the stream. */
bool rs_inbox_fill(rs_inbox *inbox, int channel);

/* The next whole message, which lasts until the next fill; NULL when there is none yet. */
const char *rs_inbox_take(rs_inbox *inbox, size_t *size);

/* Appends the last lines of a worker's log, each after a newline. */
void rs_log_add_tail(rs_text *out, int log);

#endif
