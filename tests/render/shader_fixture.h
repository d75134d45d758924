/* What the tests of users' shaders add to the stage. */
#ifndef RS_TESTS_SHADER_FIXTURE_H
#define RS_TESTS_SHADER_FIXTURE_H

#include "render/fixture.h"

/* The stage in a new working directory, which holds quad.png: red and green above blue and white.
 */
int shader_fixture_open(void **state);
int shader_fixture_close(void **state);

#define assert_centre(stage, color) assert_int_equal(fixture_color(stage, 32, 32), color)

/* `drawn` is what fixture_try returned. */
#define assert_shader_error(drawn, stage, expected_line, part)                                     \
    do {                                                                                           \
        assert_false(drawn);                                                                       \
        assert_contains((stage)->error.message, part);                                             \
        assert_int_equal((stage)->error.code, RS_ERROR_SHADER);                                    \
        assert_int_equal((stage)->error.line, expected_line);                                      \
    } while (0)

#endif
