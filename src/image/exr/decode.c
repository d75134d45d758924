/* An EXR as a depth image, a colour image or both. */
#include <stdio.h>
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

/* Channels, and where their pixels lie. Zero is not read. */
typedef struct plane {
    rs_exr_picks picks;
    rs_exr_windows windows;
} plane;

static void note_channels(const rs_exr_file *file, const rs_exr_picks *picks,
                          const rs_exr_picks *also, const char *compared, rs_file_notes *notes) {
    rs_text others = {0};
    if (rs_exr_list_others(file, picks, also, &others) > 0) {
        rs_warn(&notes->warnings, RS_IN_FILE(notes->path), "only %s compared, and not %s", compared,
                rs_text_string(&others));
    }
    notes->warnings.failed |= others.failed;
    rs_text_free(&others);
}

static void note_pixels(const rs_exr_file *file, const rs_exr_picks *picks,
                        const rs_exr_windows *windows, rs_file_notes *notes) {
    rs_text *warnings = &notes->warnings;
    rs_location where = RS_IN_FILE(notes->path);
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

static void take_notes(const rs_exr_file *file, const plane *color, const plane *depth,
                       rs_file_notes *notes) {
    const plane *first = depth->picks.count ? depth : color;
    bool has_both = color->picks.count && depth->picks.count;
    bool are_apart = has_both && color->picks.part != depth->picks.part;
    char compared[300] = "the colour is";
    if (depth->picks.count) {
        notes->has_halves = has_halves(&depth->picks);
        snprintf(compared, sizeof compared, "%sthe depth in %s %s",
                 has_both ? "the colour and " : "", depth->picks.channels[0]->name.str,
                 has_both ? "are" : "is");
    }
    note_channels(file, &first->picks, &color->picks, compared, notes);
    if (!are_apart && file->part_count > 1) {
        rs_warn(&notes->warnings, RS_IN_FILE(notes->path), "only part %d of its %d is compared",
                first->picks.part + 1, file->part_count);
    } else if (file->part_count > 2) {
        rs_warn(&notes->warnings, RS_IN_FILE(notes->path),
                "only parts %d and %d of its %d are compared", color->picks.part + 1,
                depth->picks.part + 1, file->part_count);
    }
    note_pixels(file, &first->picks, &first->windows, notes);
    if (are_apart) {
        note_channels(file, &color->picks, &depth->picks, compared, notes);
        note_pixels(file, &color->picks, &color->windows, notes);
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

static bool decode_depth(const rs_exr_file *file, bool is_foreign, plane *from,
                         rs_depth_image *depth) {
    rs_error *error = file->error;
    return rs_exr_pick_depth(file, &from->picks) && check_lossless(file, &from->picks) &&
           rs_exr_read_windows(file, from->picks.part, &from->windows) &&
           (is_foreign || check_exact(&from->picks, &from->windows, error)) &&
           rs_depth_image_resize(depth, from->windows.width, from->windows.height, error) &&
           rs_exr_read_mapping(file->context, from->picks.part, depth, error) &&
           read_depth(file, &from->picks, &from->windows, depth);
}

static bool decode_color(const rs_exr_file *file, plane *from, rs_float_image *image) {
    bool ok =
        rs_exr_pick_color(file, &from->picks) &&
        rs_exr_read_windows(file, from->picks.part, &from->windows) &&
        rs_float_image_resize(image, from->windows.width, from->windows.height, file->error) &&
        rs_exr_read_pixels(file, &from->picks, &from->windows, image->rgba);
    if (ok && !from->picks.channels[3]) {
        for (size_t i = 0; i < rs_pixel_count(image->width, image->height); i++) {
            image->rgba[4 * i + 3] = 1;
        }
    }
    return ok;
}

bool rs_exr_decode_depth(const void *bytes, size_t size, rs_depth_image *depth, rs_error *error) {
    rs_exr_file file;
    bool ok =
        rs_exr_open(&file, bytes, size, error) && decode_depth(&file, false, &(plane){0}, depth);
    rs_exr_close(&file);
    return ok;
}

bool rs_exr_decode_color(const void *bytes, size_t size, rs_float_image *image, rs_error *error) {
    rs_exr_file file;
    bool ok = rs_exr_open(&file, bytes, size, error) && decode_color(&file, &(plane){0}, image);
    rs_exr_close(&file);
    return ok;
}

bool rs_exr_decode_foreign(const void *bytes, size_t size, unsigned parts, rs_frame *frame,
                           rs_file_notes *notes, rs_error *error) {
    rs_exr_file file;
    plane color = {0}, depth = {0};
    bool ok = rs_exr_open(&file, bytes, size, error) &&
              (!(parts & RS_HOLDS_DEPTH) || decode_depth(&file, true, &depth, &frame->depth)) &&
              (!(parts & RS_HOLDS_FLOATS) || decode_color(&file, &color, &frame->floats));
    if (ok) {
        take_notes(&file, &color, &depth, notes);
    }
    rs_exr_close(&file);
    return ok;
}

static bool may_be_depth(const rs_exr_file *file, const rs_exr_picks *picks) {
    int32_t mark;
    rs_exr_windows windows;
    rs_depth_image depth = {0};
    bool is_grey = exr_attr_get_int(file->context, picks->part, RS_EXR_COLOR_MARK, &mark) &&
                   rs_exr_read_windows(file, picks->part, &windows) &&
                   rs_depth_image_resize(&depth, windows.width, windows.height, file->error) &&
                   read_depth(file, picks, &windows, &depth);
    rs_depth_image_release(&depth);
    return is_grey;
}

/* A file in which nothing is found may be either, so that reading it says what is wrong. */
unsigned rs_exr_holds(const void *bytes, size_t size) {
    enum { BOTH = RS_HOLDS_FLOATS | RS_HOLDS_DEPTH };
    rs_error ignored;
    rs_exr_file file;
    rs_exr_picks color, depth;
    bool is_open = rs_exr_open(&file, bytes, size, &ignored);
    bool has_depth = is_open && rs_exr_pick_depth(&file, &depth);
    bool has_color = is_open && rs_exr_pick_color(&file, &color) &&
                     color.channels[0]->pixel_type != EXR_PIXEL_UINT;
    unsigned parts = has_depth   ? RS_HOLDS_DEPTH
                     : has_color ? RS_HOLDS_FLOATS
                                 : BOTH | RS_HOLDS_EITHER;
    if (has_depth && has_color && depth.is_guess) {
        parts = may_be_depth(&file, &depth) ? BOTH | RS_HOLDS_EITHER : RS_HOLDS_FLOATS;
    } else if (has_depth && has_color && color.channels[0] != depth.channels[0]) {
        parts = BOTH;
    }
    rs_exr_close(&file);
    return parts;
}
