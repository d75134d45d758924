#include "render/shader_fixture.h"

#define GREEN 0x00ff00ffU
#define TOY "objects: [{shadertoy: {file: toy.glsl}}]\n"

static void inputs_have_fixed_values_that_a_scene_can_set(void **state) {
    fixture *stage = *state;
    fixture_write_check(
        "", "",
        "iResolution == vec3(64, 64, 1) && iTime == 2.5 && iGlobalTime == 2.5 && "
        "iFrame == 150 && iFrameRate == 60. && iTimeDelta == 1. / 60. && "
        "iMouse == vec4(0) && iDate == vec4(2000, 0, 1, 2.5) && iSampleRate == 44100. && "
        "iChannelTime[3] == 0. && iChannelResolution[0] == vec3(0) && HW_PERFORMANCE == 0");
    fixture_draw(stage, STRAIGHT_ON "time: 2.5\n" TOY);
    assert_centre(stage, GREEN);

    fixture_write_check("", "",
                        "iMouse == vec4(1, 2, 3, 4) && iFrame == 7 && iChannelTime[1] == 2. && "
                        "HW_PERFORMANCE == 1");
    fixture_draw(stage,
                 STRAIGHT_ON TOY "defines: {HW_PERFORMANCE: 1}\nuniforms: {iFrame: 7, "
                                 "iMouse: [1, 2, 3, 4], iChannelTime: [1, 2, 3, 4], iTime: 3}");
    assert_centre(stage, GREEN);

    fixture_write_check("uniform vec2 iResolution; uniform float iTime; const int iFrame = 9;", "",
                        "iResolution == vec2(64) && iTime == 1. && iFrame == 9");
    fixture_draw(stage, STRAIGHT_ON "time: 1\n" TOY);
    assert_centre(stage, GREEN);
}

static void frag_coord_follows_the_viewport_and_the_samples(void **state) {
    fixture *stage = *state;
    write_text("toy.glsl", "void mainImage(out vec4 o, vec2 u) { o.xy = (u - .5) / 255.; }");
    fixture_draw(stage, STRAIGHT_ON "viewport: [10, 20, 30, 40]\nbackground: [0, 0, 1]\n" TOY);
    assert_int_equal(fixture_color(stage, 13, 63 - 25), 0x030500ff);
    assert_int_equal(fixture_color(stage, 9, 63 - 25), 0x0000ffff);

    write_text("toy.glsl", "void mainImage(out vec4 o, vec2 u) { o += step(32.75, u.x); }");
    fixture_draw(stage, STRAIGHT_ON "antialias: 4\n" TOY);
    assert_int_equal(fixture_color(stage, 31, 0), 0x000000ff);
    assert_in_range(fixture_color(stage, 32, 0) >> 24, 60, 140);
    assert_int_equal(fixture_color(stage, 33, 0), 0xffffffff);
}

static void variables_start_at_zero(void **state) {
    fixture *stage = *state;
    fixture_write_check(
        "#define V vec3\n#define REPEAT for (float k; k < 3.; k++)\n"
        "const int N = 3; struct S { float a, b[2]; }; highp float g, list[N]; S whole;\n"
        "void skip(out float a, out S s, out vec2 b[2]) { a += 1.; }",
        "float i, j = 2., n; V v; mat2 m; bool f; S s; int[2] c; S many[2];\n"
        "for (float i; i < 9.; i++) n += 1.;\nREPEAT n += 1.;\n"
        "for (int r; r < 2; r++) { float again, a[2]; a[r] += 1.; n += ++again + a[0]; }\n"
        "float x = 5.; S t = S(5., float[](5., 5.)); vec2 b[2]; b[1].x = 5.; skip(x, t, b);",
        "i + j + n == 17. && v == V(0) && m == mat2(0) && !f && s.b[1] + many[1].a == 0. &&"
        "c[1] == 0 && g + list[iFrame] + whole.a == 0. && x == 1. && t.a + b[1].x == 0. &&"
        "o == vec4(0)");
    fixture_draw(stage, STRAIGHT_ON TOY);
    assert_centre(stage, GREEN);

    write_text("toy.glsl",
               "#define mainImage(O, U) \\\n float i, s; for (; i++ < 4.;) s += .25; O.g += s");
    fixture_draw(stage, STRAIGHT_ON TOY);
    assert_centre(stage, GREEN);
}

static void what_is_legal_in_webgl_compiles(void **state) {
    fixture *stage = *state;
    fixture_write_check(
        "#version 300 es\nprecision highp float;\n#define x y\n#define color 3\n"
        "#define FIELDS float a; vec2 b;\nstruct S { FIELDS };\n"
        "float noise1(float p) { return p; }\nvec2 noise2(vec2 p) { return p; }\n"
        "float noise3(vec3 p) { return p.z; }\nfloat length2(vec2 ray) { return 1.; }\n"
        "float fma(float a, float b, float c) { return a; }\n"
        "layout(location = 0) out vec4 result; in vec2 place;\n"
        "void main() { result = place.yyyy; }",
        "float sample = 1., packed = 2., row_major = 3., noise4 = 4., buffer = 0.;",
        "noise1(sample) + noise2(vec2(packed)).y + noise3(vec3(row_major)) + noise4 == 10. &&"
        "unpackHalf2x16(packHalf2x16(vec2(.5))).y == .5 && fma(1., 2., 3.) == 1.");
    fixture_draw(stage, STRAIGHT_ON TOY);
    assert_centre(stage, GREEN);
}

static void channels_and_common(void **state) {
    fixture *stage = *state;
    write_text("common.glsl", "#define LOOK(n, p) texture(iChannel##n, p)\n");
    write_text("toy.glsl", "void mainImage(out vec4 o, vec2 u) {\n"
                           "o = LOOK(1, u / iResolution.xy) * iChannelResolution[1].x / 2.; }");
    fixture_draw(stage, STRAIGHT_ON "objects: [{shadertoy: {file: toy.glsl, common: common.glsl,\n"
                                    "  channels: [null, {file: quad.png, filter: nearest}]}}]");
    assert_int_equal(fixture_color(stage, 5, 5), 0xff0000ff);
    assert_int_equal(fixture_color(stage, 60, 5), GREEN);
    assert_int_equal(fixture_color(stage, 5, 60), 0x0000ffff);
    fixture_draw(
        stage, STRAIGHT_ON
        "objects: [{shadertoy: {file: toy.glsl, common: common.glsl, channels: [quad.png]}}]");
    assert_centre(stage, 0x000000ff);
}

#define BOX "{mesh: {box: {size: [1, 1, 1]}}, material: {color: [1, 0, 0], shading: flat}}"

static void a_backdrop_is_behind_everything(void **state) {
    fixture *stage = *state;
    fixture_write_check("#if 0\nfloat f() { gl_FragDepth = 0.; }\n#endif", "", "true");
    fixture_draw(stage, STRAIGHT_ON "objects: [" BOX ", {shadertoy: {file: toy.glsl}}]");
    assert_centre(stage, 0xff0000ff);
    assert_int_equal(fixture_color(stage, 2, 2), GREEN);
    assert_true(stage->frame.depth.values[0] == 1);
}

static void written_depth_meets_meshes_under_each_convention(void **state) {
    fixture *stage = *state;
    static const char *const conventions[] = {"{}", "{reversed: true, clip: zero_to_one}",
                                              "{range: [0.25, 0.75], format: unorm24}"};
    /* The upper half is the plane z = x + 0.5, which leaves the box's front face at x = 0. */
    fixture_write_check(
        "",
        "rs_ray r = rs_camera_ray(u);\nif (u.y > 32.) rs_write_depth(rs_point_on(r, "
        "(r.origin.x + .5 - r.origin.z) / (r.direction.z - r.direction.x)));",
        "true");
    for (size_t i = 0; i < RS_COUNT(conventions); i++) {
        fixture_draw(stage,
                     STRAIGHT_ON "depth: %s\nobjects: [" BOX ", {shadertoy: {file: toy.glsl}}]",
                     conventions[i]);
        assert_int_equal(fixture_color(stage, 30, 30), 0xff0000ff);
        assert_int_equal(fixture_color(stage, 34, 30), GREEN);
        assert_near(fixture_distance(stage, 34, 30), 4.5 - 2.5 / 16, 1e-5);
        assert_int_equal(fixture_color(stage, 34, 34), 0xff0000ff);
        assert_int_equal(fixture_color(stage, 63, 63), GREEN);
        assert_true(stage->frame.depth.values[64 * 64 - 1] == (i == 1 ? 0 : 1));
    }
    fixture_write_check("", "gl_FragDepth = .25;", "true");
    fixture_draw(stage, STRAIGHT_ON TOY);
    assert_near(fixture_distance(stage, 3, 3), 3, 1e-6);
}

static void compile_errors_name_the_users_line(void **state) {
    fixture *stage = *state;
    write_text("lib/a.glsl",
               "/* one\r\ntwo */ float f() { return \\\r\n 1.; }\r\n#line 500\r\n"
               "/* x\r\n */ float g() { return oops; } // why\r\nfloat h() { return nor; }");
    fixture_write_check("\n#include \"lib/a.glsl\"", "", "iTime > 0.");
    assert_shader_error(fixture_try(stage, TOY), stage, 6,
                        "`oops' undeclared\n     6 |  */ float g() { return oops; } // why\n"
                        "lib/a.glsl:7: error: `nor'");
    assert_string_equal(stage->error.file, "lib/a.glsl");

    assert_shader_error(fixture_try(stage, "objects:\n  - shadertoy:\n      source: |\n"
                                           "        void mainImage(out vec4 o, vec2 u) {\n"
                                           "            o = u;\n        }\n"),
                        stage, 5, "5 |     o = u;");
    assert_string_equal(stage->error.file, "stage.scene");

    static const struct {
        const char *text, *part;
        int line;
    } faults[] = {
        {"\nvoid mainImage(out vec4 o, vec2 u) {\no = vec4(1);\n", "syntax error", 3},
        {"\n\nvoid mainImage(out vec3 o) {}", "mainImage(vec4, vec2)", 3},
        {"\nvoid mainImage(out vec4 o, vec2 u) { gl_FragColor = o; }", "gl_FragColor", 2},
        {"\nfloat f();\nvoid mainImage(out vec4 o, vec2 u) { o.x = f(); }", "unresolved", 2},
        {"\n#extension GL_no_such : require\nvoid mainImage(out vec4 o, vec2 u) {}", "GL_no", 2},
        {"#if __VERSION__ > 1\n#include <gone>\n#endif\nvoid mainImage();", "| #include <gone>", 2},
        {"\nvoid mainImage(out vec4 o, vec2 u) { o.x = noise1(1.); }", "'noise1'", 2},
    };
    for (size_t i = 0; i < RS_COUNT(faults); i++) {
        write_text("toy.glsl", faults[i].text);
        assert_shader_error(fixture_try(stage, TOY), stage, faults[i].line, faults[i].part);
        assert_string_equal(stage->error.file, "toy.glsl");
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(inputs_have_fixed_values_that_a_scene_can_set),
        cmocka_unit_test(frag_coord_follows_the_viewport_and_the_samples),
        cmocka_unit_test(variables_start_at_zero),
        cmocka_unit_test(what_is_legal_in_webgl_compiles),
        cmocka_unit_test(channels_and_common),
        cmocka_unit_test(a_backdrop_is_behind_everything),
        cmocka_unit_test(written_depth_meets_meshes_under_each_convention),
        cmocka_unit_test(compile_errors_name_the_users_line),
    };
    return cmocka_run_group_tests(tests, shader_fixture_open, shader_fixture_close);
}
