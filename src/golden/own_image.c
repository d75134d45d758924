#include "golden/own_image.h"

#include <ctype.h>
#include <string.h>

#include "base/confine.h"
#include "base/file.h"
#include "base/journal.h"
#include "image/png/chunks.h"

/* Each suffix comes before any that it ends with. */
static const rs_golden_file image_files[] = {RS_GOLDEN_COLOR, RS_GOLDEN_FLOATS, RS_GOLDEN_DEPTH,
                                             RS_GOLDEN_EXR};

/* The letters of "png" or "exr". Only these may be capitals. */
enum { EXTENSION_LETTERS = 3 };

rs_golden_file rs_own_image_kind(const char *path, size_t *stem_length) {
    for (size_t i = 0; i < RS_COUNT(image_files); i++) {
        const char *suffix = rs_golden_suffix(image_files[i]);
        size_t length = strlen(suffix);
        if (rs_ends_with_ignoring_case(path, suffix) &&
            memcmp(path + strlen(path) - length, suffix, length - EXTENSION_LETTERS) == 0) {
            *stem_length = strlen(path) - length;
            return image_files[i];
        }
    }
    return RS_GOLDEN_FILES;
}

/* Tries every spelling that rs_own_image_kind takes, so that no file that was found goes unread. */
static bool find_spelling(rs_golden_place *place, rs_golden_file file, rs_arena *arena,
                          rs_error *error) {
    char *path = rs_arena_string(arena, place->paths[file], error);
    if (!path) {
        return false;
    }
    char *end = path + strlen(path), *extension = end - EXTENSION_LETTERS;
    for (int capitals = 0; capitals < 1 << EXTENSION_LETTERS; capitals++) {
        for (int i = 0; i < EXTENSION_LETTERS; i++) {
            extension[i] = (char)(capitals >> i & 1 ? toupper : tolower)(extension[i]);
        }
        if (rs_may_exist(path)) {
            place->exists = true;
            place->relative[file] = end - strlen(place->relative[file]);
            place->paths[file] = path;
            break;
        }
    }
    return true;
}

/* Whether the file is a record of ours that lists at least so many inputs. */
static bool is_record(const char *path, size_t least_inputs) {
    rs_golden golden = {0};
    rs_arena arena = {0};
    rs_error ignored;
    bool is_ours = rs_golden_read_record(path, &arena, &golden, &ignored) && golden.record.tool &&
                   golden.record.color_file.hex[0] && golden.record.input_count >= least_inputs;
    rs_golden_release(&golden);
    rs_arena_free(&arena);
    return is_ours;
}

bool rs_own_image_place(const char *folder, const char *name, const char *driver, rs_arena *arena,
                        rs_golden_place *place, rs_error *error) {
    if (!rs_golden_place_of(folder, name, driver, arena, place, error)) {
        return false;
    }
    const char *png = place->relative[RS_GOLDEN_COLOR];
    size_t length = strlen(png) - strlen(rs_golden_suffix(RS_GOLDEN_COLOR));
    const char *exr =
        rs_arena_printf(arena, error, "%.*s%s", (int)length, png, rs_golden_suffix(RS_GOLDEN_EXR));
    /* Beside "a.depth.png", the file "a.depth.exr" is a part of the frame "a". */
    if (!exr || (rs_own_image_kind(exr, &length) == RS_GOLDEN_EXR &&
                 !(place->paths[RS_GOLDEN_EXR] = rs_arena_join(
                       arena, folder, place->relative[RS_GOLDEN_EXR] = exr, error)))) {
        return false;
    }
    for (size_t i = 0; i < RS_COUNT(image_files); i++) {
        if (place->paths[image_files[i]] && !find_spelling(place, image_files[i], arena, error)) {
            return false;
        }
    }
    const char **record = &place->paths[RS_GOLDEN_RECORD];
    *record = rs_may_exist(*record) && !is_record(*record, 0) ? NULL : *record;
    return true;
}

bool rs_own_image_find(const char *folder, const char *name, const char *driver, rs_arena *arena,
                       rs_golden_place *place, rs_error *error) {
    place->exists = false;
    return (!driver[0] || rs_own_image_place(folder, name, driver, arena, place, error)) &&
           (place->exists || rs_own_image_place(folder, name, NULL, arena, place, error));
}

bool rs_golden_is_of_scene(const rs_golden_place *place) {
    return is_record(place->paths[RS_GOLDEN_RECORD], 1);
}

bool rs_own_image_may_replace(const rs_golden_place *place, rs_error *error) {
    if (!rs_golden_is_of_scene(place)) {
        return true;
    }
    rs_error_set(error, RS_ERROR_INPUT, RS_IN_FILE(place->paths[RS_GOLDEN_COLOR]),
                 "is a scene's golden, so no image replaces it");
    return RS_FAIL_HINT(error, "give the images a folder of their own with --golden");
}

static bool read_file(const char *path, rs_text *bytes, rs_error *error) {
    return !path || !rs_may_exist(path) ||
           (rs_file_read(path, RS_MAX_DATA_BYTES, bytes, error) &&
            (bytes->length > 0 ||
             RS_FAIL_AT(error, RS_ERROR_INPUT, RS_IN_FILE(path), "the file is empty")));
}

static bool has(const rs_golden *files, rs_golden_file file) {
    return files->bytes[file].length > 0;
}

bool rs_own_image_read(const char *const *paths, rs_arena *arena, rs_golden *files,
                       rs_error *error) {
    rs_golden_empty(files);
    int lock = -1;
    bool ok = !paths[0] || rs_journal_lock(paths, RS_GOLDEN_FILES, &lock, error);
    for (size_t i = 0; ok && i < RS_COUNT(image_files); i++) {
        ok = read_file(paths[image_files[i]], &files->bytes[image_files[i]], error);
    }
    files->has_floats = has(files, RS_GOLDEN_FLOATS);
    ok = ok && rs_golden_read_record(paths[RS_GOLDEN_RECORD], arena, files, error);
    rs_journal_unlock(lock);
    const char *first = rs_own_image_path(files, paths), *exr = paths[RS_GOLDEN_EXR];
    return ok && (!has(files, RS_GOLDEN_EXR) || first == exr ||
                  RS_FAIL_AT(error, RS_ERROR_INPUT, RS_IN_FILE(exr),
                             "this frame has the same name as %s", first));
}

bool rs_own_images_equal(const rs_golden *a, const rs_golden *b) {
    bool equal = true;
    for (size_t i = 0; equal && i < RS_COUNT(image_files); i++) {
        const rs_text *first = &a->bytes[image_files[i]], *second = &b->bytes[image_files[i]];
        equal = first->length == second->length &&
                memcmp(rs_text_string(first), rs_text_string(second), first->length) == 0;
    }
    return equal;
}

static unsigned parts_of_exr(const rs_golden *files) {
    const rs_text *bytes = &files->bytes[RS_GOLDEN_EXR];
    return rs_file_holds(rs_text_string(bytes), bytes->length);
}

static bool decode_exr(const rs_golden *files, rs_golden_file file, unsigned parts, rs_frame *frame,
                       rs_file_notes *notes, rs_error *error) {
    const rs_text *bytes = &files->bytes[file];
    if (has(files, file) && rs_image_format_of(bytes->data, bytes->length) != RS_FORMAT_EXR) {
        rs_error_wrong_format(error, bytes->data, bytes->length, notes->path, "an EXR");
        return false;
    }
    return !has(files, file) ||
           rs_foreign_decode(bytes->data, bytes->length, parts, frame, notes, error);
}

static bool check_sizes(const rs_frame *frame, const char *path, rs_error *error) {
    const rs_image *color = &frame->color;
    const rs_float_image *floats = &frame->floats;
    const rs_depth_image *depth = &frame->depth;
    return !color->rgba ||
           ((!floats->rgba || (floats->width == color->width && floats->height == color->height)) &&
            (!depth->values || (depth->width == color->width && depth->height == color->height))) ||
           RS_FAIL_AT(error, RS_ERROR_INPUT, RS_IN_FILE(path),
                      "its size is %dx%d, but an EXR of the same frame has another", color->width,
                      color->height);
}

bool rs_own_image_decode(const rs_golden *files, const char *const *paths, const rs_golden *other,
                         rs_frame *frame, rs_file_notes *told, rs_error *error) {
    unsigned parts[RS_GOLDEN_FILES] = {[RS_GOLDEN_DEPTH] = RS_HOLDS_DEPTH,
                                       [RS_GOLDEN_FLOATS] = RS_HOLDS_FLOATS,
                                       [RS_GOLDEN_EXR] = parts_of_exr(files)};
    if (parts[RS_GOLDEN_EXR] & RS_HOLDS_EITHER) {
        parts[RS_GOLDEN_EXR] =
            other && parts_of_exr(other) == RS_HOLDS_FLOATS ? RS_HOLDS_FLOATS : RS_HOLDS_DEPTH;
    }
    /* A PNG's memory is kept, since most folders hold many of one size. */
    rs_image spare = frame->color;
    frame->color = (rs_image){0};
    rs_frame_release(frame);
    rs_file_notes notes = {0};
    bool ok = true;
    for (size_t i = 1; ok && i < RS_COUNT(image_files); i++) {
        notes.path = paths[image_files[i]];
        ok = decode_exr(files, image_files[i], parts[image_files[i]], frame, &notes, error);
    }
    const rs_text *png = &files->bytes[RS_GOLDEN_COLOR];
    if (ok && png->length > 0) {
        rs_image_release(&frame->color);
        frame->color = spare;
        spare = (rs_image){0};
        ok = rs_png_decode(png->data, png->length, paths[RS_GOLDEN_COLOR], &frame->color, error);
        if (ok && rs_png_is_animated(png->data, png->length)) {
            rs_warn(&notes.warnings, RS_IN_FILE(paths[RS_GOLDEN_COLOR]),
                    "only the first image of this animated PNG is compared");
        }
    }
    notes.path = paths[has(files, RS_GOLDEN_EXR) ? RS_GOLDEN_EXR : RS_GOLDEN_DEPTH];
    if (told) {
        *told = notes;
    } else {
        rs_text_free(&notes.warnings);
    }
    rs_image_release(&spare);
    return ok && check_sizes(frame, rs_own_image_path(files, paths), error);
}

bool rs_own_image_record(rs_golden *files, rs_driver_info driver, rs_error *error) {
    rs_text_truncate(&files->bytes[RS_GOLDEN_RECORD], 0);
    files->record = rs_record_of_driver(&driver);
    return !driver.renderer[0] || rs_golden_seal(files, NULL, error);
}

const char *rs_own_image_path(const rs_golden *files, const char *const *paths) {
    for (size_t i = 0; i < RS_COUNT(image_files); i++) {
        if (has(files, image_files[i])) {
            return paths[image_files[i]];
        }
    }
    return paths[RS_GOLDEN_COLOR];
}
