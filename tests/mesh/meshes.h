/* Measures meshes, and loads models into a scene's worth of assets. */
#ifndef RS_TESTS_MESHES_H
#define RS_TESTS_MESHES_H

#include "mesh/mesh.h"
#include "support/testing.h"

/* Holds what a test loads, until the test ends. */
extern rs_assets assets;
int leave_mesh_test(void **state);
#define mesh_test(test) cmocka_unit_test_setup_teardown(test, testing_enter_folder, leave_mesh_test)

/* These first empty the assets, so an earlier mesh is gone. */
const rs_mesh *load_model(const char *path);
const rs_mesh *load_written(const char *path, const char *text);

/* What the last model gave. */
const char *warnings(void);

/* The error as it would be printed, until the next call. */
const char *refusal(const char *path, rs_error_code code);
const char *refusal_of_written(const char *path, const char *text);

/* Every shorter copy of the file, but for the last `slack` bytes, must be refused by name. */
void assert_truncations_refused(const char *path, size_t slack);
void assert_allocation_failures_reported(const char *path);

rs_vec3 position_of(const rs_vertex *vertex);
rs_vec3 normal_of(const rs_vertex *vertex);
const rs_vertex *vertex_at(const rs_mesh *mesh, double x, double y, double z);

/* Of the triangles. The volume is positive when they wind counter-clockwise from outside. */
double mesh_area(const rs_mesh *mesh);
double mesh_volume(const rs_mesh *mesh);

/* The least cosine between a triangle's own normal and one of its vertices'. */
double worst_normal_agreement(const rs_mesh *mesh);

#define assert_vec3(value, ex, ey, ez)                                                             \
    assert_near(rs_vec3_length(rs_vec3_subtract(value, (rs_vec3){ex, ey, ez})), 0, 1e-6)
#define assert_uv(vertex, u, v)                                                                    \
    assert_near(hypot((vertex)->uv[0] - (double)(u), (vertex)->uv[1] - (double)(v)), 0, 1e-6)
#define assert_linear_color(vertex, r, g, b)                                                       \
    assert_vec3(((rs_vec3){(vertex)->color[0], (vertex)->color[1], (vertex)->color[2]}), r, g, b)

/* Two pixels: `red` and opaque on the left, and green with an alpha of 64 on the right. */
rs_text png_bytes(uint8_t red);
void write_png(const char *path, uint8_t red);

#endif
