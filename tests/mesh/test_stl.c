#include "meshes.h"

#define LOOP "outer loop\nvertex 0 0 0\nvertex 2 0 0\nvertex 0 2 0\nendloop\nendfacet\n"

static void write_binary(const char *header, uint32_t declared, uint16_t color) {
    const float numbers[] = {0, 0, -1, 0, 0, 0, 2, 0, 0, 0, 2, 0};
    char bytes[134] = {0};
    memcpy(bytes, header, strlen(header) + 1);
    memcpy(bytes + 80, &declared, sizeof declared);
    memcpy(bytes + 84, numbers, sizeof numbers);
    memcpy(bytes + 132, &color, sizeof color);
    write_bytes("a.stl", bytes, sizeof bytes);
}

static void a_binary_header_may_say_solid(void **state) {
    (void)state;
    write_binary("solid part", 1, 0);
    const rs_mesh *mesh = load_model("a.stl");
    assert_near(mesh_area(mesh), 2, 0);
    assert_vec3(normal_of(mesh->vertices), 0, 0, 1);
    assert_false(mesh->parts[0].has_color || mesh->parts[0].tinted);
}

static void both_colour_conventions_are_read(void **state) {
    (void)state;
    write_binary("", 1, 0x8000 | 31 << 10 | 31 << 5);
    assert_linear_color(load_model("a.stl")->vertices, 1, 1, 0);
    write_binary("COLOR=\xff\x33\xff\xff", 1, 31 << 10 | 31 << 5);
    assert_linear_color(load_model("a.stl")->vertices, 0, 1, 1);
    write_binary("COLOR=\xff\x33\xff\xff", 1, 0x8000);
    assert_linear_color(load_model("a.stl")->vertices, 1, 0.0331048, 1);
    assert_allocation_failures_reported("a.stl");
}

static void text_may_have_capitals_a_mark_and_several_solids(void **state) {
    (void)state;
    static const char text[] = "\xef\xbb\xbfSOLID pi\xc3\xa8"
                               "ce\r\nFACET NORMAL nan nan nan\n" LOOP "ENDSOLID\n"
                               "solid\nfacet normal 0 0 0\n" LOOP "endsolid two";
    assert_near(mesh_area(load_written("a.STL", text)), 4, 0);
    assert_allocation_failures_reported("a.STL");
}

static void text_may_be_utf16(void **state) {
    (void)state;
    static const char text[] = "solid\nfacet normal 0 0 1\n" LOOP "endsolid\n";
    char wide[2 * sizeof text] = {'\xff', '\xfe'};
    for (size_t i = 0; text[i]; i++) {
        wide[2 + 2 * i] = text[i];
    }
    write_bytes("a.stl", wide, sizeof wide);
    assert_near(mesh_area(load_model("a.stl")), 2, 0);
}

static void every_truncation_is_refused(void **state) {
    (void)state;
    write_binary("solid part", 1, 0);
    assert_truncations_refused("a.stl", 0);
    write_text("text.stl",
               "solid\nfacet normal 0 0 1\n" LOOP "facet normal 0 0 1\n" LOOP "endsolid");
    assert_truncations_refused("text.stl", 0);
}

static void a_wrong_count_is_refused(void **state) {
    (void)state;
    write_binary("", 40000000, 0);
    assert_contains(refusal("a.stl", RS_ERROR_INPUT),
                    "cut short: it declares 40000000 triangles and holds 1");
    assert_contains(refusal_of_written("a.stl", "solid a\nendsolid a\n"), "no triangles");
    assert_contains(
        refusal_of_written("a.stl", "solid\nfacet normal 0 0 1\nouter loop\nvertex 0 0\nvertex"),
        "a.stl:5: error: expected a finite number, not 'vertex'");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        mesh_test(a_binary_header_may_say_solid),
        mesh_test(both_colour_conventions_are_read),
        mesh_test(text_may_have_capitals_a_mark_and_several_solids),
        mesh_test(text_may_be_utf16),
        mesh_test(every_truncation_is_refused),
        mesh_test(a_wrong_count_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
