/* How a worker and the process that started it talk. */
#ifndef RS_WORKERS_CHANNEL_H
#define RS_WORKERS_CHANNEL_H

#include "base/text.h"

/* The worker's descriptors: a socket, and two files that the runner reads after its death. */
enum { RS_WORKER_CHANNEL = 0, RS_WORKER_LOG = 2, RS_WORKER_STAGE = 3 };

/* The stage file holds one byte, which says how far the worker has got. A `stage_file` of 0 is
 * none. */
void rs_stage_mark(int stage_file, int stage);
int rs_stage_read(int stage_file);

/* False when the other side has gone. */
bool rs_message_send(int channel, const void *bytes, size_t size);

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
