#include <errno.h>
#include <signal.h>
#include <sys/stat.h>

#include "base/confine.h"
#include "base/file.h"
#include "golden/golden.h"

/* What would stop a file from being put in place is found before any is. */
static bool stage(const rs_golden *golden, const rs_golden_place *place, rs_golden_file file,
                  rs_staged_file *staged, rs_arena *arena, rs_error *error) {
    const char *path = rs_confined_path(arena, place->folder, place->relative[file], error);
    if (!path || !rs_make_parent_folders(path, error)) {
        return false;
    }
    struct stat status;
    int found = lstat(path, &status);
    if (found != 0 && errno != ENOENT) {
        return RS_FAIL_ERRNO(error, path, "write");
    }
    if (found == 0 && !S_ISREG(status.st_mode) && !S_ISLNK(status.st_mode)) {
        return RS_FAIL_AT(error, RS_ERROR_IO, RS_IN_FILE(path),
                          "cannot write: it exists and is not a regular file");
    }
    return rs_file_stage(staged, path, golden->bytes[file].data, golden->bytes[file].length, error);
}

bool rs_golden_write(const rs_golden *golden, const rs_golden_place *place, rs_arena *arena,
                     rs_error *error) {
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &before);
    rs_staged_file staged[RS_GOLDEN_FILES] = {0};
    bool ok = true;
    for (rs_golden_file file = 0; ok && file < RS_GOLDEN_FILES; file++) {
        ok = stage(golden, place, file, &staged[file], arena, error);
    }
    for (rs_golden_file file = 0; file < RS_GOLDEN_FILES; file++) {
        ok = ok && rs_file_commit(&staged[file], error);
        rs_file_release(&staged[file]);
    }
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return ok;
}
