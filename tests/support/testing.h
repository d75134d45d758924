/* What every test program starts from. A helper that cannot do its work fails the test. */
#ifndef RS_TESTS_TESTING_H
#define RS_TESTS_TESTING_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#include "base/error.h"

/* Unlike cmocka's assertions, this is known to the static analyser not to return. */
_Noreturn void testing_fail(const char *file, int line, const char *format, ...) RS_PRINTF(3, 4);

#define require(condition)                                                                         \
    ((condition) ? (void)0 : testing_fail(__FILE__, __LINE__, "%s", #condition))

/* For a call that fills `error` when it is false or NULL. */
#define require_ok(call, error)                                                                    \
    ((call) ? (void)0                                                                              \
            : testing_fail(__FILE__, __LINE__, "%s:%d: %s", (error).file, (error).line,            \
                           (error).message))

void testing_contains(const char *text, const char *part, bool wanted, const char *file, int line);
void testing_near(double value, double expected, double margin, const char *file, int line);

#define assert_contains(text, part) testing_contains(text, part, true, __FILE__, __LINE__)
#define assert_lacks(text, part) testing_contains(text, part, false, __FILE__, __LINE__)
#define assert_near(value, expected, margin)                                                       \
    testing_near(value, expected, margin, __FILE__, __LINE__)

/* A test that runs in a new empty working directory, which is removed after it. */
int testing_enter_folder(void **state);
int testing_leave_folder(void **state);
#define test_in_folder(test)                                                                       \
    cmocka_unit_test_setup_teardown(test, testing_enter_folder, testing_leave_folder)

/* These make the file's folders too. */
void write_bytes(const char *path, const void *bytes, size_t size);
void write_text(const char *path, const char *text);

/* The caller frees the text. */
rs_text read_whole(const char *path);

/* The same numbers from the same seed everywhere. */
uint64_t random_bits(uint64_t *seed);
double random_between(uint64_t *seed, double low, double high);

#endif
