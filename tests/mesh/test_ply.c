#include "meshes.h"

#define XYZ "property float x\nproperty float y\nproperty float z\n"
#define FACE "element face 1\nproperty list uchar int vertex_indices\n"
#define TEXT "ply\nformat ascii 1.0\n"
#define TRIANGLE TEXT "element vertex 3\n" XYZ FACE
#define CORNERS "end_header\n0 0 0\n2 0 0\n0 2 0\n"

static void add_word(rs_text *out, uint32_t bits, bool big_endian) {
    for (int i = 0; i < 4; i++) {
        rs_text_append(out, &(uint8_t){(uint8_t)(bits >> 8 * (big_endian ? 3 - i : i))}, 1);
    }
}

/* A triangle whose first x has `first` as its first byte, and is within 1e-7 of 0 in little-endian.
 */
static void write_binary(const char *path, bool big_endian, const char *line_end, uint8_t first) {
    static const uint32_t two = 0x40000000;
    rs_text out = {0};
    rs_text_printf(&out,
                   "ply\nformat binary_%s_endian 1.0\nelement camera 1\nproperty int lens\nelement "
                   "vertex 3\n" XYZ FACE "end_header%s",
                   big_endian ? "big" : "little", line_end);
    const uint32_t words[] = {first, first, 0, 0, two, 0, 0, 0, two, 0};
    for (size_t i = 0; i < RS_COUNT(words); i++) {
        add_word(&out, words[i], big_endian);
    }
    rs_text_add(&out, "\3");
    for (uint32_t i = 0; i < 3; i++) {
        add_word(&out, i, big_endian);
    }
    write_bytes(path, out.data, out.length);
    rs_text_free(&out);
}

static void binary_data_may_begin_with_a_line_end(void **state) {
    (void)state;
    static const uint8_t firsts[] = {0, '\n', '\r'};
    for (size_t i = 0; i < 4 * RS_COUNT(firsts); i++) {
        write_binary("a.ply", i & 1, i & 2 ? "\r\n" : "\n", firsts[i / 4]);
        const rs_mesh *mesh = load_model("a.ply");
        assert_near(mesh_area(mesh), 2, 1e-6);
        assert_vec3(normal_of(mesh->vertices), 0, 0, 1);
        assert_false(mesh->parts[0].has_color);
    }
}

static void text_may_have_blank_lines_and_other_elements(void **state) {
    (void)state;
    const rs_mesh *mesh = load_written(
        "scan.dat",
        "ply\r\nformat ascii 1.0\r\nMade by a scanner\r\nelement vertex 4\r\n"
        "property float32 x\nproperty float quality\nproperty double y\nproperty short z\n"
        "element note 1\nproperty list uchar float values\n" FACE "end_header\n\n"
        " 0 7 0 1\n\n2 7 0 1\n2 7 .5 1\n0 7 .5 1\n2 0.5 0.5\n4 0 1 2 3");
    assert_near(mesh_area(mesh), 1, 0);
    assert_vec3(mesh->bounds.high, 2, 0.5, 1);
}

static void a_cloud_is_points_less_the_unseen_ones(void **state) {
    (void)state;
    const rs_mesh *mesh = load_written(
        "a.ply", TEXT "element vertex 3\n" XYZ "property uchar diffuse_red\nproperty uchar green\n"
                      "property uchar blue\nproperty uchar alpha\nend_header\n1 2 3 255 51 0 "
                      "0\nnan nan nan 0 0 0 0\n0 0 0 0 0 0 0\n");
    assert_int_equal(mesh->parts[0].primitive, RS_POINTS);
    assert_int_equal(mesh->index_count, 2);
    assert_linear_color(vertex_at(mesh, 1, 2, 3), 1, 0.0331048, 0);
    assert_near(vertex_at(mesh, 1, 2, 3)->color[3], 1, 0);
}

static void faces_have_their_own_colours_and_texture_coordinates(void **state) {
    (void)state;
    write_png("skin.png", 5);
    const rs_mesh *mesh = load_written(
        "a.ply", TEXT
        "comment TextureFile skin.png\nelement vertex 3\n" XYZ
        "element face 2\nproperty list uchar int vertex_index\nproperty list uchar float texcoord\n"
        "property uchar red\nproperty uchar green\nproperty uchar blue\n" CORNERS
        "3 0 1 2 6 0 0 1 0 0 1 255 0 0\n3 0 2 1 6 0.5 0.25 1 1 1 1 0 51 255\n");
    assert_uv(&mesh->vertices[mesh->indices[0]], 0, 0);
    assert_uv(&mesh->vertices[mesh->indices[3]], 0.5, 0.25);
    assert_linear_color(&mesh->vertices[mesh->indices[0]], 1, 0, 0);
    assert_linear_color(&mesh->vertices[mesh->indices[3]], 0, 0.0331048, 1);
    assert_int_equal(mesh->parts[0].texture->image.rgba[0], 5);
    assert_allocation_failures_reported("a.ply");
}

static void every_truncation_is_refused(void **state) {
    (void)state;
    write_binary("binary.ply", false, "\n", 0);
    assert_truncations_refused("binary.ply", 0);
    write_text("text.ply", TRIANGLE CORNERS "3 0 1 2\n");
    assert_truncations_refused("text.ply", 1);
}

static void damage_is_refused(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {TRIANGLE CORNERS "3 0 1 3\n",
         "a.ply:13: error: an index is past the last vertex in face 1 of 1"},
        {TRIANGLE CORNERS "3 0 1 2 9\n", "more numbers than the header declares"},
        {TRIANGLE CORNERS "3 0 1 2\n3 0 1 2\n", "holds more than its header declares"},
        {TRIANGLE CORNERS "0\n", "impossible length"},
        {TRIANGLE "end_header\n0 0 0\n2 0\n0 2 0\n3 2 1 0\n",
         "a.ply:11: error: a number is missing in vertex 2 of 3"},
        {TEXT "element vertex 1\nproperty float x\nend_header\n0\n", "no vertices with x, y and z"},
        {TEXT "element vertex 1\nproperty half x\n", "a.ply:4: error: a property needs"},
    };
    for (size_t i = 0; i < RS_COUNT(cases); i++) {
        assert_contains(refusal_of_written("a.ply", cases[i][0]), cases[i][1]);
    }
}

static void a_header_past_the_limit_is_refused_unread(void **state) {
    (void)state;
    write_text("a.ply",
               TEXT "element vertex 3\n" XYZ
                    "element face 4000000000\nproperty list uchar int vertex_indices\n" CORNERS);
    assert_contains(refusal("a.ply", RS_ERROR_LIMIT), "a.ply: error: the scene is past the limit");
}

static void colours_of_any_type_are_read_by_their_range(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"int", "255 51 0"},   {"uint", "255 51 0"},        {"short", "255 51.0 0"},
        {"char", "-1 51 0"},   {"ushort", "65535 13107 0"}, {"float", "255 51 0"},
        {"double", "1 0.2 0"}, {"uint8", "255 51 0"},       {"uint", "4294967295 858993459 0"}};
    for (size_t i = 0; i < 2 * RS_COUNT(cases); i++) {
        const char *type = cases[i / 2][0], *color = cases[i / 2][1];
        rs_text text = {0};
        rs_text_printf(&text, "%sproperty %s red\nproperty %s green\nproperty %s blue\n%s %s\n",
                       i % 2 ? TRIANGLE : TEXT "element vertex 1\n" XYZ, type, type, type,
                       i % 2 ? CORNERS "3 0 1 2" : "end_header\n0 0 0", color);
        assert_linear_color(load_written("a.ply", text.data)->vertices, 1, 0.0331048, 0);
        rs_text_free(&text);
    }
}

static void elements_come_in_any_order_and_lines_break_anywhere(void **state) {
    (void)state;
    static const char *const files[] = {
        TEXT FACE "element vertex 3\n" XYZ "end_header\n3 0 1 2\n0 0 0\n2 0 0\n0 2 0\n",
        TRIANGLE "end_header\n0 0 0 2 0\n0 0 2 0 3\n0 1 2\n",
        "ply\ncomment was format binary, to end_header\nformat ascii 1.0\nelement vertex 3\n" XYZ
        "element face 1\nproperty list int float vertex_index\n" CORNERS "3 0.0 1.0 2.0\n"};
    for (size_t i = 0; i < RS_COUNT(files); i++) {
        assert_near(mesh_area(load_written("a.ply", files[i])), 2, 0);
    }
}

static void strips_alternate_and_restart(void **state) {
    (void)state;
    const rs_mesh *mesh = load_written(
        "a.ply", TEXT "element vertex 5\n" XYZ
                      "element tristrips 1\nproperty list int int vertex_indices\n" CORNERS
                      "2 2 0\n0 4 0\n10 0 1 2 3 4 -1 0 1 2 2\n");
    assert_near(mesh_area(mesh), 8, 0);
    for (size_t i = 0; i < mesh->vertex_count; i++) {
        assert_vec3(normal_of(&mesh->vertices[i]), 0, 0, 1);
    }
}

static void each_face_picks_its_texture(void **state) {
    (void)state;
    write_png("a.png", 1);
    write_png("b.png", 2);
    const rs_mesh *mesh = load_written(
        "a.ply", TEXT "comment TextureFile a.png\ncomment TextureFile b.png\n"
                      "comment TextureFile gone.png\nelement vertex 3\n" XYZ
                      "element face 2\nproperty list uchar int vertex_indices\n"
                      "property list uchar float texcoord\nproperty int texnumber\n" CORNERS
                      "3 0 1 2 6 0 0 0 0 0 0 1\n3 0 1 2 6 1 1 0 0 0 0 0\n");
    assert_int_equal(mesh->parts[0].texture->image.rgba[0], 2);
    assert_int_equal(mesh->parts[1].texture->image.rgba[0], 1);
    assert_uv(&mesh->vertices[mesh->indices[3]], 1, 1);
}

static void what_is_not_drawn_is_named(void **state) {
    (void)state;
    load_written("a.ply",
                 TEXT "element vertex 1\n" XYZ
                      "property uchar red\nproperty uchar alpha\nproperty float confidence\n"
                      "property float specular_power\nelement edge 1\nproperty int "
                      "vertex1\nend_header\n0 0 0 9 128 1 1\n0\n");
    assert_contains(
        warnings(),
        "without: specular_power, edge elements, the alpha of vertex or face colours\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        mesh_test(binary_data_may_begin_with_a_line_end),
        mesh_test(text_may_have_blank_lines_and_other_elements),
        mesh_test(a_cloud_is_points_less_the_unseen_ones),
        mesh_test(faces_have_their_own_colours_and_texture_coordinates),
        mesh_test(every_truncation_is_refused),
        mesh_test(damage_is_refused),
        mesh_test(a_header_past_the_limit_is_refused_unread),
        mesh_test(colours_of_any_type_are_read_by_their_range),
        mesh_test(elements_come_in_any_order_and_lines_break_anywhere),
        mesh_test(strips_alternate_and_restart),
        mesh_test(each_face_picks_its_texture),
        mesh_test(what_is_not_drawn_is_named),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
