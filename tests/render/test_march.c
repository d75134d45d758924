#include "render/fixture.h"

#define USER_FIELD(body, keys)                                                                     \
    STRAIGHT_ON "objects:\n- name: thing\n  sdf:\n    glsl: {source: \"" body "\"}\n"              \
                "    bounds: {radius: 1.5}\n    " keys "\n"

static void faces_that_coincide_in_a_difference_leave_no_skin(void **state) {
    fixture *stage = *state;
    fixture_draw(stage, STRAIGHT_ON "objects:\n- sdf: {difference: [{box: {size: [3, 3, 1]}},"
                                    " {box: {size: [1, 1, 1]}}]}\n");
    for (int i = 25; i < 39; i++) {
        assert_int_equal(fixture_id(stage, i, i), 0);
    }
    assert_near(fixture_distance(stage, 12, 32), 4.5, 1e-5);
    assert_string_equal(rs_text_string(&stage->warnings), "");
}

static void a_plate_far_thinner_than_a_pixel_is_not_stepped_over(void **state) {
    fixture *stage = *state;
    fixture_draw(stage, STRAIGHT_ON "objects:\n- sdf: {union: [{box: {size: [3, 3, 0.0002]}},"
                                    " {sphere: {radius: 0.2}}]}\n"
                                    "  transform: [{rotate: {axis: [0, 1, 0], degrees: 45}}]\n");
    for (int x = 17; x < 47; x++) {
        assert_near(fixture_distance(stage, x, 16), 5 + (x - 31.5) / 16 - 0.0001 * sqrt(2), 1e-5);
    }
}

static void a_ray_along_a_face_does_not_run_out_of_steps(void **state) {
    fixture *stage = *state;
    /* Row 15 passes 0.00025 above the box, for its whole length of 6. */
    fixture_draw(stage, STRAIGHT_ON "objects:\n- sdf: {union: [{box: {size: [2, 2.062, 6]}},"
                                    " {sphere: {radius: 1.2}}]}\n");
    assert_int_equal(fixture_id(stage, 18, 15), 0);
    assert_int_equal(fixture_id(stage, 18, 16), 1);
    assert_string_equal(rs_text_string(&stage->warnings), "");
}

static void depth_does_not_depend_on_how_a_users_field_is_marched(void **state) {
    fixture *stage = *state;
    const char *settings[] = {"steps: 500", "epsilon: 0.0001", "epsilon: 0.02", "step_factor: 0.3"};
    for (size_t i = 0; i < RS_COUNT(settings); i++) {
        fixture_draw(stage, USER_FIELD("float map(vec3 p) { return length(p) - 1.0; }", "%s"),
                     settings[i]);
        for (int x = 18; x < 46; x++) {
            double height = sqrt(1 - pow((x - 31.5) / 16, 2) - pow(0.5 / 16, 2));
            assert_near(fixture_distance(stage, x, 32), 5 - height, 5e-5);
        }
    }
}

/* The box's front is at eye distance 4 and its back at 6. */
static void a_users_field_at_the_near_plane_shows_what_a_mesh_would(void **state) {
    fixture *stage = *state;
    const char *boxes[] = {"max(abs(p.x), max(abs(p.y), abs(p.z))) - 1.0",
                           "length(max(abs(p) - 1.0, 0.0))"};
    const double nears[] = {3.999, 4.001, 5, 5.999};
    for (size_t i = 0; i < RS_COUNT(boxes) * RS_COUNT(nears); i++) {
        double near = nears[i % RS_COUNT(nears)];
        fixture_draw(stage,
                     "size: [16, 16]\ncamera: {position: [0, 0, 5],\n"
                     "  orthographic: {right: 2, near: %g, far: 9}}\nobjects:\n"
                     "- sdf: {glsl: {source: 'float map(vec3 p) { return %s; }'}}\n"
                     "  material: {shading: normal}\n",
                     near, boxes[i / RS_COUNT(nears)]);
        assert_near(fixture_distance(stage, 9, 6), near < 4 ? 4 : 6, 1e-5);
        assert_int_equal(fixture_color(stage, 9, 6) >> 8 & 0xff, near < 4 ? 0xff : 0);
        assert_int_equal(fixture_id(stage, 1, 1), 0);
    }
}

static void a_surface_just_behind_the_near_plane_hides_nothing(void **state) {
    fixture *stage = *state;
    fixture_draw(stage, STRAIGHT_ON "objects:\n- sdf: {glsl: {source: "
                                    "'float map(vec3 p) { return min(4.001 - p.z, p.z); }'}}\n");
    assert_near(fixture_distance(stage, 9, 6), 5, 1e-5);
}

static void a_users_floor_has_its_true_depth_up_to_the_horizon(void **state) {
    fixture *stage = *state;
    fixture_draw(stage, "size: [4, 128]\ndepth: {clip: zero_to_one, reversed: true}\n"
                        "camera: {position: [0, 1, 0], direction: [0, 0, -1],\n"
                        "  perspective: {fov_y: 90, near: 0.1, far: .inf}}\n"
                        "objects:\n- sdf: {glsl: {source: 'float map(vec3 p) { return p.y; }'}}\n");
    for (int y = 64; y < 128; y++) {
        assert_near(fixture_distance(stage, 1, y) * (y - 63.5) / 64, 1, 1e-4);
    }
}

static void large_coordinates_leave_a_users_field_its_normals(void **state) {
    fixture *stage = *state;
    const char *views[][2] = {
        {"position: [0, 0, 1e4], perspective: {fov_y: 0.022918, near: 1, far: .inf}", "p"},
        {"position: [0, 0, 5], orthographic: {right: 2, near: -1000, far: 10}", "p"},
        {"position: [1e4, 0, 5], direction: [0, 0, -1], orthographic: {right: 2, near: 1, far: 9}",
         "p - vec3(1e4, 0, 0)"}};
    for (size_t i = 0; i < RS_COUNT(views); i++) {
        fixture_draw(stage,
                     "size: [128, 128]\ndepth: {clip: zero_to_one, reversed: true}\ncamera: {%s}\n"
                     "objects:\n- material: {shading: normal}\n"
                     "  sdf: {glsl: {source: 'float map(vec3 p) { return length(%s) - 1.0; }'}}\n",
                     views[i][0], views[i][1]);
        for (int x = 48; x < 80; x++) {
            assert_near(fixture_color(stage, x, 64) >> 24, 127.5 * (1 + (x - 63.5) / 32), 2.5);
        }
    }
}

static void exhausted_steps_are_a_warning_with_the_object_and_a_count(void **state) {
    fixture *stage = *state;
    /* Every ray into the bounds creeps; the rectangle holds 16 x 16 pixel centres. */
    fixture_draw(stage, STRAIGHT_ON "objects:\n- name: thing\n  sdf:\n"
                                    "    glsl: {source: \"float map(vec3 p) { return 0.02; }\"}\n"
                                    "    bounds: {size: [1, 1, 1]}\n    steps: 10\n");
    assert_contains(stage->warnings.data,
                    "stage.scene:5:3: warning: \"thing\": the march exhausted");
    assert_contains(stage->warnings.data, "on 256 pixels, first at (24, 24)");
}

static void a_nan_distance_is_a_warning_and_never_reaches_the_depth_buffer(void **state) {
    fixture *stage = *state;
    fixture_draw(stage,
                 USER_FIELD("float map(vec3 p) { return length(p) - 1.0 + 1e-9 * sqrt(p.x); }",
                            "steps: 500"));
    assert_contains(stage->warnings.data, "\"thing\": the distance is NaN on ");
    assert_int_equal(fixture_color(stage, 24, 32), 0xff00ffff);
    assert_true(isfinite(fixture_distance(stage, 24, 32)));
    assert_near(fixture_distance(stage, 32, 32), 5 - sqrt(1 - 0.5 / 256), 1e-4);
}

static void a_shadertoy_that_writes_nan_depth_is_a_warning(void **state) {
    fixture *stage = *state;
    fixture_draw(stage,
                 STRAIGHT_ON "objects:\n- name: toy\n  shadertoy: {source: \"void mainImage("
                             "out vec4 c, vec2 p) { gl_FragDepth = sqrt(p.x - 2.0) / 9.0; }\"}\n");
    assert_contains(stage->warnings.data, "\"toy\": the distance is NaN on 128 pixels");
    assert_int_equal(fixture_color(stage, 1, 9), 0xff00ffff);
}

static void a_hidden_fault_is_no_warning(void **state) {
    fixture *stage = *state;
    fixture_draw(stage, USER_FIELD("float map(vec3 p) { return sqrt(-1.0 - p.x * p.x); }",
                                   "steps: 9\n- mesh: {box: {size: [4, 4, 4]}}"));
    assert_string_equal(rs_text_string(&stage->warnings), "");
}

/* Whether the driver has a cap is not known here, but it must be an error or the right frame. */
static void loops_are_counted_in_full_or_the_frame_is_refused(void **state) {
    fixture *stage = *state;
    bool drawn = fixture_try(
        stage, "size: [4, 4]\ncamera: {position: [0, 0, 5], target: [0, 0, 0]}\nobjects:\n"
               "- name: thing\n  uniforms: {side: 400}\n  sdf:\n    bounds: {radius: 4}\n"
               "    glsl:\n      source: |\n        uniform int side;\n"
               "        float map(vec3 p) {\n          float count = 0.0;\n"
               "          for (int i = 0; i < side; i++) for (int j = 0; j < side; j++) count++;\n"
               "          return p.z - count / 160000.0;\n        }\n");
    if (drawn) {
        assert_near(fixture_distance(stage, 1, 1), 4, 1e-3);
        assert_lacks(rs_renderer_driver(stage->renderer)->mesa, "22.3");
    } else {
        assert_int_equal(stage->error.code, RS_ERROR_GL);
        assert_contains(stage->error.message, "\"thing\": the driver's loop cap");
        assert_contains(stage->error.message, "on 16 pixels");
    }
}

static void the_same_holds_for_a_mesh_shader_of_any_version(void **state) {
    fixture *stage = *state;
    const char *versions[] = {"100\\nprecision highp float;", "120", "330 compatibility"};
    for (size_t i = 0; i < 2 * RS_COUNT(versions); i++) {
        int side = i % 2 ? 400 : 4;
        bool drawn = fixture_try(
            stage,
            STRAIGHT_ON
            "objects:\n- name: thing\n  mesh: {box: {size: [0.25, 0.25, 1]}}\n"
            "  uniforms: {side: %d}\n  shader: {fragment: {source: \"#version %s\\n"
            "uniform float side; void main() { float count = 0.0;"
            " for (float i = 0.0; i < side; i++) for (float j = 0.0; j < side; j++) count++;"
            " gl_FragColor = vec4(count / (side * side), 0, 0, 1); }\"}}\n",
            side, versions[i / 2]);
        if (drawn) {
            assert_int_equal(fixture_color(stage, 32, 32), 0xff0000ff);
            assert_int_equal(fixture_id(stage, 32, 32), 1);
        } else {
            assert_contains(stage->error.message, "loops short on 16 pixels");
            assert_int_equal(side, 400);
        }
    }
}

static void a_repeated_field_equals_its_copies_written_out(void **state) {
    fixture *stage = *state;
    const char *copy = "{union: [{sphere: {radius: 0.7}, transform: [{translate: [0.9, 0, 0]}]},"
                       " {box: {size: [0.3, 2, 0.3]}, transform: [{translate: [-0.6, 0, 0]}]}]";
    fixture_draw(stage,
                 STRAIGHT_ON "objects:\n- sdf: %s,\n"
                             "    repeat: {spacing: [0.8, 0, 0], count: [2, 1, 1]}}\n",
                 copy);
    rs_frame repeated = stage->frame;
    stage->frame = (rs_frame){0};
    fixture_draw(stage,
                 STRAIGHT_ON "objects:\n- sdf: %s, transform: [{translate: [-0.4, 0, 0]}]}\n"
                             "- sdf: %s, transform: [{translate: [0.4, 0, 0]}]}\n",
                 copy, copy);
    for (size_t i = 0; i < rs_pixel_count(64, 64); i++) {
        assert_near(repeated.depth.values[i], stage->frame.depth.values[i], 2e-6);
    }
    assert_int_equal(fixture_id(stage, 58, 32), 2);
    rs_frame_release(&repeated);
}

static void a_field_with_nothing_in_it_draws_nothing(void **state) {
    fixture *stage = *state;
    fixture_draw(stage,
                 STRAIGHT_ON "objects:\n- sdf: {intersection: [{sphere: {radius: 1}},\n"
                             "    {sphere: {radius: 1}, transform: [{translate: [3, 0, 0]}]}]}\n");
    assert_int_equal(fixture_id(stage, 32, 32), 0);
}

static void a_frame_that_shows_nothing_is_a_warning_unless_it_is_meant(void **state) {
    fixture *stage = *state;
    const char *behind = "objects: [{mesh: {box: {}}, transform: [{translate: [0, 0, 9]}]}]\n";
    fixture_draw(stage, STRAIGHT_ON "%s", behind);
    assert_contains(rs_text_string(&stage->warnings), "stage.scene: warning: no pixel shows any");
    fixture_draw(stage, STRAIGHT_ON "%sexpect: [{pixel: [1, 1], object: background}]", behind);
    assert_string_equal(rs_text_string(&stage->warnings), "");
    fixture_draw(stage, STRAIGHT_ON "objects: []");
    assert_string_equal(rs_text_string(&stage->warnings), "");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(faces_that_coincide_in_a_difference_leave_no_skin),
        cmocka_unit_test(a_plate_far_thinner_than_a_pixel_is_not_stepped_over),
        cmocka_unit_test(a_ray_along_a_face_does_not_run_out_of_steps),
        cmocka_unit_test(depth_does_not_depend_on_how_a_users_field_is_marched),
        cmocka_unit_test(a_users_field_at_the_near_plane_shows_what_a_mesh_would),
        cmocka_unit_test(a_surface_just_behind_the_near_plane_hides_nothing),
        cmocka_unit_test(a_users_floor_has_its_true_depth_up_to_the_horizon),
        cmocka_unit_test(large_coordinates_leave_a_users_field_its_normals),
        cmocka_unit_test(exhausted_steps_are_a_warning_with_the_object_and_a_count),
        cmocka_unit_test(a_nan_distance_is_a_warning_and_never_reaches_the_depth_buffer),
        cmocka_unit_test(a_shadertoy_that_writes_nan_depth_is_a_warning),
        cmocka_unit_test(a_hidden_fault_is_no_warning),
        cmocka_unit_test(loops_are_counted_in_full_or_the_frame_is_refused),
        cmocka_unit_test(the_same_holds_for_a_mesh_shader_of_any_version),
        cmocka_unit_test(a_repeated_field_equals_its_copies_written_out),
        cmocka_unit_test(a_field_with_nothing_in_it_draws_nothing),
        cmocka_unit_test(a_frame_that_shows_nothing_is_a_warning_unless_it_is_meant),
    };
    return cmocka_run_group_tests(tests, fixture_open, fixture_close);
}
