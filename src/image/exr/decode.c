/* An EXR as a depth image or as a colour image. */
#include <stdlib.h>

#include "image/exr/read.h"

/* PXR24 rounds 32-bit floats only, and B44 half floats only. */
static bool check_lossless(const rs_exr_file *file, const rs_exr_picks *picks) {
    static const char *const names[] = {"pxr24", "b44", "b44a", "dwaa", "dwab"};
    exr_compression_t kind = EXR_COMPRESSION_NONE;
    bool ok = !exr_get_compression(file->context, picks->part, &kind);
    for (int i = 0; ok && i < picks->count; i++) {
        bool is_half = picks->channels[i]->pixel_type == EXR_PIXEL_HALF;
        ok = kind <= EXR_COMPRESSION_PIZ ||
             (is_half ? kind == EXR_COMPRESSION_PXR24
                      : kind == EXR_COMPRESSION_B44 || kind == EXR_COMPRESSION_B44A);
    }
    size_t index = (size_t)kind - EXR_COMPRESSION_PXR24;
    return ok || RS_FAIL(file->error, RS_ERROR_UNSUPPORTED,
                         "has the lossy compression %s; depth needs none, rle, zips, zip or piz",
                         index < RS_COUNT(names) ? names[index] : "of a later OpenEXR");
}

static bool has_halves(const rs_exr_picks *picks) {
    return picks->channels[0]->pixel_type == EXR_PIXEL_HALF;
}

static bool check_exact(const rs_exr_picks *picks, const rs_exr_windows *windows, rs_error *error) {
    if (windows->is_cropped || windows->has_overscan) {
        return RS_FAIL(error, RS_ERROR_INPUT,
                       "cropped or damaged EXR: its data window is not its display window");
    }
    return !has_halves(picks) || RS_FAIL(error, RS_ERROR_UNSUPPORTED,
                                         "holds depth as half floats; it needs 32-bit floats");
}

static void take_notes(const rs_exr_file *file, const rs_exr_picks *picks,
                       const rs_exr_windows *windows, rs_file_notes *notes) {
    rs_text *warnings = &notes->warnings, others = {0};
    rs_location where = RS_IN_FILE(notes->path);
    notes->has_halves = has_halves(picks);
    if (rs_exr_list_others(file, picks, &others) > 0) {
        rs_warn(warnings, where, "only the depth in %s is compared, and not %s",
                picks->channels[0]->name.str, rs_text_string(&others));
    }
    warnings->failed |= others.failed;
    rs_text_free(&others);
    if (file->part_count > 1) {
        rs_warn(warnings, where, "only part %d of its %d is compared", picks->part + 1,
                file->part_count);
    }
    int32_t across = 1, down = 1;
    if (!exr_get_tile_levels(file->context, picks->part, &across, &down) && across * down > 1) {
        rs_warn(warnings, where, "only the largest of its mip levels is compared");
    }
    if (windows->has_overscan) {
        rs_warn(warnings, where, "its pixels outside the display window are not compared");
    }
    if (windows->is_cropped) {
        rs_rect data = windows->data;
        rs_warn(warnings, where,
                "it stores only %d x %d pixels from (%d, %d), and the others are taken as 0",
                data.width, data.height, data.x, data.y);
    }
}

static bool read_depth(const rs_exr_file *file, const rs_exr_picks *picks,
                       const rs_exr_windows *windows, rs_depth_image *depth) {
    if (picks->count == 1) {
        return rs_exr_read_pixels(file, picks, windows, depth->values);
    }
    float *rgb = rs_allocate_pixels(3 * sizeof *rgb * rs_pixel_count(depth->width, depth->height),
                                    file->error);
    bool ok = rgb && rs_exr_read_pixels(file, picks, windows, rgb) &&
              rs_depth_from_grey(depth, rgb, file->error);
    free(rgb);
    return ok;
}

bool rs_exr_decode_depth(const void *bytes, size_t size, rs_depth_image *depth,
                         rs_file_notes *notes, rs_error *error) {
    rs_exr_file file;
    rs_exr_picks picks;
    rs_exr_windows windows;
    bool ok = rs_exr_open(&file, bytes, size, error) && rs_exr_pick_depth(&file, &picks) &&
              check_lossless(&file, &picks) && rs_exr_read_windows(&file, picks.part, &windows) &&
              (notes || check_exact(&picks, &windows, error)) &&
              rs_depth_image_resize(depth, windows.width, windows.height, error) &&
              rs_exr_read_mapping(file.context, picks.part, depth, error) &&
              read_depth(&file, &picks, &windows, depth);
    if (ok && notes) {
        take_notes(&file, &picks, &windows, notes);
    }
    rs_exr_close(&file);
    return ok;
}

bool rs_exr_decode_color(const void *bytes, size_t size, rs_float_image *image, rs_error *error) {
    rs_exr_file file;
    rs_exr_picks picks;
    rs_exr_windows windows;
    bool ok = rs_exr_open(&file, bytes, size, error) && rs_exr_pick_color(&file, &picks) &&
              rs_exr_read_windows(&file, picks.part, &windows) &&
              rs_float_image_resize(image, windows.width, windows.height, error) &&
              rs_exr_read_pixels(&file, &picks, &windows, image->rgba);
    if (ok && !picks.channels[3]) {
        for (size_t i = 0; i < rs_pixel_count(image->width, image->height); i++) {
            image->rgba[4 * i + 3] = 1;
        }
    }
    rs_exr_close(&file);
    return ok;
}
