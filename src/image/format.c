#include "image/format.h"

#include <string.h>

typedef struct kind {
    const char *signature, *name;
    rs_image_format format;
} kind;

/* Those with no format are only named in errors. */
static const kind kinds[] = {
    {RS_PNG_SIGNATURE, "a PNG", RS_FORMAT_PNG},
    {RS_EXR_SIGNATURE, "an EXR", RS_FORMAT_EXR},
    {"Pf", "a PFM", RS_FORMAT_PFM},
    {"PF", "a PFM", RS_FORMAT_PFM},
    {"#?RADIANCE", "a Radiance file", RS_FORMAT_RADIANCE},
    {"#?RGBE", "a Radiance file", RS_FORMAT_RADIANCE},
    {"\xff\xd8", "a JPEG", RS_FORMAT_JPEG},
    {"BM", "a BMP", RS_FORMAT_BMP},
    {"GIF8", "a GIF", RS_FORMAT_GIF},
    {"8BPS", "a PSD", RS_FORMAT_PSD},
    {"P5", "a PGM", RS_FORMAT_PNM},
    {"P6", "a PPM", RS_FORMAT_PNM},
    {"P2", "a PGM in text", RS_FORMAT_UNKNOWN},
    {"P3", "a PPM in text", RS_FORMAT_UNKNOWN},
    {"DDS ", "a DDS", RS_FORMAT_UNKNOWN},
    {"\xabKTX", "a KTX", RS_FORMAT_UNKNOWN},
    {"II*", "a TIFF", RS_FORMAT_UNKNOWN},
    {"RIFF", "a WebP or another RIFF file", RS_FORMAT_UNKNOWN},
    {"\x89PNG\n\x1a", "damaged by a conversion of line ends", RS_FORMAT_UNKNOWN},
    {"\x89PNG\r\n\x1a\r", "damaged by a conversion of line ends", RS_FORMAT_UNKNOWN},
    {"\x89PNG\r\r", "damaged by a conversion of line ends", RS_FORMAT_UNKNOWN},
    {"version https://git-lfs.", "a Git LFS pointer; run `git lfs pull`", RS_FORMAT_UNKNOWN},
};

/* A TGA has no signature. Its second byte says whether it has a palette, and its third is a type
 * from 1 to 3, with 8 added for compression. */
static bool is_tga(const uint8_t *bytes, size_t size) {
    return size >= 3 && bytes[1] <= 1 && (bytes[2] & ~8) >= 1 && (bytes[2] & ~8) <= 3;
}

static kind kind_of(const void *bytes, size_t size) {
    for (size_t i = 0; i < RS_COUNT(kinds); i++) {
        size_t length = strlen(kinds[i].signature);
        if (size >= length && memcmp(bytes, kinds[i].signature, length) == 0) {
            return kinds[i];
        }
    }
    return is_tga(bytes, size) ? (kind){.name = "a TGA", .format = RS_FORMAT_TGA}
                               : (kind){.name = size == 0 ? "empty" : NULL};
}

rs_image_format rs_image_format_of(const void *bytes, size_t size) {
    return kind_of(bytes, size).format;
}

void rs_error_wrong_format(rs_error *error, const void *bytes, size_t size, const char *path,
                           const char *wanted) {
    const char *found = kind_of(bytes, size).name;
    rs_error_set(error, RS_ERROR_INPUT, RS_IN_FILE(path), "is not %s%s%s", wanted,
                 found ? ": it is " : "", found ? found : "");
}
