/* Runs programs as a user would. */
#ifndef RS_TESTS_COMMAND_H
#define RS_TESTS_COMMAND_H

#include "support/testing.h"

/* The texts last until the next command. */
typedef struct command_output {
    int status; /* the exit code, or 128 plus the signal */
    const char *out, *err;
} command_output;

/* A line of sh, in which `render-scene` is the command under test. */
command_output shell(const char *format, ...) RS_PRINTF(1, 2);

void testing_exit(command_output output, int status, const char *file, int line);

/* Shows what the command printed when its exit code is another. */
#define assert_exit(output, status) testing_exit(output, status, __FILE__, __LINE__)

/* "egl" or "osmesa" in a folder that is tested on both, and otherwise "auto". */
const char *test_backend_name(void);

#endif
