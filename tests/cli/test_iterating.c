/* Several shots from one command, and changes on the command line. */
#include <stdio.h>

#include "image/codec.h"
#include "support/command.h"

/* Its red is the time in hundreds of levels, its green a uniform and its blue a macro. */
static const char CLOCK[] =
    "size: [8, 6]\nuniforms: {green: 0}\ndefines: {BLUE: 0}\nobjects:\n- name: toy\n"
    "  shadertoy:\n    source: |\n      uniform float green;\n"
    "      void mainImage(out vec4 c, vec2 p) { c = vec4(100. * iTime, green, BLUE, 255) / 255.; "
    "}\n"
    "cases: {dark: {}, lit: {uniforms: {green: 200}}}\n";

static const char BOX[] = "size: [24, 16]\nobjects: [{name: a.b, mesh: {box: {size: [3, 1, 1]}}}]\n"
                          "camera: {position: [0, 1, 5]}\n";

static int enter(void **state) {
    int status = testing_enter_folder(state);
    write_text("clock.scene", CLOCK);
    write_text("box.scene", BOX);
    return status;
}

#define test_with_scenes(test) cmocka_unit_test_setup_teardown(test, enter, testing_leave_folder)

static unsigned color_at(const char *path, int x, int y) {
    rs_image image = {0};
    rs_error error;
    require_ok(rs_png_read(path, &image, &error), error);
    require(x < image.width && y < image.height);
    const uint8_t *pixel = rs_image_row(&image, y) + 4 * (size_t)x;
    unsigned color = (unsigned)(pixel[0] << 16 | pixel[1] << 8 | pixel[2]);
    rs_image_release(&image);
    return color;
}

static void a_range_has_both_its_ends(void **state) {
    (void)state;
    static const struct {
        const char *range;
        int count;
        unsigned reds[5];
    } ranges[] = {{"0:2:0.5", 5, {0, 50, 100, 150, 200}},
                  {"0:0.3:0.1", 4, {0, 10, 20, 30}},
                  {"0:1:0.333", 4, {0, 33, 67, 100}},
                  {"0:1:0.6", 3, {0, 60, 100}},
                  {"2:1:-1", 2, {200, 100}},
                  {"1:1:1", 1, {100}}};
    for (size_t i = 0; i < RS_COUNT(ranges); i++) {
        command_output output = shell("render-scene clock.scene --times %s -o %zu/f%%03d.png && "
                                      "ls %zu | wc -l",
                                      ranges[i].range, i, i);
        assert_string_equal(output.err, "");
        assert_int_equal(strtol(output.out, NULL, 10), ranges[i].count);
        for (int shot = 0; shot < ranges[i].count; shot++) {
            char path[64];
            snprintf(path, sizeof path, "%zu/f%03d.png", i, shot);
            assert_int_equal(color_at(path, 0, 0) >> 16, ranges[i].reds[shot]);
        }
    }
}

static void names_hold_the_scene_the_case_and_a_number(void **state) {
    (void)state;
    write_text("all/deep/box.scene", BOX);
    write_text("all/clock.scene", CLOCK);
    command_output output = shell("render-scene render all --all-cases --turntable 2 "
                                  "-o 'o/%%n-%%d.png' --depth 'o/%%c%%%%%%02d.pfm' && "
                                  "render-scene box.scene -o o/100%%s.png && cd o && "
                                  "find . -type f | LC_ALL=C sort | xargs");
    assert_string_equal(output.out,
                        "./100%s.png ./clock@dark-0.png ./clock@dark-1.png ./clock@lit-0.png "
                        "./clock@lit-1.png ./dark%00.pfm ./dark%01.pfm ./deep/box-0.png "
                        "./deep/box-1.png ./default%00.pfm ./default%01.pfm ./lit%00.pfm "
                        "./lit%01.pfm\n");
    assert_int_equal(color_at("o/clock@lit-1.png", 0, 0), 200 << 8);
    assert_exit(shell("render-scene render clock@lit box clock@dark -o 'named/%%n.png'"), 0);
    assert_int_equal(color_at("named/clock@lit.png", 0, 0), 200 << 8);
    assert_int_equal(color_at("named/clock@dark.png", 0, 0), 0);
}

static void a_turntable_shows_what_the_camera_would_from_there(void **state) {
    (void)state;
    assert_exit(shell("set -e; render-scene box.scene --turntable 4 -o %%d.png\n"
                      "render-scene box.scene -o - | cmp - 0.png\n"
                      "render-scene box.scene --camera-position 5,1,0 -o - | cmp - 1.png\n"
                      "! cmp 0.png 1.png"),
                0);
}

static void a_sheet_has_each_shot_in_its_cell_and_marks_a_failure(void **state) {
    (void)state;
    write_text("bad.scene", "objects: [{mesh: {file: absent.obj}}]");
    command_output output = shell("render-scene bad.scene clock.scene --all-cases --times 1:2:1 "
                                  "--size 200x100 --sheet s/s.png --animation a.png");
    assert_exit(output, 2);
    assert_contains(output.err, "absent.obj");
    assert_contains(output.err, "in shot 1 of 6: bad, t=1");
    assert_contains(output.err, "a.png: note: not written");
    static const unsigned cells[] = {0x781818, 0x781818, 0x640000, 0xc80000, 0x64c800, 0xc8c800};
    for (int i = 0; i < 6; i++) {
        assert_int_equal(color_at("s/s.png", 104 + 204 * (i % 2), 54 + 118 * (i / 2)), cells[i]);
    }
}

static void an_animation_has_every_frame_and_its_delay(void **state) {
    (void)state;
    command_output output =
        shell("set -e; read_it() { python3 '%s/tests/cli/read_animation.py' $1; }\n"
              "render-scene clock.scene --times 0:0.5:0.25 --animation a.png; read_it a.png\n"
              "render-scene clock.scene --all-cases --fps 30 --animation - >b.png; read_it b.png",
              RS_SOURCE_DIR);
    assert_string_equal(output.out, "1/4 000000ff\n1/4 190000ff\n1/4 320000ff\n"
                                    "1/30 000000ff\n1/30 00c800ff\n");
    assert_int_equal(color_at("a.png", 7, 5), 0);
    output = shell("render-scene clock.scene box.scene --animation c.png");
    assert_exit(output, 2);
    assert_contains(output.err, "24 x 16 after 8 x 6");
}

static void standard_output_gets_the_images_alone(void **state) {
    (void)state;
    command_output output =
        shell("render-scene box.scene --turntable 2 -o %%d.png && cat 0.png 1.png >both &&"
              "render-scene box.scene --turntable 2 -o - --step-picture s%%d.png | cmp - both");
    assert_exit(output, 0);
    assert_contains(output.err, "s1.png: the brightest pixel");
    assert_contains(shell("render-scene box.scene -o - >/dev/full").err, "standard output");
}

static void a_terminal_gets_a_bar_and_no_image(void **state) {
    (void)state;
    command_output output =
        shell("TERM=xterm python3 -c 'import pty, sys; pty.spawn(sys.argv[1:])' sh -c "
              "'render-scene box.scene -o -; render-scene box.scene --turntable 3 -o %%d.png' "
              "</dev/null");
    assert_contains(output.out, "would write an image to the terminal");
    assert_contains(output.out, "2/3");
}

static void options_change_the_scene_after_its_case(void **state) {
    (void)state;
    assert_exit(
        shell("render-scene clock.scene --case lit --uniform green=16 --define BLUE='(1+2)' "
              "--set time=1 -o a.png && render-scene clock.scene --define BLUE -o b.png"),
        0);
    assert_int_equal(color_at("a.png", 0, 0), 0x641003);
    assert_int_equal(color_at("b.png", 0, 0), 0x000001);
    write_text("sub/box.scene", BOX);
    write_text("wall.obj", "v -9 -9 0\nv 9 -9 0\nv 0 9 0\nf 1 2 3\n");
    command_output output = shell("render-scene probe sub/box.scene 0 15 --fov 20 "
                                  "--set 'objects.a\\.b={mesh: {file: wall.obj}}' "
                                  "--set 'objects.a\\.b.material.shading=flat' "
                                  "--set 'objects.a\\.b.material.color=#102030'");
    assert_contains(output.out, "#102030ff");
}

static void bad_usage_is_refused_before_anything_is_written(void **state) {
    (void)state;
    assert_exit(shell("ln -s . here"), 0);
    static const char *const cases[][2] = {
        {"--times 0:1:1 -o a.png", "a.png: error: --output would write several shots here"},
        {"--all-cases -o %s.png", "would write several shots"},
        {"--times 0:1:1 -o n/%d.png --sheet here/n/./1.png", "name the same file"},
        {"--times 0:1:1 -o %x.png", "unknown field"},
        {"--times 0:1:1 -o %9999999999d.png", "unknown field"},
        {"--times 0:1 -o a.png", "--times takes A:B:STEP"},
        {"--times 0:1:0 -o a.png", "do not lead from 0 to 1"},
        {"--times 1:0:1 -o a.png", "do not lead from 1 to 0"},
        {"--times 0:1:1e-320 -o a.png", "past the limit"},
        {"--times 0:999:1 --turntable 999 -o a.png", "past the limit"},
        {"--turntable 999 --columns 1 --sheet a.png", "rows or columns"},
        {"--times 0:1:1 --time 1 -o a.png", "--times does not go with --time"},
        {"--fps 5 -o a.png", "--fps needs --animation"},
        {"-o - --depth -", "both go to standard output"},
        {"-o a.png --uniform green", "--uniform takes NAME=VALUE"},
        {"-o a.png --uniform gren=1", "--uniform gren: error: no object's GLSL declares"},
        {"-o a.png --uniform green=1,2", "--uniform green: uniform `green` has type float"},
        {"-o a.png --define 2x", "--define 2x: error: "},
        {"-o a.png --camera-position 1,2", "--camera-position: error: `position` must be"},
        {"-o a.png --set camera.positon=1,2,3", "did you mean `position`?"},
        {"-o a.png --set objects.tyo=null", "--set objects.tyo: error: there is no object"},
        {"-o a.png --set 'size=[1'", "--set size: error: "},
        {"-o a.png --set camera..up=1", "keys between dots"},
    };
    for (size_t i = 0; i < RS_COUNT(cases); i++) {
        command_output output = shell("render-scene clock.scene %s", cases[i][0]);
        assert_exit(output, 2);
        assert_contains(output.err, cases[i][1]);
    }
    assert_string_equal(shell("ls -A").out, "box.scene\nclock.scene\nhere\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        test_with_scenes(a_range_has_both_its_ends),
        test_with_scenes(names_hold_the_scene_the_case_and_a_number),
        test_with_scenes(a_turntable_shows_what_the_camera_would_from_there),
        test_with_scenes(a_sheet_has_each_shot_in_its_cell_and_marks_a_failure),
        test_with_scenes(an_animation_has_every_frame_and_its_delay),
        test_with_scenes(standard_output_gets_the_images_alone),
        test_with_scenes(a_terminal_gets_a_bar_and_no_image),
        test_with_scenes(options_change_the_scene_after_its_case),
        test_with_scenes(bad_usage_is_refused_before_anything_is_written),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
