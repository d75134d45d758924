#include "image/format.h"

#include <string.h>

static bool begins_with(const void *bytes, size_t size, const char *signature) {
    return size >= strlen(signature) && memcmp(bytes, signature, strlen(signature)) == 0;
}

rs_image_format rs_image_format_of(const void *bytes, size_t size) {
    if (begins_with(bytes, size, RS_PNG_SIGNATURE)) {
        return RS_FORMAT_PNG;
    }
    if (begins_with(bytes, size, RS_EXR_SIGNATURE)) {
        return RS_FORMAT_EXR;
    }
    bool pfm = begins_with(bytes, size, "Pf") || begins_with(bytes, size, "PF");
    return pfm ? RS_FORMAT_PFM : RS_FORMAT_UNKNOWN;
}

void rs_error_wrong_format(rs_error *error, const void *bytes, size_t size, const char *path,
                           const char *wanted) {
    static const struct {
        const char *signature, *name;
    } known[] = {
        {RS_PNG_SIGNATURE, "a PNG"},
        {RS_EXR_SIGNATURE, "an EXR"},
        {"Pf", "a PFM"},
        {"\xff\xd8\xff", "a JPEG"},
        {"\x89PNG\n\x1a", "damaged by a conversion of line ends"},
        {"\x89PNG\r\n\x1a\r", "damaged by a conversion of line ends"},
        {"\x89PNG\r\r", "damaged by a conversion of line ends"},
        {"version https://git-lfs.", "a Git LFS pointer; run `git lfs pull`"},
    };
    const char *found = size == 0 ? "empty" : NULL;
    for (size_t i = 0; i < RS_COUNT(known) && !found; i++) {
        found = begins_with(bytes, size, known[i].signature) ? known[i].name : NULL;
    }
    rs_error_set(error, RS_ERROR_INPUT, RS_IN_FILE(path), "is not %s%s%s", wanted,
                 found ? ": it is " : "", found ? found : "");
}
