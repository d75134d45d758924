/* llvmpipe does not notice a thread that fails to start, and then waits for it for ever. */
#ifndef RS_GL_THREADS_H
#define RS_GL_THREADS_H

#include "gl/driver.h"

/* How many threads the driver cannot do without, under this process's environment. */
int rs_driver_thread_count(const char *driver);

/* Whether this process can have so many more threads at once. It finds out by starting them. */
bool rs_can_start_threads(int count);

#endif
