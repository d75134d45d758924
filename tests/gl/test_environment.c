#include <stdio.h>
#include <unistd.h>

#include "base/file.h"
#include "gl/driver.h"
#include "support/allocation.h"
#include "support/testing.h"

static char here[1024];

static int start_clean(void **state) {
    int status = testing_enter_folder(state);
    require(getcwd(here, sizeof here) && clearenv() == 0 && setenv("HOME", here, 1) == 0);
    write_text("old/lib64/libEGL_mesa.so.0", "1");
    write_text("old/lib64/dri/swrast_dri.so", "1");
    write_text("old/share/glvnd/egl_vendor.d/50_mesa.json", "{}");
    write_text("new/usr/lib/libOSMesa.so.8", "2");
    return status;
}

/* Sets the environment as a process would be started with it, and returns it as lines. */
static rs_text enter(rs_gl_options options) {
    rs_arena arena = {0};
    rs_text lines = {0};
    rs_error error;
    const char *const *entries = rs_driver_environment(&options, &arena, &error);
    require_ok(entries, error);
    for (; *entries; entries++) {
        char name[64];
        const char *equals = strchr(*entries, '=');
        snprintf(name, sizeof name, "%.*s", (int)strcspn(*entries, "="), *entries);
        require((equals ? setenv(name, equals + 1, 1) : unsetenv(name)) == 0);
        rs_text_printf(&lines, "%s\n", *entries);
    }
    rs_arena_free(&arena);
    return lines;
}

/* The variable after entering `options`, with the working directory as "."; "unset" if it is. */
static const char *after(rs_gl_options options, const char *name) {
    static char value[2048];
    rs_text lines = enter(options);
    rs_text_free(&lines);
    const char *raw = getenv(name);
    raw = raw ? raw : "unset";
    bool is_here = rs_starts_with(raw, here);
    snprintf(value, sizeof value, "%s%s", is_here ? "." : "", raw + (is_here ? strlen(here) : 0));
    return value;
}

static void a_prefix_goes_first_and_can_be_undone(void **state) {
    (void)state;
    const rs_gl_options old = {.mesa_prefix = "old"}, new = {.mesa_prefix = "new/"}, system = {0};
    setenv("LD_LIBRARY_PATH", "/mine", 1);
    assert_string_equal(after(old, "LD_LIBRARY_PATH"), "./old/lib64:/mine");
    assert_string_equal(after(old, "LIBGL_DRIVERS_PATH"), "./old/lib64/dri");
    assert_string_equal(after(old, "__EGL_VENDOR_LIBRARY_FILENAMES"),
                        "./old/share/glvnd/egl_vendor.d/50_mesa.json");
    assert_string_equal(after(system, "__EGL_VENDOR_LIBRARY_FILENAMES"), "unset");
    assert_string_equal(after(old, "LD_LIBRARY_PATH"), "./old/lib64:/mine");
    assert_string_equal(after(new, "LD_LIBRARY_PATH"), "./new/usr/lib:/mine");
    assert_string_equal(after(system, "LD_LIBRARY_PATH"), "/mine");
    assert_string_equal(after(system, "LIBGL_DRIVERS_PATH"), "unset");
}

static void its_own_result_gives_the_same_again(void **state) {
    (void)state;
    const char *const settings[] = {"LP_NATIVE_VECTOR_WIDTH=128", "GALLIUM_DRIVER=other", NULL};
    const rs_gl_options options = {.driver = "zink", .mesa_prefix = "old", .settings = settings};
    rs_text first = enter(options), second = enter(options);
    assert_string_equal(first.data, second.data);
    assert_contains(first.data, "LP_NATIVE_VECTOR_WIDTH=128\n");
    assert_lacks(first.data, "other");
    rs_text_free(&first);
    rs_text_free(&second);
}

static void builds_and_cpu_settings_have_caches_of_their_own(void **state) {
    (void)state;
    const char *const sse2[] = {"GALLIUM_OVERRIDE_CPU_CAPS=sse2", NULL};
    const rs_gl_options choices[] = {{0},
                                     {.mesa_prefix = "new"},
                                     {.mesa_prefix = "old"},
                                     {.mesa_prefix = "old"},
                                     {.settings = sse2}};
    rs_text seen = {0};
    for (size_t i = 0; i < RS_COUNT(choices); i++) {
        if (i == 3) {
            write_text("old/lib64/dri/swrast_dri.so", "rebuilt");
        }
        const char *folder = after(choices[i], "MESA_SHADER_CACHE_DIR");
        assert_true(rs_starts_with(folder, "./.cache/render-scene/") && rs_is_folder(folder));
        assert_lacks(rs_text_string(&seen), folder);
        rs_text_add(&seen, folder);
    }
    rs_text_free(&seen);
}

static void the_cache_is_where_the_user_wants_it_or_off(void **state) {
    (void)state;
    const rs_gl_options system = {0};
    setenv("HOME", "old/lib64/libEGL_mesa.so.0", 1);
    assert_string_equal(after(system, "MESA_SHADER_CACHE_DISABLE"), "true");
    setenv("MESA_SHADER_CACHE_DIR", "mine", 1);
    assert_true(rs_starts_with(after(system, "MESA_SHADER_CACHE_DIR"), "mine/render-scene/"));
}

static bool list_environment(void *unused, rs_error *error) {
    (void)unused;
    rs_arena arena = {0};
    rs_gl_options options = {.driver = "zink", .mesa_prefix = "old"};
    bool ok = rs_driver_environment(&options, &arena, error) != NULL;
    rs_arena_free(&arena);
    return ok;
}

static void failed_allocations_are_reported(void **state) {
    (void)state;
    sweep_allocation_failures(list_environment, NULL);
}

static void software_is_forced_for_zink_alone(void **state) {
    (void)state;
    assert_string_equal(after((rs_gl_options){.driver = "zink"}, "LIBGL_ALWAYS_SOFTWARE"), "1");
    assert_string_equal(after((rs_gl_options){0}, "LIBGL_ALWAYS_SOFTWARE"), "unset");
    assert_string_equal(after((rs_gl_options){0}, "GALLIUM_DRIVER"), "llvmpipe");
}

#define clean_test(test) cmocka_unit_test_setup_teardown(test, start_clean, testing_leave_folder)

int main(void) {
    const struct CMUnitTest tests[] = {
        clean_test(a_prefix_goes_first_and_can_be_undone),
        clean_test(its_own_result_gives_the_same_again),
        clean_test(builds_and_cpu_settings_have_caches_of_their_own),
        clean_test(the_cache_is_where_the_user_wants_it_or_off),
        clean_test(software_is_forced_for_zink_alone),
        clean_test(failed_allocations_are_reported),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
