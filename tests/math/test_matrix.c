#include "samples.h"

/* Any affine matrix is a turn, a scaling by its singular values, another turn and a move. */
static rs_mat4 random_affine(uint64_t *seed, rs_vec3 singular_values, double reach) {
    rs_mat4 steps[4];
    steps[0] = random_rotation(seed);
    steps[1] = rs_mat4_scaling(singular_values);
    steps[2] = random_rotation(seed);
    steps[3] = rs_mat4_translation(random_vector(seed, reach));
    for (int i = 1; i < 4; i++) {
        steps[i] = rs_mat4_multiply(&steps[i], &steps[i - 1]);
    }
    return steps[3];
}

static void inversion_and_stretch_hold_at_any_scale(void **state) {
    (void)state;
    uint64_t seed = 1;
    for (int exponent = -60; exponent <= 60; exponent++) {
        double scale = pow(10, exponent);
        rs_vec3 values = rs_vec3_scale((rs_vec3){0.01, exponent % 2 ? -1 : 1, 30}, scale);
        rs_mat4 matrix = random_affine(&seed, values, 100 * scale), inverse;
        require(rs_mat4_invert(&matrix, &inverse));
        assert_matrix_near(rs_mat4_multiply(&inverse, &matrix), rs_mat4_identity(), 1e-8);
        assert_near(rs_mat4_determinant(&matrix) / (values.x * values.y * values.z), 1, 1e-9);
        double least, most;
        rs_mat4_stretch(&matrix, &least, &most);
        assert_near(least / scale, 0.01, 1e-12);
        assert_near(most / scale, 30, 1e-12);
    }
}

static void axes_of_very_different_lengths_are_not_singular(void **state) {
    (void)state;
    uint64_t seed = 2;
    rs_mat4 scaling = rs_mat4_scaling((rs_vec3){1e-9, 1, 1e9}), rotation = random_rotation(&seed);
    rs_mat4 matrix = rs_mat4_multiply(&rotation, &scaling), inverse;
    require(rs_mat4_invert(&matrix, &inverse));
    assert_matrix_near(rs_mat4_multiply(&matrix, &inverse), rs_mat4_identity(), 1e-14);
    double least, most;
    rs_mat4_stretch(&matrix, &least, &most);
    assert_near(least, 1e-9, 1e-20);
    assert_near(most, 1e9, 1e-2);
}

static void a_shear_stretches_by_the_golden_ratio(void **state) {
    (void)state;
    rs_mat4 shear = {{{1, 1, 0, 7}, {0, 1, 0, 8}, {0, 0, 1, 9}, {0, 0, 0, 1}}};
    double least, most;
    rs_mat4_stretch(&shear, &least, &most);
    assert_near(least, (sqrt(5) - 1) / 2, 1e-14);
    assert_near(most, (sqrt(5) + 1) / 2, 1e-14);
}

static void singular_matrices_are_refused_at_any_scale(void **state) {
    (void)state;
    uint64_t seed = 3;
    rs_mat4 inverse;
    for (int exponent = -60; exponent <= 60; exponent++) {
        double scale = pow(10, exponent);
        rs_mat4 flat = random_affine(&seed, (rs_vec3){scale, 0, 3 * scale}, scale);
        assert_false(rs_mat4_invert(&flat, &inverse));
    }
    const double not_finite[] = {NAN, INFINITY};
    for (int i = 0; i < 32; i++) {
        rs_mat4 matrix = rs_mat4_identity();
        matrix.m[i % 4][i / 4 % 4] = not_finite[i / 16];
        assert_false(rs_mat4_invert(&matrix, &inverse));
    }
}

static void a_quaternion_of_any_length_is_its_axis_and_angle(void **state) {
    (void)state;
    uint64_t seed = 4;
    for (int exponent = -100; exponent <= 100; exponent++) {
        rs_vec3 axis = rs_vec3_normalize(random_vector(&seed, 1));
        double degrees = random_between(&seed, -720, 720), half = degrees * RS_PI / 360;
        double length = pow(-10, exponent);
        rs_vec4 quaternion =
            rs_vec4_from(rs_vec3_scale(axis, length * sin(half)), length * cos(half));
        assert_matrix_near(rs_mat4_from_quaternion(quaternion), rs_mat4_rotation(axis, degrees),
                           1e-14);
    }
}

static void quarter_turns_are_exact_and_counter_clockwise(void **state) {
    (void)state;
    rs_mat4 x_to_y = {{{0, -1, 0, 0}, {1, 0, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}}};
    assert_matrix_near(rs_mat4_rotation((rs_vec3){0, 0, 5}, 90), x_to_y, 0);
    assert_matrix_near(rs_mat4_rotation((rs_vec3){0, 0, 1}, -270 - 3600), x_to_y, 0);
}

static void assert_box(rs_box box, rs_box expected, double margin) {
    assert_vector_near(box.low, expected.low, margin);
    assert_vector_near(box.high, expected.high, margin);
}

static void a_transformed_box_is_the_box_around_its_corners(void **state) {
    (void)state;
    uint64_t seed = 5;
    for (int trial = 0; trial < 100; trial++) {
        rs_box box = rs_box_with_point(rs_box_empty(), random_vector(&seed, 3));
        box = rs_box_with_point(box, random_vector(&seed, 3));
        rs_mat4 matrix = random_affine(&seed, random_vector(&seed, 3), 10);
        rs_box around = rs_box_empty();
        for (int corner = 0; corner < 8; corner++) {
            around = rs_box_with_point(around,
                                       rs_mat4_apply_to_point(&matrix, rs_box_corner(box, corner)));
        }
        assert_box(rs_box_transform(box, &matrix), around, 1e-13);
    }
}

static void endless_and_empty_boxes_stay_so(void **state) {
    (void)state;
    rs_box floor = rs_box_centred((rs_vec3){INFINITY, 1, INFINITY});
    rs_mat4 upright = rs_mat4_rotation((rs_vec3){1, 0, 0}, 90);
    rs_mat4 tilted = rs_mat4_rotation((rs_vec3){1, 2, 3}, 20);
    rs_box wall = rs_box_transform(floor, &upright);
    assert_box(wall, rs_box_centred((rs_vec3){INFINITY, INFINITY, 1}), 0);
    assert_box(rs_box_transform(floor, &tilted), rs_box_endless(), 0);
    assert_false(rs_box_is_finite(rs_box_intersection(floor, wall)));
    assert_false(rs_box_is_finite(rs_box_empty()));
    assert_true(rs_box_is_empty(rs_box_transform(rs_box_empty(), &tilted)));
    assert_true(rs_box_is_empty(rs_box_grow(rs_box_empty(), 5)));
}

static void boxes_and_rectangles_combine(void **state) {
    (void)state;
    rs_box a = {{0, 0, 0}, {2, 4, 6}}, b = {{1, -1, 5}, {3, 1, 9}}, apart = {{7, 0, 0}, {8, 1, 1}};
    assert_box(rs_box_union(a, b), (rs_box){{0, -1, 0}, {3, 4, 9}}, 0);
    assert_box(rs_box_intersection(a, b), (rs_box){{1, 0, 5}, {2, 1, 6}}, 0);
    assert_box(rs_box_union(rs_box_intersection(a, apart), b), b, 0);
    assert_box(rs_box_grow(a, 1), (rs_box){{-1, -1, -1}, {3, 5, 7}}, 0);
    assert_vector_near(rs_box_centre(b), (rs_vec3){2, 0, 7}, 0);
    assert_vector_near(rs_box_half_size(b), (rs_vec3){1, 1, 2}, 0);

    rs_rect frame = {0, 0, 10, 8}, corner = {6, 0, 4, 2};
    rs_rect both = rs_rect_intersection(frame, (rs_rect){6, -3, INT32_MAX, 5});
    assert_memory_equal(&both, &corner, sizeof both);
    assert_int_equal(rs_rect_intersection(frame, (rs_rect){10, 0, 5, 5}).width, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(inversion_and_stretch_hold_at_any_scale),
        cmocka_unit_test(axes_of_very_different_lengths_are_not_singular),
        cmocka_unit_test(a_shear_stretches_by_the_golden_ratio),
        cmocka_unit_test(singular_matrices_are_refused_at_any_scale),
        cmocka_unit_test(a_quaternion_of_any_length_is_its_axis_and_angle),
        cmocka_unit_test(quarter_turns_are_exact_and_counter_clockwise),
        cmocka_unit_test(a_transformed_box_is_the_box_around_its_corners),
        cmocka_unit_test(endless_and_empty_boxes_stay_so),
        cmocka_unit_test(boxes_and_rectangles_combine),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
