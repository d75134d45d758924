#include <stdio.h>

#include "base/file.h"
#include "image/codec.h"
#include "render/shader_fixture.h"
#include "scene/document.h"
#include "support/allocation.h"

#define GREEN 0x00ff00ffU
#define TOY STRAIGHT_ON "objects: [{shadertoy: toy.json}]\n"

/* JSON with ' for ". */
#define MAIN(body) "void mainImage(out vec4 o, vec2 u) { " body " }"
#define CHECK(condition) MAIN("o = (" condition ") ? vec4(0, 1, 0, 1) : vec4(1, 0, 0, 1);")
#define TAB(type, id, inputs, code)                                                                \
    "{'type': '" type "', 'outputs': [{'id': '" id "'}], 'inputs': [" inputs "], 'code': '" code   \
    "'}"
#define INPUT(channel, type, id, path, sampler)                                                    \
    "{'channel': " #channel ", 'type': '" type "', 'id': '" id "', 'filepath': '" path             \
    "', 'sampler': {" sampler "}}"
#define A "4dXGR8"
#define B "XsXGR8"
#define CUBE "4dX3Rr"
#define BUFFER(channel, id) INPUT(channel, "buffer", id, "", "")
#define IMAGE(inputs, code) TAB("image", "4dfGRr", inputs, code)
#define SHADER(tabs) "{'renderpass': [" tabs "]}"
#define AND ","

static void write_export(const char *json) {
    char *text = strdup(json);
    require(text);
    for (char *quote = text; (quote = strchr(quote, '\''));) {
        *quote = '"';
    }
    write_text("toy.json", text);
    free(text);
}

static void assert_green(fixture *stage, const char *json, const char *scene) {
    write_export(json);
    fixture_draw(stage, "%s", scene);
    assert_centre(stage, GREEN);
}

static rs_scene *load(const char *text, rs_error *error) {
    return rs_scene_load("a.scene", &(rs_load_options){.text = text}, error);
}

static void assert_warns(const char *part) {
    rs_error error;
    rs_scene *scene = load(TOY, &error);
    require_ok(scene, error);
    const char *warnings = rs_text_string(&scene->assets.warnings);
    assert_contains(warnings, part);
    assert_lacks(strstr(warnings, part) + 1, part);
    rs_scene_free(scene);
}

/* clang-format off */

/* A counts the frames and keeps what it saw of B, and B copies A's count. */
#define COUNTING(condition) SHADER(                                                                \
    IMAGE(BUFFER(0, A) AND BUFFER(3, B), CHECK(condition)) AND                                     \
    TAB("buffer", B, BUFFER(0, A), MAIN("o = vec4(-AT(0).x);")) AND                                \
    TAB("common", "", "", "#define AT(n) texelFetch(iChannel##n, ivec2(u), 0)") AND                \
    TAB("buffer", A, BUFFER(1, A) AND BUFFER(2, B), MAIN("o = vec4(AT(1).x + 1., AT(2).x, 0, 7);")))

static void buffers_are_drawn_in_the_sites_order(void **state) {
    fixture *stage = *state;
    assert_green(stage, COUNTING("AT(0) == vec4(3, -2, 0, 7) && AT(3).w == -3."), TOY "frames: 3");
    assert_green(stage, COUNTING("AT(0).x == 16. && iFrame == 15"), TOY);
    assert_green(stage,
        SHADER(IMAGE(BUFFER(0, A), CHECK("iFrame == 0 && texture(iChannel0, u).x == 5."))
               AND TAB("buffer", A, "", MAIN("o = iMouse;"))),
        STRAIGHT_ON "time: 2\nobjects: [{shadertoy: toy.json, uniforms: {iMouse: [5, 0, 0, 0]}}]");
}

static void the_form_of_the_api_is_read(void **state) {
    assert_green(*state,
        "{'Shader': {'renderpass': ["
        "{'type': 'image', 'inputs': [{'id': 258, 'ctype': 'buffer', 'channel': 0}], 'code': '"
        CHECK("texture(iChannel0, u).x == 2.") "'},"
        "{'type': 'buffer', 'outputs': [{'id': 258}], 'code': '" MAIN("o = vec4(2);") "'}]}}", TOY);
}

static void a_buffer_keeps_what_its_tab_discards(void **state) {
    assert_green(*state,
        SHADER(IMAGE(BUFFER(0, A), CHECK("texelFetch(iChannel0, ivec2(u), 0) == vec4(u, 3, 4)")) AND
               TAB("buffer", A, "", MAIN("if (iFrame > 0) discard; o = vec4(u, 3, 4);"))),
        TOY "frames: 4");
}

static void buffers_have_the_size_of_the_viewport(void **state) {
    static const char json[] =
        SHADER(IMAGE(BUFFER(0, A), CHECK("texture(iChannel0, u / iResolution.xy).xy == u && "
                                         "iChannelResolution[0] == iResolution")) AND
               TAB("buffer", A, "", MAIN("o.xy = u;")));
    assert_green(*state, json, TOY "viewport: [24, 16, 16, 32]");
    assert_green(*state, json, STRAIGHT_ON
        "passes: [{name: buffer_a, size: [8, 4], objects: [{shadertoy: toy.json}]}]\n"
        "objects: [{shadertoy: toy.json}, {shadertoy: {channels: [{pass: buffer_a}], source: '"
        MAIN("o = texture(iChannel0, u / 64.);") "'}}]");
}

static void a_cube_pass_has_its_directions_and_feedback(void **state) {
    assert_green(*state,
        SHADER(IMAGE(INPUT(0, "cubemap", CUBE, "", ""),
                     MAIN("vec3 d = normalize(vec3(u - 32., 20. * sin(u.x * u.y)));"
                          "o.g = float(length(texture(iChannel0, d) - vec4(2. * d, 2048)) < .01);"))
               AND TAB("cubemap", CUBE, INPUT(0, "cubemap", CUBE, "", ""),
                       "void mainCubemap(out vec4 o, vec2 u, vec3 from, vec3 d) {"
                       "o = texture(iChannel0, d) + vec4(from + d, iResolution.x); }")),
        TOY "frames: 2");
    for (int i = 0; i < 64 * 64; i++) {
        assert_int_equal(fixture_color(*state, i % 64, i / 64), GREEN);
    }
}

#define QUAD(channel, sampler) INPUT(channel, "texture", "", "/media/a/quad.png", sampler)

static void samplers_are_the_exports(void **state) {
    rs_error error;
    require_ok(rs_png_write("grey.png", &(rs_image){.width = 1, .height = 1, .rgba = (uint8_t[]){188, 0, 0, 255}},
                            RS_EFFORT_FAST, &error), error);
    assert_green(*state, SHADER(IMAGE(
        QUAD(0, "'filter': 'nearest', 'wrap': 'repeat', 'vflip': 'true'") AND
        QUAD(1, "'filter': 'linear', 'wrap': 'clamp', 'vflip': 'false'") AND
        QUAD(2, "'filter': 'mipmap'") AND
        INPUT(3, "texture", "", "grey.png", "'srgb': 'true'"),
        CHECK("texture(iChannel0, vec2(1.4)).rgb == vec3(0, 0, 1) &&"
              "length(texture(iChannel1, vec2(.5, -1.3)).rgb - vec3(.5, .5, 0)) < .01 &&"
              "length(textureLod(iChannel2, vec2(0), 1.).rgb - .5) < .01 &&"
              "abs(texture(iChannel3, u).r - .5) < .01"))), TOY);
}

static void cubes_and_volumes_come_from_the_media_folder(void **state) {
    rs_error error;
    write_bytes("copy/media/a/v.bin", "BIN\0\1\0\0\0\2\0\0\0\2\0\0\0\1\0\0\0\0\0\xff\0", 24);
    for (int face = 0; face < 6; face++) {
        char path[32];
        snprintf(path, sizeof path, face ? "copy/sky_%d.png" : "copy/sky.png", face);
        uint8_t rgba[] = {(uint8_t)(face * 51), 0, 0, 255};
        require_ok(rs_png_write(path, &(rs_image){.width = 1, .height = 1, .rgba = rgba}, RS_EFFORT_FAST, &error), error);
    }
    assert_green(*state, SHADER(IMAGE(
        INPUT(0, "volume", "", "/media/a/v.bin", "") AND
        INPUT(1, "cubemap", "", "/media/a/sky.png", "'filter': 'nearest'") AND
        INPUT(2, "cubemap", "", "/media/a/sky.png", "'filter': 'nearest', 'vflip': 'true'"),
        CHECK("texelFetch(iChannel0, ivec3(0, 0, 1), 0) == vec4(1, 0, 0, 1) &&"
              "texelFetch(iChannel0, ivec3(0, 1, 1), 0).r == 0. &&"
              "abs(texture(iChannel1, vec3(0, 1, 0)).r - .4) < .01 &&"
              "abs(texture(iChannel2, vec3(0, 1, 0)).r - .6) < .01"))),
        STRAIGHT_ON "objects: [{shadertoy: {file: toy.json, media: copy}}]");

    write_bytes("copy/media/a/v.bin", "BIN\0\1\0\0\0\2\0\0\0\2\0\0\0\1\0\0\0\0", 21);
    assert_null(load("objects: [{shadertoy: {file: toy.json, media: copy}}]", &error));
    assert_contains(error.message, "it has 1 of 4 texels");
}

static void what_is_missing_gets_a_stand_in_and_a_warning(void **state) {
    assert_green(*state, SHADER(IMAGE(
        INPUT(0, "keyboard", "", "", "") AND INPUT(1, "musicstream", "", "https://a/b", "") AND
        INPUT(2, "webcam", "", "", "") AND INPUT(3, "video", "", "quad.png", ""),
        CHECK("textureSize(iChannel0, 0) == ivec2(256, 3) && texture(iChannel0, u).r == 0. &&"
              "textureSize(iChannel1, 0) == ivec2(512, 2) && texture(iChannel1, vec2(0)).r > .7 &&"
              "iChannelResolution[2].x == 640. && iChannelResolution[3].y == 360."))
        AND TAB("sound", "", "", "not even GLSL")), TOY);
    assert_warns("the place of video");
    assert_warns("the Sound tab is left out");

    assert_green(*state, SHADER(IMAGE(
        INPUT(0, "texture", "", "/media/a/f735bee5.png", "'vflip': 'false'") AND
        INPUT(1, "volume", "", "v.bin", "") AND INPUT(2, "cubemap", "", "../sky.png", "") AND
        BUFFER(3, B),
        CHECK("texelFetch(iChannel0, ivec2(1), 0).rb == texelFetch(iChannel0, ivec2(38, 18), 0).ga"
              "&& texelFetch(iChannel0, ivec2(1), 0) != texelFetch(iChannel0, ivec2(2), 0) &&"
              "textureSize(iChannel1, 0) == ivec3(32) && texture(iChannel2, vec3(1)).r > 0. &&"
              "texture(iChannel3, u) == vec4(0, 0, 0, 1)"))), TOY);
    assert_warns("has no f735bee5.png");
}

static void webgl_is_on_unless_the_scene_turns_it_off(void **state) {
    assert_green(*state, SHADER(IMAGE("", CHECK("__VERSION__ == 300"))), TOY);
    assert_green(*state, SHADER(IMAGE("", CHECK("__VERSION__ == 330"))),
                 STRAIGHT_ON "objects: [{shadertoy: {file: toy.json, webgl: false}}]");
}

static void one_of_several_shaders_is_chosen(void **state) {
    static const char *const choices[] = {"2", "ab12", "Second one"};
    fixture *stage = *state;
    write_export("{'shaders': [" SHADER(IMAGE("", MAIN(""))) ", {'info': {'id': 'ab12', 'name': "
                 "'Second one'}, 'renderpass': [" IMAGE("", CHECK("true")) "]}]}");
    for (size_t i = 0; i < RS_COUNT(choices); i++) {
        fixture_draw(stage, STRAIGHT_ON "objects: [{shadertoy: {file: toy.json, shader: %s}}]",
                     choices[i]);
        assert_centre(stage, GREEN);
    }
    assert_null(load(TOY, &stage->error));
    assert_contains(stage->error.message, "it has 2 shaders");
}

static void errors_name_the_tab_and_its_line(void **state) {
    fixture *stage = *state;
    write_export(SHADER(IMAGE("", MAIN("")) AND TAB("common", "", "", "\\n\\n\\nfloat a;") AND
                        TAB("buffer", B, "", "\\n" MAIN("o.x = b;"))));
    assert_shader_error(fixture_try(stage, TOY), stage, 2, "`b' undeclared");
    assert_string_equal(stage->error.file, "toy.json (Buffer B)");

    write_export(SHADER(IMAGE("", MAIN("")) AND TAB("common", "", "", "\\r\\n\\r\\nfloat a = b;")));
    assert_shader_error(fixture_try(stage, TOY), stage, 3, "`b' undeclared");
    assert_string_equal(stage->error.file, "toy.json (Common)");
}

static void bad_exports_are_refused(void **state) {
    static const char *const cases[][3] = {
        {"{'renderpass': [", "", "not valid JSON"},
        {"{'Error': 'Shader not found'}", "", "not a Shadertoy export"},
        {SHADER(""), "", "no Image tab"},
        {SHADER(IMAGE("", "") AND IMAGE("", "")), "", "two tabs Image"},
        {SHADER(TAB("smell", "", "", "")), "", "unknown type \"smell\""},
        {SHADER(IMAGE(BUFFER(4, A), "")), "", "in Image, an input has channel 4"},
        {SHADER(IMAGE(BUFFER(0, "none"), "")), "", "no pass's output"},
        {SHADER(IMAGE(QUAD(0, "'wrap': 'a]'"), "")), "", "unknown wrap"},
        {SHADER(IMAGE("", "")), "", "needs a function `mainImage`"},
        {SHADER(IMAGE("", "")), "shader: 2", "no shader `2`"},
        {SHADER(IMAGE("", "")), "media: none", "no media folder"},
        {SHADER(IMAGE("", "")), "channels: []", "does not go with an export"},
    };
    fixture *stage = *state;
    for (size_t i = 0; i < RS_COUNT(cases); i++) {
        char scene[128];
        snprintf(scene, sizeof scene, "objects: [{shadertoy: {file: toy.json, %s}}]", cases[i][1]);
        write_export(cases[i][0]);
        assert_null(load(scene, &stage->error));
        assert_contains(stage->error.message, cases[i][2]);
    }
}

static void the_name_of_a_medium_is_only_a_name(void **state) {
    fixture *stage = *state;
    write_text("toy.json", "{\"renderpass\": [{\"type\": \"image\", \"code\": \"void mainImage(out vec4 c, vec2 p) {}\","
               "\"inputs\": [{\"channel\": 0, \"type\": \"texture\", \"filepath\": \"../%s\\n{a: *b}\"}]}]}");
    rs_scene *scene = rs_scene_load("toy.json", NULL, &stage->error);
    require_ok(scene, stage->error);
    assert_contains(rs_text_string(&scene->assets.warnings), "has no %s\\x0a{a: *b}, so a stand-in");
    rs_scene_free(scene);
}

static void a_flattened_export_stands_alone(void **state) {
    fixture *stage = *state;
    rs_arena arena = {0};
    rs_text text = {0};
    write_export(COUNTING("AT(0).x == 16."));
    rs_yaml *tree = rs_scene_flatten("toy.json", NULL, ".", &arena, &stage->error);
    require_ok(tree && rs_yaml_write(tree, &text, &stage->error), stage->error);
    assert_green(stage, "", (rs_text_add(&text, "size: [64, 64]"), text.data));
    rs_text_free(&text);
    rs_arena_free(&arena);
}

/* clang-format on */

static bool load_export(void *context, rs_error *error) {
    (void)context;
    rs_scene *scene = rs_scene_load("toy.json", NULL, error);
    rs_scene_free(scene);
    return scene != NULL;
}

static void running_out_of_memory_is_reported(void **state) {
    (void)state;
    write_export(COUNTING("pow(u.x, 2.) > 0."));
    sweep_allocation_failures(load_export, NULL);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(buffers_are_drawn_in_the_sites_order),
        cmocka_unit_test(the_form_of_the_api_is_read),
        cmocka_unit_test(a_buffer_keeps_what_its_tab_discards),
        cmocka_unit_test(buffers_have_the_size_of_the_viewport),
        cmocka_unit_test(a_cube_pass_has_its_directions_and_feedback),
        cmocka_unit_test(samplers_are_the_exports),
        cmocka_unit_test(cubes_and_volumes_come_from_the_media_folder),
        cmocka_unit_test(what_is_missing_gets_a_stand_in_and_a_warning),
        cmocka_unit_test(webgl_is_on_unless_the_scene_turns_it_off),
        cmocka_unit_test(one_of_several_shaders_is_chosen),
        cmocka_unit_test(errors_name_the_tab_and_its_line),
        cmocka_unit_test(bad_exports_are_refused),
        cmocka_unit_test(the_name_of_a_medium_is_only_a_name),
        cmocka_unit_test(a_flattened_export_stands_alone),
        cmocka_unit_test(running_out_of_memory_is_reported),
    };
    return cmocka_run_group_tests(tests, shader_fixture_open, shader_fixture_close);
}
