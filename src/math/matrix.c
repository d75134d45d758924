#include "math/matrix.h"

#include <float.h>

rs_mat4 rs_mat4_identity(void) {
    return rs_mat4_scaling((rs_vec3){1, 1, 1});
}

rs_mat4 rs_mat4_translation(rs_vec3 offset) {
    return (rs_mat4){{{1, 0, 0, offset.x}, {0, 1, 0, offset.y}, {0, 0, 1, offset.z}, {0, 0, 0, 1}}};
}

rs_mat4 rs_mat4_scaling(rs_vec3 factors) {
    return (rs_mat4){
        {{factors.x, 0, 0, 0}, {0, factors.y, 0, 0}, {0, 0, factors.z, 0}, {0, 0, 0, 1}}};
}

rs_mat4 rs_mat4_rotation(rs_vec3 axis, double degrees) {
    rs_vec3 a = rs_vec3_normalize(axis);
    double radians = fmod(degrees, 360) * (RS_PI / 180);
    double s = sin(radians), c = cos(radians);
    if (fmod(degrees, 90) == 0) {
        s = round(s);
        c = round(c);
    }
    double t = 1 - c;
    return (rs_mat4){{{t * a.x * a.x + c, t * a.x * a.y - s * a.z, t * a.x * a.z + s * a.y, 0},
                      {t * a.x * a.y + s * a.z, t * a.y * a.y + c, t * a.y * a.z - s * a.x, 0},
                      {t * a.x * a.z - s * a.y, t * a.y * a.z + s * a.x, t * a.z * a.z + c, 0},
                      {0, 0, 0, 1}}};
}

rs_mat4 rs_mat4_from_quaternion(rs_vec4 quaternion) {
    double length = hypot(rs_vec3_length(rs_vec4_xyz(quaternion)), quaternion.w);
    double x = quaternion.x / length, y = quaternion.y / length;
    double z = quaternion.z / length, w = quaternion.w / length;
    return (rs_mat4){{{1 - 2 * (y * y + z * z), 2 * (x * y - z * w), 2 * (x * z + y * w), 0},
                      {2 * (x * y + z * w), 1 - 2 * (x * x + z * z), 2 * (y * z - x * w), 0},
                      {2 * (x * z - y * w), 2 * (y * z + x * w), 1 - 2 * (x * x + y * y), 0},
                      {0, 0, 0, 1}}};
}

rs_mat4 rs_mat4_multiply(const rs_mat4 *a, const rs_mat4 *b) {
    rs_mat4 product;
    for (int row = 0; row < 4; row++) {
        for (int column = 0; column < 4; column++) {
            product.m[row][column] = rs_vec4_dot(rs_mat4_row(a, row), rs_mat4_column(b, column));
        }
    }
    return product;
}

rs_mat4 rs_mat4_transpose(const rs_mat4 *matrix) {
    rs_mat4 transposed;
    for (int row = 0; row < 4; row++) {
        for (int column = 0; column < 4; column++) {
            transposed.m[row][column] = matrix->m[column][row];
        }
    }
    return transposed;
}

rs_vec4 rs_mat4_row(const rs_mat4 *matrix, int row) {
    const double *values = matrix->m[row];
    return (rs_vec4){values[0], values[1], values[2], values[3]};
}

rs_vec4 rs_mat4_column(const rs_mat4 *matrix, int column) {
    return (rs_vec4){matrix->m[0][column], matrix->m[1][column], matrix->m[2][column],
                     matrix->m[3][column]};
}

rs_vec4 rs_mat4_apply(const rs_mat4 *matrix, rs_vec4 v) {
    return (rs_vec4){rs_vec4_dot(rs_mat4_row(matrix, 0), v), rs_vec4_dot(rs_mat4_row(matrix, 1), v),
                     rs_vec4_dot(rs_mat4_row(matrix, 2), v),
                     rs_vec4_dot(rs_mat4_row(matrix, 3), v)};
}

rs_vec3 rs_mat4_apply_to_point(const rs_mat4 *matrix, rs_vec3 point) {
    return rs_vec4_xyz(rs_mat4_apply(matrix, rs_vec4_from(point, 1)));
}

rs_vec3 rs_mat4_apply_to_direction(const rs_mat4 *matrix, rs_vec3 direction) {
    return rs_vec4_xyz(rs_mat4_apply(matrix, rs_vec4_from(direction, 0)));
}

/* A sum, with the sum of its terms' sizes: their ratio says how much of it is rounding. */
typedef struct sum {
    double value, magnitude;
} sum;

static sum cofactor(const rs_mat4 *matrix, int row, int column) {
    static const int others[4][3] = {{1, 2, 3}, {0, 2, 3}, {0, 1, 3}, {0, 1, 2}};
    const int *columns = others[column];
    const double *a = matrix->m[others[row][0]];
    const double *b = matrix->m[others[row][1]];
    const double *c = matrix->m[others[row][2]];
    sum total = {0};
    for (int i = 0; i < 3; i++) {
        int first = columns[i], second = columns[(i + 1) % 3], third = columns[(i + 2) % 3];
        double plus = b[second] * c[third], minus = b[third] * c[second];
        total.value += a[first] * (plus - minus);
        total.magnitude += fabs(a[first]) * (fabs(plus) + fabs(minus));
    }
    total.value *= (row + column) % 2 ? -1 : 1;
    return total;
}

static sum determinant(const rs_mat4 *matrix) {
    sum total = {0};
    for (int column = 0; column < 4; column++) {
        sum term = cofactor(matrix, 3, column);
        total.value += matrix->m[3][column] * term.value;
        total.magnitude += fabs(matrix->m[3][column]) * term.magnitude;
    }
    return total;
}

double rs_mat4_determinant(const rs_mat4 *matrix) {
    return determinant(matrix).value;
}

/* Cofactors keep the exact zeros of affine and projection matrices, which elimination smears. */
bool rs_mat4_invert(const rs_mat4 *matrix, rs_mat4 *inverse) {
    sum whole = determinant(matrix);
    bool ok = fabs(whole.value) > 64 * DBL_EPSILON * whole.magnitude;
    rs_mat4 result = {0};
    for (int row = 0; ok && row < 4; row++) {
        for (int column = 0; ok && column < 4; column++) {
            result.m[column][row] = cofactor(matrix, row, column).value / whole.value;
            ok = isfinite(result.m[column][row]);
        }
    }
    *inverse = result;
    return ok;
}

/* One-sided Jacobi: turn pairs of columns until they are at right angles. */
void rs_mat4_stretch(const rs_mat4 *matrix, double *least, double *most) {
    rs_vec4 columns[3];
    for (int i = 0; i < 3; i++) {
        columns[i] = rs_mat4_column(matrix, i);
    }
    for (int turn = 0; turn < 30; turn++) {
        rs_vec4 *a = &columns[turn % 3], *b = &columns[(turn + 1) % 3];
        double aa = rs_vec4_dot(*a, *a), bb = rs_vec4_dot(*b, *b), ab = rs_vec4_dot(*a, *b);
        if (ab * ab > 1e-28 * aa * bb) {
            double angle = atan(2 * ab / (aa - bb)) / 2;
            rs_vec4 turned = rs_vec4_combine(*a, cos(angle), *b, sin(angle));
            *b = rs_vec4_combine(*a, -sin(angle), *b, cos(angle));
            *a = turned;
        }
    }
    *least = INFINITY;
    *most = 0;
    for (int i = 0; i < 3; i++) {
        double length = rs_vec3_length(rs_vec4_xyz(columns[i]));
        *least = fmin(*least, length);
        *most = fmax(*most, length);
    }
}
