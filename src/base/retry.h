#ifndef RS_BASE_RETRY_H
#define RS_BASE_RETRY_H

#include <errno.h>

/* Repeats a system call for as long as a signal interrupts it. */
#define RS_RETRY(call)                                                                             \
    do {                                                                                           \
    } while ((call) == -1 && errno == EINTR)

#endif
