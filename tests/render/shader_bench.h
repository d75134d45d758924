/* What the tests of users' shaders add to the bench. */
#ifndef RS_TESTS_SHADER_BENCH_H
#define RS_TESTS_SHADER_BENCH_H

#include "render/bench_top.h"

/* The bench in a new working directory, which holds quad.png: red and green above blue and white.
 */
int shader_bench_open(void **state);
int shader_bench_close(void **state);

#define assert_centre(bench, color) assert_int_equal(bench_color(bench, 32, 32), color)

/* `drawn` is what bench_try returned. */
#define assert_shader_error(drawn, bench, expected_line, part)                                     \
    do {                                                                                           \
        assert_false(drawn);                                                                       \
        assert_contains((bench)->error.message, part);                                             \
        assert_int_equal((bench)->error.code, RS_ERROR_SHADER);                                    \
        assert_int_equal((bench)->error.line, expected_line);                                      \
    } while (0)

#endif
