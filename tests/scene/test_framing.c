/* The camera that is filled in must show every object, and not as a speck. */
#include "scene_samples.h"

/* Fails unless each corner of the first object's unit box is in the clip volume. Returns the
 * greatest distance of one from the frame's centre, where an edge is at 1. */
static double reach_of_box(const rs_scene *scene, const char *text) {
    rs_mat4 view = rs_camera_view(&scene->frame.camera);
    rs_mat4 projection =
        rs_camera_depth_mapping(&scene->frame.camera, &scene->frame.depth, scene->frame.viewport)
            .projection;
    double reach = 0;
    for (int i = 0; i < 8; i++) {
        rs_vec3 corner = rs_box_corner(rs_box_centred((rs_vec3){0.5, 0.5, 0.5}), i);
        rs_vec3 world = rs_mat4_apply_to_point(&scene->frame.objects[0].model, corner);
        rs_vec4 clip = rs_mat4_apply(&projection, rs_mat4_apply(&view, rs_vec4_from(world, 1)));
        if (!(fabs(clip.x) < clip.w && fabs(clip.y) < clip.w && fabs(clip.z) < clip.w)) {
            testing_fail(__FILE__, __LINE__, "corner %d is out of view in:\n%s", i, text);
        }
        reach = fmax(reach, fmax(fabs(clip.x), fabs(clip.y)) / clip.w);
    }
    return reach;
}

static void a_placed_camera_frames_the_objects(void **state) {
    (void)state;
    static const char *const cameras[] = {
        "",
        "direction: [0, -1, 0]",
        "direction: [1, 2, 3], perspective: {fov_y: 10, far: .inf}",
        "up: [0, 0, 1], perspective: {fov_y: 80}",
        "orthographic: {}",
        "frustum: {left: 0, right: 2e-7, bottom: -1e-7, top: 2e-7, near: 4e-7}",
    };
    uint64_t seed = 7;
    for (size_t i = 0; i < 60 * RS_COUNT(cameras); i++) {
        double scale = pow(10, random_between(&seed, -4, 4));
        rs_text text = {0};
        rs_text_printf(&text,
                       "size: [%d, %d]\ncamera: {handedness: %s, %s}\nobjects:\n"
                       "- %s: {box: {}}\n  transform: [{translate: [%g, 3, %g]}, {scale: %g}]\n%s",
                       (int)random_between(&seed, 20, 400), (int)random_between(&seed, 20, 400),
                       random_bits(&seed) % 2 ? "left" : "right", cameras[i % RS_COUNT(cameras)],
                       random_bits(&seed) % 2 ? "mesh" : "sdf", random_between(&seed, -99, 99),
                       random_between(&seed, -99, 99), scale,
                       random_bits(&seed) % 2 ? "- sdf: {plane: {}}\n" : "");
        rs_scene *scene = load_scene_text(rs_text_string(&text), NULL);
        assert_true(reach_of_box(scene, rs_text_string(&text)) > 0.4);
        rs_scene_free(scene);
        rs_text_free(&text);
    }
}

static rs_projection projection_showing_box(const char *camera, double scale) {
    rs_text text = {0};
    rs_text_printf(&text, "camera: {%s}\nobjects: [{mesh: {box: {}}, transform: {scale: %g}}]",
                   camera, scale);
    rs_scene *scene = load_scene_text(rs_text_string(&text), NULL);
    reach_of_box(scene, rs_text_string(&text));
    rs_projection projection = scene->frame.camera.projection;
    rs_scene_free(scene);
    rs_text_free(&text);
    return projection;
}

static void the_usual_planes_stay_while_the_objects_fit(void **state) {
    (void)state;
    rs_projection usual = projection_showing_box("position: [0, 1, 5]", 1);
    assert_true(usual.fov_y == 45 && usual.near == 0.1 && usual.far == 100);
    assert_true(projection_showing_box("position: [0, 0, 5000]", 1000).far > 5500);
    assert_true(projection_showing_box("position: [0, 0, 0.005]", 0.001).near < 0.0045);
    assert_near(projection_showing_box("position: [0, 0, 900], perspective: {near: 3}", 1).near, 3,
                0);
    assert_true(projection_showing_box("position: [0, 0, 0], orthographic: {}", 1).near < -0.5);
}

static void what_is_given_is_kept(void **state) {
    (void)state;
    rs_projection sides = projection_showing_box("orthographic: {top: 3, near: 5}", 1);
    assert_true(sides.bottom == -3 && sides.left == -3 && sides.right == 3 && sides.near == 5);
    projection_showing_box("target: [4, 0, 0]", 1);
    projection_showing_box(
        "matrix: [[2, 0, 0.5, 0], [0, 2, 0, 0], [0, 0, -1, -0.2], [0, 0, -1, 0]]", 3);
    projection_showing_box("matrix: [[1, 0, 0, 3], [0, 1, 0, 0], [0, 0, -0.1, -1], [0, 0, 0, 1]]",
                           1);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        test_in_folder(a_placed_camera_frames_the_objects),
        test_in_folder(the_usual_planes_stay_while_the_objects_fit),
        test_in_folder(what_is_given_is_kept),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
