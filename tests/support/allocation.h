#ifndef RS_TESTS_ALLOCATION_H
#define RS_TESTS_ALLOCATION_H

#include "base/error.h"

/* Calls `attempt` with the project's first allocation failing, then its second, until a call makes
 * fewer than that. Each call that met a failure must return RS_ERROR_MEMORY, and the last must
 * succeed. `attempt` frees what it makes; the sanitizer build finds what it does not. */
void sweep_allocation_failures(bool (*attempt)(void *context, rs_error *error), void *context);

#endif
