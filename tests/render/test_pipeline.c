/* What scenes/pipeline cannot show: refusals, warnings, skips, and what one scene leaves behind. */
#include "render/shader_fixture.h"

#include <glob.h>

#include "image/codec.h"
#include "support/allocation.h"

#define SMALL "size: [4, 4]\n"
#define WHITE "fragment: {source: 'out vec4 c; void main() { c = vec4(1); }'}"
#define TOY(body) "shadertoy: {source: 'void mainImage(out vec4 c, vec2 p) { " body " }'}"
#define SHOWS(type, place, texture)                                                                \
    SMALL "objects: [{textures: {a: " texture "}, shader: {fragment: {source: 'uniform " type      \
          " a; out vec4 c; void main() { c = vec4(texture(a, " place ")); }'}}}]"
#define WITH_VERTEX(inputs, position)                                                              \
    "objects: [{mesh: {box: {}}, shader: {" WHITE ", vertex: {source: '" inputs                    \
    " void main() { gl_Position = vec4(" position ", 1); }'}}}]"

/* It counts to `n`, which the compiler cannot know. */
#define COUNTS                                                                                     \
    "uniform int n; float count() { float s = 0.; for (int i = 0; i < n; i++) s += sin(s) > -2. "  \
    "? 1. : 0.; return s; } "

static const char many_passes[] = SMALL
    "frames: 2\nantialias: 2\nbuffers: {B: [1]}\n"
    "passes:\n"
    "- {name: a, samples: 4, color: {format: [rgba8, rgba16f]},\n"
    "   objects: [{mesh: {box: {}}, state: {stencil: {pass: incr}}}]}\n"
    "- name: b\n"
    "  objects:\n"
    "  - mesh: {box: {}}\n"
    "    attributes: {shift: {per: instance, values: [0.125]}}\n"
    "    textures: {t: {pass: b}, u: {texels: [[0.5]]}, v: {pass: a, filter: mipmap}}\n"
    "    shader:\n"
    "      vertex: {source: 'in vec4 rs_position, rs_tangent; in float shift;\n"
    "        void main() { gl_Position = rs_position + shift * rs_tangent; }'}\n"
    "      fragment: {source: 'uniform sampler2D t, u, v; out vec4 c; void main() {\n"
    "        c = (texture(t, vec2(.5)) + texture(u, vec2(0)) + texture(v, vec2(.5))) / 3; }'}\n"
    "objects:\n"
    "- images: {i: b}\n"
    "  compute: {groups: 1, source: 'layout(local_size_x = 1) in; buffer B { float x; };\n"
    "    layout(rgba8) uniform image2D i; void main() { imageStore(i, ivec2(0), vec4(x /= 2)); "
    "}'}\n"
    "- textures: {iChannel0: {pass: b}}\n"
    "  " TOY("c = texelFetch(iChannel0, ivec2(p), 0);");

static rs_scene *load(fixture *stage, const char *text) {
    rs_scene *scene = rs_scene_load("stage.scene", &(rs_load_options){.text = text}, &stage->error);
    require_ok(scene, stage->error);
    return scene;
}

static void what_gl_would_refuse_or_leave_undefined_is_explained(void **state) {
    fixture *stage = *state;
    static const char *const cases[][2] = {
        {SHOWS("usampler2D", "vec2(0)", "quad.png"), "`a` is not a sampler2D"},
        {SHOWS("sampler2DShadow", "vec3(0)", "quad.png"), "it has type sampler2DShadow"},
        {SHOWS("sampler3D", "vec3(0)", "{volume: [quad.png], format: depth_component16}"),
         "GL has no volumes of depth_component16"},
        {SHOWS("sampler1D", "0.", "{texels: [[1]], format: compressed_red_rgtc1}"),
         "GL has no 1D or rectangle textures of compressed_red_rgtc1"},
        {"objects: []\npasses: [{name: p, size: [16384, 1], shape: volume, objects: []}]",
         "for a side of a volume"},
        {"objects: []\npasses: [{name: p, color: {format: r8ui}, objects: [{shader: {" WHITE
         "}}]}]",
         "has type vec4, which r8ui cannot take"},
        {SMALL "objects: [{mesh: {box: {}}, state: {blend: {source: src1_color}}}]", "`index = 1`"},
        {SMALL "objects: [{shader: {" WHITE "}, state: {blend: {source_alpha: src1_alpha}}}]",
         "`index = 1`"},
        {"objects: [{shader: {" WHITE
         ", feedback: {buffer: B, outputs: gl_Position}}}]\nbuffers: {B: {count: 23}}",
         "room for the `feedback` of 1 of the 2 primitives"},
        {SMALL "objects: [{compute: {source: 'layout(local_size_x = 1) in; buffer B { float x; }; "
               "void main() { x = 1; }'}}]",
         "`B`, which nothing feeds"},
        {SMALL WITH_VERTEX("layout(location = 0) in vec3 p; layout(location = 1) in vec3 aOffset;",
                           "p + aOffset"),
         "`aOffset`, which nothing feeds"},
        {SMALL WITH_VERTEX(
             "layout(location = 0) in vec3 rs_position; layout(location = 0) in vec3 rs_normal;",
             "rs_position + rs_normal"),
         "clashes with"},
    };
    for (size_t i = 0; i < RS_COUNT(cases); i++) {
        assert_false(fixture_try(stage, "%s", cases[i][0]));
        assert_contains(stage->error.message, cases[i][1]);
        assert_int_equal(stage->error.line, 2);
    }
}

static void an_attribute_that_is_fed_by_its_location_alone_is_a_warning(void **state) {
    fixture *stage = *state;
    fixture_draw(stage, SMALL WITH_VERTEX(
                            "layout(location = 0) in vec3 p; layout(location = 2) in vec2 inST;",
                            "p.xy + inST / 8, 0"));
    assert_contains(stage->warnings.data, "`inST` gets the mesh's uv for its location alone");
    assert_lacks(stage->warnings.data, "`p`");
    static const char *const positions[] = {"vertexCoord", "normalizedPoint", "posAndWeight"};
    for (size_t i = 0; i < RS_COUNT(positions); i++) {
        fixture_draw(stage, SMALL WITH_VERTEX("layout(location = 0) in vec2 %s;", "%s, 0"),
                     positions[i], positions[i]);
        assert_int_equal(fixture_id(stage, 1, 2), 1); /* texture coordinates would miss it */
        assert_int_equal(stage->warnings.length, 0);
    }
}

static void a_nan_colour_is_never_silent(void **state) {
    fixture *stage = *state;
    static const char *const scenes[] = {
        "objects: [{" TOY("c = vec4(sqrt(iTime - p.x));") "}]",
        "objects: [{" TOY(
            "c = vec4(sqrt(iTime - p.x));") "},\n"
                                            "  {shader: {" WHITE
                                            "}, state: {blend: {source: one, destination: one}}}]",
        "objects: [{shader: {fragment: {source: 'out vec3 c; void main() { c = "
        "sqrt(-gl_FragCoord.xyx); }'}}}]",
        "objects: [{sdf: {bounds: {radius: 2}, glsl: {color: paint, source: 'float map(vec3 p) { "
        "return length(p) - 2.; } vec3 paint(vec3 p) { return sqrt(p - 9.); }'}}}]",
        "objects: []\npasses: [{name: p, color: {format: [rgba8, rgba8]}, objects: [{shader: "
        "{fragment: {source: 'void main() { gl_FragData[0] = vec4(1); gl_FragData[1] = "
        "sqrt(-gl_FragCoord); }'}}}]}]",
    };
    for (size_t i = 0; i < RS_COUNT(scenes); i++) {
        fixture_draw(stage, SMALL "%s", scenes[i]);
        assert_contains(rs_text_string(&stage->warnings), "the colour is NaN");
    }
}

/* llvmpipe 22.3 finds this colour undefined, and would put our own in its place. */
static void the_fault_colour_is_never_silent(void **state) {
    fixture *stage = *state;
    fixture_draw(stage, SMALL "objects: [{" TOY("c = vec4(smoothstep(.25, .25, p.x));") "}]");
    assert_true(fixture_color(stage, 1, 1) != 0xff00ffff || stage->warnings.length > 0);
}

static void the_loop_cap_is_found_in_every_stage(void **state) {
    fixture *stage = *state;
    fixture_need_loop_cap(stage);
    static const char *const cases[][2] = {
        {"objects: [{shader: {" WHITE ", vertex: {source: '" COUNTS
         "void main() { gl_Position = vec4(count()); }'}}}]",
         "the vertex shader's loops"},
        {"objects: [{shader: {" WHITE ", tess_control: {source: 'layout(vertices = 3) out; " COUNTS
         "void main() { gl_TessLevelInner[0] = count(); }'}, tess_evaluation: {source: "
         "'layout(triangles) in; void main() { gl_Position = vec4(1); }'}}}]",
         "the tess_control shader's loops"},
        {"objects: [{shader: {" WHITE ", tess_evaluation: {source: 'layout(triangles) in; " COUNTS
         "void main() { gl_Position = vec4(count()); }'}}}]",
         "the tess_evaluation shader's loops"},
        {"objects: [{shader: {" WHITE
         ", geometry: {source: 'layout(triangles) in; layout(points, max_vertices = 1) out; " COUNTS
         "void main() { gl_Position = vec4(count()); EmitVertex(); }'}}}]",
         "the geometry shader's loops"},
        {"buffers: {B: [0]}\nobjects: [{compute: {groups: 1, source: 'layout(local_size_x = 1) in; "
         "buffer B { float x; }; " COUNTS "void main() { x = count(); }'}}]",
         "the compute shader's loops"},
        {"samples: 4\nobjects: [{state: {sample_mask: 2}, shader: {fragment: {source: '" COUNTS
         "out vec4 c; void main() { c = vec4(count()); }'}}}]",
         "the fragment shader's loops"},
        {"objects: [{shadertoy: {source: '" COUNTS
         "void mainImage(out vec4 c, vec2 p) { c = vec4(count()); }'}}, {shader: {" WHITE
         "}, state: {blend: alpha}}]",
         "short on 16 pixels"},
    };
    for (size_t i = 0; i < RS_COUNT(cases); i++) {
        fixture_draw(stage, SMALL "uniforms: {n: 1000}\n%s", cases[i][0]);
        assert_lacks(rs_text_string(&stage->warnings), "loop cap");
        assert_false(fixture_try(stage, SMALL "uniforms: {n: 100000}\n%s", cases[i][0]));
        assert_contains(stage->error.message, cases[i][1]);
    }
}

static void a_requirement_that_no_driver_meets_is_an_error(void **state) {
    fixture *stage = *state;
    rs_scene *scene = load(stage, "objects: []\nrequires: {extensions: [GL_ARB_clip_contrl]}");
    assert_false(rs_renderer_meets(stage->renderer, scene, &stage->error));
    assert_int_equal(stage->error.code, RS_ERROR_INPUT);
    assert_contains(stage->error.hint, "GL_ARB_clip_control");
    rs_scene_free(scene);

    scene = load(stage, "objects: []\nrequires: {extensions: [GL_3DFX_tbuffer]}");
    assert_false(rs_renderer_meets(stage->renderer, scene, &stage->error));
    assert_int_equal(stage->error.code, RS_ERROR_UNSUPPORTED);
    rs_scene_free(scene);
}

static void vertices_far_from_the_origin_are_a_warning(void **state) {
    rs_scene *scene = load(*state, "objects: [{mesh: {vertices: [[500000, 5400000, 0], [500004, "
                                   "5400000, 0], [500000, 5400003.8, 0]]}}]");
    assert_contains(rs_text_string(&scene->assets.warnings), "origin");
    rs_scene_free(scene);
}

static void textures_keep_their_floats_and_their_16_bits(void **state) {
    fixture *stage = *state;
    float floats[] = {1000.5F, -2, 1e-3F, 0.25F};
    uint16_t samples[] = {1, 257, 32769, 65535};
    rs_text exr = {0};
    require_ok(
        rs_exr_encode_color(&(rs_float_image){1, 1, floats}, RS_EFFORT_FAST, &exr, &stage->error),
        stage->error);
    write_bytes("a.exr", exr.data, exr.length);
    rs_text_free(&exr);
    require_ok(rs_png_write("a.png", &(rs_image){1, 1, true, (uint8_t *)samples}, RS_EFFORT_FAST,
                            &stage->error),
               stage->error);
    const char *floating = "color: {format: rgba32f}";
    fixture_draw(stage, "%s\n" SHOWS("sampler2D", "vec2(.5)", "a.exr"), floating);
    assert_memory_equal(stage->frame.floats.rgba, floats, sizeof floats);
    fixture_draw(stage, "%s\n" SHOWS("sampler2D", "vec2(.5)", "{file: a.png, format: rgba16}"),
                 floating);
    for (int i = 0; i < 4; i++) {
        assert_near(stage->frame.floats.rgba[i] * 65535.0, samples[i], 0.01);
    }
}

static void draw_case(fixture *stage, const char *path, const char *name) {
    rs_scene *scene = rs_scene_load(path, &(rs_load_options){.case_name = name}, &stage->error);
    require_ok(scene && rs_render(stage->renderer, scene, &stage->frame, NULL, &stage->error),
               stage->error);
    rs_scene_free(scene);
}

static void no_part_of_the_pipeline_reaches_the_next_scene(void **state) {
    fixture *stage = *state;
    uint8_t first[4 * 4 * 4];
    fixture_draw(stage, "%s", many_passes);
    memcpy(first, stage->frame.color.rgba, sizeof first);
    assert_int_equal(fixture_color(stage, 0, 3), 0x404040ff); /* halved in each of two frames */
    glob_t files;
    require(glob(RS_SOURCE_DIR "/scenes/pipeline/*.scene", 0, NULL, &files) == 0);
    for (size_t i = 0; i < files.gl_pathc; i++) {
        rs_arena arena = {0};
        const char **names;
        size_t count;
        require_ok(rs_scene_list_cases(files.gl_pathv[i], &arena, &names, &count, &stage->error),
                   stage->error);
        for (size_t j = 0; j < count; j++) {
            draw_case(stage, files.gl_pathv[i], names[j]);
            fixture_draw(stage, "%s", many_passes);
            assert_memory_equal(stage->frame.color.rgba, first, sizeof first);
        }
        rs_arena_free(&arena);
    }
    globfree(&files);
}

static bool load_and_draw(void *renderer, rs_error *error) {
    rs_frame frame = {0};
    rs_scene *scene = rs_scene_load("stage.scene", &(rs_load_options){.text = many_passes}, error);
    bool ok = scene && rs_render(renderer, scene, &frame, NULL, error);
    rs_frame_release(&frame);
    rs_scene_free(scene);
    return ok;
}

static void every_failed_allocation_is_reported(void **state) {
    fixture *stage = *state;
    fixture_draw(stage, "%s", many_passes);
    sweep_allocation_failures(load_and_draw, stage->renderer);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(what_gl_would_refuse_or_leave_undefined_is_explained),
        cmocka_unit_test(an_attribute_that_is_fed_by_its_location_alone_is_a_warning),
        cmocka_unit_test(a_nan_colour_is_never_silent),
        cmocka_unit_test(the_fault_colour_is_never_silent),
        cmocka_unit_test(the_loop_cap_is_found_in_every_stage),
        cmocka_unit_test(a_requirement_that_no_driver_meets_is_an_error),
        cmocka_unit_test(vertices_far_from_the_origin_are_a_warning),
        cmocka_unit_test(textures_keep_their_floats_and_their_16_bits),
        cmocka_unit_test(no_part_of_the_pipeline_reaches_the_next_scene),
        cmocka_unit_test(every_failed_allocation_is_reported),
    };
    return cmocka_run_group_tests(tests, shader_fixture_open, shader_fixture_close);
}
