#include "mesh/model.h"
#include "meshes.h"

#define CORNERS "0 0 0\n2 0 0\n0 2 0\n"

static void write_ac3d(const char *texture_line) {
    rs_text text = {0};
    rs_text_printf(
        &text,
        "AC3Db\nMATERIAL \"paint\" rgb 1 0.5 0  amb 0 0 0  emis 0 1 0  spec 0 0 0  shi 0  trans 0\n"
        "OBJECT world\nkids 1\nOBJECT poly\nloc 0 0 4\n%snumvert 3\n" CORNERS
        "numsurf 1\nSURF 0x0\nmat 0\nrefs 3\n0 0 0\n1 1 0\n2 0 1\nkids 0\n",
        texture_line);
    write_text("a.ac", rs_text_string(&text));
    rs_text_free(&text);
}

static void assimp_supplies_nodes_colours_and_textures(void **state) {
    (void)state;
    write_ac3d("");
    const rs_mesh *mesh = load_model("a.ac");
    assert_vec3(mesh->bounds.high, 2, 2, 4);
    assert_true(mesh->parts[0].has_color);
    assert_near(mesh->parts[0].color.g, 0.5, 0);
    assert_contains(warnings(), "the model is drawn without: emissive colours\n");

    write_ac3d("texture \"D:\\maps\\Skin.png\"\ntexrep 2 2\n");
    assert_contains(refusal("a.ac", RS_ERROR_NOT_FOUND), "Skin.png");
    write_png("skin.png", 4);
    mesh = load_model("a.ac");
    assert_int_equal(mesh->parts[0].texture->image.rgba[0], 4);
    assert_int_equal(mesh->parts[0].texture->image.rgba[7], 255);
    assert_near(vertex_at(mesh, 2, 0, 4)->uv[0] - vertex_at(mesh, 0, 0, 4)->uv[0], 2, 1e-6);
    assert_allocation_failures_reported("a.ac");
}

static void a_file_that_assimp_opens_is_recorded(void **state) {
    (void)state;
    write_text("sub/Paints.mat", "mat\n3.0\n1\ndiffuse 1 0 0\n");
    const rs_mesh *mesh = load_written(
        "sub/a.nff", "nff\nversion 2.0\nthing\nmtable paints.mat\n3\n" CORNERS "1\n3 0 1 2\n");
    assert_near(mesh_area(mesh), 2, 0);
    assert_int_equal(assets.input_count, 2);
    assert_string_equal(assets.inputs[1].path, "sub/Paints.mat");
}

static void what_assimp_cannot_read_is_refused(void **state) {
    (void)state;
    assert_contains(refusal_of_written("a.txt", "not a model at all\n"),
                    "a.txt: error: cannot read the model");
    assert_contains(refusal_of_written("a.dae", "<?xml version=\"1.0\"?>\n<COLLADA><library_geo"),
                    "a.dae: error: ");
}

static void assimp_has_a_version(void **state) {
    (void)state;
    char version[32];
    rs_assimp_version(version, sizeof version);
    require(version[0] >= '5' && version[0] <= '9' && version[1] == '.');
}

#define AMF_VERTEX(x, y, z)                                                                        \
    "<vertex><coordinates><x>" #x "</x><y>" #y "</y><z>" #z "</z></coordinates></vertex>"

static void an_amf_without_colours_has_none_and_keeps_its_units(void **state) {
    (void)state;
    static const char *const materials[] = {
        "", "<material id='2'/>",
        ("<material id='2'><metadata type='name'>PLA</metadata></material>"
         "<material id='3'><color><r>1</r><g>0</g><b>0</b></color></material>")};
    for (size_t i = 0; i < RS_COUNT(materials); i++) {
        rs_text text = {0};
        rs_text_printf(&text,
                       "<?xml version='1.0'?><amf unit='inch'>%s<object id='1'><mesh><vertices>%s"
                       "</vertices><volume%s><triangle><v1>0</v1><v2>1</v2><v3>2</v3></triangle>"
                       "</volume></mesh></object></amf>",
                       materials[i], AMF_VERTEX(0, 0, 0) AMF_VERTEX(1, 0, 0) AMF_VERTEX(1, 2, 3),
                       i > 0 ? " materialid='2'" : "");
        const rs_mesh *mesh = load_written("a.amf", text.data);
        rs_text_free(&text);
        double grey = i > 0 ? 0.6038274 : 1;
        assert_false(mesh->parts[0].has_color);
        assert_int_equal(mesh->parts[0].tinted, i > 0);
        assert_linear_color(mesh->vertices, grey, grey, grey);
        assert_non_null(vertex_at(mesh, 1, 2, 3));
    }
}

static void some_formats_are_turned_or_mirrored(void **state) {
    (void)state;
    const rs_mesh *mesh = load_written(
        "a.x", "xof 0303txt 0032\nMesh m {\n3;\n0;0;0;,\n1;0;0;,\n1;2;3;;\n1;\n3;0,1,2;;\n}\n");
    assert_non_null(vertex_at(mesh, 1, 2, -3));
    mesh = load_written(
        "a.dxf", "0\nSECTION\n2\nENTITIES\n0\n3DFACE\n10\n0\n20\n0\n30\n0\n11\n1\n21\n0\n31\n0\n"
                 "12\n1\n22\n2\n32\n3\n13\n1\n23\n2\n33\n3\n0\nENDSEC\n0\nEOF\n");
    assert_non_null(vertex_at(mesh, 1, 3, -2));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        mesh_test(assimp_supplies_nodes_colours_and_textures),
        mesh_test(a_file_that_assimp_opens_is_recorded),
        mesh_test(what_assimp_cannot_read_is_refused),
        mesh_test(assimp_has_a_version),
        mesh_test(an_amf_without_colours_has_none_and_keeps_its_units),
        mesh_test(some_formats_are_turned_or_mirrored),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
