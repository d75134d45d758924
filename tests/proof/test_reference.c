/* The reference against itself: its two ways of finding a surface have no formula in common. */
#include "support/testing.h"

#include "compose.h"

static void closed_forms_and_root_finding_agree(void **state) {
    (void)state;
    for (int form = 0; form <= DIFFERENCE; form++) {
        if (form == SHEET || form == GROUND) {
            continue; /* the search needs an inside, and an end */
        }
        stage s = {0};
        composer c = {.stage = &s, .seed = (uint64_t)form, .unit = 1};
        const solid *body = compose_form(&c, form);
        int hits = 0;
        for (int i = 0; i < 500; i++) {
            vec start = pick_vec(&c, -0.9, 0.9);
            line l = {start, pick_vec(&c, -2, 2)};
            double after = pick(&c, -1, 0);
            crossing solved, found;
            bool hit = solve_crossing(body, l, after, &solved);
            assert_int_equal(search_crossing(body, FORM_REACH, l, after, &found), hit);
            if (hit) {
                assert_near(found.t, solved.t, 1e-9);
                assert_near(dot(found.normal, solved.normal), 1, 1e-9);
                hits++;
            }
        }
        require(hits > 50);
    }
}

static void a_torus_is_solved_where_its_roots_nearly_meet(void **state) {
    (void)state;
    const solid torus = {TORUS, .radius = 1, .tube = 0.25};
    const double height = 0.25 - 1e-9, half_chord = sqrt(0.25 * 0.25 - height * height);
    const double expected[] = {-1 - half_chord, -1 + half_chord, 1 - half_chord, 1 + half_chord};
    crossings all;
    cross_shape(&torus, (line){{-1e4, height, 0}, {1, 0, 0}}, &all);
    assert_int_equal(all.count, 4);
    for (size_t i = 0; i < 4; i++) {
        assert_near(all.at[i].t - 1e4, expected[i], 1e-10);
    }
}

static void a_symmetric_perspective_has_the_textbook_depth(void **state) {
    (void)state;
    const double n = 0.5, f = 20, z_eye = -3;
    view v = {4,           2,         {0, 0, 4, 2}, .target = {0, 0, -1}, .up = {0, 1, 0},
              .fov_y = 90, .near = n, .far = f,     .range = {0, 1}};
    ray r;
    require(view_ray(&v, 4, 0, &r));
    assert_near(norm(minus(r.in_world.step, (vec){2, 1, -1})), 0, 1e-15);
    double z_ndc = ((f + n) + 2 * f * n / z_eye) / (f - n);
    assert_near(window_depth(&v, &r, -z_eye), (z_ndc + 1) / 2, 1e-15);
    assert_near(distance_of_depth(&v, &r, (z_ndc + 1) / 2), -z_eye, 1e-14);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(closed_forms_and_root_finding_agree),
        cmocka_unit_test(a_torus_is_solved_where_its_roots_nearly_meet),
        cmocka_unit_test(a_symmetric_perspective_has_the_textbook_depth),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
