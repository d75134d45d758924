/* Imports, cases, and scenes as trees that are edited and written back. */
#include "scene/document.h"

#include "scene_samples.h"
#include "support/allocation.h"

static rs_scene *load(const char *path, const char *case_name) {
    rs_error error = {0};
    rs_scene *scene = rs_scene_load(path, &(rs_load_options){.case_name = case_name}, &error);
    require_ok(scene, error);
    return scene;
}

static void write_suite(void) {
    write_text("scenes/defaults.yaml", "tolerance: {color: 5, pixels: 9}\nsize: [8, 8]\n"
                                       "objects: [{name: sky, children: []}]\n");
    write_text("scenes/lib/ball.glsl", "float map(vec3 p) { return length(p); }\n");
    write_text("scenes/lib/base.yaml",
               "objects:\n- {name: ball, sdf: {glsl: ball.glsl}}\n"
               "- {name: inline, sdf: {glsl: {source: '#include \"ball.glsl\"'}}}\n");
    write_text(
        "scenes/lib/studio.yaml",
        "import: base.yaml\nlights: [{position: [0, 9, 0]}, {position: [9, 0, 0]}]\n"
        "camera: {position: [0, 0, 9], target: [1, 0, 0], perspective: {fov_y: 20, near: 2}}");
    write_text("scenes/deep/s.scene",
               "import: [../lib/studio.yaml, ../lib/base.yaml]\n"
               "tolerance: {color: 1}\nlights: [{direction: [0, -1, 0]}]\n"
               "objects: [{name: own, mesh: {box: {}}}]\n"
               "expect: [{differs: {case: wide}}]\n"
               "cases:\n"
               "  wide: {camera: {perspective: {fov_y: 70}}}\n"
               "  flat: {camera: {direction: [0, 0, -1], orthographic: {top: 3}}}\n"
               "  bare: {objects: []}\n");
}

static void a_scene_lies_over_its_imports(void **state) {
    (void)state;
    write_suite();
    rs_scene *scene = load("scenes/deep/s.scene", NULL);
    static const char *const names[] = {"sky", "ball", "inline", "own"};
    assert_int_equal(scene->frame.object_count, RS_COUNT(names));
    for (size_t i = 0; i < RS_COUNT(names); i++) {
        assert_string_equal(scene->frame.objects[i].name, names[i]);
    }
    assert_contains(scene->frame.objects[1].where.file, "lib/base.yaml");
    assert_true(scene->frame.width == 8 && scene->frame.light_count == 1);
    assert_true(scene->tolerance.color == 1 && scene->tolerance.pixels.amount == 9);
    assert_true(scene->frame.camera.projection.fov_y == 70 &&
                scene->frame.camera.projection.near == 2);
    assert_int_equal(scene->expectation_count, 0);
    assert_string_equal(scene->assets.inputs[1].path, "scenes/defaults.yaml");
    rs_scene_free(scene);
}

static void a_case_replaces_lists_and_rival_keys(void **state) {
    (void)state;
    write_suite();
    rs_scene *flat = load("scenes/deep/s.scene", "flat"),
             *bare = load("scenes/deep/s.scene", "bare");
    assert_int_equal(flat->frame.camera.projection.kind, RS_PROJECTION_ORTHOGRAPHIC);
    assert_true(flat->frame.camera.position.z == 9 && flat->frame.camera.direction.x == 0);
    assert_int_equal(flat->expectations[0].kind, RS_EXPECT_DIFFERS);
    assert_int_equal(bare->frame.object_count, 0);
    rs_scene_free(flat);
    rs_scene_free(bare);
    assert_contains(scene_refusal("scenes/deep/s.scene", &(rs_load_options){.case_name = "falt"}),
                    "no case `falt`\n  hint: did you mean `flat`?");
}

static void cases_are_listed_without_loading_what_they_name(void **state) {
    (void)state;
    write_text("views.yaml", "cases: {front: {}, side: {}}");
    write_text("s.scene",
               "import: views.yaml\nobjects: [{mesh: {file: gone.obj}}]\ncases: {2: {}}");
    rs_arena arena = {0};
    rs_error error = {0};
    const char **names = NULL;
    size_t count = 0;
    require_ok(rs_scene_list_cases("s.scene", &arena, &names, &count, &error), error);
    assert_int_equal(count, 3);
    assert_string_equal(names[0], "front");
    assert_string_equal(names[2], "2");
    rs_arena_free(&arena);
}

static void faults_in_imports_name_their_own_file(void **state) {
    (void)state;
    write_text("s.scene", "import: lib/a.yaml\nobjects: []");
    write_text("lib/a.yaml", "import: b.yaml");
    write_text("lib/b.yaml", "\nimport: ../lib/a.yaml");
    assert_contains(scene_refusal("s.scene", NULL), "lib/b.yaml:2:9: error: imports form a cycle");
    write_text("lib/b.yaml", "\n\nsize: 3");
    assert_contains(scene_refusal("s.scene", NULL), "lib/b.yaml:3:7: error: `size` must be");
    write_text("lib/b.yaml", "defaults: false");
    assert_contains(scene_refusal("s.scene", NULL), "lib/b.yaml:1:1: error: `defaults` belongs");
}

static void save(const rs_yaml *tree, const char *path) {
    rs_text text = {0};
    rs_error error = {0};
    require_ok(rs_yaml_write(tree, &text, &error), error);
    write_text(path, rs_text_string(&text));
    rs_text_free(&text);
}

static void a_flattened_case_stands_alone_anywhere(void **state) {
    (void)state;
    write_suite();
    rs_arena arena = {0};
    rs_error error = {0};
    rs_load_options options = {.case_name = "flat"};
    rs_yaml *tree = rs_scene_flatten("scenes/deep/s.scene", &options, "scenes/x/y", &arena, &error);
    require_ok(tree, error);
    rs_yaml_remove_at(rs_yaml_get(tree, "objects"), 3);
    assert_true(rs_yaml_remove(tree, "lights"));
    require_ok(rs_yaml_set(&arena, tree, "size",
                           rs_yaml_new_numbers(&arena, (double[]){5, 6}, 2, &error), &error),
               error);
    save(tree, "scenes/x/y/small.scene");
    rs_arena_free(&arena);

    rs_scene *scene = load("scenes/x/y/small.scene", NULL);
    assert_null(scene->case_name);
    assert_true(scene->frame.object_count == 3 && scene->frame.height == 6 &&
                scene->frame.light_count == 2);
    assert_true(scene->frame.camera.projection.top == 3 && scene->tolerance.pixels.amount == 9);
    assert_string_equal(scene->expectations[0].other_path, "scenes/deep/s.scene");
    rs_scene_free(scene);
}

static void flattening_moves_the_paths_of_passes_and_stages(void **state) {
    (void)state;
    write_text("a/code.glsl", "uniform sampler2D t, u; void main() {}\n");
    write_text("a/one.hdr", "#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 1 +X 1\n\x80\x40\x20\x83");
    write_text("a/s.scene",
               "objects: []\npasses:\n- name: p\n  objects:\n"
               "  - {compute: code.glsl}\n"
               "  - state: {blend: {source: one}}\n"
               "    shader: {fragment: code.glsl, tess_control: code.glsl, tess_evaluation: "
               "code.glsl, geometry: {source: '#include \"code.glsl\"'}}\n"
               "    textures: {t: {levels: [{array: [one.hdr]}]}, u: {volume: [one.hdr]}}\n");
    rs_arena arena = {0};
    rs_error error = {0};
    const rs_yaml *tree = rs_scene_flatten("a/s.scene", NULL, "b/c", &arena, &error);
    require_ok(tree, error);
    assert_int_equal(rs_yaml_count(rs_yaml_get(tree, "include_paths")), 1);
    save(tree, "b/c/s.scene");
    rs_arena_free(&arena);
    rs_scene *scene = load("b/c/s.scene", NULL);
    assert_true(scene->passes->objects[1].shader->geometry &&
                scene->passes->objects[1].sampler_count == 2);
    rs_scene_free(scene);
}

static bool flatten_and_write(void *context, rs_error *error) {
    (void)context;
    rs_arena arena = {0};
    rs_text text = {0};
    const rs_yaml *tree = rs_scene_flatten("scenes/deep/s.scene", NULL, "out", &arena, error);
    bool ok = tree && rs_yaml_write(tree, &text, error);
    rs_text_free(&text);
    rs_arena_free(&arena);
    return ok;
}

static void flattening_reports_every_failed_allocation(void **state) {
    (void)state;
    write_suite();
    sweep_allocation_failures(flatten_and_write, NULL);
}

static rs_yaml *parse(rs_arena *arena, const char *text) {
    rs_error error = {0};
    rs_yaml *tree = rs_yaml_parse(arena, text, "t.yaml", &(size_t){0}, &error);
    require_ok(tree, error);
    return tree;
}

static void trees_are_written_tidily_with_merges_resolved(void **state) {
    (void)state;
    rs_arena arena = {0};
    save(parse(&arena, "{a: &a {x: 1, y: [2, '3', 'no']}, b: {<<: [*a, {x: 5, z: ~}], y: '#fff'},"
                       " list: [{code: \"one\\n  two\\n\", n: -.inf}, {}]}"),
         "t.yaml");
    rs_text text = read_whole("t.yaml");
    assert_string_equal(rs_text_string(&text), "a: {x: 1, y: [2, \"3\", \"no\"]}\n"
                                               "b: {y: \"#fff\", x: 1, z: null}\n"
                                               "list:\n"
                                               "  - code: |\n"
                                               "      one\n"
                                               "        two\n"
                                               "    n: -.inf\n"
                                               "  - {}\n");
    rs_text_free(&text);
    rs_arena_free(&arena);
}

static void any_text_is_read_back_as_it_was_written(void **state) {
    (void)state;
    static const char *const pieces[] = {
        "a",  "1",    " ",   "\n", "\t", "\r",   "#", ": ",       "-",        "\"",          "\\",
        "<<", "null", "---", "[",  "'",  "\x7f", "*", "\xc3\xa9", "\xc2\x85", "\xe2\x80\xa8"};
    uint64_t seed = 3;
    for (int round = 0; round < 3000; round++) {
        rs_text word = {0}, text = {0};
        for (uint64_t count = random_bits(&seed) % 6; count > 0; count--) {
            rs_text_add(&word, pieces[random_bits(&seed) % RS_COUNT(pieces)]);
        }
        rs_arena arena = {0};
        rs_error error = {0};
        const char *string = rs_text_string(&word);
        rs_yaml *map = parse(&arena, "{list: []}");
        rs_yaml *value = rs_yaml_new_text(&arena, string, &error);
        require_ok(rs_yaml_insert(&arena, map->items[0], 0, value, &error) &&
                       rs_yaml_set(&arena, map, string, value, &error) &&
                       rs_yaml_write(map, &text, &error),
                   error);
        const rs_yaml *again = parse(&arena, rs_text_string(&text));
        assert_string_equal(again->items[0]->items[0]->text, string);
        assert_string_equal(again->keys[1]->text, string);
        assert_string_equal(again->items[1]->text, string);
        rs_arena_free(&arena);
        rs_text_free(&word);
        rs_text_free(&text);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        test_in_folder(a_scene_lies_over_its_imports),
        test_in_folder(a_case_replaces_lists_and_rival_keys),
        test_in_folder(cases_are_listed_without_loading_what_they_name),
        test_in_folder(faults_in_imports_name_their_own_file),
        test_in_folder(a_flattened_case_stands_alone_anywhere),
        test_in_folder(flattening_moves_the_paths_of_passes_and_stages),
        test_in_folder(flattening_reports_every_failed_allocation),
        test_in_folder(trees_are_written_tidily_with_merges_resolved),
        cmocka_unit_test(any_text_is_read_back_as_it_was_written),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
