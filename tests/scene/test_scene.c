/* What a scene's text turns into. */
#include "scene_samples.h"

#include <epoxy/gl.h>
#include <locale.h>

#include "support/allocation.h"
#include "support/command.h"

static void assert_point(rs_vec3 point, double x, double y, double z) {
    assert_near(rs_vec3_length(rs_vec3_subtract(point, (rs_vec3){x, y, z})), 0, 1e-12);
}

static void everything_but_objects_has_a_default(void **state) {
    (void)state;
    rs_scene *scene = load_scene_text("objects: []", NULL);
    assert_memory_equal(&scene->frame.viewport, (&(rs_rect){0, 0, 512, 512}), sizeof(rs_rect));
    assert_int_equal(scene->antialias, 1);
    assert_int_equal(rs_color_level(scene->frame.background.b), 0x1f);
    assert_near(scene->frame.ambient.g, 0.2, 0);
    assert_near(scene->tolerance.color, 2, 0);
    assert_near(scene->tolerance.depth, 1e-4, 0);
    assert_near(scene->frame.depth.range[1], 1, 0);
    assert_null(scene->tolerance.objects);
    assert_null(scene->case_name);
    assert_null(scene->skip_reason);
    assert_false(scene->no_golden);
    assert_int_equal(scene->frame.light_count, 2);
    assert_true(rs_vec3_dot(scene->frame.lights[0].vector, scene->frame.camera.direction) > 0);
    rs_scene_free(scene);
}

static void frame_settings_arrive(void **state) {
    (void)state;
    write_sample_files();
    rs_scene *scene = load_scene_text(rich_scene, NULL);
    assert_string_equal(scene->case_name, "plain");
    assert_memory_equal(&scene->frame.viewport, (&(rs_rect){4, 2, 40, 30}), sizeof(rs_rect));
    assert_near(scene->time, 1.5, 0);
    assert_true(scene->frame.depth.zero_to_one && scene->frame.depth.reversed);
    assert_int_equal(scene->frame.depth.format, RS_DEPTH_UNORM24);
    assert_near(scene->frame.depth.range[0], 0.9, 0);
    assert_point(scene->frame.camera.direction, 0, -1, -5);
    assert_near(scene->frame.camera.projection.right, 0.2, 0);
    assert_true(isinf(scene->frame.camera.projection.far));
    assert_true(!scene->frame.lights[0].is_point && scene->frame.lights[1].is_point);
    assert_near(scene->frame.lights[1].color.g, 128 / 255.0, 0);
    assert_near(scene->frame.lights[1].intensity, 2, 0);
    assert_int_equal(scene->requirements.gl_version, 45);
    assert_string_equal(scene->requirements.extensions[0], "GL_ARB_clip_control");
    assert_true(scene->tolerance.edges && scene->tolerance.has_cluster);

    const rs_expectation *pixel = &scene->expectations[0], *twin = &scene->expectations[1];
    assert_memory_equal(&pixel->rect, (&(rs_rect){3, 4, 1, 1}), sizeof(rs_rect));
    assert_true(pixel->has_alpha && pixel->has_distance && !pixel->has_depth);
    assert_string_equal(scene->frame.objects[pixel->object_id - 1].name, "blob");
    assert_near(pixel->tolerance.color, 9, 0);
    assert_near(rs_object_limits(&pixel->tolerance, 2).color, 9, 0);
    assert_int_equal(twin->kind, RS_EXPECT_MATCHES);
    assert_string_equal(twin->other_path, "s.scene");
    assert_string_equal(twin->other_case, "big");
    assert_near(rs_object_limits(&twin->tolerance, 2).color, 7, 0);
    rs_scene_free(scene);
}

static void children_inherit_from_their_parents(void **state) {
    (void)state;
    write_sample_files();
    rs_scene *scene = load_scene_text(rich_scene, NULL);
    const rs_object *ring = &scene->frame.objects[1], *triangle = &scene->frame.objects[2];
    assert_int_equal(scene->frame.objects[0].kind, RS_OBJECT_GROUP);
    assert_string_equal(triangle->name, "rig/children[1]");
    assert_string_equal(scene->frame.objects[4].name, "objects[2]");
    assert_int_equal(ring->parent, 0);
    assert_point(rs_mat4_apply_to_point(&ring->model, (rs_vec3){1, 1, 1}), 3, 2, 2);
    assert_int_equal(ring->material.shading, RS_SHADING_NORMAL);
    assert_int_equal(triangle->material.shading, RS_SHADING_FLAT);
    assert_true(triangle->material.has_color && !scene->frame.objects[3].material.has_color);
    assert_true(ring->state->cull[0] == GL_BACK && ring->state->blend[0] == RS_BLEND_ALPHA);
    assert_true(ring->state->depth_write[0] == 0 && ring->state->depth_test[0] == 1);
    assert_near(ring->state->polygon_offset[2], 2, 0);

    const rs_object_tolerance *own = scene->tolerance.objects;
    assert_true(own[0].has_pixels && own[0].pixels.percent && !own[3].has_pixels);
    assert_true(!own[2].has_pixels && own[2].group == 1 && own[3].group == 0);
    assert_near(own[0].pixels.amount, 0.5, 0);
    assert_near(own[2].color, 7, 0);
    assert_near(own[3].color, 4, 0);
    rs_scene_free(scene);
}

static void fields_and_shaders_get_their_inputs(void **state) {
    (void)state;
    write_sample_files();
    rs_scene *scene = load_scene_text(rich_scene, "big");
    const rs_object *triangle = &scene->frame.objects[2], *blob = &scene->frame.objects[3];
    assert_string_equal(triangle->shader->matrices[RS_MATRIX_VIEW].name, "eye");
    const rs_sampler *texture = &triangle->samplers[0];
    assert_true(texture->sampling.wrap[1] == GL_CLAMP_TO_EDGE && texture->top_first);
    assert_true(texture->sampling.min_filter[0] == GL_NEAREST);
    assert_int_equal(triangle->uniform_count, 0);

    assert_int_equal(blob->field->kind, RS_FIELD_UNION);
    assert_near(blob->field->smooth, 0.2, 0);
    assert_point(blob->field->children[0].repeat_count, 3, 1, 1);
    assert_contains(blob->field->children[1].call, "map(");
    assert_contains(blob->color_call, "paint(");
    assert_int_equal(blob->march.steps, 90);
    assert_near(blob->march.epsilon, 0.01, 0);
    assert_contains(blob->glsl->body, "QUALITY 2");
    assert_int_equal(blob->uniform_count, 2);
    assert_memory_equal(blob->uniforms[0].values, ((double[]){1, 0, 0}), 3 * sizeof(double));
    assert_string_equal(blob->uniforms[1].name, "radius");
    assert_near(blob->uniforms[1].values[0], 1.5, 0);

    assert_int_equal(scene->frame.objects[4].sampler_count, 1);
    assert_string_equal(scene->frame.objects[4].samplers[0].name, "iChannel1");
    assert_true(scene->frame.objects[4].samplers[0].sampling.min_filter[0] ==
                GL_LINEAR_MIPMAP_LINEAR);
    rs_scene_free(scene);
}

static void transform_steps_apply_in_the_order_listed(void **state) {
    (void)state;
    rs_scene *scene =
        load_scene_text("objects:\n"
                        "- transform: [{quaternion: {w: 1, z: 1}}]\n"
                        "  children:\n"
                        "  - mesh: {box: {}}\n"
                        "    transform:\n"
                        "    - scale: [2, 1, 1]\n"
                        "    - rotate: {axis: [0, 3, 0], degrees: 90}\n"
                        "    - matrix: [[1, 0, 0, 5], [0, 1, 0, 0], [0, 0, 1, 0], [0, 0, 0, 1]]\n",
                        NULL);
    /* (1, 0, 0) to (2, 0, 0), (0, 0, -2), (5, 0, -2), and a quarter turn about z. */
    assert_point(rs_mat4_apply_to_point(&scene->frame.objects[1].model, (rs_vec3){1, 0, 0}), 0, 5,
                 -2);
    rs_scene_free(scene);
}

static void objects_share_what_is_alike(void **state) {
    (void)state;
    write_sample_files();
    rs_scene *scene = load_scene_text("objects:\n"
                                      "- {sdf: {glsl: ball.glsl}, defines: {FAST: true}}\n"
                                      "- {sdf: {glsl: ball.glsl}, defines: {FAST: true}}\n"
                                      "- {sdf: {glsl: ball.glsl}, defines: {FAST: off}}\n",
                                      NULL);
    assert_ptr_equal(scene->frame.objects[0].glsl, scene->frame.objects[1].glsl);
    assert_contains(scene->frame.objects[1].glsl->body, "FAST 1");
    assert_contains(scene->frame.objects[2].glsl->body, "FAST 0");
    rs_scene_free(scene);
}

static void another_size_scales_rectangles_and_drops_pixels(void **state) {
    (void)state;
    write_sample_files();
    rs_error error = {0};
    rs_load_options options = {.width = 128, .height = 24, .has_time = true, .text = rich_scene};
    rs_scene *scene = rs_scene_load("s.scene", &options, &error);
    require_ok(scene, error);
    assert_memory_equal(&scene->frame.viewport, (&(rs_rect){8, 1, 80, 15}), sizeof(rs_rect));
    assert_memory_equal(scene->tolerance.ignore, (&(rs_rect){0, 0, 16, 3}), sizeof(rs_rect));
    assert_int_equal(scene->expectation_count, 1);
    assert_int_equal(scene->expectations[0].kind, RS_EXPECT_MATCHES);
    assert_near(scene->time, 0, 0);
    rs_scene_free(scene);
}

static void faults_are_named_where_they_are(void **state) {
    (void)state;
    write_sample_files();
    size_t wrong = 0;
    for (const bad_scene *bad = bad_scenes; bad->text; bad++) {
        write_text("s.scene", bad->text);
        const char *report = scene_refusal("s.scene", &(rs_load_options){.text = bad->text});
        bool has_line = rs_starts_with(report, "s.scene:") && report[strlen("s.scene:")] != ' ';
        if (!has_line || !strstr(report, bad->report)) {
            print_error("%s\n  gave: %s\n  wanted: %s\n", bad->text, report, bad->report);
            wrong++;
        }
    }
    assert_int_equal(wrong, 0);
}

static void a_fault_in_inline_glsl_is_at_its_own_line(void **state) {
    (void)state;
    rs_load_options options = {.text = "objects:\n"
                                       "- shadertoy:\n"
                                       "    source: |\n"
                                       "      // first\n"
                                       "      #include \"gone.glsl\"\n"};
    assert_contains(scene_refusal("s.scene", &options), "s.scene:5");
}

static void children_take_the_uniforms_that_they_declare(void **state) {
    (void)state;
    rs_scene *scene = load_scene_text(
        "uniforms: {c: 9}\nobjects:\n- uniforms: {a: 1, b: 2, c: 3}\n  children:\n"
        "  - mesh: {box: {}}\n"
        "  - children: [{shadertoy: {source: 'uniform float a; void mainImage() {}'}}]\n"
        "  - {shadertoy: {source: 'uniform float b, c; void mainImage() {}'}, uniforms: {b: 5}}\n"
        "- shadertoy: {source: 'uniform float a; void mainImage() {}'}",
        NULL);
    const rs_object *grandchild = &scene->frame.objects[3], *child = &scene->frame.objects[4];
    assert_int_equal(grandchild->uniform_count, 1);
    assert_near(grandchild->uniforms[0].values[0], 1, 0);
    assert_int_equal(child->uniform_count, 2);
    assert_near(child->uniforms[0].values[0], 5, 0);
    assert_near(child->uniforms[1].values[0], 9, 0);
    assert_int_equal(scene->frame.objects[5].uniform_count, 0);
    rs_scene_free(scene);
}

static void a_light_takes_a_colour_with_alpha(void **state) {
    (void)state;
    rs_scene *scene = load_scene_text(
        "objects: []\nambient: '#ffffff80'\nlights: [{position: [0, 0, 0], color: [1, 0.5, 0, 1]}]",
        NULL);
    assert_near(scene->frame.lights[0].color.g, 0.5, 0);
    assert_contains(rs_text_string(&scene->assets.warnings), ":2:10: warning: alpha has no effect");
    assert_lacks(rs_text_string(&scene->assets.warnings), ":3:");
    rs_scene_free(scene);
}

static void segments_on_a_field_are_a_warning(void **state) {
    (void)state;
    rs_scene *scene = load_scene_text("objects: [{sdf: {sphere: {segments: 8}}}]", NULL);
    assert_contains(rs_text_string(&scene->assets.warnings), "1:27: warning: `segments` has no");
    rs_scene_free(scene);
}

/* Every spelling must say: a flat triangle from a file, moved by 0.5, on a 16 x 10 frame. */
static void assert_saved_form(const void *bytes, size_t size) {
    write_bytes("my scenes/\xc3\xa9.SCENE", bytes, size);
    rs_error error = {0};
    rs_scene *scene = rs_scene_load("my scenes/\xc3\xa9.SCENE", NULL, &error);
    require_ok(scene, error);
    assert_true(scene->frame.width == 16 && scene->frame.height == 10);
    assert_int_equal(scene->frame.objects[0].material.shading, RS_SHADING_FLAT);
    assert_int_equal(scene->frame.objects[0].mesh->index_count, 3);
    assert_near(scene->frame.objects[0].model.m[0][3], 0.5, 0);
    rs_scene_free(scene);
}

#define SAVED(eol, model)                                                                          \
    "size: [16, 10]" eol "objects:" eol "- mesh: {file: " model "}" eol                            \
    "  material: {shading: flat}" eol "  transform: [{translate: [0.5, 0, 0]}]"

static void files_load_however_they_were_saved(void **state) {
    (void)state;
    static const char legacy[] = SAVED("\r\n", "my models/caf\xe9.OBJ");
    static const char *const forms[] = {
        legacy,
        "\xef\xbb\xbf" SAVED("\n", "my models/caf\xc3\xa9.OBJ") "\n---\n",
        "%YAML 1.2\n---\n" SAVED("\r", ".\\my models\\caf\xc3\xa9.OBJ") "\n...\n",
        "{\n\t\"size\":[16.0,1E1],\n\t\"objects\":[{\"mesh\":{\"file\":\"my "
        "models\\\\caf\\u00e9.OBJ\"},"
        "\n\t\t\"material\":{\"shading\":\"flat\"},\"transform\":[{\"translate\":[5e-1,0,0]}]}]\n}",
        "SIZE: [0x10, \"+1_0\"]\nObjects:\n- Mesh: {File: 'my models\\caf\xc3\xa9.OBJ'}\n"
        "  Material: {Shading: FLAT}\n  Transform: [{Translate: [.5, -0., 00]}]",
    };
    write_text("my scenes/my models/caf\xc3\xa9.OBJ", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n");
    for (size_t i = 0; i < RS_COUNT(forms); i++) {
        assert_saved_form(forms[i], strlen(forms[i]));
    }
    for (size_t big_endian = 0; big_endian < 2; big_endian++) {
        unsigned char wide[2 * sizeof legacy] = {0};
        wide[big_endian] = 0xff;
        wide[!big_endian] = 0xfe;
        for (size_t i = 0; legacy[i]; i++) {
            wide[2 + 2 * i + big_endian] = (unsigned char)legacy[i];
        }
        assert_saved_form(wide, sizeof wide);
    }
}

static void json_may_escape_a_character_as_a_surrogate_pair(void **state) {
    (void)state;
    rs_scene *scene =
        load_scene_text("{\"objects\": [], \"skip\": \"\\ud83d\\uDE00 \\\\ud83d\\\\ude00\"}", NULL);
    assert_string_equal(scene->skip_reason, "\xf0\x9f\x98\x80 \\ud83d\\ude00");
    rs_scene_free(scene);
}

/* Turkish has a decimal comma, and an I whose lower case is not i. */
static void the_locale_changes_nothing(void **state) {
    (void)state;
    assert_exit(shell("localedef -i tr_TR -f ISO-8859-9 ./comma"), 0);
    setenv("LOCPATH", ".", 1);
    require(setlocale(LC_ALL, "comma"));
    assert_string_equal(localeconv()->decimal_point, ",");
    rs_scene *scene = load_scene_text("OBJECTS: []\nTIME: 1.25", NULL);
    rs_load_options flat = {.text = "objects: []\ncamera: {perspective: {near: 0.5, far: 0.5}}"};
    const char *report = scene_refusal("s.scene", &flat);
    setlocale(LC_ALL, "C");
    assert_near(scene->time, 1.25, 0);
    assert_contains(report, "(0.5)");
    rs_scene_free(scene);
}

static void a_truncated_scene_loads_or_is_refused_with_a_line(void **state) {
    (void)state;
    write_sample_files();
    char *text = strdup(rich_scene);
    require(text);
    size_t refused = 0;
    for (size_t length = strlen(text); length-- > 0;) {
        text[length] = '\0';
        rs_error error = {0};
        rs_scene *scene = rs_scene_load("s.scene", &(rs_load_options){.text = text}, &error);
        require_ok(scene || (error.line > 0 && error.message[0]), error);
        refused += !scene;
        rs_scene_free(scene);
    }
    assert_true(refused > strlen(rich_scene) / 2);
    free(text);
}

static bool load_rich_scene(void *context, rs_error *error) {
    rs_scene *scene = rs_scene_load(context, &(rs_load_options){.case_name = "big"}, error);
    rs_scene_free(scene);
    return scene != NULL;
}

static void every_failed_allocation_is_reported(void **state) {
    (void)state;
    write_sample_files();
    write_text("s.scene", rich_scene);
    sweep_allocation_failures(load_rich_scene, (char[]){"s.scene"});
    write_text("scenes/defaults.yaml", "objects: [{sdf: {box: {}}}]");
    write_text("scenes/s.scene", "Objects: [{mesh: {box: {}}}]\ncases: {big: {skip: slow}}\n");
    sweep_allocation_failures(load_rich_scene, (char[]){"scenes/s.scene"});
}

int main(void) {
    const struct CMUnitTest tests[] = {
        test_in_folder(everything_but_objects_has_a_default),
        test_in_folder(frame_settings_arrive),
        test_in_folder(children_inherit_from_their_parents),
        test_in_folder(fields_and_shaders_get_their_inputs),
        test_in_folder(transform_steps_apply_in_the_order_listed),
        test_in_folder(objects_share_what_is_alike),
        test_in_folder(another_size_scales_rectangles_and_drops_pixels),
        test_in_folder(faults_are_named_where_they_are),
        test_in_folder(a_fault_in_inline_glsl_is_at_its_own_line),
        test_in_folder(children_take_the_uniforms_that_they_declare),
        test_in_folder(a_light_takes_a_colour_with_alpha),
        test_in_folder(segments_on_a_field_are_a_warning),
        test_in_folder(files_load_however_they_were_saved),
        test_in_folder(json_may_escape_a_character_as_a_surrogate_pair),
        test_in_folder(the_locale_changes_nothing),
        test_in_folder(a_truncated_scene_loads_or_is_refused_with_a_line),
        test_in_folder(every_failed_allocation_is_reported),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
