#ifndef RS_SUITE_WORKER_H
#define RS_SUITE_WORKER_H

#include "suite/cache/findings.h"

/* The whole life of a process that the runner has started: it draws and judges each scene that it
 * is sent, and returns when no more will come. The program's rs_take_note must add to `*noted`
 * whenever that is not NULL. */
RS_MUST_CHECK bool rs_worker_serve(rs_findings **noted, rs_error *error);

#endif
