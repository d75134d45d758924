#include "support/testing.h"

#include "image/picture.h"
#include "math/camera.h"

static uint32_t color_of(const rs_image *picture, size_t pixel) {
    const uint8_t *rgba = picture->rgba + 4 * pixel;
    assert_int_equal(rgba[3], 255);
    return (uint32_t)(rgba[0] << 16 | rgba[1] << 8 | rgba[2]);
}

static void assert_colors(rs_image *picture, const uint32_t *colors, size_t count) {
    assert_int_equal(rs_pixel_count(picture->width, picture->height), count);
    for (size_t i = 0; i < count; i++) {
        assert_int_equal(color_of(picture, i), colors[i]);
    }
    rs_image_release(picture);
}

/* A row of surfaces at three distances, then the background, then a NaN. */
static void assert_even_greys(rs_projection projection, bool reversed, const double distances[3]) {
    rs_depth_convention convention = {.reversed = reversed, .range = {0, 1}};
    float values[5] = {[3] = rs_depth_background(&convention), NAN};
    rs_depth_image depth = {5, 1, values, true,
                            rs_camera_depth_mapping(&(rs_camera){.projection = projection},
                                                    &convention, (rs_rect){0, 0, 5, 1})};
    for (int i = 0; i < 3; i++) {
        rs_vec4 clip = rs_mat4_apply(&depth.mapping.projection, (rs_vec4){0, 0, -distances[i], 1});
        values[i] = (float)rs_depth_from_ndc(&convention, clip.z / clip.w);
    }
    rs_image picture = {0};
    rs_error error;
    require_ok(rs_depth_picture(&depth, &picture, &error), error);
    assert_colors(&picture, (uint32_t[]){0xffffff, 0x999999, 0x333333, 0x000000, 0xff00ff}, 5);
}

static void depth_is_shown_by_eye_distance_under_any_convention(void **state) {
    (void)state;
    rs_projection perspective = {.fov_y = 40, .near = 0.1, .far = 1000};
    assert_even_greys(perspective, false, (double[]){1, 10, 100});
    assert_even_greys(perspective, true, (double[]){1, 10, 100});
    rs_projection both_sides = {RS_PROJECTION_ORTHOGRAPHIC, .right = 1, .top = 1, .near = -9, 9};
    assert_even_greys(both_sides, false, (double[]){-2, 1, 4});
}

static void rounding_on_a_flat_wall_is_not_shown(void **state) {
    (void)state;
    float values[] = {0.75F, nextafterf(0.75F, 1)};
    rs_depth_image depth = {
        2, 1, values, true, {rs_mat4_identity(), {.range = {0, 1}}, {0, 0, 2, 1}, true}};
    rs_image picture = {0};
    rs_error error;
    require_ok(rs_depth_picture(&depth, &picture, &error), error);
    assert_colors(&picture, (uint32_t[]){0xffffff, 0xffffff}, 2);
}

static void depth_with_no_mapping_is_shown_as_stored(void **state) {
    (void)state;
    float values[] = {0.5F, 0.75F, 0.25F};
    rs_depth_image depth = {.width = 3, .height = 1, .values = values};
    rs_image picture = {0};
    rs_error error;
    require_ok(rs_depth_picture(&depth, &picture, &error), error);
    assert_colors(&picture, (uint32_t[]){0x999999, 0x333333, 0xffffff}, 3);
    depth.width = 1;
    require_ok(rs_depth_picture(&depth, &picture, &error), error);
    assert_colors(&picture, (uint32_t[]){0xffffff}, 1);
}

static int levels_apart(const rs_image *picture, size_t a, size_t b) {
    int most = 0;
    for (size_t channel = 0; channel < 3; channel++) {
        int apart = abs(picture->rgba[4 * a + channel] - picture->rgba[4 * b + channel]);
        most = apart > most ? apart : most;
    }
    return most;
}

static void objects_have_distinct_colors_that_depend_on_the_id_alone(void **state) {
    (void)state;
    enum { COUNT = 500, EASILY_TOLD_APART = 24 };
    uint32_t ids[COUNT];
    for (uint32_t i = 0; i < COUNT; i++) {
        ids[i] = i;
    }
    rs_image picture = {0}, alone = {0};
    rs_error error;
    require_ok(rs_object_picture(&(rs_object_image){COUNT, 1, .ids = ids}, &picture, &error),
               error);
    assert_int_equal(color_of(&picture, 0), 0);
    for (size_t a = 0; a < COUNT; a++) {
        for (size_t b = 0; b < a; b++) {
            require(levels_apart(&picture, a, b) >= (a <= EASILY_TOLD_APART ? 32 : 1));
        }
    }
    require_ok(rs_object_picture(&(rs_object_image){.width = 1, .height = 1, .ids = &ids[7]},
                                 &alone, &error),
               error);
    assert_colors(&alone, (uint32_t[]){color_of(&picture, 7)}, 1);
    rs_image_release(&picture);
}

static void heat_runs_from_zero_to_the_largest_value(void **state) {
    (void)state;
    const float values[] = {0, 999, 20, 999, 40, 999, NAN, 999};
    rs_image picture = {0};
    rs_error error;
    double most = -1;
    require_ok(rs_heat_picture(values, 2, 2, 2, &most, &picture, &error), error);
    assert_near(most, 40, 0);
    assert_colors(&picture, (uint32_t[]){0x000000, 0xd93333, 0xffffff, 0xff00ff}, 4);
    require_ok(rs_heat_picture(values, 1, 1, 1, NULL, &picture, &error), error);
    assert_colors(&picture, (uint32_t[]){0x000000}, 1);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(depth_is_shown_by_eye_distance_under_any_convention),
        cmocka_unit_test(rounding_on_a_flat_wall_is_not_shown),
        cmocka_unit_test(depth_with_no_mapping_is_shown_as_stored),
        cmocka_unit_test(objects_have_distinct_colors_that_depend_on_the_id_alone),
        cmocka_unit_test(heat_runs_from_zero_to_the_largest_value),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
