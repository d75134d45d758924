#include <jansson.h>

#include "cli/suite_samples.h"

#define VARIATION "MESA_EXTENSION_OVERRIDE=-GL_ARB_shader_stencil_export"
#define CALIBRATE "render-scene calibrate --only none --with env=" VARIATION

/* Under the variation, the wall is one level brighter, and 4 lone pixels of the ball are white. */
#define OBJECTS                                                                                    \
    "# Two objects.\n"                                                                             \
    "size: [32, 32]\n"                                                                             \
    "camera: {position: [0, 0, 5], target: [0, 0, 0]}\n"                                           \
    "objects:\n"                                                                                   \
    "  - name: ball  # the noisy one\n"                                                            \
    "    sdf: {glsl: {file: noise.glsl, function: ball, color: speckled}, bounds: {radius: 2}}\n"  \
    "    material: {shading: flat}\n"
#define WALL                                                                                       \
    "\n  - name: wall\n"                                                                           \
    "    sdf: {glsl: {file: noise.glsl, function: wall, color: even}, bounds: {radius: 3}}\n"      \
    "    material: {shading: flat}\n"

static void write_noisy_scene(const char *text) {
    write_text("scenes/noise.glsl",
               "#ifdef GL_ARB_shader_stencil_export\n"
               "const float varied = 0.0;\n"
               "#else\n"
               "const float varied = 1.0;\n"
               "#endif\n"
               "float ball(vec3 p) { return length(p) - 1.0; }\n"
               "float wall(vec3 p) { return length(max(abs(p) - vec3(1.5, 1.5, 0), 0.0)) - 0.1; }\n"
               "vec3 even(vec3 p) { return vec3(100.0 + varied) / 255.0; }\n"
               "vec3 speckled(vec3 p) {\n"
               "    bool lone = abs(gl_FragCoord.xy - 16.0) == vec2(2.5);\n"
               "    return vec3(lone ? 0.2 + 0.8 * varied : 0.2);\n"
               "}\n");
    write_text("scenes/noisy.scene", text);
}

static void assert_scene_is(const char *text) {
    assert_string_equal(shell("cat scenes/noisy.scene").out, text);
}

static void the_noisy_object_gets_the_budget(void **state) {
    (void)state;
    write_noisy_scene(OBJECTS WALL);
    command_output output = shell(CALIBRATE);
    assert_exit(output, 0);
    assert_contains(output.out, "fails under env=" VARIATION "; catches 11 of 11 faults\n");
    assert_contains(output.out, "proposed  {color: 1, depth: 0, pixels: 0, cluster: 1}\n"
                                "            on ball: {color: 0, depth: 0, pixels: 4}\n"
                                "            passes under 1 variation; catches 11 of 11 faults\n");
    assert_scene_is(OBJECTS WALL);

    assert_exit(shell("chmod 640 scenes/noisy.scene && " CALIBRATE " --write"), 0);
    assert_scene_is(OBJECTS "    tolerance: {color: 0, depth: 0, pixels: 4}\n" WALL
                            "tolerance: {color: 1, depth: 0, pixels: 0, cluster: 1}\n");
    assert_string_equal(shell("stat -c %%a scenes/noisy.scene").out, "640\n");
    assert_exit(shell("render-scene update && " VARIATION " render-scene test"), 0);
    assert_exit(shell("sed -i 's/pixels: 4/pixels: 3/' scenes/noisy.scene && " VARIATION
                      " render-scene test --no-rerun"),
                1);
}

static void a_group_gets_a_budget_for_all_of_its_children(void **state) {
    (void)state;
#define HALF(name, side)                                                                           \
    "      - name: " name "\n"                                                                     \
    "        sdf: {glsl: {file: noise.glsl, function: ball, color: speckled}, bounds: {radius: "   \
    "2}}\n"                                                                                        \
    "        transform: [{translate: [" side "0.3, 0, 0]}]\n"
    write_noisy_scene("size: [32, 32]\ncamera: {position: [0, 0, 5], target: [0, 0, 0]}\nobjects:\n"
                      "  - name: pair\n    material: {shading: flat}\n    tolerance: {pixels: 3}\n"
                      "    children:\n" HALF("left", "-") HALF("right", ""));
    command_output output = shell(CALIBRATE " --write");
    assert_exit(output, 0);
    assert_contains(output.out, "fails under env=");
    assert_contains(output.out, "on pair: {color: 0, depth: 0, pixels: 4}\n"
                                "            on left: {color: 0, depth: 0, pixels: 2}\n"
                                "            on right: {color: 0, depth: 0, pixels: 2}\n");
    assert_exit(shell("render-scene update && " VARIATION " render-scene test"), 0);
}

static void a_loose_tolerance_is_shown_to_miss_faults(void **state) {
    (void)state;
    write_sample("scenes/loose.scene", "tolerance: {color: 5, depth: 0.0021}");
    write_sample("scenes/tight.scene", "tolerance: {color: 4, depth: 0.0019}");
    write_sample("scenes/unjudged.scene", PASSES);
    command_output output = shell("render-scene calibrate --only backend --json");
    assert_exit(output, 0);
    json_t *root = json_loads(output.out, 0, NULL);
    int color, depth, present, proposed, injected, passed;
    require(json_unpack(root, "{s{s{s{si}} s{s{si}} s{s{sisi} s{si}}} s[{s{si}}]}", "faults",
                        "color", "present", "caught", &color, "depth", "present", "caught", &depth,
                        "all", "present", "caught", &present, "injected", &injected, "proposed",
                        "caught", &proposed, "variations", "present", "passed", &passed) == 0);
    json_decref(root);
    assert_int_equal(color, 2);
    assert_int_equal(depth, 2);
    assert_int_equal(injected, 22);
    assert_int_equal(present, 18);
    assert_int_equal(proposed, 22);
    assert_int_equal(passed, 2);
    assert_contains(shell("render-scene calibrate --only backend --only-failing --write").out,
                    "2 scenes calibrated, 1 left out, 0 with problems, 0 written");
}

static void a_tolerance_is_written_where_the_case_or_its_object_has_it(void **state) {
    (void)state;
    write_noisy_scene(OBJECTS
                      "cases:\n  a: {objects: {ball: {material: {specular: 0}}}}\n"
                      "  b:\n    objects: {ball: {tolerance: {color: 0, depth: 0, pixels: 99}}}\n");
    assert_exit(shell(CALIBRATE " --write"), 0);
    const char *text = shell("cat scenes/noisy.scene").out;
    assert_contains(text, OBJECTS "    tolerance: {color: 0, depth: 0, pixels: 4}\n");
    assert_contains(text, "a: {objects: {ball: {material: {specular: 0}}}");
    assert_contains(text, "{ball: {tolerance: {color: 0, depth: 0, pixels: 4}}}");
    assert_exit(shell("render-scene update && " VARIATION " render-scene test"), 0);
}

static void cases_share_their_objects(void **state) {
    (void)state;
    write_noisy_scene(OBJECTS "cases:\n  near: {}\n  small: {size: [8, 8]}\n");
    command_output output = shell(CALIBRATE " --write --filter noisy@near");
    assert_exit(output, 1);
    assert_contains(output.out, "cases of the file that were not calibrated");
    assert_exit(shell(CALIBRATE " --write --only-failing --margin 50"), 0);
    assert_scene_is(OBJECTS
                    "    tolerance: {color: 2, depth: 0.0001, pixels: 6}\ncases:\n"
                    "  near: {tolerance: {color: 2, depth: 0.0001, pixels: 0, cluster: 2}}\n"
                    "  small: {size: [8, 8], "
                    "tolerance: {color: 2, depth: 0.0001, pixels: 0, cluster: 0}}\n");
}

static void a_write_that_would_do_harm_is_refused(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"import: shared.yaml\n", "which other scenes may share"},
        {OBJECTS "tolerance: {color: 20}\nexpect: [{pixel: [16, 16], color: \"#404040\"}]\n",
         "it would fail"},
    };
    write_text("scenes/shared.yaml", OBJECTS);
    for (size_t i = 0; i < RS_COUNT(cases); i++) {
        write_noisy_scene(cases[i][0]);
        command_output output = shell(CALIBRATE " --write");
        assert_exit(output, 1);
        assert_contains(output.out, cases[i][1]);
        assert_scene_is(cases[i][0]);
    }
}

static void what_was_not_measured_is_said(void **state) {
    (void)state;
    write_noisy_scene(OBJECTS);
    command_output output =
        shell("sed -i 's/varied = 1.0/oops/' scenes/noise.glsl; " CALIBRATE " --write");
    assert_exit(output, 1);
    assert_contains(output.out, "problem   env=" VARIATION ": ");
    assert_contains(output.out, "noise.glsl:4:");
    assert_scene_is(OBJECTS);

    write_text("no-osmesa/libOSMesa.so.8", "");
    output = shell("LD_LIBRARY_PATH=no-osmesa render-scene calibrate "
                   "--without sse2,width128 --without softpipe,zink");
    assert_exit(output, 0);
    assert_contains(output.out, "backend     unavailable: ");
    assert_exit(shell("LD_LIBRARY_PATH=no-osmesa render-scene calibrate --only backend"), 3);
    assert_exit(shell("render-scene calibrate --only none"), 2);
    assert_exit(shell("render-scene calibrate --without sofpipe"), 2);
    assert_exit(shell("render-scene calibrate --with llvmpipe"), 2);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        test_in_folder(the_noisy_object_gets_the_budget),
        test_in_folder(a_group_gets_a_budget_for_all_of_its_children),
        test_in_folder(a_loose_tolerance_is_shown_to_miss_faults),
        test_in_folder(a_tolerance_is_written_where_the_case_or_its_object_has_it),
        test_in_folder(cases_share_their_objects),
        test_in_folder(a_write_that_would_do_harm_is_refused),
        test_in_folder(what_was_not_measured_is_said),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
