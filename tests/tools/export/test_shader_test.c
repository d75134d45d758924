/* What an export says. ci/check-export has the real shader_runner say whether it is right. */
#include "support/allocation.h"
#include "support/testing.h"
#include "tools/export/export.h"

/* 16 pixels to the unit, and a point's depth is (4 - z) / 8. */
#define STAGE                                                                                      \
    "size: [64, 64]\n"                                                                             \
    "camera: {position: [0, 0, 5], target: [0, 0, 0], orthographic: {left: -2, right: 2, "         \
    "bottom: -2, top: 2, near: 1, far: 9}}\n"                                                      \
    "objects:\n"
#define BOX "- mesh: {box: {size: [2, 2, 2]}}\n  material: {color: \"#ff8000\", shading: flat}\n"
#define BALL "- sdf: {sphere: {radius: 0.4}}\n  transform: [translate: [1.5, 1.5, 0]]\n"
#define SHADED(source) BOX "  shader: {fragment: {source: \"" source "\"}}\n"
#define SAMPLED(texture)                                                                           \
    SHADED("uniform sampler2D t; out vec4 c; void main() { c = texture(t, vec2(0)); }")            \
    "  textures: {t: {" texture "}}\n"
#define PICTURED(sampling) SAMPLED("file: shadertoy/quarters.png, " sampling)
#define PASS(keys) "passes: [{name: p, " keys "}]\n"
#define WHITE "fragment: {source: 'out vec4 c; void main() { c = vec4(1); }'}"
#define GIVEN(values)                                                                              \
    "- mesh: {count: 3}\n  attributes: {a: " values "}\n"                                          \
    "  shader: {" WHITE ", vertex: {source: 'in vec2 a; in vec4 rs_position; void main() {"        \
    " gl_Position = a.xyxy + rs_position; }'}}\n"
#define STAGED                                                                                     \
    "- mesh: {box: {}}\n  shader: {" WHITE ", tess_evaluation: {source: 'layout(triangles) in;"    \
    " void main() { gl_Position = vec4(gl_TessCoord, 1); }'}}\n"

typedef struct exporter {
    rs_renderer *renderer;
    rs_export_options options;
    rs_shader_test test;
    rs_error error;
    rs_scene *scene;
} exporter;

static void forget_test(exporter *with) {
    rs_text_free(&with->test.text);
    rs_text_free(&with->test.warnings);
}

static int open_exporter(void **state) {
    static exporter with;
    with.renderer = rs_renderer_create(NULL, &with.error);
    require_ok(with.renderer, with.error);
    *state = &with;
    return 0;
}

static int close_exporter(void **state) {
    exporter *with = *state;
    forget_test(with);
    rs_scene_free(with->scene);
    rs_renderer_destroy(with->renderer);
    return 0;
}

static bool export_again(void *context, rs_error *error) {
    exporter *with = context;
    forget_test(with);
    return rs_export_shader_test(with->renderer, with->scene, &with->options, &with->test, error);
}

static bool try_export(exporter *with, const char *text) {
    rs_scene_free(with->scene);
    with->scene = rs_scene_load(RS_SOURCE_DIR "/scenes/a\n[test].scene",
                                &(rs_load_options){.text = text}, &with->error);
    require_ok(with->scene, with->error);
    return export_again(with, &with->error);
}

static const char *exported(exporter *with, const char *text) {
    require_ok(try_export(with, text), with->error);
    return with->test.text.data;
}

static int count_of(const char *text, const char *part) {
    int count = 0;
    for (text = strstr(text, part); text; text = strstr(text + 1, part)) {
        count++;
    }
    return count;
}

static void one_program_is_exported_as_it_is(void **state) {
    const char *text = exported(
        *state, STAGE BOX "  shader: {fragment: {source: \"uniform mat2x3 m; uniform bool on[2];"
                          " out vec4 c; void main() { c = vec4(m[1], on[1]); }\"}}\n"
                          "  uniforms: {m: [[1, 2], [3, 4], [5, 0.1]], \"on[1]\": true}\n");
    assert_int_equal(count_of(text, "\n["), 5);
    assert_contains(text, "\nSIZE 64 64\n");
    assert_contains(text, " out vec4 c; void main() { c = vec4(m[1], on[1]); }\n");
    assert_lacks(text, "rs_program");
    assert_contains(text, "\nuniform mat2x3 m 1 3 5 2 4 0.100000001\nuniform int on[1] 1\n");
    assert_contains(text, "\ndraw arrays GL_TRIANGLES 0 36\n");
}

static void several_programs_are_merged_and_share_their_rows(void **state) {
    exporter *with = *state;
    const char *text = exported(with, STAGE BOX BALL BOX "  transform: [translate: [-1, 0, 1]]\n");
    assert_true(with->test.programs == 2 && with->test.draws == 3);
    assert_int_equal(count_of(text, "\n[fragment shader]\n"), 3);
    assert_int_equal(count_of(text, "\nvoid main() {"), 2);
    assert_contains(text, "#define rs_sets_depth");
    assert_contains(text, "\nuniform int rs_program 2\n");
    assert_contains(text, "\nuniform vec4 rs2_given_numbers[1] ");
    assert_lacks(text, "GL_TRIANGLES 36 36");
    assert_int_equal(count_of(text, "\n# Probe the "), 4);
    assert_int_equal(count_of(text, "\n# Bound the depth of "), 3);
}

static void only_the_names_that_clash_are_changed(void **state) {
    const char *text = exported(
        *state, STAGE SHADED("struct S { float r; }; uniform S s; float r = 1., own = 2.;"
                             " out vec4 c; void main() { c = vec4(s.r, r, own, 1).rrgb; }")
                    SHADED("uniform vec4 s; const int r = 1;"
                           " void main() { gl_FragColor = s.rrrr * float(r); }") "  uniforms: {s: "
                                                                                 "[1, 2, 3, 4]}\n");
    assert_contains(text, "struct S { float r; }; uniform S rs1u_s; float rs1u_r = 1., own = 2.;");
    assert_contains(text, " vec4 c; void rs1u_main() { c = vec4(rs1u_s.r, rs1u_r, own, 1).rrgb; }");
    assert_contains(text, "\nvec4 rs2u_gl_FragColor;\n");
    assert_contains(text, "\nuniform vec4 rs2u_s 1 2 3 4\n");
}

static void probes_keep_off_edges_and_take_the_scenes_tolerance(void **state) {
    const char *text = exported(
        *state, "tolerance: {color: 5, depth: 0.002, ignore: [[0, 0, 64, 8]]}\n" STAGE BOX);
    int on_box = 0, off_box = 0;
    for (const char *at = strstr(text, "\nprobe depth "); at; at = strstr(at, "\nprobe depth ")) {
        char *rest;
        double x = strtod(at + strlen("\nprobe depth "), &rest), y = strtod(rest, &rest);
        double out = fmax(fabs(x - 31.5), fabs(y - 31.5)) - 16;
        assert_true(fabs(out) > 1 && y < 56);
        assert_near(strtod(rest, &rest), out < 0 ? 0.375 : 1, 1e-6);
        ++*(out < 0 ? &on_box : &off_box);
        at = rest;
    }
    assert_true(on_box >= 64 && off_box >= 128);
    assert_contains(text, "\ntolerance 0.0215686 0.0215686 0.0215686 0.0215686\n");
    /* The face is 4 away, and 0.2% of that is 0.001 of the 8 between the planes. */
    assert_int_equal(count_of(text, "\nclear depth 0.374\n"), 8);
    assert_int_equal(count_of(text, "\nclear depth 0.376\n"), 8);
}

static void depth_is_bounded_when_any_colour_passes(void **state) {
    const char *text = exported(*state, "tolerance: {color: 255}\n" STAGE BOX);
    assert_contains(text, "\ntolerance 1.00196 1.00196 1.00196 1.00196\n");
    assert_contains(strstr(text, "# Bound the depth"),
                    "\ntolerance 1.00196 1.00196 1.00196 0.25\n");
    exporter *with = *state;
    require(!try_export(with, "tolerance: {color: 255}\ncolor: {format: rgb8}\n" STAGE BALL));
    assert_contains(with->error.message, "could not fail");
}

static void a_crop_is_probed_at_every_pixel(void **state) {
    const char *text =
        exported(*state, "size: [4, 3]\nviewport: [-30, -20, 64, 64]\nobjects:\n" BOX);
    assert_int_equal(count_of(text, "\nprobe depth "), 12);
    assert_contains(text, "\nGL_ARB_viewport_array\n");
    assert_contains(text, "\nviewport indexed 0 -30 -20 64 64\n");
}

static void a_frame_of_nothing_still_has_a_program(void **state) {
    const char *text = exported(*state, STAGE "- sdf: {sphere: {radius: 1}}\n"
                                              "  transform: [translate: [9, 0, 0]]\n");
    assert_lacks(text, "\ndraw ");
    assert_int_equal(count_of(text, "\nvoid main() {"), 2);
}

static void a_thin_object_is_probed_with_a_warning(void **state) {
    exporter *with = *state;
    assert_contains(exported(with, STAGE "- {name: wire, mesh: {box: {size: [2, 0.1, 1]}}}\n"),
                    "# Probe the mesh \"wire\".");
    assert_contains(rs_text_string(&with->test.warnings), "\"wire\" shows only edges or noise");
}

static void state_without_a_command_goes_into_the_shaders(void **state) {
    const char *text = exported(
        *state, "depth: {clip: zero_to_one, reversed: true, range: [0.25, 0.5]}\n" STAGE PICTURED(
                    "wrap: clamp") "  state: {cull: front}\n");
    assert_contains(text, "\nuniform vec3 rs_depth_map 0.5 -0.5 0\n");
    assert_contains(text, "\nenable GL_CLIP_PLANE0\nenable GL_CLIP_PLANE1\n");
    assert_contains(text, "\nclear depth 0\n");
    assert_contains(text, "\ndepthfunc GL_GREATER\n");
    assert_contains(text, "\nuniform int rs_culled 2\n");
    assert_contains(text, "\ntexparameter 2D wrap_t clamp_to_edge\n");
    assert_contains(text, "\ndraw arrays GL_POINTS 36 4\n");
}

static void stages_instances_and_attributes_are_carried(void **state) {
    const char *text = exported(*state, STAGE STAGED
                                "  instances: 2\n"
                                "  state: {tess_levels: {inner: 3}, provoking_vertex: first}\n");
    assert_contains(text, "\n[tessellation evaluation shader]\n");
    assert_contains(text, "\nGLSL >= 4.00\n");
    assert_contains(text, "\nprovoking vertex first\n");
    assert_contains(text, "\npatch parameter default level inner 3 3\n");
    assert_contains(text,
                    "\npatch parameter vertices 3\ndraw arrays instanced GL_PATCHES 0 36 2\n");

    text = exported(*state, STAGE GIVEN("[7, 8, 9]"));
    assert_contains(text, "\na/float/vec2 rs_position/float/vec4\n 7 0 0 0 0 1\n 8 0 ");
    assert_contains(exported(*state, STAGE GIVEN("[7, 8, 9]") BALL), " rs_input_1_0/float/vec2\n");
}

static void each_frame_of_a_pass_is_drawn_and_copied_to_its_readers(void **state) {
    const char *text = exported(
        *state, STAGE SAMPLED("pass: p") "frames: 3\n" PASS(
                    "size: [4, 2], color: {format: r16f, clear: 5}, objects: [shadertoy: {source: "
                    "'void mainImage(out vec4 c, vec2 p) { c = vec4(iFrame); }'}]"));
    assert_int_equal(count_of(text, "\ntexture storage 1 2D GL_R16F (1 4 2)\nfb tex 2d 1\n"
                                    "clear color 5 0 0 1\n"),
                     3);
    assert_int_equal(count_of(text, "\nfb draw tex 2d 0\nblit color nearest\n"), 3);
    assert_contains(text, "iFrame 2\n");
    assert_int_equal(count_of(text, "\nfb winsys\n"), 1);
}

static void a_frame_of_floats_is_probed_above_1(void **state) {
    const char *text = exported(*state, "size: [1, 1]\ncolor: {format: rgba32f, clear: [9, -2]}\n"
                                        "objects: []\n");
    assert_contains(
        text, "\ntolerance 0.0705882 0.0156863 0.00784314 0.00784314\nprobe rgba 0 0 9 -2 0 1\n");
    assert_lacks(text, "probe depth");
}

static void what_cannot_be_expressed_is_refused_at_its_line(void **state) {
    static const struct {
        const char *scene, *reason;
        int line;
    } cases[] = {
        {STAGE BOX "antialias: 2\n", "antialiasing", 6},
        {STAGE BOX "depth: {format: unorm16}\n", "a 16-bit depth buffer", 6},
        {STAGE BOX "  state: {blend: true}\n", "`blend`", 4},
        {STAGE BOX "  state: {depth_write: false}\n", "`depth_write`", 4},
        {STAGE BOX "  state: {polygon_offset: {factor: 1, units: 1}}\n", "`polygon_offset`", 4},
        {STAGE BOX "  state: {stencil: {ref: 1}}\n", "`stencil`", 4},
        {STAGE BOX "  state: {point_size: 2}\n", "`point_size`", 4},
        {STAGE BOX "  state: {cull: back, polygon_mode: line}\n", "`cull` with", 4},
        {STAGE BOX "  state: {depth_clamp: true}\ndepth: {range: [0, 0.5]}\n", "`depth_clamp`", 4},
        {STAGE BOX "samples: 4\n", "`samples`", 0},
        {STAGE BOX "color: rgba16f\n", "a depth test with a format", 0},
        {STAGE "- shader: {fragment: {source: '#define B'}}\nbuffers: {B: [1]}\n", "buffers", 5},
        {STAGE "- compute: {source: 'void main() {}'}\n", "compute shaders", 4},
        {STAGE BOX PASS("color: [r8, r8], objects: []"), "several colour layers", 6},
        {STAGE BOX PASS("color: srgb8, objects: []"), "sRGB", 6},
        {STAGE BOX PASS("shape: cube, objects: []"), "`shape`", 6},
        {STAGE BOX PASS("size: [8, 8], objects: [mesh: {box: {}}]"), "at this size", 6},
        {STAGE SAMPLED("pass: p, layer: depth") PASS("objects: []"), "a pass's depth", 7},
        {STAGE SAMPLED("texels: [[1]], format: rgb565"), "texels of rgb565", 7},
        {STAGE PICTURED("swizzle: [one, one, one, one]"), "`swizzle`", 7},
        {STAGE GIVEN("{per: instance, values: [1]}"), "each instance", 5},
        {STAGE GIVEN("{type: byte, values: [1, 2, 3]}"), "`type`", 5},
        {STAGE STAGED BOX, "geometry or tessellation shaders in a merged", 4},
        {STAGE PICTURED("filter: mipmap"), "mipmaps", 7},
        {STAGE PICTURED("wrap: mirror"), "mirrored wrapping", 7},
        {STAGE BOX SHADED("uniform B { vec4 b; }; out vec4 c; void main() { c = b; }"),
         "a uniform block beside a uniform array", 6},
        {STAGE "- mesh: {sphere: {radius: 1, segments: 300}}\n", "corners and texels", 4},
        {STAGE SHADED("void main() {}"), "without a colour", 4},
        {STAGE BOX SHADED("#version 100\\nvoid main() { gl_FragColor = vec4(1); }"), "GLSL ES", 6},
        {STAGE BOX SHADED("out vec2 c[1]; void main() { c[0] = vec2(1); }"), "other than a vec4",
         6},
        {STAGE SHADED(
             "#define F float f() { return 1.; }\\nout vec4 c; F void main() { c.r = f(); }")
             SHADED(
                 "#define F float f() { return 0.; }\\nout vec4 c; F void main() { c.g = f(); }"),
         "do not merge", 7},
        {STAGE BOX "  shader: {fragment: {source: \"out vec4 c; void main() { c = vec4(1); }\"},\n"
                   "    vertex: {source: \"#version 330\\n#define IN in\\nIN vec4 rs_position;"
                   " void main() { gl_Position = rs_position; }\"}}\n" SHADED(
                       "out vec4 c; void main() { c = vec4(0); }"),
         "do not merge", 4},
        {STAGE BOX "  shader: {fragment: {source: \"out vec4 c; void main() { c = vec4(1); }\"},\n"
                   "    vertex: {source: \"#version 330\\n"
                   "void main() { gl_Position = vec4(gl_VertexID); }\"}}\n",
         "gl_VertexID", 4},
        {"size: [8, 8]\ndepth: {clip: zero_to_one, reversed: true}\n"
         "camera: {position: [0, 0, 3], target: [0, 0, 0],\n"
         "  perspective: {fov_y: 45, near: 1e-9, far: .inf}}\nobjects:\n" BOX,
         "a float depth buffer", 2},
    };
    exporter *with = *state;
    for (size_t i = 0; i < RS_COUNT(cases); i++) {
        assert_contains(try_export(with, cases[i].scene) ? "no refusal" : with->error.message,
                        cases[i].reason);
        assert_int_equal(with->error.code, RS_ERROR_UNSUPPORTED);
        assert_int_equal(with->error.line, cases[i].line);
    }
}

static void a_test_that_could_not_fail_is_not_written(void **state) {
    exporter *with = *state;
    require(!try_export(with, "size: [2000, 1]\nobjects: [{mesh: {box: {size: [1, 1, 1]}},"
                              " transform: [translate: [0, 0, 9]]}]\ncamera: {position: [0, 0, 5], "
                              "target: [0, 0, 0]}\n"));
    assert_contains(with->error.message, "could not fail");
}

static void users_text_stays_in_its_section(void **state) {
    const char *text = exported(
        *state,
        STAGE SHADED("#if 0\\n[test]\\n#endif\\nconst int test = 0; out vec4 c;"
                     " void main() { c = vec4(1); c\\n[test] = 0.; }") "  name: \"[test]\"\n");
    assert_int_equal(count_of(text, "\n[test]"), 1);
    assert_contains(text, "\n [test] = 0.; }\n");
    assert_contains(text, "a\\x0a[test].scene\n");
    assert_lacks(text, RS_SOURCE_DIR);
}

static void every_failed_allocation_is_reported(void **state) {
    static const char *const scenes[] = {
        "size: [1, 1]\nobjects:\n- mesh: {plane: {size: [1, 1]}}\n"
        "  shader: {fragment: {source: \"uniform sampler2D t; uniform B { vec2 b; };"
        " out vec4 c; void main() { c = texture(t, b); }\"}}\n"
        "  textures: {t: {file: shadertoy/quarters.png}}\n",
        "size: [1, 1]\nobjects: [sdf: {sphere: {radius: 1}}]\n"};
    for (size_t i = 0; i < RS_COUNT(scenes); i++) {
        exported(*state, scenes[i]);
        sweep_allocation_failures(export_again, *state);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(one_program_is_exported_as_it_is),
        cmocka_unit_test(several_programs_are_merged_and_share_their_rows),
        cmocka_unit_test(only_the_names_that_clash_are_changed),
        cmocka_unit_test(probes_keep_off_edges_and_take_the_scenes_tolerance),
        cmocka_unit_test(depth_is_bounded_when_any_colour_passes),
        cmocka_unit_test(a_crop_is_probed_at_every_pixel),
        cmocka_unit_test(a_frame_of_nothing_still_has_a_program),
        cmocka_unit_test(a_thin_object_is_probed_with_a_warning),
        cmocka_unit_test(state_without_a_command_goes_into_the_shaders),
        cmocka_unit_test(stages_instances_and_attributes_are_carried),
        cmocka_unit_test(each_frame_of_a_pass_is_drawn_and_copied_to_its_readers),
        cmocka_unit_test(a_frame_of_floats_is_probed_above_1),
        cmocka_unit_test(what_cannot_be_expressed_is_refused_at_its_line),
        cmocka_unit_test(a_test_that_could_not_fail_is_not_written),
        cmocka_unit_test(users_text_stays_in_its_section),
        cmocka_unit_test(every_failed_allocation_is_reported),
    };
    return cmocka_run_group_tests(tests, open_exporter, close_exporter);
}
