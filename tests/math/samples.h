/* Seeded inputs and assertions that the tests of this folder share. */
#ifndef RS_TESTS_MATH_SAMPLES_H
#define RS_TESTS_MATH_SAMPLES_H

#include "math/camera.h"
#include "support/testing.h"

rs_vec3 random_vector(uint64_t *seed, double reach);
rs_mat4 random_rotation(uint64_t *seed);

/* Anywhere and facing anywhere. Frustums and orthographic volumes are off centre, and the latter
 * may start behind the eye. */
rs_camera random_camera(uint64_t *seed, rs_projection_kind kind);

void testing_matrix_near(rs_mat4 value, rs_mat4 expected, double margin, const char *file,
                         int line);
void testing_vector_near(rs_vec3 value, rs_vec3 expected, double margin, const char *file,
                         int line);

/* The margin is a fraction of the largest entry in each row. */
#define assert_matrix_near(...) testing_matrix_near(__VA_ARGS__, __FILE__, __LINE__)
#define assert_vector_near(...) testing_vector_near(__VA_ARGS__, __FILE__, __LINE__)

#endif
