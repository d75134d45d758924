#ifndef RS_SUITE_WORKER_H
#define RS_SUITE_WORKER_H

#include "base/error.h"

/* The whole life of a process that the runner has started: it draws and judges each scene that it
 * is sent, and returns when no more will come. */
RS_MUST_CHECK bool rs_worker_serve(rs_error *error);

#endif
