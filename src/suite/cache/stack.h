/* What a verdict depends on besides the job and its files. */
#ifndef RS_SUITE_CACHE_STACK_H
#define RS_SUITE_CACHE_STACK_H

#include "base/hash.h"
#include "gl/driver.h"

/* A hash of the code that this process has loaded, the driver, its settings in the environment and
 * in files, and the CPU. Take it as soon as there is a context, before anything else is loaded. It
 * fails if some of that cannot be known. `root` goes before /proc, /etc and /usr, and is ""
 * outside tests. */
RS_MUST_CHECK bool rs_stack_hash(const rs_gl_options *options, const rs_driver_info *driver,
                                 const char *root, rs_hash *hash, rs_error *error);

#endif
