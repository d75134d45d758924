#include "samples.h"

/* Each trial's number picks the projection, the handedness, the clip range and the direction. */
enum { TRIALS = 3 * 8 * 20 };

typedef struct setup {
    rs_camera camera;
    rs_depth_convention convention;
} setup;

static setup random_setup(uint64_t *seed, unsigned trial) {
    setup s = {random_camera(seed, (rs_projection_kind)(trial % 3)),
               {.zero_to_one = trial & 1, .reversed = trial & 2, .range = {0, 1}}};
    s.camera.left_handed = trial & 4;
    return s;
}

/* The point of eye space at `distance`, with x and y from -1 to 1 across the view volume. */
static rs_vec3 in_volume(const rs_camera *camera, double x, double y, double distance) {
    rs_projection p = camera->projection;
    if (p.kind == RS_PROJECTION_PERSPECTIVE) {
        p.top = p.near * tan(p.fov_y / 2 * RS_PI / 180);
        p.right = p.top * p.aspect;
        p.bottom = -p.top;
        p.left = -p.right;
    }
    double spread = p.kind == RS_PROJECTION_ORTHOGRAPHIC ? 1 : distance / p.near;
    return (rs_vec3){spread * (p.left + (x + 1) / 2 * (p.right - p.left)),
                     spread * (p.bottom + (y + 1) / 2 * (p.top - p.bottom)),
                     camera->left_handed ? distance : -distance};
}

/* An infinite far plane's corners are directions, with a w of 0. */
static bool corners_land(const setup *s, const rs_mat4 *projection) {
    const rs_projection *p = &s->camera.projection;
    bool all = true;
    for (int corner = 0; corner < 8; corner++) {
        bool far = corner & 4, endless = far && isinf(p->far);
        rs_vec3 ndc = {corner & 1 ? 1 : -1, corner & 2 ? 1 : -1,
                       s->convention.zero_to_one ? 0 : -1};
        ndc.z = far != s->convention.reversed ? 1 : ndc.z;
        rs_vec3 eye = in_volume(&s->camera, ndc.x, ndc.y, far && !endless ? p->far : p->near);
        rs_vec4 clip = rs_mat4_apply(projection, rs_vec4_from(eye, !endless));
        rs_vec3 off = rs_vec3_subtract(rs_vec3_scale(rs_vec4_xyz(clip), 1 / clip.w), ndc);
        all = all && clip.w > 0 && rs_vec3_length(off) < 1e-12;
    }
    return all;
}

static void the_corners_of_every_view_volume_land_on_the_clip_volume(void **state) {
    (void)state;
    uint64_t seed = 1;
    for (unsigned trial = 0; trial < TRIALS; trial++) {
        setup s = random_setup(&seed, trial);
        rs_mat4 projection = rs_camera_projection(&s.camera, &s.convention, 1);
        require(corners_land(&s, &projection));
        if (s.camera.projection.kind != RS_PROJECTION_ORTHOGRAPHIC) {
            s.camera.projection.far = INFINITY;
            projection = rs_camera_projection(&s.camera, &s.convention, 1);
            require(corners_land(&s, &projection));
        }
    }
}

static void the_corners_catch_the_published_left_handed_frustum(void **state) {
    (void)state;
    setup s = {{.left_handed = true,
                .projection = {RS_PROJECTION_FRUSTUM, .left = -1, 3, -2, 6, .near = 2, 6}},
               RS_DEFAULT_DEPTH_CONVENTION};
    rs_mat4 right = {{{1, 0, -0.5, 0}, {0, 0.5, -0.5, 0}, {0, 0, 2, -6}, {0, 0, 1, 0}}};
    rs_mat4 published = {{{1, 0, 0.5, 0}, {0, 0.5, 0.5, 0}, {0, 0, 2, -6}, {0, 0, 1, 0}}};
    assert_matrix_near(rs_camera_projection(&s.camera, &s.convention, 1), right, 0);
    assert_true(corners_land(&s, &right));
    assert_false(corners_land(&s, &published));
}

static void a_written_matrix_is_used_as_given(void **state) {
    (void)state;
    uint64_t seed = 2;
    for (unsigned trial = 0; trial < 8; trial++) {
        setup s = random_setup(&seed, trial);
        rs_mat4 written = random_rotation(&seed);
        s.camera.projection = (rs_projection){RS_PROJECTION_MATRIX, .matrix = written};
        assert_matrix_near(rs_camera_projection(&s.camera, &s.convention, 2), written, 0);
    }
}

static void the_eye_looks_down_the_axis_of_its_handedness(void **state) {
    (void)state;
    uint64_t seed = 3;
    for (unsigned trial = 0; trial < TRIALS; trial++) {
        rs_camera camera = random_setup(&seed, trial).camera;
        rs_mat4 view = rs_camera_view(&camera);
        rs_vec3 forward = rs_vec3_normalize(camera.direction);
        rs_vec3 right = rs_vec3_normalize(camera.left_handed ? rs_vec3_cross(camera.up, forward)
                                                             : rs_vec3_cross(forward, camera.up));
        assert_vector_near(rs_mat4_apply_to_point(&view, camera.position), (rs_vec3){0}, 1e-13);
        assert_vector_near(rs_mat4_apply_to_direction(&view, forward),
                           (rs_vec3){0, 0, camera.left_handed ? 1 : -1}, 1e-14);
        assert_vector_near(rs_mat4_apply_to_direction(&view, right), (rs_vec3){1, 0, 0}, 1e-14);
        require(rs_mat4_apply_to_direction(&view, camera.up).y > 0);
    }
}

static void a_projected_point_unprojects_to_itself(void **state) {
    (void)state;
    enum { FRAME_HEIGHT = 70 };
    const rs_rect viewport = {-5, 9, 80, 50};
    uint64_t seed = 4;
    for (unsigned trial = 0; trial < TRIALS; trial++) {
        setup s = random_setup(&seed, trial);
        s.convention.range[trial & 8 ? 1 : 0] = random_between(&seed, 0, 0.4);
        s.convention.range[trial & 8 ? 0 : 1] = random_between(&seed, 0.6, 1);
        rs_projection *p = &s.camera.projection;
        double distance = random_between(&seed, p->near, p->far);
        p->far = trial & 16 && p->kind != RS_PROJECTION_ORTHOGRAPHIC ? INFINITY : p->far;
        int x = (int)(random_bits(&seed) % 75), y = 11 + (int)(random_bits(&seed) % 50);
        rs_vec3 eye =
            in_volume(&s.camera, 2 * (x + 0.5 - viewport.x) / viewport.width - 1,
                      2 * (FRAME_HEIGHT - y - 0.5 - viewport.y) / viewport.height - 1, distance);

        rs_depth_mapping mapping = rs_camera_depth_mapping(&s.camera, &s.convention, viewport);
        rs_vec4 clip = rs_mat4_apply(&mapping.projection, rs_vec4_from(eye, 1));
        double depth = rs_depth_from_ndc(&s.convention, clip.z / clip.w);
        assert_near(rs_depth_to_ndc(&s.convention, depth), clip.z / clip.w, 1e-14);
        rs_unprojection unprojection;
        require(rs_unprojection_init(&unprojection, &mapping, FRAME_HEIGHT));
        double margin = 1e-10 * rs_vec3_length(eye);
        assert_vector_near(rs_eye_point(&unprojection, x, y, depth), eye, margin);
        assert_near(rs_eye_distance(&unprojection, x, y, depth), distance, margin);
    }
}

static void window_depth_follows_the_clip_mode_and_the_range(void **state) {
    (void)state;
    rs_depth_convention convention = {.range = {0.25, 0.75}};
    assert_near(rs_depth_from_ndc(&convention, -1), 0.25, 0);
    assert_near(rs_depth_from_ndc(&convention, 0.5), 0.625, 0);
    assert_near(rs_depth_background(&convention), 1, 0);
    convention.zero_to_one = convention.reversed = true;
    assert_near(rs_depth_from_ndc(&convention, 0.5), 0.5, 0);
    assert_near(rs_depth_background(&convention), 0, 0);

    assert_near(rs_depth_step(RS_DEPTH_FLOAT32, 0.75), 0x1p-24, 0);
    assert_near(rs_depth_step(RS_DEPTH_FLOAT32, 0x1p-20), 0x1p-43, 0);
    assert_near(rs_depth_step(RS_DEPTH_UNORM24, 0.1), 1.0 / 16777215, 0);
    assert_near(rs_depth_step(RS_DEPTH_UNORM16, 0.1), 1.0 / 65535, 0);
}

static void an_infinite_far_plane_is_infinitely_far(void **state) {
    (void)state;
    rs_camera camera = {.projection = {.fov_y = 90, .near = 0.5, .far = INFINITY}};
    rs_depth_convention convention = {.zero_to_one = true, .reversed = true, .range = {0, 1}};
    rs_depth_mapping mapping = rs_camera_depth_mapping(&camera, &convention, (rs_rect){0, 0, 4, 4});
    rs_unprojection unprojection;
    require(rs_unprojection_init(&unprojection, &mapping, 4));
    assert_near(rs_eye_distance(&unprojection, 1, 2, 0), INFINITY, 0);
    assert_near(rs_eye_distance(&unprojection, 1, 2, 0x1p-100), 0x1p99, 0x1p50);
}

static void degenerate_mappings_are_refused(void **state) {
    (void)state;
    const rs_depth_mapping sound = {rs_mat4_identity(), {.range = {0, 1}}, {0, 0, 4, 4}, false};
    rs_depth_mapping broken[] = {sound, sound, sound};
    broken[0].projection.m[2][2] = 0;
    broken[1].convention.range[1] = 0;
    broken[2].viewport.width = 0;
    rs_unprojection unprojection;
    assert_true(rs_unprojection_init(&unprojection, &sound, 4));
    for (size_t i = 0; i < RS_COUNT(broken); i++) {
        assert_false(rs_unprojection_init(&unprojection, &broken[i], 4));
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_corners_of_every_view_volume_land_on_the_clip_volume),
        cmocka_unit_test(the_corners_catch_the_published_left_handed_frustum),
        cmocka_unit_test(a_written_matrix_is_used_as_given),
        cmocka_unit_test(the_eye_looks_down_the_axis_of_its_handedness),
        cmocka_unit_test(a_projected_point_unprojects_to_itself),
        cmocka_unit_test(window_depth_follows_the_clip_mode_and_the_range),
        cmocka_unit_test(an_infinite_far_plane_is_infinitely_far),
        cmocka_unit_test(degenerate_mappings_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
