#include "samples.h"

rs_vec3 random_vector(uint64_t *seed, double reach) {
    double x = random_between(seed, -reach, reach);
    double y = random_between(seed, -reach, reach);
    return (rs_vec3){x, y, random_between(seed, -reach, reach)};
}

rs_mat4 random_rotation(uint64_t *seed) {
    rs_vec3 axis = random_vector(seed, 1);
    return rs_mat4_rotation(axis, random_between(seed, -360, 360));
}

rs_camera random_camera(uint64_t *seed, rs_projection_kind kind) {
    rs_camera camera = {.projection.kind = kind};
    camera.position = random_vector(seed, 10);
    camera.direction = random_vector(seed, 5);
    do {
        camera.up = random_vector(seed, 2);
    } while (rs_vec3_length(rs_vec3_cross(rs_vec3_normalize(camera.up),
                                          rs_vec3_normalize(camera.direction))) < 0.2);
    rs_projection *p = &camera.projection;
    p->fov_y = random_between(seed, 5, 150);
    p->aspect = random_between(seed, 0.3, 3);
    p->left = random_between(seed, -2, 1);
    p->right = p->left + random_between(seed, 0.2, 3);
    p->bottom = random_between(seed, -2, 1);
    p->top = p->bottom + random_between(seed, 0.2, 3);
    p->near = random_between(seed, kind == RS_PROJECTION_ORTHOGRAPHIC ? -5 : 0.05, 3);
    p->far = p->near + random_between(seed, 0.5, 200);
    return camera;
}

void testing_matrix_near(rs_mat4 value, rs_mat4 expected, double margin, const char *file,
                         int line) {
    for (int row = 0; row < 4; row++) {
        double largest = 0;
        for (int column = 0; column < 4; column++) {
            largest = fmax(largest, fabs(expected.m[row][column]));
        }
        for (int column = 0; column < 4; column++) {
            testing_near(value.m[row][column], expected.m[row][column], margin * largest, file,
                         line);
        }
    }
}

void testing_vector_near(rs_vec3 value, rs_vec3 expected, double margin, const char *file,
                         int line) {
    testing_near(value.x, expected.x, margin, file, line);
    testing_near(value.y, expected.y, margin, file, line);
    testing_near(value.z, expected.z, margin, file, line);
}
