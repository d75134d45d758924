/* `render` and `probe` on a pass. */
#include "image/codec.h"
#include "support/command.h"

/* In `side`, the box's face is 3 from the camera and faces +x. It covers the middle 4 x 4 pixels.
 */
static void write_passes(void) {
    write_text(
        "a.scene",
        "size: [2, 2]\nobjects: []\nexpect: [{pixel: [0, 0], object: background}]\npasses:\n"
        "  - name: side\n    size: [8, 8]\n    color: {format: [rgba8, rgba16f]}\n"
        "    camera: &camera {position: [4, 0, 0], target: [0, 0, 0], orthographic: "
        "{left: -2, right: 2, bottom: -2, top: 2, near: 1, far: 9}}\n"
        "    objects:\n"
        "      - &box {name: crate, sdf: {box: {size: [2, 2, 2]}}, material: {shading: flat, "
        "color: '#204080'}}\n"
        "      - {mesh: {box: {size: [0.9, 0.9, 0.9]}}, transform: [{translate: [0, 1.5, 1.5]}],\n"
        "         state: {stencil: {func: always, ref: 200, pass: replace}}}\n"
        "  - {name: shadow, size: [8, 8], color: {format: none}, camera: *camera, objects: "
        "[*box]}\n"
        "  - name: counts\n    color: {format: [r32ui, rgba32i, rgba32f]}\n    objects:\n"
        "      - shader:\n          fragment:\n            source: |\n"
        "              layout(location = 0) out uint a;\n"
        "              layout(location = 1) out ivec4 b;\n"
        "              layout(location = 2) out vec4 c;\n"
        "              void main() {\n"
        "                  a = 4294967295u - uint(gl_FragCoord.x);\n"
        "                  b = ivec4(-2147483647, 16777217, 0, 5);\n"
        "                  c = vec4(1000.5, -0.25, 0.1, 2);\n"
        "              }\n");
}

static const char *probe(const char *arguments) {
    command_output output = shell("render-scene probe a.scene %s", arguments);
    assert_exit(output, 0);
    return output.out;
}

static unsigned color_in(const char *path, int x, int y) {
    rs_error error;
    rs_image image = {0};
    require_ok(rs_png_read(path, &image, &error), error);
    require(x < image.width && y < image.height);
    const uint8_t *rgba = image.rgba + 4 * rs_pixel_index(image.width, x, y);
    unsigned color = (unsigned)(rgba[0] << 16 | rgba[1] << 8 | rgba[2]);
    rs_image_release(&image);
    return color;
}

static void a_probe_has_the_camera_and_the_objects_of_its_pass(void **state) {
    (void)state;
    write_passes();
    static const char *const layers[][2] = {{"4 4 --pass side", "#204080ff"},
                                            {"4 4 --pass side:1", "value         1 0 0 "},
                                            {"4 4 --pass side:stencil", "value         0\n"},
                                            {"4 4 --pass shadow", "value         0.25"}};
    for (size_t i = 0; i < RS_COUNT(layers); i++) {
        const char *out = probe(layers[i][0]);
        assert_contains(out, layers[i][1]);
        assert_contains(out, "crate (field)");
        assert_contains(out, "normal        1 0 0 ");
        assert_contains(out, " -0.25 -0.25\neye ");
    }
    assert_contains(probe("0 0 --pass side:stencil"), "value         200\n");
}

static void values_are_exact(void **state) {
    (void)state;
    write_passes();
    assert_contains(probe("1 0 --pass counts"), "value         4294967294 0 0 1\n");
    assert_contains(probe("0 0 --pass counts --json"), "\"value\": [4294967295, 0, 0, 1]");
    assert_contains(probe("0 0 --pass counts:1"), "value         -2147483647 16777217 0 5\n");
    assert_contains(probe("0 0 --pass counts:2"), "value         1000.5 -0.25 0.100000001 2\n");
    assert_exit(shell("render-scene a.scene --pass counts:2 -o a.exr && render-scene a.scene "
                      "--pass side -o b.exr"),
                0);
    rs_error error;
    rs_float_image image = {0};
    require_ok(rs_float_image_read("a.exr", &image, &error), error);
    assert_memory_equal(image.rgba, ((float[]){1000.5F, -0.25F, 0.1F, 2}), 4 * sizeof(float));
    require_ok(rs_float_image_read("b.exr", &image, &error), error);
    require(rs_floats_at(&image, 4, 4)[2] == 128 / 255.0F);
    rs_float_image_release(&image);
}

static void every_picture_is_of_the_pass(void **state) {
    (void)state;
    write_passes();
    command_output output = shell(
        "render-scene a.scene --pass side -o c.png --normal-picture n.png "
        "--object-picture o.png --step-picture s.png && "
        "render-scene a.scene --pass side:stencil -o stencil.png && "
        "render-scene a.scene --pass counts -o counts.png && "
        "render-scene a.scene --pass shadow -o z.png --depth-picture d.png && cmp z.png d.png");
    assert_exit(output, 0);
    assert_string_equal(output.err, "");
    require(color_in("c.png", 4, 4) == 0x204080 && color_in("n.png", 4, 4) == 0xff8080);
    static const char *const black_around[] = {"n.png", "o.png", "s.png", "z.png"};
    for (size_t i = 0; i < RS_COUNT(black_around); i++) {
        require(color_in(black_around[i], 4, 4) != 0 && color_in(black_around[i], 7, 7) == 0);
    }
    require(color_in("stencil.png", 0, 0) != 0 && color_in("stencil.png", 4, 4) == 0);
    require(color_in("counts.png", 0, 0) != color_in("counts.png", 1, 0));
    require(color_in("counts.png", 0, 0) == color_in("counts.png", 0, 1));
}

static void what_is_not_there_is_refused(void **state) {
    (void)state;
    write_passes();
    static const char *const cases[][2] = {{"0 0 --pass sid", "did you mean `side`?"},
                                           {"0 0 --pass side:2", "no layer 2"},
                                           {"0 0 --pass shadow:0", "no layer 0"},
                                           {"0 0 --pass shadow:stencil", "`shadow` has no stencil"},
                                           {"8 0 --pass side", "outside the 8 x 8 pass"}};
    for (size_t i = 0; i < RS_COUNT(cases); i++) {
        command_output output = shell("render-scene probe a.scene %s", cases[i][0]);
        assert_exit(output, 2);
        assert_contains(output.err, cases[i][1]);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        test_in_folder(a_probe_has_the_camera_and_the_objects_of_its_pass),
        test_in_folder(values_are_exact),
        test_in_folder(every_picture_is_of_the_pass),
        test_in_folder(what_is_not_there_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
