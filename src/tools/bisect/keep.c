#include "tools/bisect/keep.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

#include "base/confine.h"
#include "base/file.h"
#include "base/limits.h"

#define MARK ".render-scene-bisect"
#define FIRST "first-build"
#define LATEST "latest-build"

static bool refuse(const char *folder, const char *problem, rs_error *error) {
    rs_error_set(error, RS_ERROR_INPUT, RS_IN_FILE(folder), "%s", problem);
    return RS_FAIL_HINT(error, "name a new or empty folder with --keep");
}

/* A build folder remembers where its source is, and would go on building that one. */
static bool check_mark(const char *folder, const char *name, rs_arena *arena, rs_error *error) {
    const char *path = rs_arena_join(arena, folder, MARK, error);
    const char *mark = path ? rs_arena_printf(arena, error, "%s\n%s\n", folder, name) : NULL;
    if (!mark) {
        return false;
    }
    if (!rs_is_file(path)) {
        return rs_is_empty_folder(folder)
                   ? rs_file_write(path, mark, strlen(mark), error)
                   : refuse(folder, "the folder is not empty, and no bisect made it", error);
    }
    rs_text found = {0};
    bool ok = rs_file_read(path, RS_MAX_TEXT_BYTES, &found, error) &&
              (strcmp(rs_text_string(&found), mark) == 0 ||
               refuse(folder, "the folder was moved, or holds another repository's build", error));
    rs_text_free(&found);
    return ok;
}

bool rs_keep_open(rs_keep *keep, const char *folder, const char *repository_name, rs_arena *arena,
                  rs_error *error) {
    char whole[PATH_MAX];
    if (!rs_make_folders(folder, error)) {
        return false;
    }
    int lock = realpath(folder, whole) ? open(whole, O_RDONLY | O_DIRECTORY | O_CLOEXEC) : -1;
    if (lock < 0) {
        return RS_FAIL_ERRNO(error, folder, "open");
    }
    /* A file system with no locks is used without. */
    bool ok = (flock(lock, LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK ||
               refuse(folder, "another bisect is using the folder", error)) &&
              check_mark(whole, repository_name, arena, error);
    *keep = (rs_keep){ok ? rs_arena_string(arena, whole, error) : NULL, arena, .lock = lock};
    if (!keep->folder) {
        close(lock);
    }
    return keep->folder != NULL;
}

static void discard(const rs_keep *keep, const char *name) {
    rs_error ignored;
    const char *path = rs_arena_join(keep->arena, keep->folder, name, &ignored);
    if (path) {
        rs_remove_tree(path);
    }
}

/* `from` is absolute, or a name in the folder. */
static bool move(const rs_keep *keep, const char *from, const char *name, rs_error *error) {
    discard(keep, name);
    return renameat(keep->lock, from, keep->lock, name) == 0 ||
           RS_FAIL_ERRNO(error, keep->folder, "keep a build in");
}

bool rs_keep_set_aside(rs_keep *keep, const char *prefix, rs_error *error) {
    const char *name = keep->holds_first ? LATEST : FIRST;
    keep->holds_first = true;
    return move(keep, prefix, name, error);
}

bool rs_keep_pair(rs_keep *keep, bool good_is_first, const char *prefix, rs_error *error) {
    discard(keep, "bad"); /* an earlier search's must never stand beside the new good one */
    return move(keep, good_is_first ? FIRST : LATEST, "good", error) &&
           move(keep, prefix, "bad", error);
}

void rs_keep_close(rs_keep *keep) {
    if (keep->folder) {
        discard(keep, FIRST);
        discard(keep, LATEST);
        close(keep->lock);
    }
    *keep = (rs_keep){0};
}
