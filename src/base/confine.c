#include "base/confine.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/path.h"

const char *rs_arena_join(rs_arena *arena, const char *folder, const char *path, rs_error *error) {
    return rs_arena_take_string(arena, rs_path_join(folder, path, error), error);
}

bool rs_resolves_inside(const char *folder, const char *path) {
    char *root = realpath(folder, NULL), *target = realpath(path, NULL);
    bool inside = root && target && rs_starts_with(target, root) &&
                  (target[strlen(root)] == '/' || !target[strlen(root)]);
    free(root);
    free(target);
    return inside;
}

/* The last `length` bytes of `path` are the part below `folder`. */
static bool check_folders(const char *folder, char *path, size_t length, rs_error *error) {
    for (char *slash = strchr(path + strlen(path) - length, '/'); slash;
         slash = strchr(slash + 1, '/')) {
        struct stat status;
        *slash = '\0';
        if (lstat(path, &status) == 0 && S_ISLNK(status.st_mode) &&
            !rs_resolves_inside(folder, path)) {
            return RS_FAIL_AT(error, RS_ERROR_INPUT, RS_IN_FILE(path),
                              "is a link that leads outside %s", folder);
        }
        *slash = '/';
    }
    return true;
}

static char *confined(const char *folder, const char *relative, rs_error *error) {
    if (!rs_path_stays_inside(relative)) {
        rs_error_set(error, RS_ERROR_INPUT, RS_NOWHERE, "\"%s\" leads outside %s", relative,
                     folder);
        return NULL;
    }
    char *path = rs_path_join(folder, relative, error);
    if (path && !check_folders(folder, path, strlen(relative), error)) {
        free(path);
        return NULL;
    }
    return path;
}

const char *rs_confined_path(rs_arena *arena, const char *folder, const char *relative,
                             rs_error *error) {
    return rs_arena_take_string(arena, confined(folder, relative, error), error);
}

const char *rs_untrusted_path(rs_arena *arena, const char *folder, const char *relative,
                              rs_error *error) {
    const char *path = rs_confined_path(arena, folder, relative, error);
    struct stat status;
    if (path && lstat(path, &status) == 0 && S_ISLNK(status.st_mode)) {
        rs_error_set(error, RS_ERROR_INPUT, RS_IN_FILE(path),
                     "is a link, which a results folder never holds");
        return NULL;
    }
    return path;
}

bool rs_confined_remove(const char *folder, const char *relative, rs_error *error) {
    char *path = confined(folder, relative, error);
    if (!path) {
        return false;
    }
    bool ok = unlink(path) == 0 || errno == ENOENT || errno == ENOTDIR || errno == EISDIR ||
              RS_FAIL_ERRNO(error, path, "remove");
    char *below = path + strlen(path) - strlen(relative);
    for (char *slash = strrchr(below, '/'); ok && slash; slash = strrchr(below, '/')) {
        *slash = '\0';
        if (rmdir(path) != 0) {
            break;
        }
    }
    free(path);
    return ok;
}
