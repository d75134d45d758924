/* Small scenes for the tests of `test` and `update`, and their results. */
#ifndef RS_TESTS_SUITE_SAMPLES_H
#define RS_TESTS_SUITE_SAMPLES_H

#include "suite/result.h"
#include "support/command.h"

/* Lines with which a sample passes or fails, and needs no golden. */
#define PASSES "golden: false\nexpect: [{pixel: [16, 16], object: ball}]"
#define FAILS "golden: false\nexpect: [{pixel: [16, 16], object: wall}]"

/* A mesh called wall and a field called ball before it, 32 pixels square, then `more` lines. */
void write_sample(const char *path, const char *more);

/* A scene that takes many minutes to draw. */
void write_slow_sample(const char *path);

/* From render-results/results.json. These last until the next call. */
const rs_run *last_run(void);
const rs_result *last_result(const char *name, rs_status status);

#endif
