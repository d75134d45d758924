/* A context with no surface on an EGL device. libEGL is opened here and not by libepoxy, which
 * aborts when it is absent. */
#include <epoxy/egl.h>
#include <string.h>

#include "gl/backend.h"

enum { MAX_DEVICES = 64 };

typedef struct egl_state {
    rs_procedure_finder find;
    PFNEGLGETERRORPROC get_error;
    PFNEGLINITIALIZEPROC initialize;
    PFNEGLBINDAPIPROC bind_api;
    PFNEGLCREATECONTEXTPROC create_context;
    PFNEGLDESTROYCONTEXTPROC destroy_context;
    PFNEGLMAKECURRENTPROC make_current;
    PFNEGLGETCURRENTCONTEXTPROC current_context;
    PFNEGLRELEASETHREADPROC release_thread;
    PFNEGLQUERYDEVICESEXTPROC query_devices;
    PFNEGLQUERYDEVICESTRINGEXTPROC query_device_string;
    PFNEGLGETPLATFORMDISPLAYEXTPROC platform_display;
    EGLDisplay display;
    EGLContext context;
} egl_state;

static bool fail_call(const egl_state *egl, const char *call, rs_error *error) {
    static const char *const names[] = {
        "SUCCESS",    "NOT_INITIALIZED", "BAD_ACCESS",          "BAD_ALLOC",   "BAD_ATTRIBUTE",
        "BAD_CONFIG", "BAD_CONTEXT",     "BAD_CURRENT_SURFACE", "BAD_DISPLAY", "BAD_MATCH"};
    EGLint code = egl->get_error();
    if (code > EGL_SUCCESS && code <= EGL_BAD_MATCH) {
        return RS_FAIL(error, RS_ERROR_NO_CONTEXT, "%s failed with EGL_%s", call,
                       names[code - EGL_SUCCESS]);
    }
    return RS_FAIL(error, RS_ERROR_NO_CONTEXT, "%s failed with 0x%x", call, (unsigned)code);
}

static bool load(egl_state *egl, rs_error *error) {
    const rs_symbol symbols[] = {
        {"eglGetProcAddress", &egl->find},          {"eglGetError", &egl->get_error},
        {"eglInitialize", &egl->initialize},        {"eglBindAPI", &egl->bind_api},
        {"eglCreateContext", &egl->create_context}, {"eglDestroyContext", &egl->destroy_context},
        {"eglMakeCurrent", &egl->make_current},     {"eglGetCurrentContext", &egl->current_context},
        {"eglReleaseThread", &egl->release_thread},
    };
    if (!rs_load_symbols("libEGL.so.1", symbols, RS_COUNT(symbols), error)) {
        return false;
    }
    egl->query_devices = (PFNEGLQUERYDEVICESEXTPROC)egl->find("eglQueryDevicesEXT");
    egl->query_device_string = (PFNEGLQUERYDEVICESTRINGEXTPROC)egl->find("eglQueryDeviceStringEXT");
    egl->platform_display = (PFNEGLGETPLATFORMDISPLAYEXTPROC)egl->find("eglGetPlatformDisplayEXT");
    return (egl->query_devices && egl->query_device_string && egl->platform_display) ||
           RS_FAIL(error, RS_ERROR_NO_CONTEXT, "libEGL.so.1 found no driver that lists devices");
}

/* Mesa answers a request for 3.3 with the highest version it has; other vendors give just what
 * they are asked for. */
static bool create_on(egl_state *egl, EGLDeviceEXT device, bool is_mesa, rs_error *error) {
    static const EGLint versions[] = {46, 45, 44, 43, 42, 41, 40, 33};
    egl->display = egl->platform_display(EGL_PLATFORM_DEVICE_EXT, device, NULL);
    if (!egl->initialize(egl->display, NULL, NULL)) {
        return fail_call(egl, "eglInitialize", error);
    }
    if (!egl->bind_api(EGL_OPENGL_API)) {
        return fail_call(egl, "eglBindAPI", error);
    }
    for (size_t i = is_mesa ? RS_COUNT(versions) - 1 : 0; i < RS_COUNT(versions); i++) {
        const EGLint attributes[] = {EGL_CONTEXT_MAJOR_VERSION,
                                     versions[i] / 10,
                                     EGL_CONTEXT_MINOR_VERSION,
                                     versions[i] % 10,
                                     EGL_CONTEXT_OPENGL_PROFILE_MASK,
                                     EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT,
                                     EGL_NONE};
        egl->context = egl->create_context(egl->display, EGL_NO_CONFIG_KHR, NULL, attributes);
        if (egl->context) {
            return true;
        }
    }
    return fail_call(egl, "eglCreateContext for OpenGL 3.3 core", error);
}

static bool egl_open(void *state, const char *driver, const rs_mesa_prefix *prefix,
                     rs_error *error) {
    egl_state *egl = state;
    if (prefix && !prefix->egl) {
        return RS_FAIL(error, RS_ERROR_NO_CONTEXT, "the prefix has no libEGL_mesa.so.0");
    }
    if (!load(egl, error)) {
        return false;
    }
    EGLDeviceEXT devices[MAX_DEVICES];
    EGLint count = 0;
    if (!egl->query_devices(MAX_DEVICES, devices, &count)) {
        return fail_call(egl, "eglQueryDevicesEXT", error);
    }
    bool wants_software = strcmp(driver, "hardware") != 0;
    rs_error failure;
    rs_error_set(&failure, RS_ERROR_NO_CONTEXT, RS_NOWHERE, "there is no %s device",
                 wants_software ? "software" : "hardware");
    for (EGLint i = 0; i < count; i++) {
        const char *extensions = egl->query_device_string(devices[i], EGL_EXTENSIONS);
        bool is_software = extensions && strstr(extensions, "EGL_MESA_device_software");
        if (is_software == wants_software && create_on(egl, devices[i], is_software, &failure)) {
            return true;
        }
    }
    *error = failure;
    return false;
}

/* The display stays initialised: the whole process shares it, and eglTerminate would end every
 * other context on it. */
static void egl_close(void *state) {
    egl_state *egl = state;
    if (egl->context) {
        egl->destroy_context(egl->display, egl->context);
    }
}

static bool egl_make_current(void *state, rs_error *error) {
    egl_state *egl = state;
    if (!egl->bind_api(EGL_OPENGL_API) ||
        !egl->make_current(egl->display, EGL_NO_SURFACE, EGL_NO_SURFACE, egl->context)) {
        return fail_call(egl, "eglMakeCurrent", error);
    }
    rs_gl_functions_bind(egl->find);
    return true;
}

static bool egl_is_current(const void *state) {
    const egl_state *egl = state;
    return egl->current_context() == egl->context;
}

static void egl_release_current(void *state) {
    egl_state *egl = state;
    egl->make_current(egl->display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
    egl->release_thread();
}

const rs_backend_table rs_egl_backend = {
    .backend = RS_BACKEND_EGL,
    .state_size = sizeof(egl_state),
    .open = egl_open,
    .close = egl_close,
    .make_current = egl_make_current,
    .is_current = egl_is_current,
    .release_current = egl_release_current,
};
