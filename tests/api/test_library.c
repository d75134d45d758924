/* The public header, with nothing else of the library's but a context to stand for a caller's. */
#include <epoxy/gl.h>
#include <math.h>

#include "base/file.h"
#include "gl/context.h"
#include "support/allocation.h"
#include "support/command.h"

/* The face of the box is 4 from the camera. */
#define BOX_SCENE(color)                                                                           \
    "size: [16, 16]\n"                                                                             \
    "camera: {position: [0, 0, 5], target: [0, 0, 0]}\n"                                           \
    "objects:\n"                                                                                   \
    "  - {name: crate, mesh: {box: {size: [2, 2, 2]}}, material: {shading: flat, color: '" color   \
    "'}}\n"

static rs_error error;

static rs_session *open_session(void) {
    rs_session *session =
        rs_session_create(&(rs_session_params){.backend = test_backend_name()}, &error);
    require_ok(session, error);
    return session;
}

static rs_scene *open_scene(const char *text) {
    write_text("scenes/box.scene", text);
    rs_scene *scene = rs_scene_open("scenes/box.scene", NULL, &error);
    require_ok(scene, error);
    return scene;
}

static rs_frame *render(const rs_scene *scene) {
    rs_session *session = open_session();
    rs_frame *frame = rs_session_render(session, scene, &error);
    require_ok(frame, error);
    rs_session_destroy(session);
    return frame;
}

/* Takes the comparison, whose text must have `part` in it. */
static bool passes(rs_comparison *comparison, const char *part) {
    require_ok(comparison, error);
    assert_contains(rs_comparison_text(comparison), part);
    bool passed = rs_comparison_passed(comparison);
    rs_comparison_destroy(comparison);
    return passed;
}

static bool updates(const char *name, const rs_frame *frame, const rs_compare_params *params) {
    bool written;
    require_ok(rs_golden_update("golden", name, frame, params, &written, &error), error);
    return written;
}

#define GLOW_SCENE(red)                                                                            \
    "size: [4, 4]\ncolor: {format: rgba32f, clear: [" red ", 0, 0, 1]}\nobjects: []\n"

static void float_colour_is_read_saved_and_judged(void **state) {
    (void)state;
    rs_scene *scenes[] = {open_scene(GLOW_SCENE("3")), open_scene(GLOW_SCENE("4"))};
    rs_frame *frame = render(scenes[0]), *brighter = render(scenes[1]);
    require(rs_frame_float_color(frame)[0] == 3 && rs_frame_color(frame)[0] == 255);
    require(!passes(rs_frame_compare(frame, brighter, NULL, &error), "got [4, 0, 0, 1]"));
    require(updates("glow", frame, NULL) && !updates("glow", frame, NULL));
    require(!passes(rs_golden_check("golden", "glow", brighter, NULL, &error), "16 in colour"));

    require_ok(rs_frame_save(frame, "a.exr", NULL, &error), error);
    rs_frame *loaded = rs_frame_load("a.exr", NULL, &error);
    rs_frame *clamped = rs_frame_load("golden/glow.png", "golden/glow.depth.exr", &error);
    require_ok(loaded && clamped, error);
    require(rs_frame_float_color(loaded)[0] == 3 && !rs_frame_float_color(clamped));
    require(!passes(rs_golden_check("golden", "glow", clamped, NULL, &error), "expected floats"));
    require(updates("alone", loaded, NULL) && rs_is_file("golden/alone.color.exr"));
    require(passes(rs_golden_check("golden", "alone", loaded, NULL, &error), "0 of 16"));
    rs_frame *all[] = {frame, brighter, loaded, clamped};
    for (size_t i = 0; i < RS_COUNT(all); i++) {
        rs_frame_destroy(all[i]);
    }
    rs_scene_close(scenes[0]);
    rs_scene_close(scenes[1]);
}

static void a_scene_is_rendered_saved_and_loaded(void **state) {
    (void)state;
    rs_scene *scene = open_scene(BOX_SCENE("#204080"));
    rs_frame *frame = render(scene);
    require_ok(rs_frame_save(frame, "a.png", "a.exr", &error), error);
    rs_frame *loaded = rs_frame_load("a.png", "a.exr", &error);
    require_ok(loaded, error);
    assert_int_equal(rs_frame_width(loaded), 16);
    assert_memory_equal(rs_frame_color(loaded) + (size_t)4 * (8 * 16 + 8), "\x20\x40\x80\xff", 4);
    assert_near(rs_frame_distance(loaded, 8, 8), 4, 1e-4);
    assert_true(isinf(rs_frame_distance(loaded, 0, 0)) && isnan(rs_frame_distance(loaded, 16, 0)));
    const rs_compare_params exact = {.color = RS_EXACT, .depth = RS_EXACT};
    assert_true(passes(rs_frame_compare(loaded, frame, &exact, &error), ""));
    rs_frame_destroy(loaded);
    rs_frame_destroy(frame);
    rs_scene_close(scene);
}

static void goldens_are_the_commands_own(void **state) {
    (void)state;
    rs_scene *scene = open_scene(BOX_SCENE("#204080"));
    rs_frame *frame = render(scene);
    rs_compare_params params = {.scene = scene, .difference_path = "difference.png"};
    assert_null(rs_golden_check("golden", "box", frame, &params, &error));
    assert_int_equal(error.code, RS_ERROR_NOT_FOUND);
    assert_true(updates("box", frame, &params));
    assert_false(updates("box", frame, &params));
    assert_exit(shell("render-scene test"), 0);
    rs_frame_destroy(frame);
    rs_scene_close(scene);

    params.scene = scene = open_scene(BOX_SCENE("#254080"));
    frame = render(scene);
    assert_false(passes(rs_golden_check("golden", "box", frame, &params, &error), "crate"));
    assert_true(rs_is_file("difference.png"));
    params.color = 5;
    assert_true(passes(rs_golden_check("golden", "box", frame, &params, &error), ""));
    rs_frame_destroy(frame);
    rs_scene_close(scene);

    scene = open_scene(BOX_SCENE("#204080") "expect: [{pixel: [8, 8], distance: 3}]\n");
    frame = render(scene);
    assert_false(passes(rs_golden_check("golden", "box", frame, NULL, &error), "box.scene:5"));
    assert_false(rs_golden_update("golden", "new", frame, NULL, NULL, &error));
    rs_frame_destroy(frame);
    rs_scene_close(scene);
}

/* One column: red above black, the red at `depth` between planes at 1 and 3. */
static rs_frame *own_frame(uint8_t red, float depth, bool has_depth) {
    static const float frustum[16] = {1, 0, 0, 0, 0, 1, 0, 0, 0, 0, -2, -1, 0, 0, -3, 0};
    const uint8_t rgba[] = {0, 0, 0, 255, red, 0, 0, 255};
    const float depths[] = {1, depth};
    const rs_pixels pixels = {1, 2, rgba, has_depth ? depths : NULL, true, .projection = frustum};
    return rs_frame_from_pixels(&pixels, &error);
}

static void a_callers_pixels_are_judged_by_colour_and_distance(void **state) {
    (void)state;
    rs_frame *frames[] = {own_frame(100, 0.75F, true), own_frame(102, 0.75F, true),
                          own_frame(103, 0.75F, true), own_frame(100, 0.751F, true),
                          own_frame(100, NAN, true),   own_frame(100, 0, false)};
    assert_int_equal(rs_frame_color(frames[0])[0], 100);
    assert_near(rs_frame_distance(frames[0], 0, 0), 2, 1e-6);
    assert_true(updates("own/column", frames[0], NULL));
    for (int i = 0; i < 5; i++) {
        rs_comparison *comparison =
            rs_golden_check("golden", "own/column", frames[i], NULL, &error);
        require_ok(comparison, error);
        assert_int_equal(rs_comparison_differing_pixels(comparison), i >= 2);
        assert_int_equal(passes(comparison, ""), i < 2);
    }
    const rs_compare_params half = {.pixels = 50, .percent = true}, bad = {.color = NAN};
    assert_true(passes(rs_frame_compare(frames[0], frames[2], &half, &error), ""));
    assert_null(rs_frame_compare(frames[0], frames[0], &bad, &error));
    assert_false(rs_golden_update("golden", "nan", frames[4], NULL, NULL, &error));
    assert_false(rs_golden_update("golden", "../out", frames[0], NULL, NULL, &error));

    /* Dropping the depth must not pass unnoticed, in either direction. */
    assert_null(rs_golden_check("golden", "own/column", frames[5], NULL, &error));
    assert_true(updates("own/column", frames[5], NULL));
    assert_true(passes(rs_golden_check("golden", "own/column", frames[5], NULL, &error), ""));
    assert_false(
        rs_comparison_passed(rs_golden_check("golden", "own/column", frames[0], NULL, &error)));
    for (size_t i = 0; i < RS_COUNT(frames); i++) {
        rs_frame_destroy(frames[i]);
    }
}

static void errors_have_a_place_and_a_text(void **state) {
    (void)state;
    char text[256];
    assert_null(rs_scene_open("a.scene", &(rs_scene_params){.text = "\nobjetcs: []"}, &error));
    assert_contains(rs_error_text(&error, text, sizeof text), "a.scene:2:1: error: ");
    assert_int_equal(strlen(rs_error_text(&error, text, 4)), 3);
    assert_null(rs_session_create(&(rs_session_params){.backend = "glx"}, &error));
    assert_int_equal(error.code, RS_ERROR_INPUT);
    assert_null(rs_frame_from_pixels(&(rs_pixels){.width = 1, .height = 1}, &error));
    const float zeros[16] = {0};
    assert_null(
        rs_frame_from_pixels(&(rs_pixels){1, 1, .depth = zeros, .projection = zeros}, &error));
}

static void the_callers_context_stays_current_and_unchanged(void **state) {
    (void)state;
    rs_scene *scene = open_scene(BOX_SCENE("#204080"));
    for (rs_backend backend = RS_BACKEND_EGL; backend <= RS_BACKEND_OSMESA; backend++) {
        rs_context *own = rs_context_create(&(rs_gl_options){.backend = backend}, &error);
        require_ok(own, error);
        PFNGLCLEARPROC clear = glClear;
        glViewport(1, 2, 3, 4);
        rs_frame_destroy(render(scene));
        GLint viewport[4] = {0};
        glGetIntegerv(GL_VIEWPORT, viewport);
        assert_memory_equal(viewport, ((GLint[]){1, 2, 3, 4}), sizeof viewport);
        assert_true(clear == glClear);
        rs_context_destroy(own);
    }
    rs_scene_close(scene);
}

static bool update_and_check(void *unused, rs_error *failure) {
    (void)unused;
    rs_frame *frame = own_frame(100, 0.75F, true);
    bool ok = frame && rs_golden_update("golden", "own", frame, NULL, NULL, &error);
    rs_comparison *comparison = ok ? rs_golden_check("golden", "own", frame, NULL, &error) : NULL;
    ok = rs_comparison_passed(comparison);
    rs_comparison_destroy(comparison);
    rs_frame_destroy(frame);
    rs_remove_tree("golden");
    *failure = error;
    return ok;
}

static void failed_allocations_are_reported(void **state) {
    (void)state;
    sweep_allocation_failures(update_and_check, NULL);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        test_in_folder(a_scene_is_rendered_saved_and_loaded),
        test_in_folder(float_colour_is_read_saved_and_judged),
        test_in_folder(goldens_are_the_commands_own),
        test_in_folder(a_callers_pixels_are_judged_by_colour_and_distance),
        cmocka_unit_test(errors_have_a_place_and_a_text),
        test_in_folder(the_callers_context_stays_current_and_unchanged),
        test_in_folder(failed_allocations_are_reported),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
