/* A name that the scene maps is fed, however the shader declares it. */
#include "render/shader_fixture.h"

#define GREEN 0x00ff00ffU

#define PASTE "#define JOIN(a, b) a##b\n#define NAME(n) JOIN(u_, n)\n"

/* A box whose face is green where `condition`, in the vertex shader, holds. */
static bool try_vertex(fixture *stage, const char *declarations, const char *condition,
                       const char *shader_keys, const char *object_keys) {
    rs_text text = {0};
    rs_text_printf(&text,
                   "#version 430\n%s\nin vec4 rs_position; uniform mat4 rs_model_view_projection;\n"
                   "out float ok; void main() { ok = float(%s);\n"
                   "gl_Position = rs_model_view_projection * rs_position; }",
                   declarations, condition);
    write_text("a.vert", text.data);
    rs_text_free(&text);
    write_text("a.frag", "#version 430\nin float ok; out vec4 o;\n"
                         "void main() { o = vec4(1. - ok, ok, 0, 1); }");
    return fixture_try(stage,
                       STRAIGHT_ON
                       "objects:\n- {mesh: {box: {}}, transform: {translate: [0, 0, 0.5]},\n"
                       "   shader: {vertex: a.vert, fragment: a.frag, %s}, %s}",
                       shader_keys, object_keys);
}

static void every_spelling_is_fed(void **state) {
    fixture *stage = *state;
    static const char *const cases[][4] = {
        {PASTE "uniform float NAME(a), NAME(2)[2];", "u_a == 1. && u_2[1] == 3.", "",
         "uniforms: {u_a: 1, u_2: [2, 3]}"},
        {"#define LIST(X) X(float, a) X(vec2, b)\n#define U(t, n) uniform highp t n;\nLIST(U)",
         "a + b.y == 4.", "", "uniforms: {a: 1, b: [2, 3]}"},
        {"#define ARRAY(n, k) uniform float n[k * 2]\nconst int k = 9;\nARRAY(a,\n1);",
         "a[0] == 1.", "", "uniforms: {a: [1, 2]}"},
        {"#define N 2\nuniform float a[N];\n#undef N\n#define N 5", "a[0] == 1.", "",
         "uniforms: {a: [1, 2]}"},
        {"uni\\\nform highp float[2] a, lo\\\nng_name;", "long_name[1] == 2.", "",
         "uniforms: {long_name: [1, 2]}"},
        {"#define U(n) uniform float n\n#if 0\nU(unused);\n#endif", "true", "",
         "uniforms: {unused: 1}"},
        {"#define SIZE u_size\nuniform float SIZE;", "SIZE == 2.", "", "uniforms: {SIZE: 2}"},
        {"#ifndef GL_ARB_no_such_thing\n#define NAME(n) u_##n\n#endif\nuniform float NAME(a);",
         "NAME(a) == 1.", "", "uniforms: {u_a: 1}"},
        {"#define BLOCK(n) layout(std140) uniform n {\nBLOCK(B) float a, b; } it;",
         "it.a == 1. && it.b == 2.", "", "uniforms: {B.a: 1, it.b: 2}"},
        {"uniform B { float a[2]; } it[3];",
         "it[0].a[1] == 2. && it[2].a[1] == 4. && it[1].a[1] == 0.", "",
         "uniforms: {'it[0].a': [1, 2], 'B[2].a[1]': 4}"},
        {"uniform mat4 m[2];", "m[1][3].z == .5 && m[0][3].z == -5.",
         "matrices: {model: 'm[1]', view: 'm[0]'}", ""},
        {"layout(row_major) uniform Camera { mat4 v; } camera;", "camera.v[3].z == -5.",
         "matrices: {view: camera.v}", ""},
        {"struct S { mat4 m; }; uniform S s[2];", "s[1].m[3].z == .5",
         "matrices: {model: 's[1].m', view: 's[0].m'}", ""},
        {PASTE
         "#define AT(k) layout(location = k) in\nAT(5) mediump vec3 NAME(n); AT(3) vec3 NAME(t);",
         "length(u_n) == 1. && dot(u_n, u_t) == 0. && length(u_t) > .9",
         "attributes: {normal: u_n, tangent: u_t}", ""},
        {"#define AT(k) layout(location = k)\nAT(1) in vec3 normal;", "length(normal) == 1.", "",
         ""},
        {"#define NORMAL a_normal\nin vec3 NORMAL;", "length(NORMAL) == 1.",
         "attributes: {normal: NORMAL}", ""},
        {PASTE "struct M { sampler2D t[2]; }; uniform M NAME(m); uniform lowp sampler2D a, b;",
         "texture(u_m.t[0], vec2(.25, .75)).r == 1. && texture(b, vec2(.25, .25)).b == 1.", "",
         "textures: {'u_m.t[0]': quad.png, 'u_m.t[1]': quad.png, b: quad.png}"},
    };
    for (size_t i = 0; i < RS_COUNT(cases); i++) {
        if (!try_vertex(stage, cases[i][0], cases[i][1], cases[i][2], cases[i][3])) {
            fail_msg("%s\n%s", cases[i][0], stage->error.message);
        }
        assert_centre(stage, GREEN);
        assert_string_equal(rs_text_string(&stage->warnings), "");
    }
}

static void a_matrix_that_names_nothing_is_an_error(void **state) {
    fixture *stage = *state;
    assert_shader_error(
        try_vertex(stage, "uniform mat4 m[2];", "true", "matrices: {view: 'm[2]'}", ""), stage, 6,
        "`m` has 2 elements");
    assert_shader_error(
        try_vertex(stage, "uniform B { mat4 m; } it;", "true", "matrices: {view: it.n}", ""), stage,
        6, "no uniform `it.n`");
}

static void a_name_that_we_rename_in_a_field_is_still_fed(void **state) {
    fixture *stage = *state;
    fixture_draw(stage, STRAIGHT_ON
                 "objects: [{uniforms: {active: 1, s.filter: 0.5}, sdf: {glsl: {source: '"
                 "uniform float active; struct S { float filter; }; uniform S s;"
                 "float map(vec3 p) { return p.z - active - s.filter; }'}}}]");
    assert_near(fixture_distance(stage, 32, 32), 3.5, 1e-4);
}

static void short_outputs_are_opaque_however_they_are_declared(void **state) {
    fixture *stage = *state;
    static const char *const sources[] = {
        "layout(location = 1) out vec3 n; layout(location = 0) out vec2 o;\n"
        "void main() { n = vec3(1); o = vec2(0, 1); }",
        "#define TARGET(t, n) out t n\n#define MAIN void main()\nTARGET(vec3, o);\n"
        "MAIN { o = vec3(0, 1, 0); }\n#define vec4 oops",
        "#ifdef GL_ARB_no_such_thing\nout vec3 p;\n#else\nout vec4 o;\n#endif\n"
        "void main() { o = vec4(0, 1, 0, 1); }",
        "layout(location = 0) out vec3 o; layout(location = 0, component = 3) out float a;\n"
        "void main() { o = vec3(0, 1, 0); a = 1.; }",
    };
    for (size_t i = 0; i < RS_COUNT(sources); i++) {
        rs_text text = {0};
        rs_text_printf(&text, "#version 440\n%s", sources[i]);
        write_text("a.frag", text.data);
        rs_text_free(&text);
        fixture_draw(stage, STRAIGHT_ON "objects: [{mesh: {box: {}}, shader: {fragment: a.frag}}]");
        assert_centre(stage, GREEN);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_spelling_is_fed),
        cmocka_unit_test(a_matrix_that_names_nothing_is_an_error),
        cmocka_unit_test(a_name_that_we_rename_in_a_field_is_still_fed),
        cmocka_unit_test(short_outputs_are_opaque_however_they_are_declared),
    };
    return cmocka_run_group_tests(tests, shader_fixture_open, shader_fixture_close);
}
