/* What a model says about its look, as it reaches the frame. */
#include "render/shader_fixture.h"

/* Mesh N is a triangle over the frame's centre with material N. Texture 0 is quad.png's green. */
static void write_gltf(const char *nodes, const char *materials) {
    static const float numbers[] = {-2, -2,    0,     2,     -2,    0,     0,    2,
                                    0,  0.75F, 0.25F, 0.75F, 0.25F, 0.75F, 0.25F};
    write_bytes("a.bin", numbers, sizeof numbers);
    rs_text text = {0};
    rs_text_printf(
        &text,
        "{'asset':{'version':'2.0'},'nodes':[%s],'materials':[%s],"
        "'buffers':[{'uri':'a.bin','byteLength':60}],'bufferViews':[{'buffer':0,'byteLength':60}],"
        "'accessors':[{'bufferView':0,'componentType':5126,'count':3,'type':'VEC3'},"
        "{'bufferView':0,'byteOffset':36,'componentType':5126,'count':3,'type':'VEC2'}],"
        "'images':[{'uri':'quad.png'}],'textures':[{'source':0}],'meshes':["
        "{'primitives':[{'material':0,'attributes':{'POSITION':0,'TEXCOORD_0':1}}]},"
        "{'primitives':[{'material':1,'attributes':{'POSITION':0}}]}]}",
        nodes, materials);
    for (char *at = text.data; (at = strchr(at, '\'')); at++) {
        *at = '"';
    }
    write_text("a.gltf", text.data);
    rs_text_free(&text);
}

#define IN_THE_DARK STRAIGHT_ON "background: '#000000'\nlights: []\nambient: '#000000'\n"
#define MODEL(file, keys) "objects:\n- {mesh: {file: " file "}, " keys "}"
#define FLAT "material: {shading: flat}"
#define BASE(color) "'pbrMetallicRoughness':{'baseColorFactor':[" color "]}"

static void an_unlit_material_shows_its_base_colour(void **state) {
    fixture *stage = *state;
    write_gltf("{'mesh':0}", "{" BASE("1,0,0,1") ",'extensions':{'KHR_materials_unlit':{}}}");
    fixture_draw(stage, IN_THE_DARK MODEL("a.gltf", ""));
    assert_centre(stage, 0xff0000ffU);
    fixture_draw(stage, IN_THE_DARK MODEL("a.gltf", "material: {shading: normal}"));
    assert_int_equal(fixture_color(stage, 32, 32) & 0xffff, 0xffff);
}

static void emission_is_added_to_the_lit_colour(void **state) {
    fixture *stage = *state;
    write_gltf("{'mesh':0}",
               "{" BASE("0,0,1,1") ",'emissiveFactor':[0.0165524,0,0],'extensions':"
                                   "{'KHR_materials_emissive_strength':{'emissiveStrength':2}}}");
    fixture_draw(stage, STRAIGHT_ON "lights: []\nambient: '#ffffff'\n" MODEL("a.gltf", ""));
    assert_centre(stage, 0x3300ffffU);
    fixture_draw(stage, IN_THE_DARK MODEL("a.gltf", FLAT));
    assert_centre(stage, 0x0000ffffU);
    write_gltf("{'mesh':0}", "{'emissiveFactor':[1,1,1],'emissiveTexture':{'index':0},"
                             "'pbrMetallicRoughness':{'baseColorTexture':{'index':0}}}");
    fixture_draw(stage, IN_THE_DARK MODEL("a.gltf", ""));
    assert_centre(stage, 0x00ff00ffU);
}

static void translucent_parts_are_drawn_from_the_back(void **state) {
    fixture *stage = *state;
    write_gltf(
        "{'mesh':0},{'mesh':1,'translation':[0,0,-1]}",
        "{'alphaMode':'BLEND'," BASE("0,0,1,0.2") "},{'alphaMode':'BLEND'," BASE("1,0,0,1") "}");
    fixture_draw(stage, IN_THE_DARK MODEL("a.gltf", FLAT));
    assert_centre(stage, 0xcc0033ffU);
    assert_near(fixture_distance(stage, 32, 32), 5, 1e-5);
    fixture_draw(stage, IN_THE_DARK "depth: {reversed: true}\n" MODEL("a.gltf", FLAT));
    assert_centre(stage, 0xcc0033ffU);
    fixture_draw(stage, IN_THE_DARK MODEL("a.gltf", FLAT ", transform: [{scale: [1, 1, -1]}]"));
    assert_centre(stage, 0xff0000ffU);
}

/* Two layers that each cover a fifth give 36% of white, wherever the box is. */
static void a_glass_box_shows_both_sides_everywhere(void **state) {
    fixture *stage = *state;
    write_text("a.mtl", "newmtl glass\nKd 1 1 1\nd 0.2\n");
    write_text("a.obj",
               "mtllib a.mtl\nusemtl glass\nv -1 -.3 -2\nv 1 -.3 -2\nv 1 .3 -2\nv -1 .3 -2\n"
               "v -1 -.3 2\nv 1 -.3 2\nv 1 .3 2\nv -1 .3 2\n"
               "f 5 6 7 8\nf 1 2 6 5\nf 2 3 7 6\nf 3 4 8 7\nf 4 1 5 8\nf 4 3 2 1\n");
    for (int degrees = 10; degrees < 360; degrees += 50) {
        fixture_draw(stage,
                     IN_THE_DARK MODEL("a.obj", FLAT
                                       ", transform: [{rotate: {axis: [1, 2, 0], degrees: %d}}]"),
                     degrees);
        assert_int_equal(fixture_id(stage, 32, 32), 1);
        for (int i = 0; i < 64 * 64; i++) {
            assert_int_equal(fixture_color(stage, i % 64, i / 64) >> 24,
                             fixture_id(stage, i % 64, i / 64) ? 92 : 0);
        }
    }
}

static bool loads(const char *object_keys, rs_error *error) {
    rs_text text = {0};
    rs_text_printf(&text, MODEL("a.obj", "%s"), object_keys);
    write_text("a.scene", text.data);
    rs_text_free(&text);
    rs_scene *scene = rs_scene_load("a.scene", NULL, error);
    rs_scene_free(scene);
    return scene != NULL;
}

static void a_missing_texture_fails_only_what_samples_it(void **state) {
    fixture *stage = *state;
    write_text("a.mtl", "newmtl m\nmap_Kd D:\\art\\gone.jpg\n");
    write_text("a.obj",
               "mtllib a.mtl\nv -2 -2 0\nv 2 -2 0\nv 0 2 0\nvt 0 0\nusemtl m\nf 1/1 2/1 3/1\n");
    write_text("red.frag", "void main() { gl_FragColor = vec4(1, 0, 0, 1); }");
    fixture_draw(stage, IN_THE_DARK MODEL("a.obj", "shader: {fragment: red.frag}"));
    assert_centre(stage, 0xff0000ffU);
    rs_error error;
    require_ok(loads("material: {shading: normal}", &error), error);
    write_text("mapped.frag",
               "uniform sampler2D map;\nvoid main() { gl_FragColor = texture2D(map, vec2(0)); }");
    static const char *const samplers[] = {
        FLAT, "shader: {fragment: mapped.frag}, defines: {map: rs_texture}"};
    for (size_t i = 0; i < RS_COUNT(samplers); i++) {
        require(!loads(samplers[i], &error));
        assert_contains(error.message, "gone.jpg");
    }
}

/* Ridges whose faces have the normals (-0.6, 0, 0.8) and (0.6, 0, 0.8), each 4 pixels wide. */
static void a_large_model_keeps_the_normal_of_each_face(void **state) {
    fixture *stage = *state;
    enum { COLUMNS = 17, ROWS = 8200 };
    rs_text text = {0};
    for (int i = 0; i < COLUMNS * ROWS; i++) {
        int row = i / COLUMNS, column = i % COLUMNS;
        rs_text_printf(&text, "v %g %g %g\n", column / 4.0 - 2, row / 2048.0 - 2,
                       column % 2 * 0.1875);
        if (row > 0 && column > 0) {
            rs_text_printf(&text, "f -1 -2 %d %d\n", -2 - COLUMNS, -1 - COLUMNS);
        }
    }
    write_text("a.obj", text.data);
    rs_text_free(&text);
    rs_assets assets = {0};
    const rs_mesh *mesh = rs_mesh_from_file(&assets, "a.obj", false, &stage->error);
    require_ok(mesh, stage->error);
    assert_true(mesh->vertex_count < mesh->index_count / 2);
    rs_assets_release(&assets);

    write_text("a.frag", "varying vec3 rs_world_normal;\n"
                         "void main() { gl_FragColor = vec4(rs_world_normal * .5 + .5, 1); }");
    fixture_draw(stage, STRAIGHT_ON MODEL(
                            "a.obj", "material: {shading: normal}, state: {scissor: [0, 0, 32, "
                                     "64]}") "\n- {mesh: {file: a.obj}, shader: {fragment: "
                                             "a.frag}, state: {scissor: [32, 0, 32, 64]}}");
    for (int i = 0; i < 64 * 64; i++) {
        assert_int_equal(fixture_color(stage, i % 64, i / 64) >> 24, i % 8 < 4 ? 51 : 204);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_unlit_material_shows_its_base_colour),
        cmocka_unit_test(emission_is_added_to_the_lit_colour),
        cmocka_unit_test(translucent_parts_are_drawn_from_the_back),
        cmocka_unit_test(a_glass_box_shows_both_sides_everywhere),
        cmocka_unit_test(a_missing_texture_fails_only_what_samples_it),
        cmocka_unit_test(a_large_model_keeps_the_normal_of_each_face),
    };
    return cmocka_run_group_tests(tests, shader_fixture_open, shader_fixture_close);
}
