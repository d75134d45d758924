/* What `cmake --install` and the .deb deliver, used as a stranger would use it. */
#include "support/command.h"

#define EXAMPLE "'my prefix/share/doc/render-scene/docs/examples/library'"

/* The tree is moved after it is installed, and the command under test is no longer the build's. */
static int install(void **state) {
    int status = testing_enter_folder(state);
    assert_exit(shell("cmake --install '%s' --prefix \"$PWD/staged\" && mv staged 'my prefix' && "
                      "ln -s 'my prefix' usr && usr/bin/render-scene init",
                      RS_COMMAND_DIR),
                0);
    return status;
}

static void the_command_needs_nothing_from_the_checkout(void **state) {
    (void)state;
    assert_exit(shell("usr/bin/render-scene update && usr/bin/render-scene test"), 0);
    assert_exit(shell("cd usr/share && test -s man/man1/render-scene.1 && "
                      "test -s bash-completion/completions/render-scene && "
                      "grep -q json-schema.org render-scene/scene.schema.json"),
                0);
}

static void the_driver_suite_comes_with_its_goldens(void **state) {
    (void)state;
    command_output output =
        shell("usr/bin/render-scene test --driver-suite --filter 'driver/feedback/*'");
    assert_exit(output, 0);
    assert_contains(output.out, "driver/feedback/");
    assert_exit(shell("usr/bin/render-scene check usr/share/render-scene/mesa-bugs"), 0);
    output = shell("usr/bin/render-scene update --driver-suite");
    assert_exit(output, 2);
    assert_contains(output.err, "--golden");
}

static void the_library_exports_its_header_and_nothing_else(void **state) {
    (void)state;
    assert_exit(
        shell("nm -D --defined-only $(find usr/ -name librender_scene.so) | cut -d' ' -f3 | sort "
              ">exported && sed -n 's/^RS_API [^(]*[ *]\\(rs_[a-z_]*\\)(.*/\\1/p' "
              "usr/include/render_scene.h | sort >declared && grep -q rs_version declared && "
              "diff declared exported"),
        0);
}

/* The exceptions are the record of each thread's current GL context, and what stb declares. */
static void the_library_has_no_mutable_globals(void **state) {
    (void)state;
    command_output output =
        shell("nm -f sysv '%s/src/librs_core.a' | "
              "grep -E '[|][.]t?(data|bss)([.]rel([.]local)?)?$' | cut -d' ' -f1 | grep -v ^stb",
              RS_COMMAND_DIR);
    assert_string_equal(output.out, "current\n");
}

static void the_example_builds_with_cmake_and_can_fail(void **state) {
    (void)state;
    assert_exit(shell("cmake -S " EXAMPLE " -B build -DCMAKE_PREFIX_PATH=\"$PWD/my prefix\" "
                      "'-DCMAKE_C_FLAGS=-Wall -Wextra -Wpedantic -Werror' && cmake --build build"),
                0);
    command_output output = shell("build/example scenes/first.scene frames");
    assert_exit(output, 1);
    assert_contains(output.err, "frames/triangle.png: error: there is no such golden");

    assert_exit(shell("build/example scenes/first.scene frames --update"), 0);
    output = shell("build/example scenes/first.scene frames");
    assert_exit(output, 0);
    assert_contains(output.out, "the triangle is 3.000 away");

    output = shell("sed s/#e8833a/#f0833a/ scenes/first.scene >other.scene && "
                   "build/example other.scene frames");
    assert_exit(output, 1);
    assert_contains(output.out, "FAIL scene");
    assert_contains(output.out, "ball");
    assert_contains(output.out, "pass triangle");
}

static void the_example_builds_with_pkg_config(void **state) {
    (void)state;
    assert_exit(shell("export PKG_CONFIG_PATH=$(find \"$PWD/usr/\" -name pkgconfig) && "
                      "cc " EXAMPLE
                      "/example.c $(pkg-config --cflags --libs render-scene epoxy) && "
                      "LD_LIBRARY_PATH=$(pkg-config --variable=libdir render-scene) "
                      "./a.out scenes/first.scene own --update"),
                0);
}

static void the_package_has_its_dependencies_and_follows_debian_policy(void **state) {
    (void)state;
    assert_exit(shell("cpack --config '%s/CPackConfig.cmake' -B package "
                      "-D 'CPACK_PACKAGE_CONTACT=A Tester <tester@example.com>' && "
                      "dpkg-deb --extract package/*.deb unpacked && "
                      "unpacked/usr/bin/render-scene scenes/first.scene -o first.png",
                      RS_COMMAND_DIR),
                0);
    const char *depends = shell("dpkg-deb --field package/*.deb Depends").out;
    static const char *const needed[] = {"libassimp", "libegl-mesa0", "libepoxy0", "libyaml"};
    for (size_t i = 0; i < RS_COUNT(needed); i++) {
        assert_contains(depends, needed[i]);
    }
    assert_lacks(depends, "osmesa");

    /* The project has no licence. */
    assert_exit(shell("lintian --fail-on error --suppress-tags no-copyright-file package/*.deb"),
                0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_command_needs_nothing_from_the_checkout),
        cmocka_unit_test(the_driver_suite_comes_with_its_goldens),
        cmocka_unit_test(the_library_exports_its_header_and_nothing_else),
        cmocka_unit_test(the_library_has_no_mutable_globals),
        cmocka_unit_test(the_example_builds_with_cmake_and_can_fail),
        cmocka_unit_test(the_example_builds_with_pkg_config),
        cmocka_unit_test(the_package_has_its_dependencies_and_follows_debian_policy),
    };
    return cmocka_run_group_tests(tests, install, testing_leave_folder);
}
