#include "base/limits.h"
#include "meshes.h"
#include "support/allocation.h"

#define R 1.5
#define H 2.0
#define T 0.25
#define SLANT 2.5

static const struct {
    rs_shape shape;
    double volume, area;
    rs_vec3 reach;
} solids[] = {
    {{RS_SHAPE_SPHERE, .radius = R}, 4 * RS_PI *R *R *R / 3, 4 * RS_PI *R *R, {R, R, R}},
    {{RS_SHAPE_BOX, .size = {1, 2, 3}}, 6, 22, {0.5, 1, 1.5}},
    {{RS_SHAPE_CYLINDER, .radius = R, .height = H},
     (R * R * H) * RS_PI,
     (R + H) * 2 * R *RS_PI,
     {R, H / 2, R}},
    {{RS_SHAPE_CONE, .radius = R, .height = H},
     (R * R * H / 3) * RS_PI,
     (R + SLANT) * R *RS_PI,
     {R, H / 2, R}},
    {{RS_SHAPE_CAPSULE, .radius = R, .height = H},
     (H + 4 * R / 3) * R *R *RS_PI,
     (H + 2 * R) * 2 * R *RS_PI,
     {R, R + H / 2, R}},
    {{RS_SHAPE_TORUS, .radius = R, .tube = T},
     2 * RS_PI *RS_PI *R *T *T,
     4 * RS_PI *RS_PI *R *T,
     {R + T, T, R + T}},
};

static const rs_mesh *make(rs_shape shape, int segments) {
    rs_error error;
    shape.segments = segments;
    const rs_mesh *mesh = rs_mesh_from_shape(&assets, &shape, &error);
    require_ok(mesh, error);
    return mesh;
}

/* Zero on the surface, with the outward normal as its gradient on the faces that `facing` picks. */
static double surface_function(const rs_shape *shape, rs_vec3 p, rs_vec3 facing) {
    double across = hypot(p.x, p.z);
    switch (shape->kind) {
    case RS_SHAPE_SPHERE:
        return rs_vec3_length(p) - R;
    case RS_SHAPE_CYLINDER:
        return facing.y != 0 ? fabs(p.y) - H / 2 : across - R;
    case RS_SHAPE_CONE:
        return facing.y < 0 ? -p.y - H / 2 : (across * H + (p.y - H / 2) * R) / SLANT;
    case RS_SHAPE_CAPSULE:
        return hypot(across, fmax(fabs(p.y) - H / 2, 0)) - R;
    case RS_SHAPE_TORUS:
        return hypot(across - R, p.y) - T;
    default:
        return fmax(fmax(fabs(p.x) - 0.5, fabs(p.y) - 1), fabs(p.z) - 1.5);
    }
}

static void volumes_and_areas_approach_the_closed_forms(void **state) {
    (void)state;
    for (size_t i = 0; i < RS_COUNT(solids); i++) {
        const rs_mesh *usual = make(solids[i].shape, 0), *fine = make(solids[i].shape, 256);
        assert_near(mesh_volume(usual) / solids[i].volume, 1, 5e-3);
        assert_near(mesh_area(usual) / solids[i].area, 1, 3e-3);
        assert_near(mesh_volume(fine) / solids[i].volume, 1, 5e-3 / 16);
        assert_near(mesh_area(fine) / solids[i].area, 1, 3e-3 / 16);
    }
}

static void vertices_lie_on_the_surface_with_its_normal(void **state) {
    (void)state;
    for (size_t i = 0; i < RS_COUNT(solids); i++) {
        const rs_mesh *mesh = make(solids[i].shape, 0);
        for (const rs_vertex *vertex = mesh->vertices; vertex < mesh->vertices + mesh->vertex_count;
             vertex++) {
            rs_vec3 p = position_of(vertex), n = normal_of(vertex);
            assert_near(surface_function(&solids[i].shape, p, n), 0, 2e-7);
            assert_near(rs_vec3_length(n), 1, 2e-7);
            /* Only along the true normal does a step go that far from the surface. */
            assert_near(
                surface_function(&solids[i].shape, rs_vec3_add(p, rs_vec3_scale(n, 0.5)), n), 0.5,
                4e-7);
            require(vertex->uv[0] >= 0 && vertex->uv[0] <= 1 && vertex->uv[1] >= 0 &&
                    vertex->uv[1] <= 1);
        }
        require(worst_normal_agreement(mesh) > 0.99);
        assert_vec3(mesh->bounds.high, solids[i].reach.x, solids[i].reach.y, solids[i].reach.z);
        assert_vec3(mesh->bounds.low, -solids[i].reach.x, -solids[i].reach.y, -solids[i].reach.z);
    }
}

static bool same_place(const rs_mesh *mesh, size_t a, size_t b) {
    const float *p = mesh->vertices[mesh->indices[a]].position,
                *q = mesh->vertices[mesh->indices[b]].position;
    return p[0] == q[0] && p[1] == q[1] && p[2] == q[2];
}

static size_t next_corner(size_t corner) {
    return corner - corner % 3 + (corner + 1) % 3;
}

static void every_edge_meets_one_that_runs_the_other_way(void **state) {
    (void)state;
    static const int counts[] = {3, 7, 12};
    for (size_t i = 0; i < RS_COUNT(solids) * RS_COUNT(counts); i++) {
        const rs_mesh *mesh =
            make(solids[i / RS_COUNT(counts)].shape, counts[i % RS_COUNT(counts)]);
        for (size_t a = 0; a < mesh->index_count; a++) {
            int partners = 0;
            for (size_t b = 0; b < mesh->index_count; b++) {
                partners +=
                    same_place(mesh, a, next_corner(b)) && same_place(mesh, next_corner(a), b);
            }
            assert_int_equal(partners, 1);
        }
    }
}

static void a_plane_faces_up_with_its_texture_upright(void **state) {
    (void)state;
    const rs_mesh *mesh = make((rs_shape){RS_SHAPE_PLANE, .size = {4, 0, 2}}, 0);
    assert_near(mesh_area(mesh), 8, 0);
    assert_near(worst_normal_agreement(mesh), 1, 0);
    assert_vec3(normal_of(mesh->vertices), 0, 1, 0);
    assert_uv(vertex_at(mesh, -2, 0, 1), 0, 0);
    assert_uv(vertex_at(mesh, 2, 0, -1), 1, 1);
    assert_false(mesh->parts[0].has_color || mesh->parts[0].tinted);
}

static void a_sphere_shows_the_middle_of_its_texture_to_the_front(void **state) {
    (void)state;
    const rs_mesh *mesh = make(solids[0].shape, 0);
    assert_uv(vertex_at(mesh, 0, 0, R), 0.5, 0.5);
    assert_uv(vertex_at(mesh, R, 0, 0), 0.75, 0.5);
    assert_near(vertex_at(mesh, 0, R, 0)->uv[1], 1, 0);
}

static void equal_shapes_are_shared_and_each_use_is_counted(void **state) {
    (void)state;
    const rs_mesh *first = make(solids[0].shape, 0);
    for (int segments = 3; segments < 40; segments++) {
        assert_ptr_not_equal(make(solids[0].shape, segments), first);
    }
    size_t before = assets.triangles;
    assert_ptr_equal(make(solids[0].shape, 0), first);
    assert_int_equal(assets.triangles - before, first->index_count / 3);
}

static void impossible_shapes_are_refused(void **state) {
    (void)state;
    rs_error error;
    require(!rs_mesh_from_shape(&assets, &(rs_shape){.radius = 1, .segments = RS_MAX_SEGMENTS},
                                &error));
    assert_int_equal(error.code, RS_ERROR_LIMIT);
    require(!rs_mesh_from_shape(&assets, &(rs_shape){RS_SHAPE_PLANE, .size = {INFINITY, 0, 1}},
                                &error));
    assert_contains(error.message, "finite");
}

static const rs_vec3 folded[] = {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
static const uint32_t folded_indices[] = {0, 1, 2, 0, 2, 3};

static void written_triangles_without_normals_get_their_own(void **state) {
    (void)state;
    const rs_color colors[] = {{0.5, 0, 1, 1}, {.a = 1}, {.a = 1}, {.a = 1}};
    rs_mesh_arrays arrays = {.vertex_count = 4,
                             .index_count = 6,
                             .positions = folded,
                             .indices = folded_indices,
                             .colors = colors,
                             .uvs = (const double[]){0, 0, 0.25, 0.75, 0, 0, 0, 0}};
    rs_error error;
    const rs_mesh *mesh = rs_mesh_from_arrays(&assets, &arrays, &error);
    require_ok(mesh, error);
    assert_near(worst_normal_agreement(mesh), 1, 0);
    assert_linear_color(vertex_at(mesh, 0, 0, 0), 0.2140411, 0, 1);
    assert_uv(vertex_at(mesh, 1, 0, 0), 0.25, 0.75);
    assert_true(mesh->parts[0].tinted);

    arrays.normals = (const rs_vec3[]){{0, 0, 2}, {0, 0, 2}, {0, 0, 2}, {0, 3, 0}};
    require_ok(mesh = rs_mesh_from_arrays(&assets, &arrays, &error), error);
    assert_int_equal(mesh->vertex_count, 4);
    assert_vec3(normal_of(vertex_at(mesh, 0, 0, 1)), 0, 1, 0);
}

static void written_vertices_must_make_whole_primitives(void **state) {
    (void)state;
    rs_mesh_arrays arrays = {.vertex_count = 4, .positions = folded};
    rs_error error;
    require(!rs_mesh_from_arrays(&assets, &arrays, &error));
    assert_contains(error.message, "multiple of 3");
    arrays.primitive = RS_LINES;
    const rs_mesh *mesh = rs_mesh_from_arrays(&assets, &arrays, &error);
    require_ok(mesh, error);
    assert_vec3(normal_of(mesh->vertices), 0, 0, 0);
    arrays = (rs_mesh_arrays){
        .vertex_count = 3, .index_count = 6, .positions = folded, .indices = folded_indices};
    require(!rs_mesh_from_arrays(&assets, &arrays, &error));
    assert_contains(error.message, "index 3");
}

static bool try_building(void *context, rs_error *error) {
    (void)context;
    rs_assets own = {0};
    bool ok =
        rs_mesh_from_shape(&own, &solids[0].shape, error) &&
        rs_mesh_from_arrays(&own, &(rs_mesh_arrays){.vertex_count = 3, .positions = folded}, error);
    rs_assets_release(&own);
    return ok;
}

static void failed_allocations_are_reported(void **state) {
    (void)state;
    sweep_allocation_failures(try_building, NULL);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        mesh_test(volumes_and_areas_approach_the_closed_forms),
        mesh_test(vertices_lie_on_the_surface_with_its_normal),
        mesh_test(every_edge_meets_one_that_runs_the_other_way),
        mesh_test(a_plane_faces_up_with_its_texture_upright),
        mesh_test(a_sphere_shows_the_middle_of_its_texture_to_the_front),
        mesh_test(equal_shapes_are_shared_and_each_use_is_counted),
        mesh_test(impossible_shapes_are_refused),
        mesh_test(written_triangles_without_normals_get_their_own),
        mesh_test(written_vertices_must_make_whole_primitives),
        mesh_test(failed_allocations_are_reported),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
