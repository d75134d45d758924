#include "support/allocation.h"

#include <errno.h>
#include <stdatomic.h>

#include "support/testing.h"

/* Counts down to the allocation that fails; negative lets all succeed. */
static atomic_long countdown = -1;

static bool is_refused(void) {
    if (countdown < 0 || countdown-- != 0) {
        return false;
    }
    errno = ENOMEM;
    return true;
}

/* The linker's --wrap dictates these names. */
// NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp)
#define WRAP(result, name, parameters, arguments)                                                  \
    result __real_##name parameters;                                                               \
    result __wrap_##name parameters;                                                               \
    result __wrap_##name parameters {                                                              \
        return is_refused() ? NULL : __real_##name arguments;                                      \
    }
WRAP(void *, malloc, (size_t size), (size))
WRAP(void *, calloc, (size_t count, size_t size), (count, size))
WRAP(void *, realloc, (void *memory, size_t size), (memory, size))
WRAP(char *, strdup, (const char *string), (string))
// NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp)

void sweep_allocation_failures(bool (*attempt)(void *context, rs_error *error), void *context) {
    for (long index = 0;; index++) {
        rs_error error = {0};
        countdown = index;
        bool ok = attempt(context, &error);
        bool met_failure = atomic_exchange(&countdown, -1) < 0;
        if (!met_failure) {
            require_ok(ok, error);
            require(index > 0);
            return;
        }
        if (ok || error.code != RS_ERROR_MEMORY) {
            testing_fail(__FILE__, __LINE__, "allocation %ld failed, and the answer was: %s", index,
                         ok ? "success" : error.message);
        }
    }
}
