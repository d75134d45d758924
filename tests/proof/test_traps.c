/* The known ways to get a raymarcher's depth wrong, each put into the real renderer in turn, to
 * show that the scenes of test_conventions.c catch it. The linker sends the renderer's calls
 * through the functions below, so the product has no switch for any of this. */
#include "support/testing.h"

#include "compose.h"
#include "judge.h"
#include "render/draw/view.h"

typedef struct patch {
    const char *shader, *sound, *faulty;
} patch;

typedef struct trap {
    patch patches[2];
    bool float_positions, published_frustum;
    trait exposed_by; /* only scenes with this choice are tried, which saves compiling the rest */
    int choice;
} trap;

static const trap no_trap, *sprung = &no_trap;
static rs_text patched[RS_COUNT(no_trap.patches)];

/* NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): the linker's names */
const char *__real_rs_embedded(const char *name);
const char *__wrap_rs_embedded(const char *name);
rs_mat4 __real_rs_view_to_world(const rs_view *pass, const rs_mat4 *model);
rs_mat4 __wrap_rs_view_to_world(const rs_view *pass, const rs_mat4 *model);
rs_depth_mapping __real_rs_camera_depth_mapping(const rs_camera *, const rs_depth_convention *,
                                                rs_rect);
rs_depth_mapping __wrap_rs_camera_depth_mapping(const rs_camera *camera,
                                                const rs_depth_convention *convention,
                                                rs_rect viewport);

const char *__wrap_rs_embedded(const char *name) {
    for (size_t i = 0; i < RS_COUNT(patched); i++) {
        if (sprung->patches[i].shader && strcmp(sprung->patches[i].shader, name) == 0) {
            return patched[i].data;
        }
    }
    return __real_rs_embedded(name);
}

rs_mat4 __wrap_rs_view_to_world(const rs_view *pass, const rs_mat4 *model) {
    rs_mat4 matrix = __real_rs_view_to_world(pass, model);
    rs_vec3 eye = pass->scene->frame.camera.position;
    const float from[] = {(float)eye.x, (float)eye.y, (float)eye.z};
    for (int row = 0; sprung->float_positions && row < 3; row++) {
        matrix.m[row][3] = (float)model->m[row][3] - from[row];
    }
    return matrix;
}

rs_depth_mapping __wrap_rs_camera_depth_mapping(const rs_camera *camera,
                                                const rs_depth_convention *convention,
                                                rs_rect viewport) {
    rs_depth_mapping mapping = __real_rs_camera_depth_mapping(camera, convention, viewport);
    if (sprung->published_frustum && camera->left_handed) {
        mapping.projection.m[0][2] *= -1;
        mapping.projection.m[1][2] *= -1;
    }
    return mapping;
}

static void prepare(const patch *p, rs_text *out) {
    const char *text = __real_rs_embedded(p->shader), *place = text ? strstr(text, p->sound) : NULL;
    if (!place) {
        testing_fail(__FILE__, __LINE__, "%s no longer has `%s`: move this trap to where it went",
                     p->shader, p->sound);
    }
    rs_text_truncate(out, 0);
    rs_text_printf(out, "%.*s%s%s", (int)(place - text), text, p->faulty, place + strlen(p->sound));
}
/* NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */

static findings try_with(rs_renderer *renderer, const trap *t, stage *s) {
    sprung = t;
    shot taken = shoot(renderer, s);
    sprung = &no_trap;
    findings f = judge(&taken, NULL, NULL);
    shot_release(&taken);
    return f;
}

/* Returns the faults of the first scene that fails with the trap. It passes without. */
static findings assert_caught(void **state, trap t) {
    for (size_t i = 0; i < RS_COUNT(patched) && t.patches[i].shader; i++) {
        prepare(&t.patches[i], &patched[i]);
    }
    recipe_round round = {.seed = 1};
    for (recipe r; next_recipe(&round, &r);) {
        if (r.choice[t.exposed_by] != t.choice) {
            continue;
        }
        stage s;
        compose(&r, &s);
        findings faulty = try_with(*state, &t, &s);
        if (!is_sound(&faulty)) {
            findings control = try_with(*state, &no_trap, &s);
            require(is_sound(&control));
            print_message("%s\n", faulty.first);
            return faulty;
        }
    }
    testing_fail(__FILE__, __LINE__, "no scene caught the trap");
}

static void ray_length_written_as_eye_depth_is_caught(void **state) {
    patch length = {"shaders/field.frag", "rs_window_depth(point);",
                    "rs_window_depth(point + inverse(mat3(rs_to_world)) * (position - rs_eye.xyz) *"
                    "(1.0 / dot(normalize(position - rs_eye.xyz),"
                    "normalize(rs_normal_to_world * rs_both_planes.xyz)) - 1.0));"};
    require(assert_caught(state, (trap){{length}, .exposed_by = PROJECTION, SYMMETRIC}).inaccurate >
            0);
}

/* Harmless until depth is reversed, when 1 is in front of everything. */
static void a_fixed_depth_on_a_miss_is_caught(void **state) {
    patch far = {"shaders/field.frag", "discard;", "rs_out_mark = 0u; gl_FragDepth = 1.0; return;"};
    require(assert_caught(state, (trap){{far}, .exposed_by = REVERSED, true}).misplaced > 0);
}

/* A box's front faces give no fragment where they are behind the near plane. */
static void a_proxy_box_that_vanishes_is_caught(void **state) {
    patch box = {"shaders/field.frag", "rs_keep_inside_bounds(ray);",
                 "float rs_near = ray.start; rs_keep_inside_bounds(ray);"
                 "if (ray.start == rs_near) discard;"};
    require(assert_caught(state, (trap){{box}, .exposed_by = SITUATION, INSIDE_BOUNDS}).misplaced >
            0);
}

/* Each step is as long in the world as the field's value times the mean scale. */
static void marching_in_world_space_is_caught(void **state) {
    patch step = {"shaders/march.glsl", "uniform float rs_step_factor;",
                  "uniform float rs_step_factor; float rs_overshoot;\n"
                  "#define rs_step_factor (rs_step_factor * rs_overshoot)\n"};
    patch scale = {"shaders/field.frag", "rs_keep_inside_bounds(ray);",
                   "rs_keep_inside_bounds(ray); mat3 rs_m = mat3(rs_to_world); rs_overshoot ="
                   "pow(abs(determinant(rs_m)), 1.0 / 3.0) / length(rs_m * ray.direction);"};
    assert_caught(state, (trap){{step, scale}, .exposed_by = TRANSFORM, STRETCHED});
}

static void float_positions_far_from_the_origin_are_caught(void **state) {
    assert_caught(state, (trap){.float_positions = true, .exposed_by = PLACE, ALL_FAR_AWAY});
}

static void a_ray_aimed_at_an_infinite_far_plane_is_caught(void **state) {
    patch aim = {
        "shaders/field.frag", "rs_keep_inside_bounds(ray);",
        "ray.direction = normalize(rs_point_on(ray, -dot(rs_far_plane, vec4(ray.origin, 1.0))"
        "/ dot(rs_far_plane.xyz, ray.direction)) - rs_point_on(ray, ray.start));"
        "rs_keep_inside_bounds(ray);"};
    assert_caught(state, (trap){{aim}, .exposed_by = PROJECTION, INFINITE_FAR});
}

static void the_published_left_handed_frustum_is_caught(void **state) {
    trap sign = {.published_frustum = true, .exposed_by = PROJECTION, OFF_CENTRE};
    require(assert_caught(state, sign).misplaced > 0);
}

static void normals_without_the_inverse_transpose_are_caught(void **state) {
    const char *shaders[] = {"shaders/field.frag", "shaders/mesh.vert"};
    for (size_t i = 0; i < RS_COUNT(shaders); i++) {
        patch plain = {shaders[i], "rs_normal_to_world *", "mat3(rs_to_world) *"};
        require(assert_caught(state, (trap){{plain}, .exposed_by = TRANSFORM, SHEARED}).miscolored >
                0);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(ray_length_written_as_eye_depth_is_caught),
        cmocka_unit_test(a_fixed_depth_on_a_miss_is_caught),
        cmocka_unit_test(a_proxy_box_that_vanishes_is_caught),
        cmocka_unit_test(marching_in_world_space_is_caught),
        cmocka_unit_test(float_positions_far_from_the_origin_are_caught),
        cmocka_unit_test(a_ray_aimed_at_an_infinite_far_plane_is_caught),
        cmocka_unit_test(the_published_left_handed_frustum_is_caught),
        cmocka_unit_test(normals_without_the_inverse_transpose_are_caught),
    };
    return cmocka_run_group_tests(tests, open_renderer, close_renderer);
}
