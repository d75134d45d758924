/* Work that the renderer leaves out, which must change no frame and hide no fault. */
#include "render/shader_fixture.h"

#include <epoxy/gl.h>

#define VIEW "size: [256, 256]\ncamera: {position: [0, 0, 4], target: [0, 0, 0]}\n"
#define WALL(x, y, z)                                                                              \
    "{mesh: {box: {size: [6, 6, 0.01]}}, transform: [{translate: [" #x ", " #y ", " #z "]}]}"
#define BALL "sdf: {sphere: {radius: 1}}"
#define USER_BALL(distance)                                                                        \
    "sdf: {bounds: {radius: 1}, glsl: {source: 'float map(vec3 p) { return " distance "; }'}}"

/* A box whose faces count to `front` or to `back`, and then give `color`. */
#define COUNTING(version, type, color)                                                             \
    "mesh: {box: {}}, shader: {fragment: {source: \"#version " version "\\n"                       \
    "uniform int front, back; out " type " c; void main() { float s = 0.;"                         \
    " for (int i = 0; i < (gl_FrontFacing ? front : back); i++) s += sin(s) > -2. ? 1. : 0.;"      \
    " " color "; }\"}}"
#define GREEN COUNTING("330", "vec4", "c = vec4(0, s, 0, 1)")

enum { BOX_TRIANGLES = 12 };

static GLuint count_triangles(fixture *stage, const char *scene) {
    GLuint query, count = 0;
    glGenQueries(1, &query);
    glBeginQuery(GL_PRIMITIVES_GENERATED, query);
    fixture_draw(stage, "%s", scene);
    glEndQuery(GL_PRIMITIVES_GENERATED);
    glGetQueryObjectuiv(query, GL_QUERY_RESULT, &count);
    glDeleteQueries(1, &query);
    return count;
}

static rs_hash colors_of(const fixture *stage) {
    const rs_image *color = &stage->frame.color;
    return rs_hash_bytes(color->rgba, 4 * rs_pixel_count(color->width, color->height));
}

static void a_hidden_field_is_not_drawn(void **state) {
    static const char *const scenes[] = {
        VIEW "objects: [" WALL(0, 0, 2) ", {" BALL "}]",
        VIEW "objects: [" WALL(0, 0, 2) ", {" USER_BALL("length(p) - 1.") "}]",
        VIEW "depth: {reversed: true}\nobjects: [" WALL(0, 0, 2) ", {" BALL "}]",
    };
    for (size_t i = 0; i < RS_COUNT(scenes); i++) {
        assert_int_equal(count_triangles(*state, scenes[i]), BOX_TRIANGLES);
    }
}

/* Nothing is left out of a field that comes first. */
static void what_shows_of_a_field_is_drawn_in_either_order(void **state) {
    fixture *stage = *state;
    static const char *const depths[] = {"{}", "{reversed: true}", "{range: [0.75, 0.25]}"};
    static const char *const walls[] = {WALL(3.1, 0, 2), WALL(-3.1, 0, 2), WALL(0, 3.1, 2),
                                        WALL(0, -3.1, 2), WALL(0, 0, 0.98)};
    static const char *const fields[] = {BALL, USER_BALL("length(p) - 1.")};
    for (size_t i = 0; i < RS_COUNT(depths) * RS_COUNT(walls) * RS_COUNT(fields); i++) {
        const char *depth = depths[i % 3], *wall = walls[i % 5], *field = fields[i % 2];
        fixture_draw(stage, VIEW "depth: %s\nobjects: [{%s}, %s]", depth, field, wall);
        rs_hash whole = colors_of(stage);
        fixture_draw(stage, VIEW "depth: %s\nobjects: [%s, {%s}]", depth, wall, field);
        assert_string_equal(colors_of(stage).hex, whole.hex);
    }
}

static void a_field_behind_a_wall_keeps_its_other_effects(void **state) {
    fixture *stage = *state;
    static const char *const states[] = {"depth_test: false", "depth_func: greater",
                                         "depth_func: always"};
    for (size_t i = 0; i < RS_COUNT(states); i++) {
        fixture_draw(stage, VIEW "objects: [" WALL(0, 0, 2) ", {" BALL ", state: {%s}}]",
                     states[i]);
        assert_int_equal(fixture_id(stage, 128, 128), 2);
    }
    fixture_draw(
        stage,
        VIEW "objects: [" WALL(
            0, 0,
            2) ", {" BALL ", state: {stencil: {depth_fail: incr}}},"
               " {mesh: {box: {}}, state: {depth_test: false, stencil: {func: equal, ref: 1}}}]");
    assert_int_equal(fixture_id(stage, 128, 128), 3);
    assert_shader_error(
        fixture_try(stage, VIEW "objects: [" WALL(0, 0, 2) ", {" USER_BALL("typo") "}]"), stage, 3,
        "typo");
}

static void a_mesh_shader_with_a_loop_is_drawn_once(void **state) {
    fixture *stage = *state;
    static const char *const scenes[] = {
        STRAIGHT_ON "uniforms: {front: 1, back: 1}\nobjects: [{" GREEN "}]",
        STRAIGHT_ON "uniforms: {front: 1, back: 1}\nobjects: [{" COUNTING("130", "vec3",
                                                                          "c = vec3(0, s, 0)") "}]",
    };
    for (size_t i = 0; i < RS_COUNT(scenes); i++) {
        assert_int_equal(count_triangles(stage, scenes[i]), BOX_TRIANGLES + 1); /* and the stamp */
        assert_centre(stage, 0x00ff00ff);
        assert_int_equal(fixture_id(stage, 32, 32), 1);
        assert_int_equal(fixture_id(stage, 2, 2), 0);
        assert_int_equal(stage->warnings.length, 0);
    }
}

static void its_faults_are_still_found(void **state) {
    fixture *stage = *state;
    const char *counts = "uniforms: {front: 1, back: 1}\n";
    fixture_draw(stage,
                 STRAIGHT_ON "%sobjects: [{" COUNTING("330", "vec4", "c = vec4(sqrt(-s))") "}]",
                 counts);
    assert_contains(rs_text_string(&stage->warnings), "NaN or undefined on 256 pixels");
    fixture_draw(stage, STRAIGHT_ON "%sobjects: [{" COUNTING("330", "vec4", "c.g = s") "}]",
                 counts);
    assert_int_equal(stage->warnings.length, 0);

    fixture_need_loop_cap(stage);
    static const char *const endless[] = {"front: 100000, back: 1", "front: 1, back: 100000"};
    for (size_t i = 0; i < RS_COUNT(endless); i++) {
        assert_false(
            fixture_try(stage, STRAIGHT_ON "uniforms: {%s}\nobjects: [{" GREEN "}]", endless[i]));
        assert_contains(stage->error.message, "loops short on 256 pixels");
        fixture_draw(stage, STRAIGHT_ON "uniforms: {%s}\nobjects: [" WALL(0, 0, 2) ", {" GREEN "}]",
                     endless[i]);
    }
}

/* GLSL ES is always drawn as it is written. */
static void its_frame_is_that_of_the_shader_as_written(void **state) {
    fixture *stage = *state;
    static const char *const formats[] = {"rgba8", "rgba8_snorm", "rgba16f", "rgb10_a2"};
    rs_hash first = {0};
    for (size_t i = 0; i < 2 * RS_COUNT(formats); i++) {
        fixture_draw(stage,
                     STRAIGHT_ON
                     "color: {format: %s}\nuniforms: {front: 1, back: 1}\nobjects: [{" COUNTING(
                         "%s", "vec4", "c = s * vec4(gl_FragCoord.xy / 4. - 8., .5, 1)") "}]",
                     formats[i / 2], i % 2 ? "330" : "300 es\\nprecision highp float;");
        const float *floats = stage->frame.floats.rgba;
        rs_hash drawn = floats ? rs_hash_bytes(floats, sizeof(float[64][64][4])) : colors_of(stage);
        first = i % 2 ? first : drawn;
        assert_string_equal(drawn.hex, first.hex);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_hidden_field_is_not_drawn),
        cmocka_unit_test(what_shows_of_a_field_is_drawn_in_either_order),
        cmocka_unit_test(a_field_behind_a_wall_keeps_its_other_effects),
        cmocka_unit_test(a_mesh_shader_with_a_loop_is_drawn_once),
        cmocka_unit_test(its_faults_are_still_found),
        cmocka_unit_test(its_frame_is_that_of_the_shader_as_written),
    };
    return cmocka_run_group_tests(tests, fixture_open, fixture_close);
}
