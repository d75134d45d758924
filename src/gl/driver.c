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

static bool builds_differ(const char *label, const char *before, const char *now, rs_text *out) {
    if (!before[0] || !now[0] || strcmp(before, now) == 0) {
        return false;
    }
    int digits = 12;
    while (strncmp(before, now, (size_t)digits) == 0) {
        digits++;
    }
    if (out) {
        rs_text_printf(out, " (%sbuild %.*s -> %.*s)", label, digits, before, digits, now);
    }
    return true;
}

bool rs_driver_was_rebuilt(const rs_driver_info *before, const rs_driver_info *now, rs_text *out) {
    bool mesa = strcmp(before->build_of, now->build_of) == 0 &&
                builds_differ("", before->build, now->build, out);
    bool llvm = builds_differ("LLVM ", before->llvm_build, now->llvm_build, out);
    return builds_differ("lavapipe ", before->lavapipe_build, now->lavapipe_build, out) || mesa ||
           llvm;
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
