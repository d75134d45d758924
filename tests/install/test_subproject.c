/* The project inside another, through FetchContent. The parent is configured for real, but only its
 * own source is compiled: the command and the library are those that are built already. */
#include "support/command.h"

#define SUBPROJECT "build/_deps/render-scene-build"

static const char parent[] =
    "cmake_minimum_required(VERSION 3.19)\n"
    "project(parent C)\n"
    "enable_testing()\n"
    "add_executable(program program.c)\n"
    "if(URL)\n"
    "  include(FetchContent)\n"
    "  FetchContent_Declare(render-scene GIT_REPOSITORY ${URL} GIT_TAG main)\n"
    "  FetchContent_MakeAvailable(render-scene)\n"
    "  target_link_libraries(program PRIVATE render-scene::library)\n"
    "  render_scene_add_tests(PATHS scenes PREFIX render/)\n"
    "endif()\n"
    "install(FILES program.c DESTINATION share)\n"
    "include(CPack)\n";

/* The same parent is configured alone, and then with the project. */
static int configure(void **state) {
    int status = testing_enter_folder(state);
    assert_exit(shell("mkdir origin && cd origin && for part in CMakeLists.txt ci shaders src; do "
                      "cp -r '%s'/$part . || exit; done && git init -qb main && git add . && "
                      "git -c user.name=test -c user.email=test@example.com commit -qm all",
                      RS_SOURCE_DIR),
                0);
    assert_exit(shell("printf %%s '%s' >CMakeLists.txt && printf '#include <render_scene.h>\\n"
                      "int main(void) { return !rs_version(); }' >program.c && render-scene init",
                      parent),
                0);
    assert_exit(shell("export CMAKE_GENERATOR='Unix Makefiles' && cmake -B build && mv build alone "
                      "&& cmake -B build -DURL=\"file://$PWD/origin\""),
                0);
    return status;
}

static void the_parent_links_the_library(void **state) {
    (void)state;
    assert_exit(shell("cp -P '%s'/librender_scene.so* " SUBPROJECT " && "
                      "make -C build program/fast && build/program",
                      RS_COMMAND_DIR),
                0);
}

static void the_parent_registers_its_scenes(void **state) {
    (void)state;
    command_output output = shell("render-scene update && ln -s '%s/render-scene' " SUBPROJECT
                                  " && cd build && ctest --no-tests=error",
                                  RS_COMMAND_DIR);
    assert_exit(output, 0);
    assert_contains(output.out, "render/first");
}

static void assert_unchanged(const char *file, const char *lines) {
    command_output output = shell("for tree in alone build; do grep -E '%s' $tree/%s >$tree.lines "
                                  "|| exit; done; diff alone.lines build.lines",
                                  lines, file);
    assert_exit(output, 0);
}

static void the_parent_keeps_its_build_type_and_flags(void **state) {
    (void)state;
    assert_unchanged("CMakeCache.txt", "^(CMAKE_(BUILD|C_FLAGS|INSTALL|PROJECT)|CPACK)");
    assert_unchanged("CMakeFiles/program.dir/flags.make", "^C_(FLAGS|DEFINES)");
    assert_exit(shell("test ! -e build/compile_commands.json"), 0);
}

static void the_parent_installs_and_packs_only_its_own(void **state) {
    (void)state;
    assert_unchanged("CPackConfig.cmake", "^set");
    assert_string_equal(shell("cmake --install build --prefix usr >log && find usr ! -type d").out,
                        "usr/share/program.c\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_parent_links_the_library),
        cmocka_unit_test(the_parent_registers_its_scenes),
        cmocka_unit_test(the_parent_keeps_its_build_type_and_flags),
        cmocka_unit_test(the_parent_installs_and_packs_only_its_own),
    };
    return cmocka_run_group_tests(tests, configure, testing_leave_folder);
}
