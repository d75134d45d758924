#include "render/shader_fixture.h"

#define GREEN 0x00ff00ffU

/* Green where `condition` holds. `z` is a zero that the compiler cannot see. */
static bool try_check(fixture *stage, const char *settings, const char *globals,
                      const char *statements, const char *condition) {
    rs_text text = {0};
    rs_text_printf(&text, "float z = iTime; %s", statements);
    fixture_write_check(globals, text.data, condition);
    rs_text_free(&text);
    return fixture_try(stage, STRAIGHT_ON "objects: [{shadertoy: {file: toy.glsl, %s}}]", settings);
}

#define assert_holds(stage, ...)                                                                   \
    do {                                                                                           \
        require_ok(try_check(stage, __VA_ARGS__), (stage)->error);                                 \
        assert_centre(stage, GREEN);                                                               \
    } while (0)

#define NEAR "#define NEAR(a, b) (length((a) - (b)) < 1e-3)\n"

static void the_browsers_macros_are_defined_only_on_request(void **state) {
    const char *globals = "#if defined(GL_ES) && GL_FRAGMENT_PRECISION_HIGH && __VERSION__ == 300\n"
                          "precision mediump float; const bool web = true;\n"
                          "#else\nconst bool web = false;\n#endif\n"
                          "#ifdef GL_core_profile\nconst bool core = true;\n"
                          "#else\nconst bool core = false;\n#endif";
    fixture *stage = *state;
    assert_holds(stage, "webgl: true", globals, "", "web && !core && __VERSION__ == 300");
    assert_holds(stage, "", globals, "", "!web && core && __VERSION__ == 330");
}

static void undefined_functions_give_what_a_browser_gives(void **state) {
    fixture *stage = *state;
    assert_holds(
        stage, "webgl: true", NEAR "#define P pow", "",
        "NEAR(pow(z - 2., z + 3.), 8.) && NEAR(P(vec2(z - 4., z), vec2(.5, z)), vec2(2, 1))"
        "&& NEAR(log2(vec3(z - 8., z, 2)), vec3(3, -127, 1)) && NEAR(log(z - 1.), 0.) &&"
        "atan(z, z) == 0. && NEAR(atan(vec4(z + 1.)), atan(vec4(1), vec4(z + 1.)))");
    assert_holds(stage, "webgl: true", NEAR, "",
                 "smoothstep(1., 1., z + vec3(0, 1, 2)) == vec3(0, 0, 1) &&"
                 "NEAR(smoothstep(vec2(1, 0), vec2(0, 1), vec2(z + .25)), vec2(.84375, .15625))");
    assert_holds(stage, "", "", "", "isnan(pow(z - 2., z + 3.))");
}

static void constants_stay_constant_and_names_stay_free(void **state) {
    fixture *stage = *state;
    assert_holds(stage, "webgl: true",
                 NEAR "#define N int(pow(2., 1.) + .5)\n"
                      "const float PI = atan(0., -1.), E = smoothstep(0., 1., 1.); float list[N];\n"
                      "struct S { float a[N]; }; const int M = N;",
                 "const int K = N; float a[K], b[N]; float[N] c = float[N](1., 2.);",
                 "NEAR(PI, 3.1416) && c[1] == 2. && b.length() == M && NEAR(pow(z - 2., 3.), 8.)");
    assert_holds(stage, "webgl: true", "#define pow(a, b) 7.\nconst float atan = 2.;",
                 "const float log = 3.; float log2 = 4.;",
                 "pow(1., 1.) + atan + log + log2 == 16.");
}

static void a_division_by_a_constant_zero_is_infinite(void **state) {
    fixture *stage = *state;
    assert_holds(stage, "webgl: true",
                 "#define SUM 1. + 1.\nstruct S { vec2 v[2]; }; const int A = 4, B = 2;\n"
                 "float edge(float x, float blur) { return clamp(x / blur, 0., 1.); }",
                 "S s; vec2 q = u; q /= s.v[1].yx; const int C = A / B; int k = 2, list[C / B];"
                 "float w = 6.; w /= z + 2.; mat2 m = mat2(4) / mat2(2, 2, 2, 2);",
                 "edge(u.x, 0.) == 1. && edge(-u.x, 0.) == 0. && isinf(q.x) && 4. / SUM == 5. &&"
                 "7 / k++ == 3 && 7 / (k) == 2 && w == 3. && m[0].x == 2.");
}

static void a_macro_can_wrap_main_image(void **state) {
    fixture *stage = *state;
    assert_holds(stage, "",
                 "#define mainImage inner(out vec4 o, vec2 u); "
                 "void mainImage(out vec4 o, vec2 u) { inner(o, -u); } void inner",
                 "", "u.x < 0.");
    assert_holds(stage, "webgl: true",
                 "void inner(out vec4 o, vec2 u);\n"
                 "void mainImage(out vec4 o, vec2 u) { inner(o, -u); }\n#define mainImage inner",
                 "", "u.x < 0.");
}

static void names_that_only_desktop_glsl_has_are_free(void **state) {
    fixture *stage = *state;
    assert_holds(stage, "webgl: true",
                 "float noise2(vec2 p) { return 1.; } float packed, buffer, shared, precise;\n"
                 "vec4 texture2D(sampler2D s, vec2 p) { return vec4(2); }\n"
                 "uint packUnorm4x8(vec4 v) { return 3u; } float fma(float a, float b, float c) { "
                 "return 4.; }\n"
                 "int bitCount(int v) { return 5; } float ftransform() { return 6.; }",
                 "",
                 "noise2(u) + texture2D(iChannel0, u).x + fma(z, z, z) + ftransform() == 13. &&"
                 "packUnorm4x8(vec4(z)) == 3u && bitCount(1) == 5 && packed + precise == 0.");
}

static void errors_keep_their_lines_and_names(void **state) {
    fixture *stage = *state;
    assert_shader_error(try_check(stage, "webgl: true",
                                  "const float a = pow(2., 2.), b =\n log(2.); const float c = a;",
                                  "pow(z);", "true"),
                        stage, 4, "`pow(float)'");
}

static void a_distance_function_can_have_the_dialect(void **state) {
    fixture *stage = *state;
    fixture_draw(stage,
                 STRAIGHT_ON "objects: [{sdf: {glsl: {webgl: true, source: 'float map(vec3 p)"
                             "{ return length(p) - pow(iTime - 1., 3.); }'}}}]");
    assert_near(fixture_distance(stage, 32, 32), 4, 0.01);
}

static void an_empty_channel_is_black(void **state) {
    fixture *stage = *state;
    const char *condition = "texture(iChannel1, u) == vec4(0, 0, 0, 1) && "
                            "iChannelResolution[1] == vec3(0) && iChannelResolution[0].x == 2.";
    assert_holds(stage, "channels: [quad.png, null]", "", "", condition);
    assert_string_equal(rs_text_string(&stage->warnings), "");
    assert_holds(stage, "channels: [quad.png]", "", "", condition);

    rs_scene *scene = rs_scene_load("toy.glsl", NULL, &stage->error);
    require_ok(scene, stage->error);
    assert_contains(rs_text_string(&scene->assets.warnings), "iChannel1 is black");
    rs_scene_free(scene);
}

static void a_failed_assertion_paints_its_pixel(void **state) {
    static const uint32_t colors[] = {0xff0000ff, GREEN, 0x0000ffff, 0xffff00ff, 0x000000ff};
    fixture *stage = *state;
    write_text("toy.glsl", "void mainImage(out vec4 o, vec2 u) { st_assert(u.x > 1.);\n"
                           "for (int i = 1; i < 4; i++) st_assert(int(u.x) != i, i); }");
    fixture_draw(stage, STRAIGHT_ON "objects: [{shadertoy: toy.glsl}]");
    for (int x = 0; x < 5; x++) {
        assert_int_equal(fixture_color(stage, x, 0), colors[x]);
    }
    assert_holds(stage, "", "int n; void st_assert(bool b) { n++; }", "st_assert(false);",
                 "n == 1");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_browsers_macros_are_defined_only_on_request),
        cmocka_unit_test(undefined_functions_give_what_a_browser_gives),
        cmocka_unit_test(constants_stay_constant_and_names_stay_free),
        cmocka_unit_test(a_division_by_a_constant_zero_is_infinite),
        cmocka_unit_test(a_macro_can_wrap_main_image),
        cmocka_unit_test(names_that_only_desktop_glsl_has_are_free),
        cmocka_unit_test(errors_keep_their_lines_and_names),
        cmocka_unit_test(a_distance_function_can_have_the_dialect),
        cmocka_unit_test(an_empty_channel_is_black),
        cmocka_unit_test(a_failed_assertion_paints_its_pixel),
    };
    return cmocka_run_group_tests(tests, shader_fixture_open, shader_fixture_close);
}
