/* Cases that change objects and passes by name, and the turntable. */
#include <math.h>

#include "scene/document.h"
#include "scene/turntable.h"
#include "scene_samples.h"

#define STAGE                                                                                      \
    "passes:\n"                                                                                    \
    "- {name: light, size: [8, 8], objects: [{name: ball, mesh: {sphere: {}}},"                    \
    " {compute: {source: 'buffer counts {};'}}]}\n"                                                \
    "objects:\n"                                                                                   \
    "- {name: floor, mesh: {box: {}}}\n"                                                           \
    "- name: group\n"                                                                              \
    "  children:\n"                                                                                \
    "  - {name: ball, mesh: {sphere: {}}, material: {color: '#ff0000', shininess: 7}}\n"           \
    "  - {name: cone, mesh: {cone: {}}}\n"                                                         \
    "buffers: {counts: {count: 4}}\n"

static void a_change_reaches_each_object_of_that_name_and_keeps_its_other_keys(void **state) {
    (void)state;
    const char *text = STAGE "cases:\n"
                             "  a: {objects: {ball: {material: {specular: 2}}, floor: null}}\n"
                             "  b: {}\n";
    rs_scene *scene = load_scene_text(text, "a");
    const rs_object *ball = &scene->frame.objects[1];
    assert_int_equal(scene->frame.object_count, 3);
    assert_string_equal(ball->name, "ball");
    require(ball->material.specular == 2 && ball->material.shininess == 7);
    require(scene->passes[0].objects[0].material.specular == 2);
    rs_scene_free(scene);
    scene = load_scene_text(text, "b");
    require(scene->frame.object_count == 4 && scene->frame.objects[2].material.specular == 0.25);
    rs_scene_free(scene);
}

static void passes_children_and_buffers_are_changed_in_part(void **state) {
    (void)state;
    rs_scene *scene = load_scene_text(
        STAGE "cases:\n  a:\n"
              "    passes: {light: {size: [4, 4], objects: {ball: {material: {specular: 3}}}}}\n"
              "    objects:\n"
              "      ball: {sdf: {sphere: {}}, material: {specular: 2}}\n"
              "      group: {children: {cone: null}}\n"
              "    buffers: {counts: {type: double}}\n",
        NULL);
    require(scene->passes[0].width == 4 && scene->passes[0].objects[0].material.specular == 3);
    require(scene->frame.object_count == 3 && scene->frame.objects[2].material.specular == 2);
    assert_int_equal(scene->frame.objects[2].kind, RS_OBJECT_FIELD);
    assert_int_equal(scene->buffers[0].size, 32);
    rs_scene_free(scene);
}

static void an_imported_case_merges_with_the_scenes_and_flattens_to_a_list(void **state) {
    (void)state;
    write_text("base.yaml", STAGE "cases: {a: {objects: {floor: null, cone: {name: tip}}}}");
    write_text("s.scene", "import: base.yaml\ncases: {a: {objects: {ball: null}}}");
    rs_arena arena = {0};
    rs_error error;
    const rs_yaml *flat = rs_scene_flatten("s.scene", NULL, ".", &arena, &error);
    require_ok(flat, error);
    const rs_yaml *objects = rs_yaml_get(flat, "objects");
    require(objects->kind == RS_YAML_LIST && objects->count == 1);
    const rs_yaml *children = rs_yaml_get(objects->items[0], "children");
    assert_int_equal(children->count, 1);
    assert_string_equal(rs_yaml_get(children->items[0], "name")->text, "tip");
    rs_arena_free(&arena);
}

static void a_wrong_change_is_refused_at_its_place(void **state) {
    (void)state;
    static const char *const changes[][2] = {
        {"objects: {bal: null}", "s.scene:11:17: error: there is no object `bal` to change\n"
                                 "  hint: did you mean `ball`?"},
        {"objects: {light: null}", "there is no object `light`"},
        {"passes: {lihgt: {}}", "did you mean `light`?"},
        {"passes: {light: {objects: {floor: null}}}", "there is no object `floor`"},
        {"objects: {floor: {children: {ball: null}}}", "there is no object `ball`"},
        {"objects: {ball: {colour: 1}}", "unknown key `colour` in an object"},
        {"objects: {ball: 3}", "`ball` must be a mapping"},
        {"objects: {ball: {sdf: {round: 1}}}", "needs one of"},
        {"objects: [{name: ball}]", "an object needs one of"},
        {"buffers: {other: {type: int}}", "a buffer needs one of"},
    };
    for (size_t i = 0; i < RS_COUNT(changes); i++) {
        rs_text text = {0};
        rs_text_printf(&text, STAGE "cases:\n  a: {%s}\n", changes[i][0]);
        write_text("s.scene", text.data);
        assert_contains(scene_refusal("s.scene", NULL), changes[i][1]);
        rs_text_free(&text);
    }
}

static rs_scene *turned(const char *text, double degrees) {
    rs_scene *scene = load_scene_text(text, NULL);
    rs_error error;
    require_ok(rs_scene_turn(scene, 33, &error) && rs_scene_turn(scene, degrees, &error), error);
    return scene;
}

static void assert_vector(rs_vec3 got, rs_vec3 wanted) {
    assert_near(rs_vec3_length(rs_vec3_subtract(got, wanted)), 0, 1e-9);
}

static void a_turn_equals_the_scene_with_its_camera_written_there(void **state) {
    (void)state;
#define SEEN_FROM(position)                                                                        \
    "camera: {position: " position ", target: [1, 0, 0], up: [0, 0, 1]}\n"                         \
    "passes: [{name: p, objects: []}]\n"                                                           \
    "objects:\n- mesh: {box: {}}\n  uniforms: {m: {matrix: view}}\n"                               \
    "  shader: {fragment: {source: 'uniform mat4 m; void main() {}'}}\n"
    rs_scene *got = turned(SEEN_FROM("[6, 0, 2]"), 90);
    rs_scene *wanted = load_scene_text(SEEN_FROM("[1, 5, 2]"), NULL);
    assert_vector(got->frame.camera.position, wanted->frame.camera.position);
    assert_vector(got->passes[0].camera.direction, wanted->frame.camera.direction);
    assert_vector(got->frame.lights[0].vector, wanted->frame.lights[0].vector);
    for (int i = 0; i < 16; i++) {
        assert_near(got->frame.objects[0].uniforms[0].values[i],
                    wanted->frame.objects[0].uniforms[0].values[i], 1e-9);
    }
    rs_scene_free(got);
    rs_scene_free(wanted);
}

static void planes_that_cut_nothing_keep_clear_of_a_long_object(void **state) {
    (void)state;
#define ROD(projection)                                                                            \
    "objects: [{mesh: {box: {size: [16, 1, 1]}}, transform: [{translate: [0, 0, -30]}]}]\n"        \
    "camera: {position: [0, 0, -20], direction: [0, 0, -1], " projection "}\n"
    rs_scene *scene = turned(ROD("frustum: {near: 9, far: 11, top: 9}"), 90);
    const rs_projection *p = &scene->frame.camera.projection;
    assert_vector(scene->frame.camera.position, (rs_vec3){10, 0, -30});
    require(p->near > 0 && p->near <= 2 && p->far >= 18);
    assert_near(p->top / p->near, 1, 1e-12);
    rs_scene_free(scene);
    scene = turned(ROD("perspective: {near: 9.75, far: 10.25}"), 90);
    p = &scene->frame.camera.projection;
    require(p->near == 9.75 && p->far == 10.25);
    rs_scene_free(scene);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        test_in_folder(a_change_reaches_each_object_of_that_name_and_keeps_its_other_keys),
        test_in_folder(passes_children_and_buffers_are_changed_in_part),
        test_in_folder(an_imported_case_merges_with_the_scenes_and_flattens_to_a_list),
        test_in_folder(a_wrong_change_is_refused_at_its_place),
        test_in_folder(a_turn_equals_the_scene_with_its_camera_written_there),
        test_in_folder(planes_that_cut_nothing_keep_clear_of_a_long_object),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
