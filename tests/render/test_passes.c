#include "render/fixture.h"

#include <epoxy/gl.h>

#include "render/pass.h"
#include "support/allocation.h"

#define MIXED                                                                                      \
    STRAIGHT_ON "antialias: 2\nbackground: [0, 0, 0, 0]\nobjects:\n"                               \
                "- mesh: {torus: {radius: 1, tube: 0.3}}\n"                                        \
                "- sdf: {union: {smooth: 0.3, of: [{sphere: {radius: 0.9}},\n"                     \
                "    {cone: {radius: 0.5, height: 3}}]}}\n"                                        \
                "  material: {color: [1, 0, 0, 0.5]}\n  state: {blend: alpha}\n"

static void flat_shading_gives_every_level_exactly(void **state) {
    fixture *stage = *state;
    for (unsigned level = 0; level < 256; level++) {
        unsigned color = level << 16 | (255 - level) << 8 | (level * 7 & 255);
        fixture_draw(stage,
                     STRAIGHT_ON "objects:\n- %s: {box: {size: [1, 1, 1]}}\n"
                                 "  material: {color: \"#%06x\", shading: flat}\n",
                     level % 2 ? "mesh" : "sdf", color);
        assert_int_equal(fixture_color(stage, 32, 32), color << 8 | 255);
    }
}

static void blending_over_a_transparent_background_gives_straight_alpha(void **state) {
    fixture *stage = *state;
    fixture_draw(stage, STRAIGHT_ON "background: [0, 0, 1, 0]\nobjects:\n"
                                    "- mesh: {box: {size: [1, 4, 1]}}\n"
                                    "  material: {color: [0, 1, 0], shading: flat}\n"
                                    "- sdf: {box: {size: [4, 1, 2]}}\n  state: {blend: alpha}\n"
                                    "  material: {color: [1, 0, 0, 0.4], shading: flat}\n");
    assert_int_equal(fixture_color(stage, 4, 4), 0x0000ff00);
    assert_int_equal(fixture_color(stage, 4, 32), 0xff000066);
    assert_int_equal(fixture_color(stage, 32, 32), 0x669900ff);
}

static void a_frame_does_not_depend_on_the_frames_before_it(void **state) {
    fixture *stage = *state;
    fixture_draw(stage, MIXED);
    rs_frame first = stage->frame;
    stage->frame = (rs_frame){0};
    fixture_draw(stage,
                 "size: [40, 24]\nviewport: [3, 3, 9, 9]\n"
                 "depth: {clip: zero_to_one, reversed: true, range: [0.2, 0.7], format: unorm16}\n"
                 "objects:\n- mesh: {sphere: {radius: 1}}\n"
                 "  state: {cull: front, depth_write: false, polygon_offset: {factor: 9}}\n");
    /* More programs than the renderer keeps. */
    for (int i = 0; i <= RS_PROGRAM_SLOTS; i++) {
        fixture_draw(stage,
                     "size: [1, 1]\nobjects:\n- shadertoy: {source: \"void mainImage(out vec4 c,"
                     " vec2 p) { c = vec4(%d.0 / 255.0); }\"}\n",
                     i);
        assert_int_equal(fixture_color(stage, 0, 0) >> 24, i);
    }
    fixture_draw(stage, MIXED);
    assert_memory_equal(first.color.rgba, stage->frame.color.rgba, 4 * rs_pixel_count(64, 64));
    assert_memory_equal(first.depth.values, stage->frame.depth.values, 4 * rs_pixel_count(64, 64));
    rs_frame_release(&first);
}

static void a_crop_by_viewport_shows_the_same_pixels(void **state) {
    fixture *stage = *state;
    const char *rest = "camera: {position: [1, 2, 5], target: [0, 0, 0]}\n"
                       "objects:\n- sdf: {torus: {radius: 1, tube: 0.6}}\n";
    fixture_draw(stage, "size: [64, 64]\n%s", rest);
    double distance = fixture_distance(stage, 20, 36);
    uint32_t color = fixture_color(stage, 20, 36);
    require(fixture_id(stage, 20, 36) == 1);
    fixture_draw(stage, "size: [1, 1]\nviewport: [-20, -27, 64, 64]\n%s", rest);
    assert_near(fixture_distance(stage, 0, 0), distance, 1e-5);
    assert_int_equal(fixture_color(stage, 0, 0), color);
}

static void a_gl_error_fails_its_own_frame_alone(void **state) {
    fixture *stage = *state;
    glEnable(GL_TRIANGLES);
    assert_false(fixture_try(stage, MIXED));
    assert_int_equal(stage->error.code, RS_ERROR_GL);
    assert_contains(stage->error.message, "GL_INVALID_ENUM");
    fixture_draw(stage, MIXED);
}

static void an_incomplete_framebuffer_is_reported(void **state) {
    fixture *stage = *state;
    rs_target target = {0};
    assert_false(rs_target_select(&target, &(rs_attachments){.depth = RS_NO_LAYER}, &stage->error));
    rs_target_release(&target);
    assert_contains(stage->error.message, "framebuffer is incomplete");
}

typedef struct loaded {
    rs_renderer *renderer;
    const rs_scene *scene;
} loaded;

static bool render_afresh(void *context, rs_error *error) {
    const loaded *work = context;
    rs_frame frame = {0};
    bool ok = rs_render(work->renderer, work->scene, &frame, NULL, error);
    rs_frame_release(&frame);
    return ok;
}

static void every_failed_allocation_is_reported(void **state) {
    fixture *stage = *state;
    rs_scene *scene =
        rs_scene_load("stage.scene", &(rs_load_options){.text = MIXED}, &stage->error);
    require_ok(scene, stage->error);
    rs_programs_release(&stage->renderer->programs);
    sweep_allocation_failures(render_afresh, &(loaded){stage->renderer, scene});
    rs_scene_free(scene);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(flat_shading_gives_every_level_exactly),
        cmocka_unit_test(blending_over_a_transparent_background_gives_straight_alpha),
        cmocka_unit_test(a_frame_does_not_depend_on_the_frames_before_it),
        cmocka_unit_test(a_crop_by_viewport_shows_the_same_pixels),
        cmocka_unit_test(a_gl_error_fails_its_own_frame_alone),
        cmocka_unit_test(an_incomplete_framebuffer_is_reported),
        cmocka_unit_test(every_failed_allocation_is_reported),
    };
    return cmocka_run_group_tests(tests, fixture_open, fixture_close);
}
