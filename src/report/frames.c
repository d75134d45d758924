#include "report/frames.h"

#include <libdeflate.h>
#include <stdlib.h>
#include <string.h>

#include "base/base64.h"
#include "base/file.h"
#include "base/limits.h"
#include "base/number.h"
#include "base/path.h"
#include "image/codec.h"
#include "image/png/chunks.h"
#include "report/markup.h"

/* Appends the members of one picture's object, or fails before appending anything. */
typedef bool picture_packer(rs_frame_packer *packer, const char *path, rs_text *out,
                            rs_error *error);

typedef struct samples {
    const void *pixels;
    int width, height;
    size_t pixel_size, sample_size;
} samples;

/* Byte `i` of every little-endian pixel forms plane `i`, each as its difference from the one
 * before: smooth pictures then deflate well even at the fastest level. */
static void split_into_planes(samples in, uint8_t *planes) {
    size_t count = rs_pixel_count(in.width, in.height);
    size_t swap = __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? in.sample_size - 1 : 0;
    for (size_t plane = 0; plane < in.pixel_size; plane++) {
        const uint8_t *bytes = (const uint8_t *)in.pixels + (plane ^ swap);
        uint8_t previous = 0;
        for (size_t i = 0; i < count; i++) {
            uint8_t value = bytes[i * in.pixel_size];
            *planes++ = (uint8_t)(value - previous);
            previous = value;
        }
    }
}

static bool add_samples(rs_frame_packer *packer, samples in, rs_text *out, rs_error *error) {
    size_t size = rs_pixel_count(in.width, in.height) * in.pixel_size;
    if (!packer->compressor && !(packer->compressor = libdeflate_alloc_compressor(1))) {
        return RS_FAIL_MEMORY(error);
    }
    size_t bound = libdeflate_zlib_compress_bound(packer->compressor, size);
    if (!rs_text_reserve(&packer->planes, size) || !rs_text_reserve(&packer->deflated, bound)) {
        return RS_FAIL_MEMORY(error);
    }
    split_into_planes(in, (uint8_t *)packer->planes.data);
    size_t deflated = libdeflate_zlib_compress(packer->compressor, packer->planes.data, size,
                                               packer->deflated.data, bound);
    rs_text_printf(out, "\"width\":%d,\"height\":%d,\"pixelSize\":%zu", in.width, in.height,
                   in.pixel_size);
    rs_text_add(out, ",\"planes\":\"");
    rs_text_add_base64(out, packer->deflated.data, deflated);
    rs_text_add(out, "\"");
    return true;
}

static bool read_file(rs_frame_packer *packer, const char *path, rs_error *error) {
    rs_text_truncate(&packer->file, 0);
    return rs_file_read(path, RS_MAX_DATA_BYTES, &packer->file, error);
}

/* The usual PNG's rows go into the page as they are, which saves decoding and deflating them. */
static bool add_rows(rs_frame_packer *packer, rs_text *out) {
    rs_png_chunks png;
    if (!rs_png_find_chunks(rs_text_string(&packer->file), packer->file.length, &png) ||
        png.bit_depth != 8 || png.channels < 3 || png.interlaced || png.transparency) {
        return false;
    }
    uint8_t *rows = (uint8_t *)packer->file.data + (png.first_data - (uint8_t *)packer->file.data);
    rs_png_join_data(&png, rows);
    rs_text_printf(out, "\"width\":%d,\"height\":%d,\"pixelSize\":4,\"channels\":%d,\"rows\":\"",
                   png.width, png.height, png.channels);
    rs_text_add_base64(out, rows, png.data_bytes);
    rs_text_add(out, "\"");
    return true;
}

static bool pack_color(rs_frame_packer *packer, const char *path, rs_text *out, rs_error *error) {
    rs_image *image = &packer->frame.color;
    if (!read_file(packer, path, error)) {
        return false;
    }
    if (add_rows(packer, out)) {
        return true;
    }
    if (!rs_png_decode(rs_text_string(&packer->file), packer->file.length, path, image, error)) {
        return false;
    }
    size_t size = image->wide ? 2 : 1;
    return add_samples(packer, (samples){image->rgba, image->width, image->height, 4 * size, size},
                       out, error);
}

/* A user's own EXR may be cropped or in half floats, as no scene's golden is. */
static bool read_part(rs_frame_packer *packer, const char *path, unsigned part, rs_error *error) {
    rs_file_notes notes = {.path = path};
    rs_frame_release(&packer->frame);
    bool ok = read_file(packer, path, error) &&
              rs_foreign_decode(rs_text_string(&packer->file), packer->file.length, part,
                                &packer->frame, &notes, error);
    rs_text_free(&notes.warnings);
    return ok;
}

static bool pack_floats(rs_frame_packer *packer, const char *path, rs_text *out, rs_error *error) {
    rs_float_image *image = &packer->frame.floats;
    return read_part(packer, path, RS_HOLDS_FLOATS, error) &&
           add_samples(packer,
                       (samples){image->rgba, image->width, image->height, 4 * sizeof(float),
                                 sizeof(float)},
                       out, error);
}

static void add_row(rs_text *out, const char *key, rs_vec4 row, double factor) {
    const double values[] = {row.x, row.y, row.z, row.w};
    rs_text_printf(out, ",\"%s\":", key);
    for (size_t i = 0; i < RS_COUNT(values); i++) {
        rs_text_add(out, i == 0 ? "[" : ",");
        if (isfinite(values[i])) {
            rs_text_add_number(out, values[i] * factor);
        } else {
            rs_text_add(out, "null");
        }
    }
    rs_text_add(out, "]");
}

static bool pack_depth(rs_frame_packer *packer, const char *path, rs_text *out, rs_error *error) {
    rs_depth_image *depth = &packer->frame.depth;
    if (!read_part(packer, path, RS_HOLDS_DEPTH, error) ||
        !add_samples(
            packer,
            (samples){depth->values, depth->width, depth->height, sizeof(float), sizeof(float)},
            out, error)) {
        return false;
    }
    rs_unprojection eye;
    if (depth->has_mapping && rs_unprojection_init(&eye, &depth->mapping, depth->height)) {
        rs_text_printf(out, ",\"background\":%g", rs_depth_background(&depth->mapping.convention));
        add_row(out, "eyeZ", rs_mat4_row(&eye.pixel_to_eye, 2), eye.forward);
        add_row(out, "eyeW", rs_mat4_row(&eye.pixel_to_eye, 3), 1);
    }
    return true;
}

/* A difference picture is only looked at, so the browser may decode it. */
static bool pack_file(rs_frame_packer *packer, const char *path, rs_text *out, rs_error *error) {
    if (!read_file(packer, path, error)) {
        return false;
    }
    rs_text_add(out, "\"png\":\"");
    rs_text_add_base64(out, packer->file.data, packer->file.length);
    rs_text_add(out, "\"");
    return true;
}

/* Of neighbours with one key, the first that the result has is taken. */
static const struct picture {
    const char *key;
    rs_artifact artifact;
    picture_packer *pack;
} pictures[] = {
    {"expectedColor", RS_ARTIFACT_GOLDEN_FLOATS, pack_floats},
    {"expectedColor", RS_ARTIFACT_GOLDEN, pack_color},
    {"actualColor", RS_ARTIFACT_ACTUAL_FLOATS, pack_floats},
    {"actualColor", RS_ARTIFACT_ACTUAL, pack_color},
    {"differenceColor", RS_ARTIFACT_DIFFERENCE, pack_file},
    {"expectedDepth", RS_ARTIFACT_GOLDEN_DEPTH, pack_depth},
    {"actualDepth", RS_ARTIFACT_ACTUAL_DEPTH, pack_depth},
    {"differenceDepth", RS_ARTIFACT_DEPTH_DIFFERENCE, pack_file},
};

bool rs_result_has_frames(const rs_result *result) {
    for (size_t i = 0; i < RS_COUNT(pictures); i++) {
        if (result->artifacts[pictures[i].artifact]) {
            return true;
        }
    }
    return false;
}

static bool add_picture(rs_frame_packer *packer, const struct picture *picture, const char *folder,
                        const char *artifact, rs_text *out, rs_error *error) {
    char *path = rs_path_join(folder, artifact, error);
    if (!path) {
        return false;
    }
    rs_text_printf(out, ",\"%s\":{", picture->key);
    rs_error cause = {0};
    bool packed = picture->pack(packer, path, out, &cause);
    free(path);
    if (!packed) {
        rs_text_add(out, "\"problem\":");
        rs_text_add_script_string(out, cause.message);
    }
    rs_text_add(out, ",\"file\":");
    rs_text_add_script_string(out, artifact);
    rs_text_add(out, "}");
    return packed || cause.code != RS_ERROR_MEMORY || RS_FAIL_MEMORY(error);
}

bool rs_pack_frames(rs_frame_packer *packer, const rs_result *result, const char *folder,
                    rs_text *out, rs_error *error) {
    rs_text_add(out, "{\"name\":");
    rs_text_add_script_string(out, result->name);
    const char *taken = "";
    for (size_t i = 0; i < RS_COUNT(pictures); i++) {
        const char *artifact = result->artifacts[pictures[i].artifact];
        if (!artifact || strcmp(pictures[i].key, taken) == 0) {
            continue;
        }
        taken = pictures[i].key;
        if (!add_picture(packer, &pictures[i], folder, artifact, out, error)) {
            return false;
        }
    }
    rs_text_add(out, "}");
    return rs_text_check(out, error);
}

void rs_frame_packer_release(rs_frame_packer *packer) {
    libdeflate_free_compressor(packer->compressor);
    rs_frame_release(&packer->frame);
    rs_text_free(&packer->file);
    rs_text_free(&packer->planes);
    rs_text_free(&packer->deflated);
    *packer = (rs_frame_packer){0};
}
