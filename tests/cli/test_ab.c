#include "base/file.h"
#include "cli/suite_samples.h"

/* With this setting the driver has no extension for the scene below to compile with. */
#define CRIPPLED "env=MESA_EXTENSION_OVERRIDE=-GL_ARB_shader_stencil_export"

static void write_backdrop(const char *path, const char *without_extension) {
    rs_text text = {0};
    rs_text_printf(&text,
                   "size: [8, 8]\n"
                   "objects:\n"
                   "  - name: sky\n"
                   "    shadertoy:\n"
                   "      source: |\n"
                   "        void mainImage(out vec4 color, in vec2 at) {\n"
                   "            color = vec4(0.2);\n"
                   "        #ifndef GL_ARB_shader_stencil_export\n"
                   "            %s\n"
                   "        #endif\n"
                   "        }\n",
                   without_extension);
    write_text(path, rs_text_string(&text));
    rs_text_free(&text);
}

static void sides_that_agree_pass(void **state) {
    (void)state;
    write_sample("scenes/plain.scene", FAILS);
    command_output output =
        shell("mkdir tmp && TMPDIR=tmp render-scene ab --b osmesa && rmdir tmp");
    assert_exit(output, 0);
    assert_contains(output.out, "B (llvmpipe,osmesa)");
    last_result("plain", RS_STATUS_PASS);
    assert_false(rs_is_folder("golden"));
}

static void every_kind_of_difference_is_reported(void **state) {
    (void)state;
    write_backdrop("scenes/it's tinted.scene", "color.r = 0.6;");
    write_backdrop("scenes/one-sided.scene", "no such thing");
    write_text("scenes/broken.scene", "objects: [{mesh: {cube: {}}}]");
    command_output output = shell("render-scene ab -j1 --b " CRIPPLED);
    assert_exit(output, 1);
    assert_lacks(output.out, "golden");
    assert_contains(last_result("broken", RS_STATUS_ERROR)->message, "neither side draws it");
    const rs_result *result = last_result("one-sided", RS_STATUS_ERROR);
    assert_contains(result->message, "only side A draws it\nside B has an error");
    assert_non_null(result->artifacts[RS_ARTIFACT_GOLDEN]);
    assert_contains(shell("cat render-results/index.html").out, "B (llvmpipe," CRIPPLED ")");

    result = last_result("it's tinted", RS_STATUS_FAIL);
    assert_int_equal(result->differing_pixels, 64);
    assert_string_equal(result->explanation.objects[0].name, "sky");
    assert_false(result->acceptable);
    assert_exit(shell("%s", result->reproduce), 1);
    assert_int_equal(last_run()->result_count, 1);
    last_result("it's tinted", RS_STATUS_FAIL);

    assert_exit(shell("render-scene ab scenes/one-sided.scene --a " CRIPPLED), 1);
    assert_contains(last_result("one-sided", RS_STATUS_ERROR)->message,
                    "only side B draws it\nside A has an error");
}

static void sides_that_cannot_differ_are_refused(void **state) {
    (void)state;
    static const struct {
        const char *options, *complaint;
    } cases[] = {
        {"", "both sides are llvmpipe"},
        {"--b egl,llvmpipe", "both sides are"},
        {"--driver softpipe --b driver=softpipe", "both sides are softpipe"},
        {"--mesa scenes --b ./scenes/", "both sides are"},
        {"--a env=A=1,env=B=2 --b env=B=2 --b env=A=0,env=A=1", "both sides are"},
        {"--b env=INHERITED=1", "both sides are"},
        {"--b env=GALLIUM_DRIVER=softpipe", "chosen with driver="},
        {"--b env=NAME", "takes NAME=VALUE"},
        {"--b softpip", "did you mean softpipe?"},
        {"--b backend=glx", "auto, egl or osmesa"},
        {"--b 'mesa=a\\,b'", "\"a,b\" is not a folder"},
        {"--b zink --filter nothing", "the filters leave no scene"},
    };
    write_sample("scenes/plain.scene", "");
    for (size_t i = 0; i < RS_COUNT(cases); i++) {
        command_output output = shell("INHERITED=1 render-scene ab %s", cases[i].options);
        assert_exit(output, 2);
        assert_contains(output.err, cases[i].complaint);
    }
    assert_exit(shell("render-scene ab --b scenes"), 3);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        test_in_folder(sides_that_agree_pass),
        test_in_folder(every_kind_of_difference_is_reported),
        test_in_folder(sides_that_cannot_differ_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
