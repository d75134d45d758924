#include "image/codec.h"

#include <stdio.h>

#include "base/file.h"
#include "base/limits.h"
#include "image/exr/internal.h"
#include "image/jpeg.h"
#include "image/pfm.h"
#include "image/png/internal.h"
#include "image/stb.h"

static bool blame_file(const char *path, rs_error *error) {
    snprintf(error->file, sizeof error->file, "%s", path ? path : "");
    return false;
}

static bool decode_png(const void *bytes, size_t size, bool expendable, const char *path,
                       rs_image *image, rs_error *error) {
    if (rs_image_format_of(bytes, size) != RS_FORMAT_PNG) {
        rs_error_wrong_format(error, bytes, size, path, "a PNG");
        return false;
    }
    rs_png_outcome outcome = rs_png_decode_fast(bytes, size, expendable, image, error);
    return outcome == RS_PNG_DECODED ||
           (outcome == RS_PNG_DECLINED && rs_libpng_decode(bytes, size, image, error)) ||
           blame_file(path, error);
}

bool rs_png_decode(const void *bytes, size_t size, const char *path, rs_image *image,
                   rs_error *error) {
    return decode_png(bytes, size, false, path, image, error);
}

bool rs_png_consume(rs_text *file, const char *path, rs_image *image, rs_error *error) {
    bool ok = decode_png(file->data, file->length, true, path, image, error);
    rs_text_free(file);
    return ok;
}

bool rs_png_encode(const rs_image *image, rs_effort effort, rs_text *out, rs_error *error) {
    if (!rs_check_frame_size(image->width, image->height, error)) {
        return false;
    }
    return effort == RS_EFFORT_FAST && !image->wide ? rs_png_encode_fast(image, out, error)
                                                    : rs_libpng_encode(image, out, error);
}

bool rs_image_decode(const void *bytes, size_t size, const char *path, rs_image *image,
                     rs_error *error) {
    switch (rs_image_format_of(bytes, size)) {
    case RS_FORMAT_PNG:
        return rs_png_decode(bytes, size, path, image, error);
    case RS_FORMAT_JPEG:
        return rs_jpeg_decode(bytes, size, path, image, error);
    case RS_FORMAT_TGA:
    case RS_FORMAT_BMP:
    case RS_FORMAT_GIF:
    case RS_FORMAT_PSD:
        return rs_stb_decode(bytes, size, image, error) || blame_file(path, error);
    case RS_FORMAT_PNM:
        return rs_pnm_decode(bytes, size, image, error) || blame_file(path, error);
    default:
        rs_error_wrong_format(error, bytes, size, path, "a PNG, JPEG, TGA, BMP, GIF, PSD or PNM");
        return false;
    }
}

bool rs_is_float_image(const void *bytes, size_t size) {
    rs_image_format format = rs_image_format_of(bytes, size);
    return format == RS_FORMAT_EXR || format == RS_FORMAT_RADIANCE;
}

bool rs_float_image_decode(const void *bytes, size_t size, const char *path, rs_float_image *image,
                           rs_error *error) {
    switch (rs_image_format_of(bytes, size)) {
    case RS_FORMAT_EXR:
        return rs_exr_decode_color(bytes, size, image, error) || blame_file(path, error);
    case RS_FORMAT_RADIANCE:
        return rs_stb_decode_radiance(bytes, size, image, error) || blame_file(path, error);
    default:
        rs_error_wrong_format(error, bytes, size, path, "an EXR or a Radiance file");
        return false;
    }
}

bool rs_depth_decode(const void *bytes, size_t size, const char *path, rs_depth_image *depth,
                     rs_error *error) {
    switch (rs_image_format_of(bytes, size)) {
    case RS_FORMAT_EXR:
        return rs_exr_decode_depth(bytes, size, depth, error) || blame_file(path, error);
    case RS_FORMAT_PFM:
        return rs_pfm_decode(bytes, size, depth, error) || blame_file(path, error);
    default:
        rs_error_wrong_format(error, bytes, size, path, "an EXR or a PFM");
        return false;
    }
}

unsigned rs_file_holds(const void *bytes, size_t size) {
    switch (rs_image_format_of(bytes, size)) {
    case RS_FORMAT_PNG:
        return RS_HOLDS_LEVELS;
    case RS_FORMAT_EXR:
        return rs_exr_holds(bytes, size);
    case RS_FORMAT_RADIANCE:
        return RS_HOLDS_FLOATS;
    case RS_FORMAT_PFM:
        return RS_HOLDS_DEPTH;
    default:
        return 0;
    }
}

bool rs_foreign_decode(const void *bytes, size_t size, unsigned parts, rs_frame *frame,
                       rs_file_notes *notes, rs_error *error) {
    const char *path = notes->path;
    bool ok = rs_image_format_of(bytes, size) == RS_FORMAT_EXR
                  ? rs_exr_decode_foreign(bytes, size, parts, frame, notes, error) ||
                        blame_file(path, error)
              : parts & RS_HOLDS_DEPTH
                  ? rs_depth_decode(bytes, size, path, &frame->depth, error)
                  : rs_float_image_decode(bytes, size, path, &frame->floats, error);
    return ok &&
           (!frame->floats.rgba || rs_image_from_floats(&frame->color, &frame->floats, error));
}

bool rs_png_read(const char *path, rs_image *image, rs_error *error) {
    rs_text file = {0};
    bool ok = rs_file_read(path, RS_MAX_DATA_BYTES, &file, error) &&
              rs_png_consume(&file, path, image, error);
    rs_text_free(&file);
    return ok;
}

bool rs_png_write(const char *path, const rs_image *image, rs_effort effort, rs_error *error) {
    rs_text file = {0};
    bool ok = rs_png_encode(image, effort, &file, error) &&
              rs_file_write(path, file.data, file.length, error);
    rs_text_free(&file);
    return ok;
}

bool rs_float_image_read(const char *path, rs_float_image *image, rs_error *error) {
    rs_text file = {0};
    bool ok = rs_file_read(path, RS_MAX_DATA_BYTES, &file, error) &&
              rs_float_image_decode(file.data, file.length, path, image, error);
    rs_text_free(&file);
    return ok;
}

bool rs_float_image_write(const char *path, const rs_float_image *image, rs_effort effort,
                          rs_error *error) {
    rs_text file = {0};
    bool ok = rs_exr_encode_color(image, effort, &file, error) &&
              rs_file_write(path, file.data, file.length, error);
    rs_text_free(&file);
    return ok;
}

bool rs_depth_read(const char *path, rs_depth_image *depth, rs_error *error) {
    rs_text file = {0};
    bool ok = rs_file_read(path, RS_MAX_DATA_BYTES, &file, error) &&
              rs_depth_decode(file.data, file.length, path, depth, error);
    rs_text_free(&file);
    return ok;
}

bool rs_depth_write(const char *path, const rs_depth_image *depth, rs_effort effort,
                    rs_error *error) {
    bool exr = rs_ends_with_ignoring_case(path, ".exr");
    if (!exr && !rs_ends_with_ignoring_case(path, ".pfm")) {
        return RS_FAIL_AT(error, RS_ERROR_INPUT, RS_IN_FILE(path),
                          "a depth file's name ends in .exr or .pfm");
    }
    rs_text file = {0};
    bool ok = exr ? rs_exr_encode(depth, effort, &file, error) : rs_pfm_encode(depth, &file, error);
    ok = ok && rs_file_write(path, file.data, file.length, error);
    rs_text_free(&file);
    return ok;
}
