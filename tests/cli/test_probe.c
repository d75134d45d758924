#include "support/command.h"

#include <jansson.h>
#include <math.h>

/* The ray of pixel (5, 3) is (3, 1, -8) / 8 in eye space. It meets the wall's face, at z = 1 in the
 * world, 4 from the eye. */
#define CAMERA                                                                                     \
    "size: [8, 8]\nbackground: '#102030'\ncamera: {position: [1, 2, 5], direction: [0, 0, -1], "
#define PERSPECTIVE CAMERA "perspective: {fov_y: 90, near: 1, far: 9}}\n"
#define WALL(kind)                                                                                 \
    "objects: [{name: wall, " kind ": {box: {size: [2, 2, 2]}}, material: {color: '#3366cc', "     \
    "shading: flat}, transform: [{scale: [2, 2, 1]}, {translate: [2, 2, 0]}]}]\n"

static json_t *probe(const char *scene, const char *pixel) {
    write_text("a.scene", scene);
    command_output output = shell("render-scene probe a.scene %s --json", pixel);
    assert_exit(output, 0);
    json_t *root = json_loads(output.out, 0, NULL);
    require(root);
    return root;
}

static void assert_numbers(json_t *root, const char *key, const double *values, size_t count) {
    json_t *member = json_object_get(root, key);
    assert_int_equal(json_array_size(member), count > 1 ? count : 0);
    for (size_t i = 0; i < count; i++) {
        json_t *number = count > 1 ? json_array_get(member, i) : member;
        require(json_is_number(number));
        assert_near(json_number_value(number), values[i], 2e-5);
    }
}

#define assert_member(root, key, ...)                                                              \
    assert_numbers(root, key, (double[]){__VA_ARGS__}, RS_COUNT(((double[]){__VA_ARGS__})))

static void the_point_is_given_in_every_space(void **state) {
    (void)state;
    for (int is_field = 0; is_field < 2; is_field++) {
        json_t *root = probe(is_field ? PERSPECTIVE WALL("sdf") : PERSPECTIVE WALL("mesh"), "5 3");
        assert_string_equal(json_string_value(json_object_get(root, "object")), "wall");
        assert_string_equal(json_string_value(json_object_get(root, "kind")),
                            is_field ? "field" : "mesh");
        assert_int_equal(json_integer_value(json_object_get(root, "steps")) > 0, is_field);
        assert_member(root, "color", 0x33, 0x66, 0xcc, 0xff);
        assert_member(root, "normal", 0, 0, 1);
        assert_member(root, "distance", 4);
        assert_member(root, "ray_length", sqrt(1.5 * 1.5 + 0.5 * 0.5 + 4 * 4));
        assert_member(root, "object_point", 0.25, 0.25, 1);
        assert_member(root, "world", 2.5, 2.5, 1);
        assert_member(root, "eye", 1.5, 0.5, -4);
        assert_member(root, "clip", 1.5, 0.5, 2.75, 4);
        assert_member(root, "ndc", 0.375, 0.125, 0.6875);
        assert_member(root, "window", 5.5, 4.5, 0.84375);
        assert_near(json_number_value(json_object_get(root, "distance_step")),
                    4 * 4 * (1 - 1.0 / 9) * 0x1p-24, 1e-10);
        json_decref(root);
    }
}

static void a_parallel_ray_is_as_long_as_its_distance(void **state) {
    (void)state;
    json_t *root = probe(CAMERA "handedness: left, orthographic: {left: -4, right: 4, bottom: -4, "
                                "top: 4, near: -1, far: 9}}\ndepth: {clip: zero_to_one, reversed: "
                                "true, range: [0, 0.5]}\n" WALL("sdf"),
                         "2 3");
    assert_member(root, "ray_length", 4);
    assert_member(root, "eye", -1.5, 0.5, 4);
    assert_member(root, "world", 2.5, 2.5, 1);
    assert_member(root, "window", 2.5, 4.5, 0.25);
    json_decref(root);
}

static void the_background_has_no_point(void **state) {
    (void)state;
    json_t *root = probe(PERSPECTIVE WALL("sdf"), "0 7");
    assert_string_equal(json_string_value(json_object_get(root, "object")), "background");
    require(json_is_null(json_object_get(root, "world")));
    require(json_is_null(json_object_get(root, "distance")));
    json_decref(root);
    assert_string_equal(shell("render-scene probe a.scene 0 7").out,
                        "pixel         0 7\n"
                        "object        background\n"
                        "color         #102030ff (16 32 48 255)\n"
                        "depth         1 (no surface)\n");
    assert_contains(shell("render-scene probe a.scene 5 3").out, "object        wall (field)\n");
}

static void a_pixel_must_be_in_the_frame(void **state) {
    (void)state;
    write_text("a.scene", PERSPECTIVE WALL("mesh"));
    command_output output = shell("render-scene probe a.scene 8 0");
    assert_exit(output, 2);
    assert_contains(output.err, "pixel (8, 0) is outside the 8 x 8 frame");
    assert_exit(shell("render-scene probe a.scene 8 0 --size 16x16"), 0);
    assert_exit(shell("render-scene probe a.scene 0 -1"), 2);
    output = shell("render-scene probe a.scene 1 2.5");
    assert_exit(output, 2);
    assert_contains(output.err, "Y must be a whole number");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        test_in_folder(the_point_is_given_in_every_space),
        test_in_folder(a_parallel_ray_is_as_long_as_its_distance),
        test_in_folder(the_background_has_no_point),
        test_in_folder(a_pixel_must_be_in_the_frame),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
