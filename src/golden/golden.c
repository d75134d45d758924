#include "golden/golden.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>

#include "base/confine.h"
#include "base/file.h"
#include "base/journal.h"
#include "base/limits.h"
#include "base/note.h"

const char *rs_golden_suffix(rs_golden_file file) {
    static const char *const suffixes[RS_GOLDEN_FILES] = {".png", ".depth.exr", ".color.exr",
                                                          ".json", ".exr"};
    return suffixes[file];
}

rs_golden_file rs_golden_strip_suffix(rs_text *path) {
    for (rs_golden_file file = 0; file < RS_GOLDEN_EXR; file++) {
        size_t length = strlen(rs_golden_suffix(file));
        if (path->length > length &&
            strcmp(path->data + path->length - length, rs_golden_suffix(file)) == 0) {
            rs_text_truncate(path, path->length - length);
            return file;
        }
    }
    return RS_GOLDEN_FILES;
}

const char *rs_golden_name(const char *relative) {
    const char *slash = relative[0] == RS_OVERRIDE_MARK ? strchr(relative, '/') : NULL;
    return slash ? slash + 1 : relative;
}

bool rs_may_exist(const char *path) {
    RS_NOTE(RS_NOTE_KIND, path);
    struct stat status;
    return lstat(path, &status) == 0 ||
           (errno != ENOENT && errno != ENOTDIR && errno != ENAMETOOLONG);
}

bool rs_golden_place_of(const char *folder, const char *name, const char *driver, rs_arena *arena,
                        rs_golden_place *place, rs_error *error) {
    *place = (rs_golden_place){.folder = folder, .is_override = driver != NULL};
    if (driver && (!driver[0] || strchr(driver, '/'))) {
        return RS_FAIL(error, RS_ERROR_INPUT, "\"%s\" is not the name of a driver", driver);
    }
    for (rs_golden_file file = 0; file < RS_GOLDEN_EXR; file++) {
        const char *suffix = rs_golden_suffix(file);
        const char *relative = driver ? rs_arena_printf(arena, error, "%c%s/%s%s", RS_OVERRIDE_MARK,
                                                        driver, name, suffix)
                                      : rs_arena_printf(arena, error, "%s%s", name, suffix);
        place->relative[file] = relative;
        place->paths[file] = relative ? rs_arena_join(arena, folder, relative, error) : NULL;
        if (!place->paths[file]) {
            return false;
        }
    }
    /* Whether the golden is whole is for reading it to say. */
    int lock;
    bool ok = rs_journal_lock(place->paths, RS_GOLDEN_FILES, &lock, error);
    place->exists = !ok;
    for (rs_golden_file file = 0; file < RS_GOLDEN_RECORD; file++) {
        place->exists = place->exists || rs_may_exist(place->paths[file]);
    }
    rs_journal_unlock(lock);
    return ok || error->code != RS_ERROR_MEMORY;
}

bool rs_golden_find(const char *folder, const char *name, const char *driver, rs_arena *arena,
                    rs_golden_place *place, rs_error *error) {
    return rs_golden_place_of(folder, name, driver, arena, place, error) &&
           (place->exists || rs_golden_place_of(folder, name, NULL, arena, place, error));
}

static rs_hash hash_of(const rs_golden *golden, rs_golden_file file) {
    return rs_hash_bytes(rs_text_string(&golden->bytes[file]), golden->bytes[file].length);
}

static rs_hash hash_of_floats(const rs_golden *golden) {
    return golden->has_floats                        ? hash_of(golden, RS_GOLDEN_FLOATS)
           : golden->bytes[RS_GOLDEN_EXR].length > 0 ? hash_of(golden, RS_GOLDEN_EXR)
                                                     : (rs_hash){0};
}

static void empty_bytes(rs_golden *golden) {
    for (rs_golden_file file = 0; file < RS_GOLDEN_FILES; file++) {
        rs_text_truncate(&golden->bytes[file], 0);
        golden->bytes[file].failed = false;
    }
}

void rs_golden_empty(rs_golden *golden) {
    empty_bytes(golden);
    golden->record = (rs_record){0};
    golden->has_floats = golden->record_is_current = false;
}

static bool read_files(const char *const *paths, rs_arena *arena, rs_golden *golden,
                       rs_error *error) {
    rs_golden_empty(golden);
    golden->has_floats = paths[RS_GOLDEN_FLOATS] && rs_may_exist(paths[RS_GOLDEN_FLOATS]);
    for (rs_golden_file file = 0; file < RS_GOLDEN_RECORD; file++) {
        if (paths[file] && (file != RS_GOLDEN_FLOATS || golden->has_floats) &&
            !rs_file_read(paths[file], RS_MAX_DATA_BYTES, &golden->bytes[file], error)) {
            return false;
        }
    }
    return rs_golden_read_record(paths[RS_GOLDEN_RECORD], arena, golden, error);
}

bool rs_golden_read_record(const char *path, rs_arena *arena, rs_golden *golden, rs_error *error) {
    rs_text *bytes = &golden->bytes[RS_GOLDEN_RECORD];
    rs_error cause = {0};
    if (path && rs_file_read(path, RS_MAX_TEXT_BYTES, bytes, &cause) &&
        rs_record_parse(bytes, path, arena, &golden->record, &cause)) {
        rs_hash color = hash_of(golden, RS_GOLDEN_COLOR), depth = hash_of(golden, RS_GOLDEN_DEPTH);
        rs_hash floats = hash_of_floats(golden);
        golden->record_is_current = rs_hash_equal(&color, &golden->record.color_file) &&
                                    rs_hash_equal(&floats, &golden->record.floats_file) &&
                                    rs_hash_equal(&depth, &golden->record.depth_file);
    }
    return cause.code != RS_ERROR_MEMORY || RS_FAIL_MEMORY(error);
}

bool rs_golden_read(const char *const *paths, rs_arena *arena, rs_golden *golden, rs_error *error) {
    int lock;
    bool ok = rs_journal_lock(paths, RS_GOLDEN_FILES, &lock, error) &&
              read_files(paths, arena, golden, error);
    rs_journal_unlock(lock);
    return ok;
}

bool rs_golden_holds(const rs_golden *golden, const rs_frame *frame) {
    if (!golden->record_is_current || !frame->color.rgba || frame->color.wide ||
        !frame->depth.values) {
        return false;
    }
    rs_hash pixels = rs_record_hash_frame(&golden->record, frame);
    return rs_hash_equal(&pixels, &golden->record.pixels);
}

/* People look at the PNG, and only the floats are judged, so the two must agree. */
static bool decode_floats(const rs_golden *golden, const char *const *paths, rs_frame *frame,
                          rs_error *error) {
    if (!golden->has_floats) {
        rs_float_image_release(&frame->floats);
        return true;
    }
    const rs_text *bytes = &golden->bytes[RS_GOLDEN_FLOATS];
    const char *path = paths[RS_GOLDEN_FLOATS];
    const rs_image *shown = &frame->color;
    rs_image clamped = {0};
    bool ok =
        rs_float_image_decode(rs_text_string(bytes), bytes->length, path, &frame->floats, error) &&
        rs_image_from_floats(&clamped, &frame->floats, error);
    if (ok &&
        (!shown->rgba || shown->wide || shown->width != clamped.width ||
         shown->height != clamped.height ||
         memcmp(shown->rgba, clamped.rgba, 4 * rs_pixel_count(shown->width, shown->height)) != 0)) {
        ok = RS_FAIL_AT(error, RS_ERROR_INPUT, RS_IN_FILE(path),
                        "the PNG beside it shows another frame, so one of the two is stale");
    }
    rs_image_release(&clamped);
    return ok;
}

bool rs_golden_decode(const rs_golden *golden, const char *const *paths, rs_frame *frame,
                      rs_error *error) {
    const rs_text *color = &golden->bytes[RS_GOLDEN_COLOR],
                  *depth = &golden->bytes[RS_GOLDEN_DEPTH];
    const char *color_path = paths[RS_GOLDEN_COLOR], *depth_path = paths[RS_GOLDEN_DEPTH];
    if (!color_path || !depth_path) {
        rs_frame_release(frame);
    }
    if ((color_path &&
         !rs_png_decode(rs_text_string(color), color->length, color_path, &frame->color, error)) ||
        (depth_path && !rs_depth_decode(rs_text_string(depth), depth->length, depth_path,
                                        &frame->depth, error))) {
        return false;
    }
    if (color_path && depth_path &&
        (frame->color.width != frame->depth.width || frame->color.height != frame->depth.height)) {
        return RS_FAIL_AT(error, RS_ERROR_INPUT, RS_IN_FILE(paths[RS_GOLDEN_COLOR]),
                          "its size is %dx%d, but that of the depth beside it is %dx%d",
                          frame->color.width, frame->color.height, frame->depth.width,
                          frame->depth.height);
    }
    return decode_floats(golden, paths, frame, error);
}

bool rs_golden_encode(rs_golden *golden, const rs_frame *frame, rs_effort effort, rs_error *error) {
    empty_bytes(golden);
    rs_text *bytes = golden->bytes;
    golden->has_floats = frame->floats.rgba != NULL;
    golden->record_is_current = frame->color.rgba && frame->depth.values;
    if ((frame->color.rgba &&
         !rs_png_encode(&frame->color, effort, &bytes[RS_GOLDEN_COLOR], error)) ||
        (frame->depth.values &&
         !rs_exr_encode(&frame->depth, effort, &bytes[RS_GOLDEN_DEPTH], error)) ||
        (golden->has_floats &&
         !rs_exr_encode_color(&frame->floats, effort, &bytes[RS_GOLDEN_FLOATS], error))) {
        return false;
    }
    return !golden->record_is_current || rs_golden_seal(golden, frame, error);
}

bool rs_golden_seal(rs_golden *golden, const rs_frame *frame, rs_error *error) {
    golden->record.floats_file = hash_of_floats(golden);
    golden->record.color_file = hash_of(golden, RS_GOLDEN_COLOR);
    golden->record.depth_file = hash_of(golden, RS_GOLDEN_DEPTH);
    golden->record.pixels = frame ? rs_record_hash_frame(&golden->record, frame) : (rs_hash){0};
    return rs_record_write(&golden->record, &golden->bytes[RS_GOLDEN_RECORD], error);
}

void rs_golden_release(rs_golden *golden) {
    for (rs_golden_file file = 0; file < RS_GOLDEN_FILES; file++) {
        rs_text_free(&golden->bytes[file]);
    }
    *golden = (rs_golden){0};
}
