/* OSMesa, which Mesa dropped in 25.1: neither its library nor its header is needed to build. */
#include <epoxy/gl.h>
#include <string.h>

#include "gl/backend.h"

/* The values of OSMesa's ABI. */
enum {
    OSMESA_FORMAT = 0x22,
    OSMESA_PROFILE = 0x33,
    OSMESA_CORE_PROFILE = 0x34,
    OSMESA_CONTEXT_MAJOR_VERSION = 0x36,
    OSMESA_CONTEXT_MINOR_VERSION = 0x37,
};

typedef struct osmesa_state {
    rs_procedure_finder find;
    void *(*create_context)(const int *attributes, void *shared);
    void (*destroy_context)(void *context);
    GLboolean (*make_current)(void *context, void *pixels, GLenum type, GLsizei width,
                              GLsizei height);
    void *(*current_context)(void);
    void *context;
    uint32_t window; /* one pixel that OSMesa insists on; frames go to framebuffer objects */
} osmesa_state;

static bool osmesa_open(void *state, const char *driver, const rs_mesa_prefix *prefix,
                        rs_error *error) {
    osmesa_state *osmesa = state;
    if (strcmp(driver, "llvmpipe") != 0 && strcmp(driver, "softpipe") != 0) {
        return RS_FAIL(error, RS_ERROR_NO_CONTEXT, "it draws only with llvmpipe and softpipe");
    }
    if (prefix && !prefix->osmesa) {
        return RS_FAIL(error, RS_ERROR_NO_CONTEXT, "the prefix has no libOSMesa.so.8");
    }
    const rs_symbol symbols[] = {
        {"OSMesaGetProcAddress", &osmesa->find},
        {"OSMesaCreateContextAttribs", &osmesa->create_context},
        {"OSMesaDestroyContext", &osmesa->destroy_context},
        {"OSMesaMakeCurrent", &osmesa->make_current},
        {"OSMesaGetCurrentContext", &osmesa->current_context},
    };
    if (!rs_load_symbols(prefix ? prefix->osmesa : "libOSMesa.so.8", symbols, RS_COUNT(symbols),
                         error)) {
        return false;
    }
    /* The answer to 3.3 is the highest version there is. */
    const int attributes[] = {OSMESA_FORMAT,
                              GL_RGBA,
                              OSMESA_PROFILE,
                              OSMESA_CORE_PROFILE,
                              OSMESA_CONTEXT_MAJOR_VERSION,
                              3,
                              OSMESA_CONTEXT_MINOR_VERSION,
                              3,
                              0};
    osmesa->context = osmesa->create_context(attributes, NULL);
    return osmesa->context || RS_FAIL(error, RS_ERROR_NO_CONTEXT,
                                      "OSMesaCreateContextAttribs for OpenGL 3.3 core failed");
}

static void osmesa_close(void *state) {
    osmesa_state *osmesa = state;
    if (osmesa->context) {
        osmesa->destroy_context(osmesa->context);
    }
}

static bool osmesa_make_current(void *state, rs_error *error) {
    osmesa_state *osmesa = state;
    if (!osmesa->make_current(osmesa->context, &osmesa->window, GL_UNSIGNED_BYTE, 1, 1)) {
        return RS_FAIL(error, RS_ERROR_NO_CONTEXT, "OSMesaMakeCurrent failed");
    }
    rs_gl_functions_bind(osmesa->find);
    return true;
}

static bool osmesa_is_current(const void *state) {
    const osmesa_state *osmesa = state;
    return osmesa->current_context() == osmesa->context;
}

static void osmesa_release_current(void *state) {
    osmesa_state *osmesa = state;
    osmesa->make_current(NULL, NULL, GL_UNSIGNED_BYTE, 0, 0);
}

const rs_backend_table rs_osmesa_backend = {
    .backend = RS_BACKEND_OSMESA,
    .state_size = sizeof(osmesa_state),
    .open = osmesa_open,
    .close = osmesa_close,
    .make_current = osmesa_make_current,
    .is_current = osmesa_is_current,
    .release_current = osmesa_release_current,
};
