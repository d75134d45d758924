#include "report/artifacts.h"

#include "base/confine.h"
#include "base/file.h"
#include "base/limits.h"
#include "suite/out_folder.h"

/* The extension keeps a results file from planting a page or a script in the merged folder. */
static bool read_artifact(const char *folder, const char *relative, rs_artifact kind,
                          rs_text *bytes, rs_error *error) {
    const char *extension = rs_artifact_extension(kind);
    if (!rs_ends_with_ignoring_case(relative, extension)) {
        return RS_FAIL_AT(error, RS_ERROR_INPUT, RS_IN_FILE(folder), "%s is not a %s file",
                          relative, extension);
    }
    rs_arena arena = {0};
    const char *path = rs_untrusted_path(&arena, folder, relative, error);
    bool ok = path && rs_file_read(path, RS_MAX_DATA_BYTES, bytes, error);
    rs_arena_free(&arena);
    return ok;
}

static bool write_artifact(const char *folder, const char *relative, const rs_text *bytes,
                           rs_error *error) {
    rs_arena arena = {0};
    const char *path = rs_confined_path(&arena, folder, relative, error);
    bool ok = path && rs_make_parent_folders(path, error) &&
              rs_file_write(path, bytes->data, bytes->length, error);
    rs_arena_free(&arena);
    return ok;
}

bool rs_copy_artifacts(rs_result *result, const char *from, const char *to, rs_text *warnings,
                       rs_error *error) {
    bool ok = true;
    for (rs_artifact kind = 0; ok && kind < RS_ARTIFACT_COUNT; kind++) {
        const char *relative = result->artifacts[kind];
        if (!relative) {
            continue;
        }
        rs_text bytes = {0};
        rs_error cause;
        bool was_read = read_artifact(from, relative, kind, &bytes, &cause);
        bool copied =
            was_read && (rs_same_file(from, to) || write_artifact(to, relative, &bytes, &cause));
        if (!copied && (cause.code == RS_ERROR_MEMORY || (was_read && cause.code != RS_ERROR_IO))) {
            *error = cause;
            ok = false;
        } else if (!copied) {
            rs_warn(warnings, RS_IN_FILE(cause.file), "not merged: %s", cause.message);
            result->artifacts[kind] = NULL;
            /* Half of a frame must not become a golden. */
            result->acceptable &= kind != RS_ARTIFACT_ACTUAL && kind != RS_ARTIFACT_ACTUAL_DEPTH &&
                                  kind != RS_ARTIFACT_ACTUAL_FLOATS &&
                                  kind != RS_ARTIFACT_ACTUAL_EXR;
        }
        rs_text_free(&bytes);
    }
    return ok;
}
