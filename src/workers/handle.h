/* The runner's side of one worker process. */
#ifndef RS_WORKERS_HANDLE_H
#define RS_WORKERS_HANDLE_H

#include "workers/channel.h"
#include "workers/process.h"

/* Zero is no worker. */
typedef struct rs_worker_handle {
    rs_process process;
    int channel, log, stage_file;
    rs_inbox inbox;
    bool greeted;
} rs_worker_handle;

/* `launch` has no descriptors yet. Release the handle either way. */
RS_MUST_CHECK bool rs_worker_start(rs_worker_handle *worker, const rs_process_options *launch,
                                   rs_error *error);

/* Bytes resident, with those of its log. */
size_t rs_worker_memory(const rs_worker_handle *worker);

/* Tells it that no more jobs will come. */
void rs_worker_dismiss(rs_worker_handle *worker);

/* Stops the process if it is still running. */
void rs_worker_release(rs_worker_handle *worker);

#endif
