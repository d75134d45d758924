/* Reducing crashes, hangs and errors. */
#include <unistd.h>

#include "base/file.h"
#include "stand_in.h"

#define ONE_SIDE ((rs_reduce_options){0})

static void assert_only(const reduced *small, const char *name) {
    assert_int_equal(small->scene->frame.object_count, 1);
    assert_string_equal(small->scene->frame.objects[0].name, name);
}

static void a_thousand_objects_take_few_trials(void **state) {
    (void)state;
    rs_text text = {0};
    rs_text_add(&text, "size: [2, 2]\nlights: []\nobjects:\n");
    for (int i = 0; i < 1000; i++) {
        rs_text_printf(&text, "- {name: %s%d, mesh: {box: {}}}\n", i == 617 ? "segv" : "box", i);
    }
    const reduced *small = reduce_fully(text.data, ONE_SIDE);
    rs_text_free(&text);
    assert_only(small, "segv617");
    assert_in_range(small->trials, 10, 22);
    assert_contains(small->reduction.summary.data, "dropped: 999 objects");
    assert_contains(small->file.data, "# B crashes: the worker was killed by SIGSEGV");
}

static void objects_that_crash_only_together_both_stay(void **state) {
    (void)state;
    const reduced *small =
        reduce_fully("size: [2, 2]\nobjects: [{name: pair1, mesh: {box: {}}}, {name: a, mesh: "
                     "{box: {}}}, {name: pair2, mesh: {box: {}}}]",
                     ONE_SIDE);
    assert_int_equal(small->scene->frame.object_count, 2);
}

static void a_buffer_goes_with_its_last_user(void **state) {
    (void)state;
    const reduced *small =
        reduce_fully("size: [2, 2]\nbuffers: {A: [1], B: [1]}\n"
                     "objects: [{name: stores, compute: {source: 'buffer A {};'}},\n"
                     "          {name: segv, compute: {source: 'buffer B {};'}},\n"
                     "          {name: stores2, compute: {source: 'buffer A {};'}}]",
                     ONE_SIDE);
    assert_only(small, "segv");
}

/* The first object is always the first to be tried without. */
static void a_fault_does_not_slip_into_another(void **state) {
    (void)state;
    rs_reduce_options both = {.side_count = 2};
    assert_only(reduce_fully("size: [2, 2]\nobjects: [{name: segv, mesh: {box: {}}}, {name: abort, "
                             "mesh: {box: {}}}]",
                             both),
                "segv");
    const reduced *small = reduce_fully(
        "objects: [{name: cut, mesh: {box: {}}}, {name: refuse, mesh: {box: {}}}]", both);
    assert_only(small, "cut");
    assert_contains(small->file.data, "# A draws a frame\n# B fails: loops cut on 1 pixel\n");
}

static void a_crash_that_needs_a_used_process_is_not_the_fault(void **state) {
    (void)state;
    const reduced *small =
        reduce_fully("size: [2, 2]\nobjects: [{name: worn, mesh: {box: {}}}, {name: segv, mesh: "
                     "{box: {}}}, {name: a, mesh: {box: {}}}]",
                     ONE_SIDE);
    assert_only(small, "segv");
}

static void a_hang_is_reduced(void **state) {
    (void)state;
    const reduced *small = reduce_fully("size: [2, 2]\nlights: []\nobjects: [{name: a, mesh: {box: "
                                        "{}}}, {name: hang, mesh: {box: {}}}]",
                                        (rs_reduce_options){.workers.timeout = 0.5});
    assert_only(small, "hang");
    assert_contains(small->file.data, "B hangs: the worker passed the time limit of 0.5 s");
}

static void a_crash_of_the_loader_is_reduced_without_loading(void **state) {
    (void)state;
    const reduced *small = reduce_text(
        "objects: [{name: fatal, mesh: {file: absent.obj}}, {name: a, mesh: {box: {}}}]", ONE_SIDE);
    require_ok(small->ok, small->error);
    assert_int_equal(small->reduction.outcome, RS_REDUCE_DONE);
    assert_contains(small->file.data, "objects: [{name: fatal, mesh: {file: absent.obj}}]");
}

static void every_needless_feature_goes(void **state) {
    (void)state;
    const reduced *small = reduce_fully(
        "antialias: 2\ndepth: {reversed: true}\ntime: 3\nskip: crashes\ngolden: false\n"
        "uniforms: {k: 1}\ndefines: {N: 2}\nexpect: [{pixel: [400, 400], object: other}]\n"
        "objects:\n"
        "- {name: other, sdf: {glsl: {source: 'uniform float k; float map(vec3 p) {return k;}'}}}\n"
        "- transform: {scale: 2}\n"
        "  material: {shading: flat}\n"
        "  uniforms: {j: 1}\n"
        "  children:\n"
        "  - {sdf: {glsl: {source: 'uniform float j; float map(vec3 p) {return j;}'}}}\n"
        "  - name: cut\n"
        "    state: {blend: true}\n"
        "    sdf: {round: 1, union: {smooth: 1, of: [{box: {}}, {sphere: {}, shell: 1}]}}\n",
        ONE_SIDE);
    assert_contains(small->file.data, "lights: []\nobjects: [{name: cut, sdf: {sphere: {}}}]\n");
    assert_contains(small->file.data, "\ndefaults: false\nsize: [2, 2]\n");
    assert_contains(small->reduction.summary.data, "1 expectation, 3 objects, `depth`");
}

#define TOY "shadertoy: {source: 'void mainImage(out vec4 c, vec2 p) {}'"

static void passes_and_the_pipelines_features_go(void **state) {
    (void)state;
    const reduced *small = reduce_fully(
        "size: [2, 2]\nframes: 60\nsamples: 4\ncolor: rgba16f\nbuffers: {A: [1], B: [2]}\n"
        "uniforms: {k: 1}\n"
        "passes:\n"
        "- {name: first, objects: [{mesh: {box: {}}}]}\n"
        "- name: second\n"
        "  color: [rgba16f, r32f]\n"
        "  objects:\n"
        "  - {compute: {source: 'uniform image2D i; buffer A {}; buffer B {};'}, images: {i: "
        "first}}\n"
        "  - name: late\n"
        "    instances: 9\n"
        "    state: {stencil: {ref: 1}, blend: {source: one}}\n"
        "    attributes: {a: [1, 2, 3]}\n"
        "    mesh: {count: 3}\n"
        "    shader: {vertex: {source: 'in float a;'}, geometry: {source: 'uniform float k;'},\n"
        "             fragment: {source: 'void main() {}'}}\n"
        "- {name: third, objects: []}\n"
        "objects: [{" TOY ", channels: [{pass: third}]}}]\n",
        ONE_SIDE);
    const rs_scene *scene = small->scene;
    assert_int_equal(scene->frames, 5);
    assert_true(scene->buffer_count == 0 && scene->frame.samples == 0);
    assert_true(scene->pass_count == 1 && scene->frame.object_count == 0);
    assert_true(scene->passes->object_count == 1 && !scene->passes->has_stencil);
    assert_true(scene->passes->color_count == 1 && scene->passes->formats[0] == rs_formats);
    const rs_object *left = scene->passes->objects;
    assert_true(left->instances == 1 && !left->shader->vertex && !left->shader->geometry);
    assert_contains(small->reduction.summary.data, "1 of 4 objects");
    assert_contains(small->reduction.summary.data, "2 passes, 55 frames");
}

static void a_texture_of_a_pass_becomes_a_texel_of_its_shape(void **state) {
    (void)state;
    static const struct {
        const char *pass, *texture;
        rs_texture_shape shape;
    } cases[] = {{"shape: cube", "layer: depth", RS_TEXTURE_CUBE},
                 {"shape: volume, color: [r8, rg32ui]", "layer: 1", RS_TEXTURE_VOLUME},
                 {"color: r16f", "wrap: mirror", RS_TEXTURE_2D}};
    for (size_t i = 0; i < RS_COUNT(cases); i++) {
        rs_text text = {0};
        rs_text_printf(&text,
                       "size: [2, 2]\npasses: [{name: a, objects: [], %s}]\n"
                       "objects: [{name: reader, " TOY ", channels: [{pass: a, %s}]}}]",
                       cases[i].pass, cases[i].texture);
        const reduced *small = reduce_fully(text.data, ONE_SIDE);
        assert_int_equal(small->scene->pass_count, 0);
        const rs_sampler *texture = small->scene->frame.objects->samplers;
        assert_true(texture->width == 1 && texture->shape == cases[i].shape);
        assert_int_equal(texture->sampling.wrap[0] == rs_default_sampling.wrap[0], i > 0);
        rs_text_free(&text);
    }
}

static void a_pass_keeps_its_size_and_its_camera(void **state) {
    (void)state;
    const reduced *small = reduce_fully(
        "size: [16, 8]\nviewport: [4, 0, 12, 8]\nobjects: []\npasses:\n"
        "- {name: a, objects: [{name: pair1, mesh: {box: {}}}]}\n"
        "- name: b\n  size: [4, 4]\n  camera: {orthographic: {}}\n"
        "  objects: [{name: pair2, mesh: {box: {}}}, {mesh: {sphere: {radius: 50}}}]\n",
        ONE_SIDE);
    rs_error error;
    rs_scene *big = rs_scene_load("big.scene", NULL, &error);
    require_ok(big, error);
    assert_int_equal(small->scene->frame.width, 2);
    for (size_t i = 0; i < 2; i++) {
        const rs_pass *before = &big->passes[i], *after = &small->scene->passes[i];
        assert_true(after->width == before->width && after->object_count == 1);
        assert_memory_equal(&after->viewport, &before->viewport, sizeof(rs_rect));
        assert_memory_equal(&after->camera.position, &before->camera.position, sizeof(rs_vec3));
        assert_near(after->camera.projection.far, before->camera.projection.far, 0);
    }
    rs_scene_free(big);
}

static void a_fitted_camera_stays_where_it_was(void **state) {
    (void)state;
    static const char *const cameras[] = {"{}", "{orthographic: {}, target: [1, 2, 3]}",
                                          "{frustum: {left: -1}, direction: [0, -1, 0]}",
                                          "{position: [0, 0, 900]}"};
    for (size_t i = 0; i < RS_COUNT(cameras); i++) {
        rs_text text = {0};
        rs_text_printf(&text,
                       "size: [8, 4]\ncamera: %s\nobjects: [{name: cut, mesh: {box: {}}}, {mesh: "
                       "{box: {}}, transform: {translate: [70, 0, 0]}}]",
                       cameras[i]);
        const rs_scene *small = reduce_fully(text.data, ONE_SIDE)->scene;
        rs_text_free(&text);
        rs_error error;
        rs_scene *big = rs_scene_load("big.scene", NULL, &error);
        require_ok(big, error);
        rs_mat4 before[] = {rs_camera_view(&big->frame.camera),
                            rs_camera_projection(&big->frame.camera, &big->frame.depth, 2)};
        rs_mat4 after[] = {rs_camera_view(&small->frame.camera),
                           rs_camera_projection(&small->frame.camera, &small->frame.depth, 2)};
        rs_scene_free(big);
        assert_int_equal(small->frame.object_count, 1);
        assert_int_equal(small->frame.viewport.width, 8);
        assert_memory_equal(before, after, sizeof before);
    }
}

static void no_fault_and_a_flaky_one_write_nothing(void **state) {
    (void)state;
    const reduced *small = reduce_text("objects: [{name: a, mesh: {box: {}}}]", ONE_SIDE);
    assert_true(small->ok);
    assert_int_equal(small->reduction.outcome, RS_REDUCE_NO_FAULT);
    assert_false(rs_is_file("small.scene"));

    small = reduce_text("objects: [{name: once, mesh: {box: {}}}]", ONE_SIDE);
    assert_true(small->ok);
    assert_int_equal(small->reduction.outcome, RS_REDUCE_FLAKY);
    assert_contains(small->reduction.summary.data, "Then:\nB draws a frame");
    assert_false(rs_is_file("small.scene"));
}

static void the_written_scene_is_verified_where_it_is(void **state) {
    (void)state;
    const reduced *small =
        reduce_text("size: [2, 2]\nobjects: [{name: homely, mesh: {box: {}}}]", ONE_SIDE);
    assert_int_equal(small->reduction.outcome, RS_REDUCE_UNSTEADY);
    assert_contains(small->file.data, "# The fault is flaky");
}

static volatile sig_atomic_t stop;

static void stop_at_the_first_drop(const char *line, void *context) {
    (void)context;
    stop |= strstr(line, "dropped") != NULL;
}

static void an_interruption_keeps_the_best_so_far(void **state) {
    (void)state;
    const reduced *small = reduce_text(
        "objects: [{name: a, mesh: {box: {}}}, {name: b, mesh: {box: {}}}, {name: c, mesh: {box: "
        "{}}}, {name: cut, mesh: {box: {}}}]",
        (rs_reduce_options){.workers.stop = &stop, .on_progress = stop_at_the_first_drop});
    assert_false(small->ok);
    assert_int_equal(small->error.code, RS_ERROR_INTERRUPTED);
    assert_int_equal(small->reduction.outcome, RS_REDUCE_UNFINISHED);
    require(small->scene);
    assert_int_equal(small->scene->frame.object_count, 2);
    assert_contains(small->file.data, "# The reduction was cut short");
}

static void paths_hold_wherever_the_scene_is_written(void **state) {
    (void)state;
    write_text("part.glsl", "float map(vec3 p) { return 1.0; }\n");
    write_text("deep/down/scenes/defaults.yaml", "objects: [{name: stray, mesh: {box: {}}}]");
    require(symlink("deep/down/scenes", "link") == 0);
    const reduced *small = reduce_fully(
        "cases:\n  calm: {objects: []}\n"
        "  wild: {objects: [{name: cut, sdf: {glsl: {source: '#include \"part.glsl\"'}}}]}",
        (rs_reduce_options){.case_name = "wild",
                            .output = "link/small.scene",
                            .reproduce = "a\nb\xe2\x80\xa8objects: 1\x1b"});
    assert_only(small, "cut");
    assert_contains(small->file.data, "include_paths: [../../..]\n");
    assert_contains(small->file.data, "# Reduced from big.scene, case wild");
}

static void bad_input_is_refused_and_no_input_is_replaced(void **state) {
    (void)state;
    const char *text = "import: shared.scene\nobjects: [{name: cut, mesh: {box: {}}}]";
    write_text("shared.scene", "time: 1");
    require(symlink("big.scene", "alias.scene") == 0);
    static const char *const outputs[] = {"./big.scene", "alias.scene", "shared.scene", "a.glsl"};
    for (size_t i = 0; i < RS_COUNT(outputs); i++) {
        const reduced *small = reduce_text(text, (rs_reduce_options){.output = outputs[i]});
        assert_false(small->ok);
        assert_contains(small->error.message, "the output");
    }
    const reduced *small = reduce_text("objects:\n- mesh: {file: absent.obj}", ONE_SIDE);
    assert_false(small->ok);
    assert_int_equal(small->error.code, RS_ERROR_NOT_FOUND);
    assert_string_equal(small->error.file, "big.scene");
}

int main(int argc, char **argv) {
    serve_if_worker(argc, argv);
    const struct CMUnitTest tests[] = {
        test_in_folder(a_thousand_objects_take_few_trials),
        test_in_folder(a_buffer_goes_with_its_last_user),
        test_in_folder(objects_that_crash_only_together_both_stay),
        test_in_folder(a_fault_does_not_slip_into_another),
        test_in_folder(a_crash_that_needs_a_used_process_is_not_the_fault),
        test_in_folder(a_hang_is_reduced),
        test_in_folder(a_crash_of_the_loader_is_reduced_without_loading),
        test_in_folder(every_needless_feature_goes),
        test_in_folder(passes_and_the_pipelines_features_go),
        test_in_folder(a_texture_of_a_pass_becomes_a_texel_of_its_shape),
        test_in_folder(a_pass_keeps_its_size_and_its_camera),
        test_in_folder(a_fitted_camera_stays_where_it_was),
        test_in_folder(no_fault_and_a_flaky_one_write_nothing),
        test_in_folder(the_written_scene_is_verified_where_it_is),
        test_in_folder(an_interruption_keeps_the_best_so_far),
        test_in_folder(paths_hold_wherever_the_scene_is_written),
        test_in_folder(bad_input_is_refused_and_no_input_is_replaced),
    };
    return cmocka_run_group_tests(tests, NULL, forget_reduction);
}
