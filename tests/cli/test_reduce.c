/* `reduce` on real drivers. */
#include "base/file.h"
#include "cli/suite_samples.h"

#define WITHOUT_GATHER "env=MESA_EXTENSION_OVERRIDE=-GL_ARB_texture_gather"

/* A small ball that grows where the driver has an extension, in a group that moves it aside. */
static void write_scene(const char *without) {
    rs_text shader = {0};
    rs_text_printf(&shader,
                   "#ifdef GL_ARB_texture_gather\n#define RADIUS 0.6\n#else\n%s\n#endif\n"
                   "float map(vec3 p) { return length(p) - RADIUS; }\n",
                   without);
    write_text("scenes/ball.glsl", shader.data);
    rs_text_free(&shader);
    write_text("scenes/big.scene", "size: [32, 24]\n"
                                   "objects:\n"
                                   "- {name: wall, mesh: {box: {size: [6, 4, 0.1]}}}\n"
                                   "- transform: {translate: [2, 1, 1]}\n"
                                   "  children: [{sdf: {glsl: ball.glsl, bounds: {radius: 1}}}]\n");
}

static void a_difference_is_reduced_and_its_command_shows_it(void **state) {
    (void)state;
    write_scene("#define RADIUS 0.4");
    command_output output =
        shell("render-scene reduce scenes/big.scene --b " WITHOUT_GATHER " -o 'a bug/small.scene'");
    assert_exit(output, 0);
    assert_contains(output.out, "1 of 3 objects, and 2 x 2 pixels");
    assert_contains(output.err, "cropped to 2 x 2");
    rs_text small = read_whole("a bug/small.scene");
    assert_contains(small.data, "file: ../scenes/ball.glsl");
    assert_contains(small.data, "name: \"objects[1]/children[0]\"");
    assert_contains(small.data, "translate: [2, 1, 1]");
    rs_text_free(&small);

    output = shell("eval \"$(sed -n 's/^# To reproduce: //p' 'a bug/small.scene')\"");
    assert_exit(output, 1);
    assert_contains(output.out, "of 4 pixels differ");
}

/* The difference is above 1, and comes from a pass through gl_FragCoord. */
static void a_difference_is_followed_through_passes(void **state) {
    (void)state;
    write_text("scenes/parts/grow.frag",
               "out vec4 c; void main() { c = vec4(2);\n#ifdef GL_ARB_texture_gather\n"
               "c.r += float(ivec2(gl_FragCoord.xy) == ivec2(5, 3));\n#endif\n}\n");
    write_text("scenes/big.scene",
               "size: [8, 8]\nframes: 3\ncolor: rgba32f\n"
               "passes:\n"
               "- {name: wall, objects: [{mesh: {box: {}}}]}\n"
               "- {name: hot, color: rgba16f, objects: [{shader: {fragment: parts/grow.frag}}]}\n"
               "objects:\n"
               "- textures: {a: {pass: hot, filter: nearest}, b: {pass: wall, layer: depth, "
               "compare: less}}\n"
               "  shader: {fragment: {source: 'uniform sampler2D a; uniform sampler2DShadow b;"
               " out vec4 c; void main() { c = texelFetch(a, ivec2(gl_FragCoord.xy), 0) +"
               " texture(b, vec3(0)); }'}}\n");
    command_output output =
        shell("render-scene reduce scenes/big.scene --b " WITHOUT_GATHER " -o small.scene");
    assert_exit(output, 0);
    assert_contains(output.out, "2 of 3 objects, and 6 x 4 pixels at (0, 4)");
    rs_text small = read_whole("small.scene");
    assert_contains(small.data, "file: scenes/parts/grow.frag");
    assert_contains(small.data, "format: rgba32f");
    assert_lacks(small.data, "wall");
    assert_lacks(small.data, "frames:");
    rs_text_free(&small);
}

static void an_error_needs_only_one_side(void **state) {
    (void)state;
    write_scene("#define RADIUS unheard_of");
    command_output output = shell("MESA_EXTENSION_OVERRIDE=-GL_ARB_texture_gather "
                                  "render-scene reduce scenes/big.scene -o small.scene");
    assert_exit(output, 0);
    assert_contains(output.out, "1 of 3 objects");
    assert_contains(output.out, "llvmpipe fails: `unheard_of' undeclared");
    assert_contains(output.out, "-GL_ARB_texture_gather render-scene test small.scene");
}

static void a_sound_scene_and_bad_usage_write_nothing(void **state) {
    (void)state;
    write_sample("a.scene", "tolerance: {edges: true}");
    command_output output = shell("render-scene reduce a.scene --b softpipe -o small.scene");
    assert_exit(output, 2);
    assert_contains(output.err, "a.scene: error: the scene shows no fault");
    assert_exit(shell("render-scene reduce a.scene"), 2);
    assert_exit(shell("render-scene reduce a.scene --b llvmpipe -o small.scene"), 2);
    assert_exit(shell("render-scene reduce a.scene --case none -o small.scene"), 2);
    assert_false(rs_is_file("small.scene"));
}

static void a_signal_keeps_the_best_so_far(void **state) {
    (void)state;
    write_slow_sample("slow.scene");
    command_output output =
        shell("mkdir tmp; TMPDIR=tmp render-scene reduce slow.scene --timeout 1 -o small.scene "
              "2>log & until grep -qs 'each step' log || ! kill -0 $!; do sleep 0.05; done; "
              "kill $!; wait $!");
    assert_exit(output, 128 + 15);
    assert_contains(output.out, "cut short");
    assert_exit(shell("rmdir tmp && render-scene check small.scene"), 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        test_in_folder(a_difference_is_reduced_and_its_command_shows_it),
        test_in_folder(a_difference_is_followed_through_passes),
        test_in_folder(an_error_needs_only_one_side),
        test_in_folder(a_sound_scene_and_bad_usage_write_nothing),
        test_in_folder(a_signal_keeps_the_best_so_far),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
