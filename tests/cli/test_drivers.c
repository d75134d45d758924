/* --backend, --driver and --mesa, seen through `info`. */
#include <jansson.h>

#include "support/command.h"

/* Copies the system's Mesa into the folder $to, with `$copy`. */
#define COPY_MESA                                                                                  \
    "osmesa=$(render-scene info --backend osmesa | sed -n 's/^loaded from *//p')\n"                \
    "driver=$(render-scene info --backend egl | sed -n 's/^loaded from *//p')\n"                   \
    "system=$(dirname \"$osmesa\")\n"                                                              \
    "mkdir -p \"$to/dri\"\n"                                                                       \
    "cp \"$system/libEGL_mesa.so.0\" \"$to\"\n"                                                    \
    "$copy \"$osmesa\" \"$to/libOSMesa.so.8\"\n"                                                   \
    "$copy \"$driver\" \"$to/${driver#$system/}\"\n"

static void info_describes_the_driver(void **state) {
    (void)state;
    command_output output = shell("render-scene info");
    assert_exit(output, 0);
    assert_string_equal(output.err, "");
    assert_contains(output.out, "back end          egl\n");
    assert_contains(output.out, "renderer          llvmpipe (LLVM ");

    json_t *facts = json_loads(shell("render-scene info --json --backend OSMesa").out, 0, NULL);
    const char *backend, *mesa, *llvm;
    int bits, side;
    require(json_unpack(facts, "{ss ss ss si si}", "backend", &backend, "mesa", &mesa, "llvm",
                        &llvm, "vector_bits", &bits, "max_frame_side", &side) == 0);
    assert_string_equal(backend, "osmesa");
    assert_contains(mesa, ".");
    assert_contains(llvm, ".");
    assert_true(bits >= 128 && side >= 8192);
    json_decref(facts);
}

static void each_software_driver_can_be_chosen(void **state) {
    (void)state;
    assert_contains(shell("render-scene info --driver softpipe").out, "renderer          softpipe");
    assert_contains(shell("render-scene info --driver softpipe --backend osmesa").out,
                    "renderer          softpipe");
    command_output zink = shell("render-scene info --driver zink");
    assert_exit(zink, 0);
    assert_contains(zink.out, "renderer          zink");
    assert_string_equal(zink.err, "");
    assert_exit(shell("render-scene info --driver zink --backend osmesa"), 3);
    assert_exit(shell("render-scene info --driver vulkan"), 2);
}

static void a_feature_that_the_driver_lacks_skips_the_scene(void **state) {
    (void)state;
    static const char *const cases[][3] = {
        {"GL_ARB_clip_control", "depth: {clip: zero_to_one}", "GL_ARB_clip_control"},
        {"GL_ARB_ES2_compatibility", "color: {format: rgb565}", "rgb565"},
        {"GL_ARB_ES3_2_compatibility",
         "passes: [{name: p, objects: [{shader: {fragment: {source: \"#version 320 es\"}}}]}]",
         "GLSL ES 3.20"},
        {"GL_ARB_sample_shading",
         "passes: [{name: p, objects: [{sdf: {box: {}}, state: {sample_shading: 1}}]}]",
         "sample_shading"},
        {"GL_ARB_compute_shader", "passes: [{name: p, objects: [{compute: {source: x}}]}]",
         "GLSL 4.30"},
        {"GL_ARB_compute_shader", "samples: 32", "32 samples"},
    };
    write_text("scenes/other.scene",
               "{objects: [], golden: false, expect: [{pixel: [0, 0], depth: 1}]}");
    for (size_t i = 0; i < RS_COUNT(cases); i++) {
        command_output output =
            shell("echo '{objects: [], %s}' >scenes/a.scene\n"
                  "MESA_GL_VERSION_OVERRIDE=3.3 MESA_EXTENSION_OVERRIDE=-%s render-scene test",
                  cases[i][1], cases[i][0]);
        assert_exit(output, 0);
        assert_contains(output.out, "1 pass, 1 skip");
        assert_contains(output.out, cases[i][2]);
    }
}

static void hardware_is_never_software(void **state) {
    (void)state;
    command_output output = shell("render-scene info --driver hardware");
    assert_lacks(output.out, "pipe");
    assert_contains(output.status == 3 ? output.err : output.out, "hardware");
}

static void the_environment_tunes_the_driver_but_does_not_choose_it(void **state) {
    (void)state;
    command_output output = shell("GALLIUM_DRIVER=softpipe LIBGL_DRIVERS_PATH=/nowhere "
                                  "MESA_LOADER_DRIVER_OVERRIDE=zink LP_NATIVE_VECTOR_WIDTH=128 "
                                  "render-scene info --backend egl");
    assert_exit(output, 0);
    assert_contains(output.out, "driver            llvmpipe");
    assert_contains(output.out, "vector width      128 bits");
    assert_contains(output.err, "warning: GALLIUM_DRIVER=softpipe is ignored; --driver");
    assert_contains(output.err, "warning: LIBGL_DRIVERS_PATH=/nowhere is ignored; --mesa");
    assert_string_equal(
        shell("GALLIUM_DRIVER=llvmpipe LIBGL_ALWAYS_SOFTWARE=1 render-scene info").err, "");
}

/* An empty file in the loader's path hides the system's library of that name. */
static void absent_libraries_are_survived_and_explained(void **state) {
    (void)state;
    write_text("no-egl/libEGL.so.1", "");
    write_text("no-osmesa/libOSMesa.so.8", "");
    assert_contains(shell("LD_LIBRARY_PATH=no-egl render-scene info").out, "  osmesa\n");
    assert_contains(shell("__EGL_VENDOR_LIBRARY_FILENAMES=none render-scene info").out,
                    "  osmesa\n");
    assert_contains(shell("LD_LIBRARY_PATH=no-osmesa render-scene info").out, "  egl\n");

    command_output output = shell("LD_LIBRARY_PATH=no-osmesa render-scene info --backend osmesa");
    assert_exit(output, 3);
    assert_contains(output.err, "install the package libosmesa6");

    output = shell("LD_LIBRARY_PATH=no-egl:no-osmesa render-scene info");
    assert_exit(output, 3);
    assert_contains(output.err, "  egl: no-egl/libEGL.so.1");
    assert_contains(output.err, "  osmesa: no-osmesa/libOSMesa.so.8");
    assert_contains(output.err, "install the packages libegl1 libegl-mesa0");
}

static void a_prefix_is_used_on_both_back_ends(void **state) {
    (void)state;
    assert_exit(shell("set -e; to='my mesa/lib64' copy=cp\n" COPY_MESA), 0);
    assert_contains(shell("render-scene info --mesa 'my mesa' --backend egl").out,
                    "/my mesa/lib64/");
    assert_contains(shell("render-scene info --mesa 'my mesa' --backend osmesa").out,
                    "/my mesa/lib64/libOSMesa");
    assert_contains(shell("mkdir -p tree/usr && mv 'my mesa/lib64' tree/usr/lib && ln -s tree link "
                          "&& render-scene info --mesa link --backend egl --driver softpipe")
                        .out,
                    "/tree/usr/lib/");
    assert_contains(shell("rm tree/usr/lib/libEGL* && render-scene info --mesa tree").out,
                    "/tree/usr/lib/libOSMesa");
}

static void a_prefix_never_falls_back_to_the_system(void **state) {
    (void)state;
    assert_exit(shell("set -e; to=links/lib copy='ln -s'\n" COPY_MESA), 0);
    for (int i = 0; i < 2; i++) {
        command_output output =
            shell("render-scene info --mesa links --backend %s", i ? "osmesa" : "egl");
        assert_exit(output, 3);
        assert_contains(output.err, "was loaded, which is not in the prefix");
    }
    assert_exit(shell("find links -type l -delete && render-scene info --mesa links"), 3);
    assert_exit(shell(": >links/lib/libEGL_mesa.so.0 && render-scene info --mesa links"), 3);

    command_output output = shell("mkdir empty && render-scene info --mesa empty");
    assert_exit(output, 3);
    assert_contains(output.err, "empty: error: no Mesa here");
    assert_exit(shell("render-scene info --mesa absent"), 3);
}

static void a_crash_of_the_driver_is_exit_code_3(void **state) {
    (void)state;
    write_text("crash.c", "#include <stdlib.h>\n"
                          "__attribute__((constructor)) static void crash(void) { abort(); }\n");
    command_output output = shell("mkdir -p bad/lib && cc -shared -fPIC crash.c "
                                  "-o bad/lib/libOSMesa.so.8 && render-scene info --mesa bad");
    assert_exit(output, 3);
    assert_contains(output.err, "died of SIGABRT");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(info_describes_the_driver),
        cmocka_unit_test(each_software_driver_can_be_chosen),
        test_in_folder(a_feature_that_the_driver_lacks_skips_the_scene),
        cmocka_unit_test(hardware_is_never_software),
        cmocka_unit_test(the_environment_tunes_the_driver_but_does_not_choose_it),
        test_in_folder(absent_libraries_are_survived_and_explained),
        test_in_folder(a_prefix_is_used_on_both_back_ends),
        test_in_folder(a_prefix_never_falls_back_to_the_system),
        test_in_folder(a_crash_of_the_driver_is_exit_code_3),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
