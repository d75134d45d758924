/* Models, shaders and Shadertoy exports, given where a scene is expected. */
#include "image/codec.h"
#include "support/command.h"

#define GREEN 0x00ff00ffU
#define BALL(name) "float " name "(vec3 p) { return length(p) - 1.0; }\n"
#define TOY "void mainImage(out vec4 c, vec2 p) { c = vec4(0, 1, 0, 0); }"
#define EXPORT(id, code)                                                                           \
    "{\"info\": {\"id\": \"" id "\"}, \"renderpass\": [{\"type\": \"image\", \"code\": \"" code    \
    "\"}]}"

/* The middle pixel of 8 x 4. */
static uint32_t draw(const char *name, const char *content, const char *options) {
    write_text(name, content);
    assert_exit(shell("render-scene %s -o out.png --size 8x4 %s", name, options), 0);
    rs_image image = {0};
    rs_error error;
    require_ok(rs_png_read("out.png", &image, &error), error);
    const uint8_t *pixel = image.rgba + (size_t)(2 * 8 + 4) * 4;
    uint32_t color =
        (uint32_t)pixel[0] << 24 | (uint32_t)(pixel[1] << 16 | pixel[2] << 8 | pixel[3]);
    rs_image_release(&image);
    return color;
}

static void shadertoys_and_exports_draw(void **state) {
    (void)state;
    assert_int_equal(draw("a.glsl", BALL("map") TOY, ""), GREEN);
    assert_int_equal(draw("a.txt", TOY, ""), GREEN);
    assert_int_equal(
        draw("a.frag", "#ifdef HOST\nuniform float time;\nvoid main() {}\n#endif\n" TOY, ""),
        GREEN);
    assert_int_equal(draw("a.json", EXPORT("a", TOY), ""), GREEN);
    assert_int_equal(draw("download", EXPORT("a", TOY), ""), GREEN);
    assert_int_equal(
        draw("a.json",
             EXPORT("a", "void mainImage(out vec4 c, vec2 p) { c.b = float(iFrame) / 255.; }"),
             "--frames 8"),
        0x000007ff);
    assert_contains(shell("render-scene a.json --media none -o out.png").err,
                    "no media folder none");
}

static void several_shaders_are_cases(void **state) {
    (void)state;
    assert_int_equal(
        draw("all.json",
             "[" EXPORT("../a", "void mainImage(out vec4 c, vec2 p) {}") "," EXPORT("Xy3", TOY) "]",
             "--case Xy3"),
        GREEN);
    assert_exit(shell("render-scene update all.json && render-scene test all.json"), 0);
    assert_exit(shell("ls golden/all.json@1*.png golden/all.json@Xy3*.png"), 0);
}

static void fragment_shaders_get_their_hosts_inputs(void **state) {
    (void)state;
    assert_int_equal(
        draw("sandbox.frag",
             "precision mediump float; uniform float time; uniform vec2 resolution;\n"
             "varying vec2 surfacePosition; uniform sampler2D backbuffer;\n"
             "void mainImage(out vec4 c) { c = texture2D(backbuffer, vec2(0)) * time; }\n"
             "void main() { mainImage(gl_FragColor);\n"
             "gl_FragColor += vec4(time, resolution.x, surfacePosition.x * 80., -600) / 255.; }",
             "--time 2"),
        0x02080aff);
    assert_int_equal(
        draw("viewer.FS",
             "#version 300 es\nprecision highp float; uniform float u_time;\n"
             "uniform vec2 u_resolution; in vec2 v_texcoord; out vec4 color;\n"
             "void main() { color = vec4(u_time, u_resolution.y, v_texcoord.x * 16., 0) / 255.; }",
             "--time 3"),
        0x030409ff);
}

static void models_and_distance_functions_draw(void **state) {
    static const char *const files[][3] = {
        {"a.glsl", "// no mainImage here\n" BALL("map"), "(field)"},
        {"a.frag", BALL("DE"), "(field)"},
        {"a.OBJ", "v -1 -1 0\nv 1 -1 0\nv 0 1 0\nf 1 2 3\n", "(mesh)"},
        {"a.json", "{\"objects\": [{\"name\": \"renderpass\", \"mesh\": {\"box\": {}}}]}",
         "renderpass (mesh)"},
    };
    (void)state;
    for (size_t i = 0; i < RS_COUNT(files); i++) {
        write_text(files[i][0], files[i][1]);
        assert_contains(shell("render-scene probe %s 8 8 --size 16x16", files[i][0]).out,
                        files[i][2]);
        assert_exit(shell("render-scene check %s", files[i][0]), 0);
    }
    assert_exit(shell("render-scene export a.OBJ -o a.shader_test"), 0);
}

static void a_changed_file_fails_its_golden(void **state) {
    (void)state;
    write_text("a.json", EXPORT("a", TOY));
    assert_exit(shell("render-scene update a.json && render-scene test a.json"), 0);
    write_text("a.json", EXPORT("a", "void mainImage(out vec4 c, vec2 p) { c = vec4(1); }"));
    assert_exit(shell("render-scene test a.json"), 1);
}

static void what_fits_nothing_is_refused(void **state) {
    static const char *const files[][3] = {
        {"a.glsl", "float noise(vec2 p) { return 0.0; }",
         "a.glsl: error: this GLSL cannot be drawn"},
        {"a.vert", "void main() { gl_Position = vec4(0); }", "cannot be drawn by itself"},
        {"a.frag", "\n#include \"none.glsl\"\n", "a.frag:2: error: cannot find the include"},
        {"notes.txt", "Some words.", "a file to draw is a scene, a model"},
        {"a.json", "{\"renderpass\": [\n}", "a.json:2:1: error: not valid JSON"},
        {"a.scene", TOY, "not a scene"},
    };
    (void)state;
    for (size_t i = 0; i < RS_COUNT(files); i++) {
        write_text(files[i][0], files[i][1]);
        command_output output = shell("render-scene %s -o out.png", files[i][0]);
        assert_exit(output, 2);
        assert_contains(output.err, files[i][2]);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        test_in_folder(shadertoys_and_exports_draw),
        test_in_folder(several_shaders_are_cases),
        test_in_folder(fragment_shaders_get_their_hosts_inputs),
        test_in_folder(models_and_distance_functions_draw),
        test_in_folder(a_changed_file_fails_its_golden),
        test_in_folder(what_fits_nothing_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
