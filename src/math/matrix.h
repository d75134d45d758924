/* Matrices are stored as rows and act on column vectors. Angles are degrees. */
#ifndef RS_MATH_MATRIX_H
#define RS_MATH_MATRIX_H

#include <stdbool.h>

#include "base/attributes.h"
#include "math/vector.h"

typedef struct rs_mat4 {
    double m[4][4]; /* [row][column] */
} rs_mat4;

rs_mat4 rs_mat4_identity(void);
rs_mat4 rs_mat4_translation(rs_vec3 offset);
rs_mat4 rs_mat4_scaling(rs_vec3 factors);

/* Counter-clockwise seen from the axis's tip; exact at multiples of 90. `axis` is not zero. */
rs_mat4 rs_mat4_rotation(rs_vec3 axis, double degrees);

/* `quaternion` has any length but zero. */
rs_mat4 rs_mat4_from_quaternion(rs_vec4 quaternion);

/* Applies `b`, then `a`. */
rs_mat4 rs_mat4_multiply(const rs_mat4 *a, const rs_mat4 *b);
rs_mat4 rs_mat4_transpose(const rs_mat4 *matrix);
rs_vec4 rs_mat4_row(const rs_mat4 *matrix, int row);
rs_vec4 rs_mat4_column(const rs_mat4 *matrix, int column);
rs_vec4 rs_mat4_apply(const rs_mat4 *matrix, rs_vec4 v);

/* For affine matrices. */
rs_vec3 rs_mat4_apply_to_point(const rs_mat4 *matrix, rs_vec3 point);
rs_vec3 rs_mat4_apply_to_direction(const rs_mat4 *matrix, rs_vec3 direction);

double rs_mat4_determinant(const rs_mat4 *matrix);

/* False when the matrix is not finite or is singular to within rounding, whatever its scale. */
RS_MUST_CHECK bool rs_mat4_invert(const rs_mat4 *matrix, rs_mat4 *inverse);

/* The least and the most that an affine matrix multiplies a length by. */
void rs_mat4_stretch(const rs_mat4 *matrix, double *least, double *most);

#endif
