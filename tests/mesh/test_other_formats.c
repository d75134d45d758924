#include "mesh/model.h"
#include "meshes.h"

#define OFF_CORNERS "0 0 0\n2 0 0\n0 2 0\n"

static void write_ac3d(const char *texture_line) {
    rs_text text = {0};
    rs_text_printf(
        &text,
        "AC3Db\nMATERIAL \"paint\" rgb 1 0.5 0  amb 0 0 0  emis 0 0 0  spec 0 0 0  shi 0  trans 0\n"
        "OBJECT world\nkids 1\nOBJECT poly\nloc 0 0 4\n%snumvert 3\n" OFF_CORNERS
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
        "sub/a.nff", "nff\nversion 2.0\nthing\nmtable paints.mat\n3\n" OFF_CORNERS "1\n3 0 1 2\n");
    assert_near(mesh_area(mesh), 2, 0);
    assert_int_equal(assets.input_count, 2);
    assert_string_equal(assets.inputs[1].path, "sub/Paints.mat");
}

static void an_off_is_checked_against_its_header(void **state) {
    (void)state;
    const rs_mesh *mesh = load_written("a.off", "OFF\n# note\n3 1 0\n" OFF_CORNERS "3 0 1 2\n");
    assert_near(mesh_area(mesh), 2, 0);
    assert_false(mesh->parts[0].has_color);
    assert_contains(refusal_of_written("a.off", "OFF\n3 2 0\n" OFF_CORNERS "3 0 1 2\n"),
                    "cut short");
    write_text("a.off", "OFF\n3 900000000 0\n");
    assert_contains(refusal("a.off", RS_ERROR_LIMIT), "a.off");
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

int main(void) {
    const struct CMUnitTest tests[] = {
        mesh_test(assimp_supplies_nodes_colours_and_textures),
        mesh_test(a_file_that_assimp_opens_is_recorded),
        mesh_test(an_off_is_checked_against_its_header),
        mesh_test(what_assimp_cannot_read_is_refused),
        mesh_test(assimp_has_a_version),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
