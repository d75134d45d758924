#include <dlfcn.h>
#include <epoxy/gl.h>
#include <stdio.h>

#include "gl/context.h"
#include "gl/functions.h"
#include "gl/identity.h"
#include "support/allocation.h"
#include "support/command.h"

static rs_backend tested_backend(void) {
    return strcmp(test_backend_name(), "osmesa") == 0 ? RS_BACKEND_OSMESA : RS_BACKEND_EGL;
}

static rs_context *create_on(rs_backend backend) {
    rs_error error;
    rs_context *context = rs_context_create(&(rs_gl_options){.backend = backend}, &error);
    require_ok(context, error);
    return context;
}

/* Gives the current context a one-pixel framebuffer, and a clear colour to know it by. */
static void mark_context(int red) {
    GLuint framebuffer, storage;
    glGenRenderbuffers(1, &storage);
    glBindRenderbuffer(GL_RENDERBUFFER, storage);
    glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA8, 1, 1);
    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, storage);
    glClearColor((float)red / 255, 0, 0, 1);
}

static int drawn_red(void) {
    uint8_t pixel[4] = {0};
    rs_error error;
    glClear(GL_COLOR_BUFFER_BIT);
    glReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
    require_ok(rs_gl_check("drawing", &error), error);
    return pixel[0];
}

static void the_context_is_core_and_of_the_highest_version(void **state) {
    (void)state;
    rs_context *context = create_on(tested_backend());
    const rs_driver_info *info = rs_context_driver(context);
    assert_int_equal(info->backend, tested_backend());
    assert_string_equal(info->driver, "llvmpipe");
    assert_contains(info->version, "Core Profile");
    assert_true(info->gl_version >= 45);
    assert_contains(info->library, ".so");
    assert_true(rs_context_has_extension(context, "GL_ARB_clip_control"));
    assert_false(rs_context_has_extension(context, "GL_ARB_clip"));
    assert_false(rs_context_has_extension(context, ""));
    rs_context_destroy(context);
}

static void contexts_of_both_back_ends_take_turns(void **state) {
    (void)state;
    rs_backend first = tested_backend();
    rs_backend backends[] = {first, first == RS_BACKEND_EGL ? RS_BACKEND_OSMESA : RS_BACKEND_EGL,
                             first};
    rs_context *contexts[3];
    rs_error error;
    for (int i = 0; i < 3; i++) {
        contexts[i] = create_on(backends[i]);
        mark_context(10 + i);
    }
    for (int turn = 0; turn < 6; turn++) {
        require_ok(rs_context_make_current(contexts[turn % 3], &error), error);
        assert_int_equal(drawn_red(), 10 + turn % 3);
    }
    rs_context_destroy(contexts[1]);
    rs_context_destroy(contexts[0]);
    assert_int_equal(drawn_red(), 12);
    rs_context_destroy(contexts[2]);
}

static void gl_errors_are_named_and_drained(void **state) {
    (void)state;
    rs_context *context = create_on(tested_backend());
    rs_error error;
    glViewport(0, 0, -1, -1);
    assert_false(rs_gl_check("setting the viewport", &error));
    assert_int_equal(error.code, RS_ERROR_GL);
    assert_string_equal(error.message, "GL_INVALID_VALUE while setting the viewport");
    assert_true(rs_gl_check("nothing", &error));
    rs_context_destroy(context);
}

static void no_pointer_is_left_to_libepoxy(void **state) {
    (void)state;
    rs_context *context = create_on(tested_backend());
    for (size_t i = 0; i < rs_gl_function_count; i++) {
        void *address;
        Dl_info library = {.dli_fname = ""};
        memcpy(&address, rs_gl_functions[i].pointer, sizeof address);
        if (!address || (dladdr(address, &library) && strstr(library.dli_fname, "libepoxy"))) {
            fail_msg("%s is not bound", rs_gl_functions[i].name);
        }
    }
    rs_context_destroy(context);
}

/* The linker's view, which shares nothing with the scan of the sources that makes the table. */
static void the_table_has_every_function_that_is_linked(void **state) {
    (void)state;
    rs_text table = {0};
    for (size_t i = 0; i < rs_gl_function_count; i++) {
        rs_text_printf(&table, "%s\n", rs_gl_functions[i].name);
    }
    write_text("table", rs_text_string(&table));
    rs_text_free(&table);
    /* A program that is older than the library was built from other sources. */
    assert_exit(
        shell("(cd '%s' && nm src/librs_core.a $(find render-scene tests -maxdepth 1 -type f "
              "-executable -newer src/librs_core.a)) | "
              "sed -n 's/.* epoxy_\\(gl[A-Z].*\\)/\\1/p' >used && "
              "grep -qx glGetError used",
              RS_COMMAND_DIR),
        0);
    assert_string_equal(shell("grep -vxFf table used").out, "");
}

static void another_renderer_than_the_one_asked_for_is_refused(void **state) {
    (void)state;
    rs_error error;
    rs_gl_options options = {.backend = tested_backend(), .driver = "softpipe"};
    assert_null(rs_context_create(&options, &error));
    assert_int_equal(error.code, RS_ERROR_NO_CONTEXT);
    assert_contains(error.message, "the renderer is \"llvmpipe");
    assert_contains(error.hint, "GALLIUM_DRIVER=softpipe");

    options.driver = "lvmpipe";
    assert_null(rs_context_create(&options, &error));
    assert_int_equal(error.code, RS_ERROR_INPUT);
    assert_contains(error.hint, "llvmpipe");
}

static void renderer_strings_are_taken_apart(void **state) {
    (void)state;
    static const struct {
        const char *renderer, *version, *parts;
    } cases[] = {
        {"llvmpipe (LLVM 15.0.6, 256 bits)", "4.5 (Core Profile) Mesa 22.3.6",
         "llvmpipe|22.3.6|15.0.6|256"},
        {"softpipe", "3.3 (Core Profile) Mesa 25.1.0-devel (git-1a2b3c)",
         "softpipe|25.1.0-devel||0"},
        {"zink Vulkan 1.4(llvmpipe (LLVM 19.1.7, 128 bits) (MESA_LLVMPIPE))", "4.6 Mesa 25.0.7",
         "zink|25.0.7|19.1.7|128"},
        {"AMD Radeon RX 6600 (navi23, LLVM 15.0.6, DRM 3.49)", "4.6 Mesa 22.3.6",
         "hardware|22.3.6|15.0.6|0"},
        {"NVIDIA T4/PCIe/SSE2", "4.6.0 NVIDIA 535.54", "hardware|||0"},
    };
    for (size_t i = 0; i < RS_COUNT(cases); i++) {
        rs_driver_info info = {0};
        char parts[256];
        snprintf(info.renderer, sizeof info.renderer, "%s", cases[i].renderer);
        snprintf(info.version, sizeof info.version, "%s", cases[i].version);
        rs_driver_parse_strings(&info);
        snprintf(parts, sizeof parts, "%s|%s|%s|%d", info.driver, info.mesa, info.llvm,
                 info.vector_bits);
        assert_string_equal(parts, cases[i].parts);
    }
}

static bool create_and_destroy(void *unused, rs_error *error) {
    (void)unused;
    rs_context *context = rs_context_create(&(rs_gl_options){.backend = tested_backend()}, error);
    bool ok = context != NULL;
    rs_context_destroy(context);
    return ok;
}

static void failed_allocations_are_reported(void **state) {
    (void)state;
    sweep_allocation_failures(create_and_destroy, NULL);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_context_is_core_and_of_the_highest_version),
        cmocka_unit_test(contexts_of_both_back_ends_take_turns),
        cmocka_unit_test(gl_errors_are_named_and_drained),
        cmocka_unit_test(no_pointer_is_left_to_libepoxy),
        test_in_folder(the_table_has_every_function_that_is_linked),
        cmocka_unit_test(another_renderer_than_the_one_asked_for_is_refused),
        cmocka_unit_test(renderer_strings_are_taken_apart),
        cmocka_unit_test(failed_allocations_are_reported),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
