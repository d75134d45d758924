#include "mesh/model/polygon.h"
#include "meshes.h"

enum { MOST = 400 };

typedef struct outline {
    double points[MOST][2];
    size_t count;
} outline;

static void add(outline *shape, double x, double y) {
    require(shape->count < MOST);
    shape->points[shape->count][0] = x;
    shape->points[shape->count++][1] = y;
}

/* Signed areas always add up to the polygon's, so a cover with none reversed is exact. It is tried
 * from every first corner, in each of the three planes and both ways round. */
static void assert_covered(const outline *shape) {
    size_t count = shape->count;
    for (size_t first = 0; first < count; first++) {
        rs_polygon_corner corners[MOST];
        uint32_t triangles[3 * MOST];
        for (size_t i = 0; i < count; i++) {
            const double *p = shape->points[(first + (first % 2 ? count - i : i)) % count];
            const rs_vec3 planes[] = {{p[0], p[1], 5}, {2, p[0], p[1]}, {p[1], p[0] / 2, p[0]}};
            corners[i].position = planes[first % 3];
        }
        rs_error error;
        rs_vec3 normal = rs_polygon_normal(corners, count);
        require_ok(rs_polygon_triangulate(corners, count, normal, triangles, &error), error);
        for (const uint32_t *t = triangles; t < triangles + 3 * (count - 2); t += 3) {
            rs_vec3 a = corners[t[0]].position;
            rs_vec3 doubled = rs_vec3_cross(rs_vec3_subtract(corners[t[1]].position, a),
                                            rs_vec3_subtract(corners[t[2]].position, a));
            require(rs_vec3_dot(doubled, normal) > -1e-12);
        }
    }
}

static void a_dart_and_a_comb_are_covered(void **state) {
    (void)state;
    assert_covered(&(outline){{{0, 0}, {2, 1}, {4, 0}, {2, 3}}, 4});
    outline comb = {0};
    for (int tooth = 5; tooth >= 0; tooth--) {
        add(&comb, 2 * tooth + 1, 1);
        add(&comb, 2 * tooth + 1, 4);
        add(&comb, 2 * tooth, 4);
        add(&comb, 2 * tooth, 1);
    }
    for (int x = 0; x < 12; x++) {
        add(&comb, x, 0);
    }
    assert_covered(&comb);
}

static void repeated_corners_and_spikes_are_covered(void **state) {
    (void)state;
    assert_covered(&(outline){{{0, 0}, {0, 0}, {4, 0}, {4, 4}, {2, 1}, {2, 1}, {0, 4}}, 7});
    assert_covered(&(outline){{{0, 0}, {4, 0}, {4, 2}, {7, 2}, {4, 2}, {4, 4}, {2, 1}, {0, 4}}, 8});
}

static void bridged_holes_stay_open(void **state) {
    (void)state;
    assert_covered(&(outline){
        {{0, 0}, {6, 0}, {6, 6}, {0, 6}, {0, 0}, {2, 2}, {2, 4}, {4, 4}, {4, 2}, {2, 2}}, 10});
    assert_covered(&(outline){{{0, 0},
                               {9, 0},
                               {9, 5},
                               {7, 3},
                               {7, 1},
                               {5, 1},
                               {5, 3},
                               {7, 3},
                               {9, 5},
                               {0, 5},
                               {0, 0},
                               {1, 1},
                               {1, 3},
                               {3, 3},
                               {3, 1},
                               {1, 1}},
                              16});
}

static void random_stars_are_covered(void **state) {
    (void)state;
    uint64_t seed = 7;
    for (int round = 0; round < 60; round++) {
        outline star = {0};
        for (int i = 0, count = 4 + round; i < count; i++) {
            double radius = random_between(&seed, 0.1, 1), angle = 2 * RS_PI * i / count;
            add(&star, radius * cos(angle), radius * sin(angle));
        }
        assert_covered(&star);
    }
}

/* Columns on a grid: many corners are collinear or repeated. */
static void random_skylines_are_covered(void **state) {
    (void)state;
    uint64_t seed = 11;
    for (int round = 0; round < 200; round++) {
        outline skyline = {0};
        int width = 2 + round % 8;
        for (int i = 0; i < 2 * width; i++) {
            double height = (double)(1 + random_bits(&seed) % 3);
            add(&skyline, i < width ? i : 2 * width - i, i < width ? -height : height);
            add(&skyline, i < width ? i + 1 : 2 * width - i - 1, i < width ? -height : height);
        }
        assert_covered(&skyline);
    }
}

static void a_polygon_that_crosses_itself_still_gets_its_triangles(void **state) {
    (void)state;
    const rs_mesh *mesh =
        load_written("knot.obj", "v 0 0 0\nv 4 4 0\nv 4 0 0\nv 0 3 0\nv 5 1 0\nf 1 2 3 4 5\n");
    assert_int_equal(mesh->index_count, 9);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        mesh_test(a_dart_and_a_comb_are_covered),
        mesh_test(repeated_corners_and_spikes_are_covered),
        mesh_test(bridged_holes_stay_open),
        mesh_test(random_stars_are_covered),
        mesh_test(random_skylines_are_covered),
        mesh_test(a_polygon_that_crosses_itself_still_gets_its_triangles),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
