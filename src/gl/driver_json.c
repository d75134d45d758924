#include "gl/driver_json.h"

#include <stdio.h>
#include <string.h>

/* clang-format off */
#define DRIVER_TEXT(key, member)                                                                   \
    { key, offsetof(rs_driver_info, member), sizeof(((rs_driver_info *)0)->member) }
/* clang-format on */

static const struct {
    const char *key;
    size_t offset, size;
} driver_texts[] = {
    DRIVER_TEXT("name", driver),
    DRIVER_TEXT("renderer", renderer),
    DRIVER_TEXT("gl", version),
    DRIVER_TEXT("mesa", mesa),
    DRIVER_TEXT("llvm", llvm),
    DRIVER_TEXT("cpu", cpu),
    DRIVER_TEXT("library", library),
    DRIVER_TEXT("build", build),
    DRIVER_TEXT("build_of", build_of),
    DRIVER_TEXT("llvm_build", llvm_build),
    DRIVER_TEXT("lavapipe_build", lavapipe_build),
};

json_t *rs_json_driver(const rs_driver_info *driver) {
    json_t *object = json_object();
    for (size_t i = 0; i < RS_COUNT(driver_texts); i++) {
        rs_json_put_text(&object, driver_texts[i].key,
                         (const char *)driver + driver_texts[i].offset);
    }
    if (driver->backend != RS_BACKEND_AUTO) {
        rs_json_put_text(&object, "backend", rs_backend_name(driver->backend));
    }
    if (driver->vector_bits > 0) {
        rs_json_put(&object, "vector_bits", json_integer(driver->vector_bits));
    }
    return object;
}

void rs_json_read_driver(rs_json_reader *reader, const json_t *object, rs_driver_info *driver) {
    const json_t *members = rs_json_member(reader, object, "driver", JSON_OBJECT);
    *driver = (rs_driver_info){.vector_bits = rs_json_read_int(reader, members, "vector_bits")};
    for (size_t i = 0; i < RS_COUNT(driver_texts); i++) {
        const char *text =
            json_string_value(rs_json_member(reader, members, driver_texts[i].key, JSON_STRING));
        snprintf((char *)driver + driver_texts[i].offset, driver_texts[i].size, "%s",
                 text ? text : "");
    }
    const char *name = json_string_value(rs_json_member(reader, members, "backend", JSON_STRING));
    for (rs_backend backend = RS_BACKEND_EGL; name && backend <= RS_BACKEND_OSMESA; backend++) {
        if (strcmp(name, rs_backend_name(backend)) == 0) {
            driver->backend = backend;
        }
    }
}
