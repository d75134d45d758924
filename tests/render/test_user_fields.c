/* Distance functions as people write them. Each one here is a unit sphere. */
#include <stdio.h>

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

#define BALL "length(p) - 1."

static void assert_all_unit_spheres(fixture *stage, const char *const cases[][2], size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (!try_field(stage, cases[i][0], cases[i][1])) {
            fail_msg("%s\n%s", cases[i][0], stage->error.message);
        }
        assert_unit_sphere(stage);
    }
}

static void the_distance_may_be_inside_the_result(void **state) {
    static const char *const cases[][2] = {
        {"struct H { int id; vec3 tint; float d, u; };\n"
         "H map(vec3 p) { return H(1, p, " BALL ", 9.); }",
         ""},
        {"struct I { vec2 d; }; struct H { bool b; I i; };\n"
         "H map(vec3 p) { return H(true, I(vec2(" BALL ", 9))); }\n",
         ""},
        {"#define HIT(n) struct n { float u; float d; }\nHIT(H);\n#define map scene\n"
         "H map(vec3 p) { return H(9., " BALL "); }",
         "distance: d"},
        {"vec4 map(vec3 p) { return vec4(p, " BALL "); }", "distance: w"},
        {"void map(in vec3 p, out float d) { d = " BALL "; }", ""},
        {"struct H { float u, d; }; int map(vec3 p, out H h) { h.d = " BALL "; return 1; }",
         "distance: h.d"},
        {"float DE(vec3 p) { return " BALL "; }", ""},
    };
    assert_all_unit_spheres(*state, cases, RS_COUNT(cases));
}

static void other_parameters_get_zero_or_the_scenes_arguments(void **state) {
    static const char *const cases[][2] = {
        {"float map(vec3 p, out int id, inout vec2 uv, const in float t, bool b) {\n"
         "id = 2; return b ? 9. : " BALL " + uv.x + t; }",
         ""},
        {"struct M { float a; }; const int N = 40;\n"
         "float map(M m, float w[N], vec3 p, vec3 shift, out M[2] o) {\n"
         "return length(p + shift) - 1. + m.a + w[int(p.x) + 20]; }",
         ""},
        {"float map(vec3 p, int n, vec2 v, mat3x2 m, bool b) {\n"
         "return b ? length(p) - float(n) * v.y * m[2].x : 9.; }",
         "arguments: {n: 2, v: [9, 0.125], m: [[9, 9, 4], [9, 9, 9]], b: true}"},
        {"float map(float a, float b) { return a; } float map(vec3 p, float r, int n) { return 9.; "
         "}\n"
         "float map(vec3 p, out int id) { return " BALL
         "; } float map(vec3 p, float r) { return 9.; }",
         ""},
        {"float map(vec3 p, float r); float map(vec3 p) { return map(p, .5); }\n"
         "float map(vec3 p, float r) { return length(p) - r; }",
         "arguments: {r: 1}"},
    };
    assert_all_unit_spheres(*state, cases, RS_COUNT(cases));
}

static void common_comes_first_and_init_runs_once(void **state) {
    static const char *const cases[][2] = {
        {"float map(vec3 p) { return length(p) - R; }", "common: {source: 'const float R = 1.;'}"},
        {"float r; void init(void) { r += 1.; } float DE(vec3 p) { return length(p) - r; }", ""},
        {"#group A\nfloat r = .5; void init() { r = 1.; } float map(vec3 p) { return length(p) - "
         "r; }",
         ""},
        {"float r = .5; void init() { r = 1.; } float map(vec3 p) { return length(p) - r; }",
         "init: true"},
        {"float r; void init() { r = .5; } float map(vec3 p) { return " BALL " + r; }",
         "init: false"},
        {"float r; void start() { r = iTime; } float map(vec3 p) { return length(p) - r; }",
         "init: start"},
    };
    assert_all_unit_spheres(*state, cases, RS_COUNT(cases));

    fixture *stage = *state;
    write_text("common.glsl", "float r; void init() { r += 1.; }");
    fixture_draw(stage, STRAIGHT_ON
                 "objects: [{sdf: {union: [\n"
                 "  {glsl: {common: common.glsl, init: true, function: a, source: 'float "
                 "a(vec3 p) { return length(p) - r; }'}},\n"
                 "  {glsl: {common: common.glsl, init: true, function: b, source: 'float "
                 "b(vec3 p) { return 9. * r; }'}}]}}]");
    assert_unit_sphere(stage);
}

static void any_other_init_is_left_uncalled_with_a_warning(void **state) {
    fixture *stage = *state;
    static const char *const sources[] = {
        "float r; void init() { r = .5; } float map(vec3 p) { return " BALL " + r; }",
        "float r = 0.; void init() { r = .5; } float DE(vec3 p) { return " BALL " + r; }"};
    for (size_t i = 0; i < RS_COUNT(sources); i++) {
        require_ok(try_field(stage, sources[i], ""), stage->error);
        assert_near(fixture_distance(stage, 32, 32), 4, 0.01);
        for (int says = 0; says < 2; says++) {
            write_text("a.scene", says ? "objects: [{sdf: {glsl: {file: f.glsl, init: false}}}]"
                                       : "objects: [{sdf: {glsl: f.glsl}}]");
            rs_scene *scene = rs_scene_load("a.scene", NULL, &stage->error);
            require_ok(scene, stage->error);
            const char *warnings = rs_text_string(&scene->assets.warnings);
            assert_int_equal(strstr(warnings, "`init: true` or `init: false`") == NULL, says);
            rs_scene_free(scene);
        }
    }
}

static void what_we_add_neither_breaks_nor_changes_the_text(void **state) {
    static const char *const cases[][2] = {
        {"out float gl_FragDepth; layout(origin_upper_left) in vec4 gl_FragCoord;\n" MAP, ""},
        {"#version 450\nlayout(early_fragment_tests) in; layout(depth_less) out float "
         "gl_FragDepth;\n"
         "invariant out vec4 a; sample in vec2 b; highp out vec4 c; invariant c;\n" MAP,
         ""},
        {"#define OUT out\n#define AT(n) layout(location = n)\n#define TARGET(n) AT(0) OUT vec4 n\n"
         "TARGET(color); in B { flat int n; }; varying float v;\n"
         "float map(vec3 p, OUT float u) { return " BALL " + u + v + color.x; }",
         ""},
        {"#define BEGIN(n) struct n {\n#define END };\nBEGIN(S) float a; float b; END\n"
         "float map(vec3 p) { S s; return " BALL " + s.b; }",
         ""},
        {"#define MEMBERS float a; float b;\nstruct S { MEMBERS };\n"
         "float map(vec3 p) { MEMBERS a = 1.; return length(p) - a; }",
         ""},
        {"#define DECLARE(t, n) t n##_value\n"
         "float map(vec3 p) { DECLARE(vec2, a); DECLARE(int, b); return " BALL
         " + a_value.x + float(b_value); }",
         ""},
        {"struct S { float a; }; float map(vec3 p) { struct S { int b; }; S s; s.b = 1;\n"
         "return length(p) - float(s.b); }",
         ""},
        {"struct S { vec4 many[5000]; }; float map(vec3 p) { return " BALL "; }\n"
         "void main() { S s; }",
         ""},
        {"float map(vec3 p) { float a[2], b = a[1] = 1.; return length(p) - a[1]; }", ""},
        {"#define length(v) sqrt(dot(v, v))\n#define for(i, n) for (int i; i < n; i++)\n"
         "float map(vec3 p) { float a[3], r; for (i, 4) r += .25 + a[i % 3]; return length(p) - r; "
         "}",
         ""},
        {"const int N = 9; float f() { const int N = 2; float a[N]; return a[1]; }\n"
         "float map(vec3 p) { float a[N], b[int(sqrt(9.))]; return " BALL " + a[1] + b[2] + f(); }",
         ""},
        {MAP "#define float int\n#define vec3 ivec3\n#define return oops\n#define void 1", ""},
        {"#version 120\nuniform float filter = 1.; float smooth, flat = 1.;\n"
         "float map(vec3 p) { return length(p) - filter * flat + smooth; }",
         ""},
        {"float iTime(vec3 p) { return " BALL "; } float map(vec3 p) { return iTime(p); }", ""},
        {MAP "void mainImage(out vec4 o, vec2 u) { o = texture(iChannel0, u.xyy); }", ""},
    };
    assert_all_unit_spheres(*state, cases, RS_COUNT(cases));
}

/* Cleared by a loop, the array would take 400,000 rounds of the 65,535 that llvmpipe 22.3 has. */
static void clearing_an_array_spends_no_loop_rounds(void **state) {
    fixture *stage = *state;
    fixture_draw(stage, "size: [8, 8]\ncamera: {position: [0, 0, 5], perspective: {fov_y: 1}}\n"
                        "objects: [{sdf: {step_factor: 0.005, glsl: {source: '"
                        "float map(vec3 p) { float a[200]; a[int(p.z)] = 1.; "
                        "return length(p) - a[int(p.z)] + a[int(p.z) + 100]; }'}}}]");
    assert_near(fixture_distance(stage, 4, 4), 4, 1e-3);
}

static void a_colour_function_may_take_the_normal(void **state) {
    fixture *stage = *state;
    require_ok(
        try_field(stage, MAP "vec3 paint(vec3 p, vec3 n) { return step(.4, n); }", "color: paint"),
        stage->error);
    assert_int_equal(fixture_color(stage, 40, 32), 0xff00ffff);
    assert_int_equal(fixture_color(stage, 32, 23), 0x00ffffff);
}

static void a_function_that_cannot_be_called_is_pointed_at(void **state) {
    fixture *stage = *state;
    assert_shader_error(try_field(stage, "\nfloat map(vec2 p, float t) { return t; }", ""), stage,
                        2, "map(vec3)");
    assert_shader_error(
        try_field(stage, "struct H { int d; };\nH map(vec3 p) { return H(1); }", ""), stage, 6,
        "(H)");
    assert_contains(stage->error.hint, "returns a float, or a vector");
    assert_shader_error(
        try_field(stage, "float map(vec3 p) { return texture(iChannel0, p).x; }", ""), stage, 6,
        "the sampler `iChannel0`, which nothing feeds");
}

static void keys_that_do_not_fit_the_function_are_refused(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"arguments: {q: 1}", "`map` has no parameter `q`"},
        {"arguments: {p: [1, 2, 3]}", "`map` has no parameter `p`"},
        {"arguments: {v: 1}", "`v` has type vec2 and takes 2 numbers, not 1"},
        {"distance: e", "no member of the H it returns"},
        {"init: start", "has no function `start`"},
        {"preset: Near", "has no preset `Near`"},
    };
    write_text("f.glsl", "struct H { float d; }; H map(vec3 p, vec2 v) { return H(1.); }");
    for (size_t i = 0; i < RS_COUNT(cases); i++) {
        char text[128];
        snprintf(text, sizeof text, "objects:\n- sdf: {glsl: {file: f.glsl,\n    %s}}",
                 cases[i][0]);
        rs_error error;
        require(!rs_scene_load("a.scene", &(rs_load_options){.text = text}, &error));
        assert_contains(error.message, cases[i][1]);
        assert_int_equal(error.line, 3);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_signature_and_any_names_will_do),
        cmocka_unit_test(the_function_may_come_in_a_whole_shader),
        cmocka_unit_test(a_colour_function_paints_the_surface),
        cmocka_unit_test(the_distance_may_be_inside_the_result),
        cmocka_unit_test(other_parameters_get_zero_or_the_scenes_arguments),
        cmocka_unit_test(common_comes_first_and_init_runs_once),
        cmocka_unit_test(any_other_init_is_left_uncalled_with_a_warning),
        cmocka_unit_test(what_we_add_neither_breaks_nor_changes_the_text),
        cmocka_unit_test(clearing_an_array_spends_no_loop_rounds),
        cmocka_unit_test(a_colour_function_may_take_the_normal),
        cmocka_unit_test(keys_that_do_not_fit_the_function_are_refused),
        cmocka_unit_test(a_function_that_cannot_be_called_is_pointed_at),
    };
    return cmocka_run_group_tests(tests, shader_fixture_open, shader_fixture_close);
}
