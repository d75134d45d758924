/* Distance functions as people write them. Each one here is a unit sphere. */
#include "render/shader_fixture.h"

static bool try_field(fixture *stage, const char *source, const char *keys) {
    write_text("f.glsl", source);
    return fixture_try(
        stage,
        STRAIGHT_ON "time: 1\nobjects:\n- sdf: {glsl: {file: f.glsl, %s}, bounds: {radius: 1.5}}\n"
                    "  material: {shading: flat}",
        keys);
}

static void assert_unit_sphere(const fixture *stage) {
    double x = 8.5 / 16, y = 0.5 / 16;
    assert_near(fixture_distance(stage, 40, 32), 5 - sqrt(1 - x * x - y * y), 1e-4);
    assert_int_equal(fixture_id(stage, 50, 32), 0);
    assert_string_equal(rs_text_string(&stage->warnings), "");
}

static void any_signature_and_any_names_will_do(void **state) {
    fixture *stage = *state;
    static const char *const cases[][2] = {
        {"float map(vec3 p) { return length(p) - 1.; }", ""},
        {"vec2 scene(in vec3 p) { return vec2(length(p) - 1., 9); }", "function: scene"},
        {"vec4 DE(const in highp vec3 p) { return vec4(length(p) - 1., p); }", "function: DE"},
        {"float map(inout vec3 p) { p *= 2.; return length(p) / 2. - 1.; }", ""},
        {"#define map(q) (length(q) - 1.)", ""},
        {"float noise3(vec3 p) { return length(p) - 1.; }", "function: noise3"},
        {"float map(vec2 p) { return 0.; } float map(vec3 p) { return length(p) - iTime; }", ""},
        {"#include <render-scene/shapes.glsl>\n#define x 3\n#include \"render-scene/shapes.glsl\"\n"
         "float map(vec3 p) { return rs_sphere(p, 1.); }",
         ""},
        {"#define PI 3.14\n#define MAX_STEPS 2\nconst float EPSILON = 1.; vec3 normal, ray, hit;\n"
         "mat2 rot(float a) { return mat2(1); } float smin(float a, float b) { return min(a, b); "
         "}\n"
         "float sdSphere(vec3 p, float r) { return length(p) - r; } void render() {}\n"
         "float map(vec3 p) { p.xy *= rot(PI); return smin(sdSphere(p + normal, 1.), 9.); }",
         ""},
        {"float map(vec3 p) { return length(p) - 1.; }\n#define p 1\n#define d 2\n#define t 3\n"
         "#define x 4\n#define w 5\n#define r 6\n#define result 7\n#define value 8\n#define i 9",
         ""},
        {"float min(float a, float b) { return a; } mat3 inverse(mat3 m) { return m; }\n"
         "float step; float map(vec3 p) { float distance = length(p); return min(distance - 1., "
         "-9.); }",
         ""},
        {"float map(vec3 p) { float r; for (int i; i < 4; i++) r += .25; return length(p) - r; }",
         ""},
    };
    for (size_t i = 0; i < RS_COUNT(cases); i++) {
        require_ok(try_field(stage, cases[i][0], cases[i][1]), stage->error);
        assert_unit_sphere(stage);
    }
}

#define MAP "float map(vec3 p) { return length(p) - 1.; }\n"

static void the_function_may_come_in_a_whole_shader(void **state) {
    fixture *stage = *state;
    static const char *const sources[] = {
        MAP "void mainImage(out vec4 o, vec2 u) { o = texture(iChannel0, u / iResolution.xy); }",
        "#ifdef GL_ES\nprecision mediump float;\n#endif\nvarying vec2 uv; uniform mat4 "
        "camera;\n" MAP "void main() { gl_FragColor = camera * uv.xyxy; }",
        "#version 120\n" MAP "void main() { gl_FragData[0] = vec4(1); gl_FragDepth = 0.; }",
        "#version 450\nlayout(location = 0) flat in int a; layout(location = 0) out vec4 b;\n"
        "in Data { vec2 uv; } data; in More { flat int n; };\n" MAP
        "void main() { b = vec4(a) + data.uv.x; discard; }",
    };
    for (size_t i = 0; i < RS_COUNT(sources); i++) {
        require_ok(try_field(stage, sources[i], ""), stage->error);
        assert_unit_sphere(stage);
    }
}

static void a_colour_function_paints_the_surface(void **state) {
    fixture *stage = *state;
    require_ok(try_field(stage, MAP "vec3 paint(vec3 p) { return vec3(p.x > 0., .2, p.y > 0.); }",
                         "color: paint"),
               stage->error);
    assert_int_equal(fixture_color(stage, 40, 40), 0xff3300ff);
    assert_int_equal(fixture_color(stage, 24, 24), 0x0033ffff);
}

static void a_function_that_cannot_be_called_is_pointed_at(void **state) {
    fixture *stage = *state;
    assert_shader_error(try_field(stage, "\nfloat map(vec3 p, float t) { return t; }", ""), stage,
                        2, "map(vec3)");
    assert_shader_error(
        try_field(stage, "struct H { float d; };\nH map(vec3 p) { return H(1.); }", ""), stage, 6,
        "(H)");
    assert_contains(stage->error.hint, "returns a float, or a vector");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_signature_and_any_names_will_do),
        cmocka_unit_test(the_function_may_come_in_a_whole_shader),
        cmocka_unit_test(a_colour_function_paints_the_surface),
        cmocka_unit_test(a_function_that_cannot_be_called_is_pointed_at),
    };
    return cmocka_run_group_tests(tests, shader_fixture_open, shader_fixture_close);
}
