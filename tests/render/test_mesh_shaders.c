#include "render/shader_fixture.h"

#define GREEN 0x00ff00ffU
#define BACKGROUND 0x1a1a1fffU
#define SQUARE                                                                                     \
    "mesh: {vertices: [[-1, -1, 0], [1, -1, 0], [1, 1, 0], [-1, 1, 0]], indices: [0, 1, 2, 0, 2, " \
    "3],"                                                                                          \
    " uvs: [[0, 0], [1, 0], [1, 1], [0, 1]]}"
#define PASS_ON "in vec4 v; out vec4 o; void main() { o = v; }"

/* The object is on line 5 of the scene. */
static bool try_square(fixture *stage, const char *vertex, const char *fragment,
                       const char *shader_keys, const char *object_keys) {
    write_text("a.vert", vertex ? vertex : "");
    write_text("a.frag", fragment);
    return fixture_try(
        stage, STRAIGHT_ON "objects:\n- {" SQUARE ", shader: {%s fragment: a.frag, %s}, %s}",
        vertex ? "vertex: a.vert," : "", shader_keys, object_keys);
}

#define draw_square(stage, ...) require_ok(try_square(stage, __VA_ARGS__), (stage)->error)

static void assert_green_square(const fixture *stage) {
    assert_int_equal(fixture_color(stage, 16, 16), GREEN);
    assert_int_equal(fixture_color(stage, 15, 16), BACKGROUND);
    assert_int_equal(fixture_id(stage, 47, 47), 1);
    assert_near(fixture_distance(stage, 32, 32), 5, 1e-5);
}

static void every_generation_of_glsl_runs(void **state) {
    fixture *stage = *state;
    static const char *const heads[] = {"",
                                        "#version 100\n",
                                        "#version 110\n",
                                        "#version 120\n",
                                        "",
                                        "#version 150\n",
                                        "#version 300 es\n",
                                        "#version 450 core\n",
                                        "#version 460 core\n"};
    for (size_t i = 0; i < RS_COUNT(heads); i++) {
        bool old = i < 4;
        rs_text vertex = {0}, fragment = {0};
        rs_text_printf(&vertex,
                       "%s%s vec4 rs_position; uniform mat4 rs_model_view_projection;\n"
                       "void main() { gl_Position = rs_model_view_projection * rs_position; }",
                       heads[i], old ? "attribute" : "in");
        rs_text_printf(&fragment, "%sprecision mediump float;\n%s = vec4(0, 1, 0, 1); }", heads[i],
                       old ? "void main() { gl_FragColor" : "out lowp vec4 o; void main() { o");
        draw_square(stage, vertex.data, fragment.data, "", "");
        assert_green_square(stage);
        draw_square(stage, NULL, fragment.data, "", "");
        assert_green_square(stage);
        rs_text_free(&vertex);
        rs_text_free(&fragment);
    }
}

static void a_missing_alpha_or_colour_is_not_left_to_chance(void **state) {
    fixture *stage = *state;
    draw_square(stage, NULL,
                "#version 300 es\nlayout(location = 0) out lowp vec3 o;\n"
                "void main() { o = vec3(0, 1, 0); return; }",
                "", "");
    assert_green_square(stage);
    draw_square(stage, NULL, "out vec2 o; void main() { o = vec2(0, 1); }", "", "");
    assert_green_square(stage);
    draw_square(stage, NULL, "out float o; void main() { o = 1.; }", "", "");
    assert_centre(stage, 0xff0000ffU);
    draw_square(stage, NULL, "#version 330\nvoid f(out float a) { a = 1.; } void main() {}", "",
                "");
    assert_centre(stage, BACKGROUND);
    assert_near(fixture_distance(stage, 32, 32), 5, 1e-5);
}

static void only_an_input_that_is_read_needs_an_output(void **state) {
    fixture *stage = *state;
    draw_square(stage, NULL,
                "#version 420\nlayout(early_fragment_tests) in;\n"
                "layout(origin_upper_left) in vec4 gl_FragCoord;\nin vec2 unused; out vec4 o;\n"
                "#include <render-scene/shapes.glsl>\n"
                "void main() { o = vec4(0, rs_sphere(gl_FragCoord.xyz, 1.), 0, 1); }",
                "", "");
    assert_green_square(stage);
}

static void a_macro_that_only_the_driver_can_expand_may_hold_a_block(void **state) {
    fixture *stage = *state;
#define DOUBTFUL(text) "#version 330\n#ifndef GL_NV_none\n#define M " text "\n#endif\nout vec4 o;\n"
    const char *vertex =
        "#version 330\nin vec4 rs_position; uniform mat4 rs_model_view_projection;\n"
        "out B { vec4 c; } b;\n"
        "void main() { b.c = vec4(0, 1, 0, 1); gl_Position = rs_model_view_projection * "
        "rs_position; }";
    draw_square(stage, vertex, DOUBTFUL("{ vec4 c; }") "in B M i; void main() { o = i.c; }", "",
                "");
    assert_green_square(stage);
    assert_shader_error(
        try_square(stage, vertex, DOUBTFUL("vec4") "in highp M i; void main() { o = i; }", "", ""),
        stage, 6, "the input `i` is no output");
}

static bool meets(fixture *stage, const char *fragment) {
    write_text("a.frag", fragment);
    write_text("a.scene", "objects: [{shader: {fragment: a.frag}}]");
    rs_scene *scene = rs_scene_load("a.scene", NULL, &stage->error);
    require_ok(scene, stage->error);
    bool is_met = rs_renderer_meets(stage->renderer, scene, &stage->error);
    rs_scene_free(scene);
    return is_met;
}

static void a_required_extension_that_the_driver_lacks_skips_the_scene(void **state) {
    fixture *stage = *state;
    assert_false(meets(stage, "#extension GL_NV_mesh_shader:require"));
    assert_int_equal(stage->error.code, RS_ERROR_UNSUPPORTED);
    assert_contains(stage->error.message, "GL_NV_mesh_shader");
    static const char *const others[] = {
        "#extension GL_ARB_shading_language_420pack : require",
        "#extension GL_NV_mesh_shader : enable", "#extension GL_NV_misspelt : require",
        "#ifdef GL_NV_mesh_shader\n#extension GL_NV_mesh_shader : require\n#endif",
        "#version 100\n#extension GL_OES_standard_derivatives : require"};
    for (size_t i = 0; i < RS_COUNT(others); i++) {
        require_ok(meets(stage, others[i]), stage->error);
    }
}

static void fixed_function_inputs_are_fed(void **state) {
    fixture *stage = *state;
    const char *fragment = "void main() { gl_FragColor = gl_Color * gl_TexCoord[0].w; }";
    draw_square(stage,
                "#ifdef GL_ARB_gpu_shader5\n#extension GL_ARB_draw_instanced : enable\n#endif\n"
                "void main() { gl_Position = ftransform(); gl_TexCoord[0] = gl_MultiTexCoord0;\n"
                "gl_FrontColor = vec4((gl_NormalMatrix * gl_Normal).xzy, 1) * gl_Color; }",
                fragment, "", "");
    assert_green_square(stage);
    draw_square(stage, "#version 330 compatibility\nvoid main() { gl_Position = ftransform(); }",
                "#version 330 compatibility\nvoid main() { gl_FragColor = vec4(0, 1, 0, 1); }", "",
                "");
    assert_green_square(stage);
    assert_shader_error(
        try_square(stage, "\nvoid main() {\ngl_Position = gl_Vertex * bad; }", fragment, "", ""),
        stage, 3, "`bad'");
    assert_shader_error(
        try_square(stage, NULL, "void main() { gl_FragColor = gl_Fog.color; }", "", ""), stage, 5,
        "`gl_Fog.color`, which nothing feeds");
}

static void attributes_are_fed_by_name_or_by_location(void **state) {
    fixture *stage = *state;
    static const char *const cases[][2] = {
        {"layout(location = 0) in vec3 p; layout(location = 2) in vec2 t;", ""},
        {"layout(location = 0) in vec3 p; layout(location = 1) in vec2 t;", "attributes: {uv: t}"},
        {"in vec2 t; layout(location = 7) in vec3 p;", "attributes: {position: p, uv: t}"},
        {"#define p rs_position\n#define t rs_uv\nin vec2 t; in vec3 p;", ""},
    };
    for (size_t i = 0; i < RS_COUNT(cases); i++) {
        rs_text vertex = {0};
        rs_text_printf(&vertex,
                       "%s\nout vec4 v; void main() { gl_Position = vec4(p / 2., 1);\n"
                       "v = vec4((t * 32. - .5) / 255., gl_InstanceID, 1); }",
                       cases[i][0]);
        draw_square(stage, vertex.data, PASS_ON, cases[i][1], "");
        assert_int_equal(fixture_color(stage, 16 + 3, 47 - 5), 0x030500ff);
        rs_text_free(&vertex);
    }
    fixture_draw(stage, STRAIGHT_ON "objects: [{" SQUARE ", material: {shading: normal}}]");
    assert_int_equal(fixture_color(stage, 32, 32) & 0xffff, 0xffff);
}

static void matrices_follow_their_definitions(void **state) {
    fixture *stage = *state;
    draw_square(
        stage,
        "in vec4 rs_position; out vec4 v;\n"
        "uniform mat4 M, V, P, MV, VP, MVP, N4, rs_view_normal_matrix; uniform mat3 rs_model;\n"
        "uniform vec3 rs_camera_position; uniform vec2 rs_resolution;\n"
        "uniform vec4 rs_material_color, rs_viewport;\n"
        "bool same(mat4 a, mat4 b) { return length((a - b) * vec4(1, 2, 3, 4)) < 1e-5; }\n"
        "void main() { gl_Position = MVP * rs_position;\n"
        "bool ok = same(MV, V * M) && same(VP, P * V) && same(MVP, P * MV) &&\n"
        "  same(mat4(rs_model), mat4(mat3(M))) && M[3].y == .25 && V[3].z == -5. &&\n"
        "  same(N4, mat4(transpose(inverse(rs_model)))) &&\n"
        "  same(rs_view_normal_matrix, mat4(transpose(inverse(mat3(MV))))) &&\n"
        "  rs_camera_position == vec3(0, 0, 5) && rs_resolution == rs_viewport.zw &&\n"
        "  rs_material_color == vec4(.5, .25, 1, 1);\n"
        "v = vec4(!ok, ok, 0, 1); }",
        PASS_ON,
        "matrices: {model: M, view: V, projection: P, model_view: MV, view_projection: VP, "
        "model_view_projection: MVP, normal: N4}",
        "material: {color: [0.5, 0.25, 1]}, transform: [{scale: [1, 2, 3]}, "
        "{rotate: {axis: [1, 1, 0], degrees: 20}}, {translate: [0, 0.25, 0]}]");
    assert_centre(stage, GREEN);
}

static void textures_reach_their_samplers(void **state) {
    fixture *stage = *state;
    draw_square(
        stage, NULL,
        "in vec2 rs_vertex_uv; uniform sampler2D a, b[2]; out vec4 o; void main() {\n"
        "o = texture(a, rs_vertex_uv) + texture(b[1], rs_vertex_uv) * texture(b[0], vec2(.9)); }",
        "",
        "textures: {a: {file: quad.png, filter: nearest}, 'b[0]': {file: quad.png, filter: "
        "nearest, flip: true}, 'b[1]': {file: quad.png, filter: nearest, flip: true}}");
    assert_int_equal(fixture_color(stage, 20, 20), 0xff00ffff);

    write_text("m.mtl", "newmtl m\nmap_Kd quad.png\nnewmtl bare\nKd 1 1 1\n");
    write_text("m.obj", "mtllib m.mtl\nv -2 -2 0\nv 2 -2 0\nv 2 2 0\nv -2 2 0\nvt .75 .75\n"
                        "usemtl m\nf 1/1 2/1 3/1\nusemtl bare\nf 1 3 4\n");
    write_text("a.frag", "in vec2 rs_vertex_uv; uniform sampler2D albedo; out vec4 o;\n"
                         "void main() { o = texture(albedo, rs_vertex_uv); }");
    fixture_draw(stage, STRAIGHT_ON "objects: [{mesh: {file: m.obj}, shader: {fragment: a.frag},\n"
                                    "  defines: {albedo: rs_texture}}]");
    assert_int_equal(fixture_color(stage, 60, 50), GREEN);
    assert_int_equal(fixture_color(stage, 5, 10), 0xffffffff);
}

static void what_nothing_feeds_is_an_error(void **state) {
    fixture *stage = *state;
    static const char *const cases[][5] = {
        {"in vec3 a;", "a.x", "", "", "attribute `a`, which nothing feeds"},
        {"layout(location = 1) in vec2 a;", "a.x", "", "", "attribute `a`, which"},
        {"layout(location = 4) in vec3 a;", "a.x", "", "", "attribute `a`, which"},
        {"in ivec3 a;", "a.x", "attributes: {normal: a}", "", "type ivec3"},
        {"in vec3 rs_normal; layout(location = 1) in vec3 a;", "a.x + rs_normal.x", "", "",
         "clash"},
        {"uniform mat4 a;", "a[0].x", "", "", "uniform `a`, which nothing feeds"},
        {"uniform float rs_tme;", "rs_tme", "", "", "`rs_tme`, which"},
        {"uniform vec4 rs_time;", "rs_time.w", "", "", "type vec4"},
        {"uniform vec4 a;", "a.x", "matrices: {view: a}", "", "given a matrix"},
        {"uniform sampler2D a;", "texture(a, vec2(0)).x", "", "", "sampler `a`, which"},
        {"uniform sampler2D rs_texture;", "texture(rs_texture, vec2(0)).x", "", "", "`rs_texture`"},
        {"uniform samplerCube a;", "texture(a, vec3(1)).x", "", "", "sampler `a`, which"},
        {"uniform float a;", "a", "", "textures: {a: quad.png}", "not a sampler2D"},
    };
    for (size_t i = 0; i < RS_COUNT(cases); i++) {
        rs_text vertex = {0};
        rs_text_printf(&vertex, "%s out vec4 v; void main() { gl_Position = v = vec4(%s); }",
                       cases[i][0], cases[i][1]);
        assert_shader_error(try_square(stage, vertex.data, PASS_ON, cases[i][2], cases[i][3]),
                            stage, 5, cases[i][4]);
        rs_text_free(&vertex);
    }
}

static void errors_name_the_right_stage(void **state) {
    fixture *stage = *state;
    static const char *const cases[][4] = {
        {"#version 330\nout vec4 v;\nvoid main() { x; }", PASS_ON, "a.vert",
         "3 | void main() { x; }"},
        {"\n\n#version 999\nout vec4 v;", PASS_ON, "a.vert", "3 | #version 999"},
        {"out vec4 w;\n\nvoid f(); void main() { f(); }", "out vec4 o; void main() {}", "a.vert",
         "`f'"},
        {NULL, "\n\n#version 999", "a.frag", "9.99"},
        {NULL, "\n\n" PASS_ON, "a.frag", "input `v`"},
        {"out vec4 w; void main() {}", "\n\n" PASS_ON, "a.frag", "input `v`"},
    };
    for (size_t i = 0; i < RS_COUNT(cases); i++) {
        assert_shader_error(try_square(stage, cases[i][0], cases[i][1], "", ""), stage, 3,
                            cases[i][3]);
        assert_string_equal(stage->error.file, cases[i][2]);
    }
}

static void state_applies_to_the_users_shaders(void **state) {
    fixture *stage = *state;
    static const struct {
        const char *keys;
        uint32_t color, id;
        double distance;
    } cases[] = {
        {"", 0xff0000ff, 1, 5},
        {"state: {polygon_offset: {units: -64}}", 0x00ff0033, 2, 5},
        {"state: {depth_test: false, cull: back}", 0x00ff0033, 2, 5},
        {"state: {depth_test: false, cull: front}", 0xff0000ff, 1, 5},
        {"transform: [{translate: [0, 0, 1]}], state: {depth_write: false}", 0x00ff0033, 2, 5},
        {"transform: [{translate: [0, 0, 1]}], state: {blend: true}", 0xcc3300ff, 2, 4},
    };
    write_text("a.frag", "out vec4 o; void main() { if (gl_FragCoord.x < 20.) discard;\n"
                         "o = vec4(0, 1, 0, .2); }");
    for (size_t i = 0; i < RS_COUNT(cases); i++) {
        fixture_draw(stage,
                     STRAIGHT_ON "objects:\n- {" SQUARE
                                 ", material: {color: [1, 0, 0], shading: flat}}\n"
                                 "- {" SQUARE ", shader: {fragment: a.frag}, %s}",
                     cases[i].keys);
        assert_centre(stage, cases[i].color);
        assert_int_equal(fixture_id(stage, 32, 32), cases[i].id);
        assert_int_equal(fixture_id(stage, 18, 32), 1);
        assert_near(fixture_distance(stage, 32, 32), cases[i].distance, 1e-3);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_generation_of_glsl_runs),
        cmocka_unit_test(a_missing_alpha_or_colour_is_not_left_to_chance),
        cmocka_unit_test(only_an_input_that_is_read_needs_an_output),
        cmocka_unit_test(a_macro_that_only_the_driver_can_expand_may_hold_a_block),
        cmocka_unit_test(a_required_extension_that_the_driver_lacks_skips_the_scene),
        cmocka_unit_test(fixed_function_inputs_are_fed),
        cmocka_unit_test(attributes_are_fed_by_name_or_by_location),
        cmocka_unit_test(matrices_follow_their_definitions),
        cmocka_unit_test(textures_reach_their_samplers),
        cmocka_unit_test(what_nothing_feeds_is_an_error),
        cmocka_unit_test(errors_name_the_right_stage),
        cmocka_unit_test(state_applies_to_the_users_shaders),
    };
    return cmocka_run_group_tests(tests, shader_fixture_open, shader_fixture_close);
}
