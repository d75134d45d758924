#include <stdio.h>

#include "base/limits.h"
#include "meshes.h"

#define CORNERS "v 0 0 0\nv 2 0 0\nv 0 2 0\n"
#define TEXTURED "mtllib a.mtl\n" CORNERS "vt 0 0\nvt 1 0\nvt 0 1\nusemtl m\nf 1/1 2/2 3/3\n"

static const rs_mesh *load_with_library(const char *library) {
    write_text("a.mtl", library);
    return load_written("a.obj", TEXTURED);
}

static void a_plain_model_has_face_normals_and_no_colour(void **state) {
    (void)state;
    const rs_mesh *mesh =
        load_written("A.OBJ", CORNERS "v 0 0 3\nf 1 3 2\nf 1 2 4\nf 1 4 3\nf -3 -2 -1");
    assert_near(mesh_volume(mesh), 2, 1e-6);
    assert_near(worst_normal_agreement(mesh), 1, 1e-6);
    assert_vec3(mesh->bounds.high, 2, 2, 3);
    assert_int_equal(mesh->part_count, 1);
    assert_false(mesh->parts[0].has_color || mesh->parts[0].tinted);
    assert_int_equal(assets.warnings.length, 0);
}

static void odd_spellings_lose_no_vertex(void **state) {
    (void)state;
    const rs_mesh *mesh =
        load_written("a.obj", "# from C:\\art\\\n  v 9 9 9\n\tv .5 -.5 0 # note\r\n"
                              "v +2,5 \\\n-0.5 0 1\nv 5E-1 1. 0\ng\nf 2 \\\r\n 3 +4\n");
    assert_near(mesh_area(mesh), 1.5, 1e-6);
    assert_vec3(mesh->bounds.low, 0.5, -0.5, 0);
}

static void any_encoding_gives_the_same_model_and_hash(void **state) {
    (void)state;
    static const char plain[] = CORNERS "f 1 2 3\n";
    load_written("a.obj", plain);
    rs_hash hash = assets.inputs[0].hash;
    for (size_t big_endian = 0; big_endian < 2; big_endian++) {
        char wide[2 * sizeof plain] = {big_endian ? '\xfe' : '\xff', big_endian ? '\xff' : '\xfe'};
        for (size_t i = 0; plain[i]; i++) {
            wide[2 + 2 * i + big_endian] = plain[i];
        }
        write_bytes("a.obj", wide, sizeof wide);
        assert_near(mesh_area(load_model("a.obj")), 2, 0);
        assert_true(rs_hash_equal(&hash, &assets.inputs[0].hash));
    }
    assert_near(mesh_area(load_written("a.obj", "\xef\xbb\xbf" CORNERS "f 1 2 3\r\n")), 2, 0);
    assert_true(rs_hash_equal(&hash, &assets.inputs[0].hash));
}

static void normals_that_are_zero_or_nan_are_replaced(void **state) {
    (void)state;
    const rs_mesh *mesh =
        load_written("a.obj", CORNERS "vn 0 0 0\nvn -1.#IND 0 0\nvn 0 3 4\nf 1//1 2//2 3//3\n");
    assert_vec3(normal_of(vertex_at(mesh, 0, 0, 0)), 0, 0, 1);
    assert_vec3(normal_of(vertex_at(mesh, 2, 0, 0)), 0, 0, 1);
    assert_vec3(normal_of(vertex_at(mesh, 0, 2, 0)), 0, 0.6, 0.8);
}

static void a_concave_polygon_keeps_its_notch(void **state) {
    (void)state;
    const rs_mesh *mesh =
        load_written("a.obj", "v 0 0 0\nv 4 0 0\nv 4 4 0\nv 2 1 0\nv 0 4 0\nf 1 2 3 4 5\n");
    assert_near(mesh_area(mesh), 10, 1e-6);
    assert_near(worst_normal_agreement(mesh), 1, 0);
}

static void points_and_lines_are_parts_of_their_own(void **state) {
    (void)state;
    const rs_mesh *mesh = load_written("a.obj", CORNERS "p 1 2\nl 1 2 3\nf 3 1\nf 1 2 3\n");
    assert_int_equal(mesh->part_count, 3);
    assert_int_equal(mesh->parts[1].primitive, RS_LINES);
    assert_int_equal(mesh->parts[1].index_count, 6);
    assert_int_equal(mesh->parts[2].primitive, RS_POINTS);
    assert_int_equal(mesh->parts[2].index_count, 2);
    assert_vec3(normal_of(&mesh->vertices[mesh->indices[mesh->parts[1].first_index]]), 0, 0, 0);

    mesh = load_written("a.obj", CORNERS "v nan nan nan\n");
    assert_int_equal(mesh->parts[0].primitive, RS_POINTS);
    assert_int_equal(mesh->index_count, 3);
    assert_contains(rs_text_string(&assets.warnings), "no faces");
}

static void vertex_colours_are_srgb_on_either_scale(void **state) {
    (void)state;
    const rs_mesh *mesh =
        load_written("a.obj", "v 0 0 0\nv 2 0 0 1 0.5 0 0.3\nv 0 2 0 0 0 1\nf 1 2 3\n");
    assert_true(mesh->parts[0].tinted);
    assert_linear_color(vertex_at(mesh, 0, 0, 0), 1, 1, 1);
    assert_linear_color(vertex_at(mesh, 2, 0, 0), 1, 0.2140411, 0);
    mesh = load_written("a.obj", "v 0 0 0 0 0 0\nv 2 0 0 255 127.5 0\nv 0 2 0 0 0 0\nf 1 2 3\n");
    assert_linear_color(vertex_at(mesh, 2, 0, 0), 1, 0.2140411, 0);
}

static void materials_come_from_every_library(void **state) {
    (void)state;
    write_text("a.mtl", "\xef\xbb\xbfnewmtl red one\r\n  Kd 1 0 .25\r\nd 0.5\r\nTr 0.9\r\nnewmtl "
                        "unused\r\nmap_Kd gone.png\r\n");
    write_text("b.mtl", "newmtl grey\nKd 0.6\n");
    const rs_mesh *mesh = load_written("a.obj", "mtllib a.mtl b.mtl\n" CORNERS
                                                "usemtl red one\nf 1 2 3\nusemtl grey\nf 1 2 3\n"
                                                "usemtl other\nf 1 2 3\nusemtl red one\nf 1 2 3\n");
    assert_int_equal(mesh->part_count, 4);
    assert_true(mesh->parts[0].has_color && mesh->parts[0].color.b == 0.6);
    assert_false(mesh->parts[1].has_color || mesh->parts[1].blends);
    assert_memory_equal(&mesh->parts[2].color, (&(rs_color){1, 0, 0.25, 0.5}), sizeof(rs_color));
    assert_true(mesh->parts[2].blends && mesh->parts[3].blends);
    assert_int_equal(mesh->parts[3].first_index, 9);
    assert_contains(rs_text_string(&assets.warnings),
                    "a.obj:9: warning: no library defines the material 'other'");
    assert_int_equal(assets.input_count, 3);
}

static void a_missing_library_warns_and_a_missing_texture_fails(void **state) {
    (void)state;
    assert_false(load_written("a.obj", TEXTURED)->parts[0].has_color);
    assert_contains(rs_text_string(&assets.warnings),
                    "a.obj:1: warning: the material library a.mtl is missing");
    write_text("a.mtl", "newmtl m\nmap_Kd wood.png\n");
    assert_contains(refusal("a.obj", RS_ERROR_NOT_FOUND), "a.mtl:2: error: wood.png: ");
    write_text("wood.png", "some words");
    assert_contains(refusal("a.obj", RS_ERROR_INPUT), "wood.png: is not a PNG, JPEG");
    write_text("wood.png", "version https://git-lfs.github.com/spec/v1\noid sha256:0\nsize 1\n");
    assert_contains(refusal("a.obj", RS_ERROR_INPUT), "git lfs pull");
}

static void textures_are_found_as_other_systems_name_them(void **state) {
    (void)state;
    write_png("Maps/Old Wood.png", 1);
    write_png("near.png", 2);
    assert_int_equal(load_with_library("newmtl m\nmap_Kd .\\maps\\OLD WOOD.PNG\n")
                         ->parts[0]
                         .texture->image.rgba[0],
                     1);
    assert_string_equal(assets.inputs[2].path, "Maps/Old Wood.png");
    assert_int_equal(load_with_library("newmtl m\nmap_Kd \"C:\\Users\\art\\Near.png\"\n")
                         ->parts[0]
                         .texture->image.rgba[0],
                     2);
    write_png("lib/near.png", 3);
    write_text("lib/b c.mtl", "newmtl m\nmap_Kd near.png\n");
    assert_int_equal(load_written("b.obj", "mtllib lib\\b c.mtl\n" CORNERS "usemtl m\nf 1 2 3\n")
                         ->parts[0]
                         .texture->image.rgba[0],
                     3);
}

static void map_options_move_and_clamp_the_texture(void **state) {
    (void)state;
    write_png("t.png", 1);
    const rs_mesh *mesh = load_with_library(
        "newmtl m\nKd 0 0 0\nmap_Kd -bm 1 -s 2 3 -o 0.5 0.25 0 -clamp on t.png\n");
    assert_uv(vertex_at(mesh, 2, 0, 0), 2.5, 0.25);
    assert_uv(vertex_at(mesh, 0, 2, 0), 0.5, 3.25);
    assert_int_equal(mesh->parts[0].texture->wrap_v, RS_WRAP_CLAMP);
    assert_near(mesh->parts[0].color.g, 1, 0);
}

static void texture_alpha_counts_only_with_map_d(void **state) {
    (void)state;
    write_png("t.png", 1);
    write_text("a.mtl", "newmtl m\nmap_Kd t.png\nnewmtl leaf\nmap_Kd t.png\nmap_d t.png\n");
    const rs_mesh *mesh = load_written("a.obj", TEXTURED "usemtl leaf\nf 1/1 2/2 3/3\n");
    assert_int_equal(mesh->parts[0].texture->image.rgba[7], 255);
    assert_int_equal(mesh->parts[1].texture->image.rgba[7], 64);
    assert_near(mesh->parts[0].alpha_cutoff, 0, 0);
    assert_near(mesh->parts[1].alpha_cutoff, 0.5, 0);
    assert_allocation_failures_reported("a.obj");
}

static void damage_is_refused_with_its_line(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"", "a.obj: error: the model is an empty file"},
        {"<html>Not found</html>\n", "a.obj: error: the model has no vertices"},
        {"v 0 \\\n0 0\nv 1 0", "a.obj:3: error: a vertex cannot have 2 numbers"},
        {"v 0 0 1e", "a.obj:1: error: '1e' is not a number"},
        {CORNERS "f 1 2", "a.obj:4: error: 'f' needs at least 3 corners"},
        {CORNERS "f 1 2 4\n", "a.obj:4: error: there is no vertex 4"},
        {CORNERS "f 0 1 2\n", "there is no vertex 0"},
        {CORNERS "f -4 1 2\n", "there is no vertex -4"},
        {CORNERS "vn 0 0 1\nf 1//1 2//1 3/", "a.obj:5: error: the corner '3/'"},
        {CORNERS "v nan 0 0\nf 1 2 4\n", "a.obj: error: the model is damaged: a vertex is NaN"},
    };
    for (size_t i = 0; i < RS_COUNT(cases); i++) {
        assert_contains(refusal_of_written("a.obj", cases[i][0]), cases[i][1]);
    }
    assert_contains(refusal("gone.obj", RS_ERROR_NOT_FOUND), "gone.obj: error");
}

static void a_model_is_loaded_once_and_counted_at_each_use(void **state) {
    (void)state;
    const rs_mesh *mesh = load_written("a.obj", CORNERS "f 1 2 3\nf 3 2 1\n");
    rs_error error;
    assert_ptr_equal(rs_mesh_from_file(&assets, "a.obj", false, &error), mesh);
    assert_int_equal(assets.triangles, 4);
    assets.triangles = RS_MAX_TRIANGLES - 1;
    assert_null(rs_mesh_from_file(&assets, "a.obj", false, &error));
    assert_int_equal(error.code, RS_ERROR_LIMIT);
}

static void textures_are_found_where_exporters_leave_them(void **state) {
    (void)state;
    static const char *const cases[][2] = {{"C:\\work\\proj\\skins\\a.png", "skins/a.png"},
                                           {"file:///C:/My%20Art/b%201.png", "b 1.png"},
                                           {"../export/c.png", "c.png"},
                                           {"d.png", "Textures/D.png"},
                                           {"/home/art/e.png", "maps/e.png"},
                                           {"f.png", "a.fbm/f.png"}};
    write_png("a.png", 9);
    for (size_t i = 0; i < RS_COUNT(cases); i++) {
        write_png(cases[i][1], (uint8_t)i);
        rs_text library = {0};
        rs_text_printf(&library, "newmtl m\nmap_Kd %s\n", cases[i][0]);
        load_with_library(library.data);
        rs_text_free(&library);
        /* A file beside the model comes before the rest of an absolute path. */
        assert_string_equal(assets.inputs[2].path, i == 0 ? "a.png" : cases[i][1]);
    }
    require(remove("a.png") == 0);
    load_with_library("newmtl m\nmap_Kd C:\\work\\proj\\skins\\a.png\n");
    assert_string_equal(assets.inputs[2].path, "skins/a.png");
}

static void a_texture_that_no_face_can_sample_is_not_needed(void **state) {
    (void)state;
    write_text("a.mtl", "newmtl m\nmap_Kd gone.png\n");
    load_written("a.obj", "mtllib a.mtl\n" CORNERS "f 1 2 3\nusemtl m\n");
    assert_string_equal(warnings(), "");
    load_written("a.obj", "mtllib a.mtl\n" CORNERS "usemtl m\nf 1 2 3\n");
    assert_contains(warnings(), "an unreadable texture");
}

static void a_face_may_come_before_what_it_names(void **state) {
    (void)state;
    write_text("a.mtl", "newmtl m\nKd 1 0 0\n");
    const rs_mesh *mesh =
        load_written("a.obj", "usemtl m\nf 1/1/7 2/1/7 3/1/7\n" CORNERS "vt .5\nmtllib a.mtl\n");
    assert_true(mesh->parts[0].has_color);
    assert_uv(mesh->vertices, 0.5, 0);
    assert_vec3(normal_of(mesh->vertices), 0, 0, 1);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        mesh_test(a_plain_model_has_face_normals_and_no_colour),
        mesh_test(odd_spellings_lose_no_vertex),
        mesh_test(any_encoding_gives_the_same_model_and_hash),
        mesh_test(normals_that_are_zero_or_nan_are_replaced),
        mesh_test(a_concave_polygon_keeps_its_notch),
        mesh_test(points_and_lines_are_parts_of_their_own),
        mesh_test(vertex_colours_are_srgb_on_either_scale),
        mesh_test(materials_come_from_every_library),
        mesh_test(a_missing_library_warns_and_a_missing_texture_fails),
        mesh_test(textures_are_found_as_other_systems_name_them),
        mesh_test(map_options_move_and_clamp_the_texture),
        mesh_test(texture_alpha_counts_only_with_map_d),
        mesh_test(damage_is_refused_with_its_line),
        mesh_test(a_model_is_loaded_once_and_counted_at_each_use),
        mesh_test(textures_are_found_where_exporters_leave_them),
        mesh_test(a_texture_that_no_face_can_sample_is_not_needed),
        mesh_test(a_face_may_come_before_what_it_names),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
