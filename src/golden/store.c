#include <stdlib.h>
#include <sys/stat.h>

#include "base/confine.h"
#include "base/file.h"
#include "base/journal.h"
#include "golden/golden.h"

bool rs_golden_warn_of_links(const rs_golden_place *place, rs_arena *arena, const char **warnings,
                             rs_error *error) {
    for (rs_golden_file file = 0; file < RS_GOLDEN_FILES; file++) {
        const char *path = place->paths[file];
        struct stat status;
        char *target = path && lstat(path, &status) == 0 && S_ISLNK(status.st_mode)
                           ? realpath(path, NULL)
                           : NULL;
        if (target) {
            *warnings = rs_arena_printf(
                arena, error,
                "%s%swarning: the link %s is replaced by a file; its target %s is not updated",
                *warnings ? *warnings : "", *warnings ? "\n" : "", path, target);
            free(target);
            if (!*warnings) {
                return false;
            }
        }
    }
    return true;
}

bool rs_golden_write(const rs_golden *golden, const rs_golden_place *place, rs_arena *arena,
                     rs_error *error) {
    const char *paths[RS_GOLDEN_FILES];
    rs_text contents[RS_GOLDEN_FILES];
    size_t count = 0;
    for (rs_golden_file file = 0; file < RS_GOLDEN_FILES; file++) {
        paths[count] = place->paths[file];
        contents[count] = golden->bytes[file];
        count += place->paths[file] != NULL;
    }
    const char *path = rs_confined_path(arena, place->folder, place->relative[0], error);
    return path && rs_make_parent_folders(path, error) &&
           rs_journal_write(paths, contents, count, error);
}

bool rs_golden_remove(const rs_golden_place *place, rs_arena *arena, rs_error *error) {
    /* The file is gone by the last step, which removes the folders that are now empty. */
    return rs_golden_write(&(rs_golden){0}, place, arena, error) &&
           rs_confined_remove(place->folder, place->relative[0], error);
}
