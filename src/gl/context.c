#include "gl/context.h"

#include <epoxy/gl.h>
#include <stdlib.h>
#include <string.h>

#include "gl/backend.h"
#include "gl/identity.h"
#include "gl/threads.h"

struct rs_context {
    const rs_backend_table *table;
    void *state;
    rs_driver_info info;
    rs_text extensions; /* each followed by a space */
};

/* The one variable outside a context, which mirrors GL's own. EGL and OSMesa share a dispatcher
 * but know nothing of each other, so one's context must be released before the other's is bound. */
static _Thread_local rs_context *current;

void rs_context_release_current(void) {
    if (current && current->table->is_current(current->state)) {
        current->table->release_current(current->state);
    }
    current = NULL;
}

bool rs_context_make_current(rs_context *context, rs_error *error) {
    if (current == context && context->table->is_current(context->state)) {
        return true;
    }
    rs_context_release_current();
    if (!context->table->make_current(context->state, error)) {
        return false;
    }
    current = context;
    return true;
}

void rs_context_destroy(rs_context *context) {
    if (!context) {
        return;
    }
    /* Mesa binds a context to destroy it, and would take the other back end's for its own. */
    rs_context *other = current == context ? NULL : current;
    rs_context_release_current();
    if (context->state) {
        context->table->close(context->state);
    }
    free(context->state);
    rs_text_free(&context->extensions);
    free(context);
    rs_error ignored; /* the next call that needs the other context reports it */
    if (other && !rs_context_make_current(other, &ignored)) {
        current = NULL;
    }
}

static bool list_extensions(rs_text *extensions, rs_error *error) {
    GLint count = 0;
    glGetIntegerv(GL_NUM_EXTENSIONS, &count);
    for (GLint i = 0; i < count; i++) {
        rs_text_printf(extensions, "%s ", (const char *)glGetStringi(GL_EXTENSIONS, (GLuint)i));
    }
    return rs_text_check(extensions, error);
}

static rs_context *create_with(const rs_backend_table *table, const char *driver,
                               const rs_mesa_prefix *prefix, rs_error *error) {
    rs_context *context = rs_allocate(1, sizeof *context, error);
    if (!context) {
        return NULL;
    }
    rs_context_release_current();
    context->table = table;
    context->info.backend = table->backend;
    context->state = rs_allocate(1, table->state_size, error);
    if (!context->state || !table->open(context->state, driver, prefix, error) ||
        !rs_context_make_current(context, error) ||
        !rs_driver_identify(driver, prefix, &context->info, error) ||
        !list_extensions(&context->extensions, error) ||
        !rs_gl_check("asking the driver what it is", error)) {
        rs_context_destroy(context);
        return NULL;
    }
    return context;
}

static void add_remedy(const rs_gl_options *options, rs_error *error) {
    const char *driver = rs_driver_name(options);
    const char *chosen = getenv("GALLIUM_DRIVER");
    bool is_osmesa = options->backend == RS_BACKEND_OSMESA;
    bool is_zink = strcmp(driver, "zink") == 0, is_hardware = strcmp(driver, "hardware") == 0;
    if (is_osmesa && (is_zink || is_hardware)) {
        rs_error_hint(error, "use the egl back end");
    } else if (is_hardware) {
        rs_error_hint(error, "it needs a GPU, its EGL driver and access to /dev/dri");
    } else if (strcmp(chosen ? chosen : "llvmpipe", driver) != 0) {
        rs_error_hint(error, "start the program with GALLIUM_DRIVER=%s", driver);
    } else if (options->mesa_prefix) {
        rs_error_hint(error, "the prefix needs %s and the %s driver from one build",
                      is_osmesa ? "OSMesa" : "EGL", driver);
    } else if (is_osmesa) {
        rs_error_hint(error, "install the package libosmesa6, or use the egl back end");
    } else {
        rs_error_hint(error, "install the packages libegl1 libegl-mesa0 libgl1-mesa-dri%s",
                      is_zink ? " mesa-vulkan-drivers" : "");
    }
}

static rs_context *create_first(const rs_gl_options *options, const rs_mesa_prefix *prefix,
                                rs_error *error) {
    static const rs_backend_table *const tables[] = {&rs_egl_backend, &rs_osmesa_backend};
    const char *driver = rs_driver_name(options);
    rs_error tried, failure;
    rs_error_set(&tried, RS_ERROR_NO_CONTEXT, RS_NOWHERE, "no usable OpenGL context for %s%s%s",
                 driver, prefix ? " from " : "", prefix ? options->mesa_prefix : "");
    for (size_t i = 0; i < RS_COUNT(tables); i++) {
        if (options->backend != RS_BACKEND_AUTO && options->backend != tables[i]->backend) {
            continue;
        }
        rs_context *context = create_with(tables[i], driver, prefix, &failure);
        if (context) {
            return context;
        }
        if (failure.code == RS_ERROR_MEMORY) {
            *error = failure;
            return NULL;
        }
        rs_error_set(&tried, RS_ERROR_NO_CONTEXT, RS_NOWHERE, "%s\n  %s: %s", tried.message,
                     rs_backend_name(tables[i]->backend), failure.message);
    }
    *error = tried;
    add_remedy(options, error);
    return NULL;
}

rs_context *rs_context_create(const rs_gl_options *options, rs_error *error) {
    const rs_gl_options defaults = {0};
    options = options ? options : &defaults;
    if (!rs_driver_check_name(rs_driver_name(options), error)) {
        return NULL;
    }
    int threads = rs_driver_thread_count(rs_driver_name(options));
    if (!rs_can_start_threads(threads)) {
        rs_error_set(error, RS_ERROR_NO_CONTEXT, RS_NOWHERE,
                     "%s needs %d threads, and this process cannot start them",
                     rs_driver_name(options), threads);
        rs_error_hint(error, "raise the limit on processes, or use llvmpipe with LP_NUM_THREADS=0");
        return NULL;
    }
    if (!options->mesa_prefix) {
        return create_first(options, NULL, error);
    }
    rs_arena arena = {0};
    const rs_mesa_prefix *prefix = rs_mesa_prefix_find(options->mesa_prefix, &arena, error);
    rs_context *context = prefix ? create_first(options, prefix, error) : NULL;
    rs_arena_free(&arena);
    return context;
}

const rs_driver_info *rs_context_driver(const rs_context *context) {
    return &context->info;
}

bool rs_context_has_extension(const rs_context *context, const char *name) {
    size_t wanted = strlen(name);
    for (const char *next = rs_text_string(&context->extensions); *next;) {
        size_t length = strcspn(next, " ");
        if (length == wanted && strncmp(next, name, length) == 0) {
            return true;
        }
        next += length + 1;
    }
    return false;
}

bool rs_gl_check(const char *doing, rs_error *error) {
    static const char *const names[] = {"GL_INVALID_ENUM",
                                        "GL_INVALID_VALUE",
                                        "GL_INVALID_OPERATION",
                                        "GL_STACK_OVERFLOW",
                                        "GL_STACK_UNDERFLOW",
                                        "GL_OUT_OF_MEMORY",
                                        "GL_INVALID_FRAMEBUFFER_OPERATION",
                                        "GL_CONTEXT_LOST"};
    GLenum first = glGetError();
    if (first == GL_NO_ERROR) {
        return true;
    }
    /* There is a flag for each kind of error, and a lost context raises its own for ever. */
    for (size_t i = 0; i < RS_COUNT(names) && glGetError() != GL_NO_ERROR; i++) {
    }
    if (first - GL_INVALID_ENUM < RS_COUNT(names)) {
        return RS_FAIL(error, RS_ERROR_GL, "%s while %s", names[first - GL_INVALID_ENUM], doing);
    }
    return RS_FAIL(error, RS_ERROR_GL, "GL error 0x%x while %s", first, doing);
}
