#include "gl/driver.h"

#include <string.h>

#include "base/suggest.h"

const char *rs_backend_name(rs_backend backend) {
    switch (backend) {
    case RS_BACKEND_EGL:
        return "egl";
    case RS_BACKEND_OSMESA:
        return "osmesa";
    default:
        return "auto";
    }
}

const char *rs_driver_name(const rs_gl_options *options) {
    return options->driver ? options->driver : "llvmpipe";
}

bool rs_driver_check_name(const char *name, rs_error *error) {
    static const char *const names[] = {"llvmpipe", "softpipe", "zink", "hardware"};
    rs_suggestion suggestion = {.word = name};
    for (size_t i = 0; i < RS_COUNT(names); i++) {
        if (strcmp(name, names[i]) == 0) {
            return true;
        }
        rs_suggestion_offer(&suggestion, names[i]);
    }
    rs_error_set(error, RS_ERROR_INPUT, RS_NOWHERE,
                 "the driver is llvmpipe, softpipe, zink or hardware, not \"%s\"", name);
    if (suggestion.best) {
        rs_error_hint(error, "did you mean %s?", suggestion.best);
    }
    return false;
}
