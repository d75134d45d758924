#include <string.h>

#include "render/shader_fixture.h"

#define GREEN 0x00ff00ffU
#define RED 0xff0000ffU

/* Green where `condition` holds. The uniforms are on line 6 of the scene. */
static bool try_uniforms(fixture *stage, const char *declarations, const char *condition,
                         const char *uniforms) {
    rs_text text = {0};
    rs_text_printf(&text,
                   "#version 430\n%s\nout vec4 o;\n"
                   "void main() { o = (%s) ? vec4(0, 1, 0, 1) : vec4(1, 0, 0, 1); }",
                   declarations, condition);
    write_text("a.frag", text.data);
    rs_text_free(&text);
    return fixture_try(stage,
                       STRAIGHT_ON "objects:\n- {mesh: {box: {}}, shader: {fragment: a.frag},\n"
                                   "   uniforms: {%s}}",
                       uniforms);
}

static const struct {
    const char *declarations, *condition, *uniforms;
} kinds[] = {
    {"float a; vec2 b; vec3 c; vec4 d;", "a == .5 && b.y == 2. && c == vec3(1, 0, 1) && d.w == 4.",
     "a: 0.5, b: [1, 2], c: '#ff00ff', d: [1, 2, 3, 4]"},
    {"int a; ivec3 b; uint c; uvec2 d;", "a == -2147483647 && b.z == -3 && c == ~0u && d.y == 2u",
     "a: -2147483647, b: [1, 2, -3], c: 4294967295, d: [1, 2.0]"},
    {"bool a; bvec2 b;", "a && b == bvec2(false, true)", "a: true, b: [false, 1]"},
    {"mat2 a; mat2x3 b; mat4x2 c;",
     "a * vec2(0, 1) == vec2(2, 4) && b[1] == vec3(2, 4, 6) && c[3].x == 4.",
     "a: [[1, 2], [3, 4]], b: [[1, 2], [3, 4], [5, 6]], c: [[1, 2, 3, 4], [5, 6, 7, 8]]"},
    {"double a; dmat2 b;", "a == 0.1lf && b[1].x == 2.lf", "a: 0.1, b: [[1, 2], [3, 4]]"},
    {"vec2 a[4]; mat2 b[2];", "a[1].y == 4. && b[1][1].x == 6.",
     "a: [[1, 2], [3, 4], [5, 6], [7, 8]], b: [[[1, 2], [3, 4]], [[5, 6], [7, 8]]]"},
    {"float a[8];", "a[0] == 1. && a[1] == 0. && a[2] == 3.", "'a[0]': 1, 'a[2]': 3, 'a[7]': 9"},
    {"float a[2][2];", "a[1][1] == 4. && a[0][1] == 2.", "'a[1]': [3, 4], 'a[0][1]': 2"},
    {"Lamp a; Lamp b[COUNT];", "a.tint.y == 2. && b[1].power[1] == 5.",
     "a.tint: [1, 2, 3], 'b[1].power': [4, 5], 'b[2].tint': [0, 0, 0]"},
};

#define LAMP "const int COUNT = 3; struct Lamp { vec3 tint; float power[2]; };\n"

static void every_kind_arrives_alone_and_in_a_block(void **state) {
    fixture *stage = *state;
    static const char *const blocks[] = {NULL, "std140", "shared, row_major"};
    for (size_t i = 0; i < RS_COUNT(kinds) * RS_COUNT(blocks); i++) {
        const char *block = blocks[i % RS_COUNT(blocks)];
        const char *members = kinds[i / RS_COUNT(blocks)].declarations;
        rs_text text = {0};
        rs_text_add(&text, LAMP);
        if (block) {
            rs_text_printf(&text, "layout(%s) uniform Block { %s };", block, members);
        }
        for (size_t length; !block && *members; members += length) {
            length = strcspn(members, ";") + 1;
            rs_text_printf(&text, "uniform %.*s", (int)length, members);
        }
        require_ok(try_uniforms(stage, text.data, kinds[i / RS_COUNT(blocks)].condition,
                                kinds[i / RS_COUNT(blocks)].uniforms),
                   stage->error);
        assert_centre(stage, GREEN);
        rs_text_free(&text);
    }
    require_ok(try_uniforms(stage, "uniform A { float x; } a; uniform B { float x; } b;",
                            "a.x == 1. && b.x == 2.", "A.x: 1, B.x: 2"),
               stage->error);
    assert_centre(stage, GREEN);
}

static void values_that_do_not_fit_are_errors_at_their_line(void **state) {
    fixture *stage = *state;
    static const char *const faults[][2] = {
        {"v: [1, 2]", "type vec3 and needs 3 numbers, not 2"},
        {"f: [1, 2]", "needs 1 number, not 2"},
        {"i: 1.5", "1.5 is not a whole number"},
        {"i: 2147483648", "not a whole number"},
        {"u: -1", "-1 is not a whole number from 0"},
        {"b: 2", "not true or false"},
        {"f: 1e39", "float's range"},
        {"w: [1, 2]", "type float[3] and needs 3 numbers, not 2"},
        {"w: [1, 2, 3, 4]", "needs 3 numbers, not 4"},
        {"'w[3]': 1", "`w` has 3 elements"},
        {"'w[0]': [1, 2]", "needs 1 number"},
        {"'f[0]': 1", "`f` is not an array"},
        {"l: [1, 2, 3]", "the program has `l[0]."},
        {"l.tint: [1, 2, 3]", "the program has `l[0]."},
        {"'l[3].tint': [1, 2, 3]", "`l` has 3 elements"},
        {"'l[0].tnt': [1, 2, 3]", "declares no uniform `l[0].tnt`"},
        {"v.tint: 1", "the program has `v`"},
        {"s: 0", "under `textures`"},
    };
    for (size_t i = 0; i < RS_COUNT(faults); i++) {
        bool drawn = try_uniforms(
            stage,
            LAMP "uniform vec3 v; uniform float f, w[COUNT]; uniform int i; uniform uint u;\n"
                 "uniform bool b; uniform Lamp l[COUNT]; uniform sampler2D s;",
            "b && v.x + f + w[0] + i + u + l[0].tint.x > texture(s, v.xy).x", faults[i][0]);
        assert_shader_error(drawn, stage, 6, faults[i][1]);
    }
}

static void a_uniform_that_the_compiler_dropped_is_fine(void **state) {
    fixture *stage = *state;
    require_ok(try_uniforms(
                   stage, LAMP "uniform float a; uniform Lamp l;\n#ifdef X\nuniform int b;\n#endif",
                   "true", "a: 1, b: 2, l.tint: [1, 2, 3]"),
               stage->error);
    assert_centre(stage, GREEN);
}

static void no_value_outlives_its_scene(void **state) {
    fixture *stage = *state;
    static const char *const settings[] = {"a: 1", "b: 1", "'c[1]': 1", "c: [0, 1]", "d: 1"};
    for (size_t i = 0; i < 2 * RS_COUNT(settings); i++) {
        require_ok(try_uniforms(stage, "uniform float a, b = 2., c[2]; uniform B { float d; };",
                                "a == 0. && b == 2. && c[1] == 0. && d == 0.",
                                i % 2 ? "" : settings[i / 2]),
                   stage->error);
        assert_centre(stage, i % 2 ? GREEN : RED);
    }
}

static void a_uniform_left_at_zero_is_one_warning(void **state) {
    fixture *stage = *state;
    const char *declarations = LAMP "uniform float a, b = 2., c[2], unused; uniform Lamp l;\n"
                                    "uniform Lamp k = Lamp(vec3(1), float[](1., 2.));\n"
                                    "uniform float rs_time; uniform B { float d; };";
    const char *condition = "a + b + c[1] + l.tint.x + k.tint.x + rs_time + d > 0.";
    require_ok(try_uniforms(stage, declarations, condition, "'c[0]': 1, d: 0, l.power: [0, 0]"),
               stage->error);
    assert_contains(stage->warnings.data,
                    ":5:3: warning: \"objects[0]\": nothing sets the uniforms");
    assert_contains(stage->warnings.data, "uniforms `a`, `l.tint`, so");

    fixture_draw(stage,
                 "size: [4, 4]\nantialias: 2\nobjects:\n- shadertoy: {source: 'uniform float a;"
                 " void mainImage(out vec4 o, vec2 u) { o = iMouse + iChannelTime[1] + a; }'}");
    assert_contains(stage->warnings.data, "the uniform `a`, so the GLSL reads zero");
    assert_string_equal(strchr(stage->warnings.data, '\n'), "\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_kind_arrives_alone_and_in_a_block),
        cmocka_unit_test(values_that_do_not_fit_are_errors_at_their_line),
        cmocka_unit_test(a_uniform_that_the_compiler_dropped_is_fine),
        cmocka_unit_test(no_value_outlives_its_scene),
        cmocka_unit_test(a_uniform_left_at_zero_is_one_warning),
    };
    return cmocka_run_group_tests(tests, shader_fixture_open, shader_fixture_close);
}
