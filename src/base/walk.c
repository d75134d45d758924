#include "base/walk.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <sys/stat.h>

#include "base/path.h"

typedef struct ancestor {
    struct stat status;
    const struct ancestor *parent;
} ancestor;

static bool is_loop(const ancestor *folder) {
    for (const ancestor *above = folder->parent; above; above = above->parent) {
        if (above->status.st_dev == folder->status.st_dev &&
            above->status.st_ino == folder->status.st_ino) {
            return true;
        }
    }
    return false;
}

static bool leads_to_folder(DIR *listing, const struct dirent *item, const rs_walk *walk) {
    struct stat status;
    return item->d_type == DT_DIR || (item->d_type != DT_REG &&
                                      fstatat(dirfd(listing), item->d_name, &status,
                                              walk->follow_links ? 0 : AT_SYMLINK_NOFOLLOW) == 0 &&
                                      S_ISDIR(status.st_mode));
}

static bool walk_below(const char *folder, const ancestor *parent, const rs_walk *walk,
                       rs_error *error) {
    ancestor self = {.parent = parent};
    DIR *listing = stat(folder, &self.status) == 0 ? opendir(folder) : NULL;
    if (!listing) {
        return RS_FAIL_ERRNO(error, folder, "list the folder");
    }
    bool ok = true;
    while (ok && !is_loop(&self)) {
        errno = 0;
        const struct dirent *item = readdir(listing);
        if (!item) {
            ok = errno == 0 || RS_FAIL_ERRNO(error, folder, "list the folder");
            break;
        }
        if (item->d_name[0] != '.') {
            char *path = rs_path_join(folder, item->d_name, error);
            ok = path && (leads_to_folder(listing, item, walk)
                              ? walk_below(path, &self, walk, error)
                              : !walk->visit || walk->visit(path, walk->context, error));
            free(path);
        }
    }
    closedir(listing);
    return ok && (!walk->leave || is_loop(&self) || walk->leave(folder, walk->context, error));
}

bool rs_walk_folder(const char *folder, const rs_walk *walk, rs_error *error) {
    return walk_below(folder, NULL, walk, error);
}
