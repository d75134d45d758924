#include "meshes.h"

#define CORNERS "0 0 0\n2 0 0\n0 2 0\n"

static void every_spelling_gives_the_same_triangle(void **state) {
    (void)state;
    static const char *const files[] = {
        "OFF\n3 1 0\n" CORNERS "3 0 1 2\n",
        "# made by\r\nOFF # a tool\r\n\n3 1 3\n0 0 0 # first\n\n2 0 0\n0 2 0\n# faces\n3 0 1 2 # 1",
        "OFF3 1 0\n" CORNERS "3 0 1 2\n",
        "3 1\n" CORNERS "3 0 1 2\n",
        "OFF\n3\n1\n0\n" CORNERS "3 0 1 2\n",
        "OFF 3 1 0 0 0 0 2 0\n0 0 2 0 3\n0 1 2\n",
        "nOFF\n2\n3 1 0\n0 0\n2 0\n0 2\n3 0 1 2\n",
        "4OFF\n3 1 0\n0 0 0 1\n4 0 0 2\n0 1 0 .5\n3 0 1 2\n"};
    for (size_t i = 0; i < RS_COUNT(files); i++) {
        const rs_mesh *mesh = load_written("a.off", files[i]);
        assert_near(mesh_area(mesh), 2, 0);
        assert_vec3(mesh->bounds.high, 2, 2, 0);
        assert_false(mesh->parts[0].has_color || mesh->parts[0].tinted);
        assert_string_equal(warnings(), "");
    }
}

static void a_vertex_has_its_normal_then_colour_then_uv(void **state) {
    (void)state;
    const rs_mesh *mesh = load_written("a.off", "STCNOFF\n3 1 0\n0 0 0 0 3 4 255 51 0 255 .5 .25\n"
                                                "2 0 0 0 0 1 0 0 1 0 0\n0 2 0 0 0 1 0 0 1.0 0 0\n"
                                                "3 0 1 2\n");
    assert_vec3(normal_of(vertex_at(mesh, 0, 0, 0)), 0, 0.6, 0.8);
    assert_uv(vertex_at(mesh, 0, 0, 0), 0.5, 0.25);
    assert_linear_color(vertex_at(mesh, 0, 0, 0), 1, 0.0331048, 0);
    assert_linear_color(vertex_at(mesh, 2, 0, 0), 0, 0, 1 / 255.0 / 12.92);
    assert_linear_color(vertex_at(mesh, 0, 2, 0), 0, 0, 1);
    assert_allocation_failures_reported("a.off");
}

static void faces_have_colours_or_the_default_grey(void **state) {
    (void)state;
    const rs_mesh *mesh = load_written(
        "a.off", "OFF\n3 3 0\n" CORNERS "3 0 1 2 255 0 0\n3 0 1 2 0 0.5 0 0.5\n3 0 1 2 7\n");
    assert_linear_color(&mesh->vertices[mesh->indices[0]], 1, 0, 0);
    assert_linear_color(&mesh->vertices[mesh->indices[3]], 0, 0.2140411, 0);
    assert_linear_color(&mesh->vertices[mesh->indices[6]], 0.6038273, 0.6038273, 0.6038273);
    assert_contains(warnings(), "without: colour map indices, the alpha of vertex or face colours");
}

static void a_face_may_have_any_number_of_corners(void **state) {
    (void)state;
    const rs_mesh *mesh = load_written(
        "a.off", "OFF\n10 3 0\n0 0 0\n1 0 0\n2 0 0\n3 0 0\n4 0 0\n4 1 0\n3 1 0\n2 1 0\n"
                 "1 1 0\n0 1 0\n10 0 1 2 3 4 5 6 7 8 9\n2 0 5\n1 4\n");
    assert_near(mesh_area(mesh), 4, 0);
    assert_int_equal(mesh->part_count, 3);
    assert_int_equal(load_written("a.off", "OFF\n3 0 0\n" CORNERS)->parts[0].primitive, RS_POINTS);
}

static void binary_data_is_big_endian(void **state) {
    (void)state;
    static const uint32_t one = 0x3f800000, two = 0x40000000;
    const uint32_t words[] = {3, 1, 0, 0, 0, 0, two, 0, 0, 0, two, 0, 3, 0, 1, 2, 3, 0, one, 0};
    rs_text file = {0};
    rs_text_add(&file, "OFF BINARY\n");
    for (size_t i = 0; i < RS_COUNT(words); i++) {
        rs_text_append(&file, &(uint32_t){__builtin_bswap32(words[i])}, 4);
    }
    write_bytes("a.off", file.data, file.length);
    rs_text_free(&file);
    const rs_mesh *mesh = load_model("a.off");
    assert_near(mesh_area(mesh), 2, 0);
    assert_linear_color(mesh->vertices, 0, 1, 0);
    assert_truncations_refused("a.off", 0);
}

static void damage_is_refused_with_its_line(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"OFF\n3 2 0\n" CORNERS "3 0 1 2\n", "a.off:6: error: the model is cut short"},
        {"OFF\n3 1 0\n" CORNERS "3 0 1 3\n", "a.off:6: error: there is no vertex 3"},
        {"OFF\n3 1 0\n0 0 0\n2 0\n0 2 0\n3 0 1 2\n", "a.off:4: error: a number is missing"},
        {"OFF\n3 1 0\n0 0 x\n", "a.off:3: error: 'x' is not a number"},
        {"nOFF 4 1 1 0\n", "4 dimensions"}};
    for (size_t i = 0; i < RS_COUNT(cases); i++) {
        assert_contains(refusal_of_written("a.off", cases[i][0]), cases[i][1]);
    }
    write_text("a.off", "OFF\n3 900000000 0\n");
    assert_contains(refusal("a.off", RS_ERROR_LIMIT), "a.off");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        mesh_test(every_spelling_gives_the_same_triangle),
        mesh_test(a_vertex_has_its_normal_then_colour_then_uv),
        mesh_test(faces_have_colours_or_the_default_grey),
        mesh_test(a_face_may_have_any_number_of_corners),
        mesh_test(binary_data_is_big_endian),
        mesh_test(damage_is_refused_with_its_line),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
