#include "base/journal.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/file.h"
#include "base/note.h"
#include "base/path.h"
#include "base/retry.h"
#include "base/walk.h"

#define STAGED ".render-scene-staged"
#define COMMITTED ".render-scene-committed"

/* A file system that has no locks is used without them. */
static void take_lock(int folder, int kind) {
    RS_RETRY(flock(folder, kind));
}

static int open_folder(const char *path) {
    return open(path, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
}

static int open_journal(int folder, const char *name) {
    return openat(folder, name, O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC);
}

static bool holds(int folder, const char *name) {
    struct stat status;
    return fstatat(folder, name, &status, AT_SYMLINK_NOFOLLOW) == 0;
}

/* An empty file stands for a removal. Each step can be repeated. */
static bool settle_file(int journal, const char *name, int folder, bool apply) {
    struct stat status;
    if (fstatat(journal, name, &status, AT_SYMLINK_NOFOLLOW) != 0) {
        return false;
    }
    apply = apply && S_ISREG(status.st_mode);
    if (apply && status.st_size > 0) {
        return renameat(journal, name, folder, name) == 0;
    }
    return S_ISDIR(status.st_mode) ||
           ((!apply || unlinkat(folder, name, 0) == 0 || errno == ENOENT) &&
            unlinkat(journal, name, 0) == 0);
}

/* Applies or discards the journal's files, and removes it. On failure errno says why. */
static bool settle(int folder, const char *name, bool apply) {
    int journal = open_journal(folder, name);
    if (journal < 0) {
        return errno == ENOENT;
    }
    DIR *files = fdopendir(journal);
    if (!files) {
        close(journal);
        return false;
    }
    bool ok = true;
    for (const struct dirent *file; ok && (file = readdir(files));) {
        ok = settle_file(journal, file->d_name, folder, apply);
    }
    closedir(files);
    return ok && unlinkat(folder, name, AT_REMOVEDIR) == 0;
}

static bool settle_both(int folder) {
    return settle(folder, COMMITTED, true) && settle(folder, STAGED, false);
}

/* A live writer holds the lock, so a journal that is seen under it is a dead one's. */
static bool lock_and_recover(int folder) {
    take_lock(folder, LOCK_SH);
    if (!holds(folder, COMMITTED) && !holds(folder, STAGED)) {
        return true;
    }
    take_lock(folder, LOCK_EX);
    return settle_both(folder);
}

/* What would stop the file from being put in place is found before the change is committed. */
static bool stage_file(int journal, const char *path, const rs_text *content, rs_error *error) {
    struct stat status;
    bool exists = lstat(path, &status) == 0;
    if (!exists && errno != ENOENT) {
        return RS_FAIL_ERRNO(error, path, "write");
    }
    if (exists && !S_ISREG(status.st_mode) && !S_ISLNK(status.st_mode)) {
        return content->length == 0 ||
               RS_FAIL_AT(error, RS_ERROR_IO, RS_IN_FILE(path),
                          "cannot write: it exists and is not a regular file");
    }
    if (!exists && content->length == 0) {
        return true;
    }
    int file = openat(journal, rs_path_name(path), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    bool written = file >= 0 && rs_write_all(file, content->data, content->length);
    return (file >= 0 && close(file) == 0 && written) || RS_FAIL_ERRNO(error, path, "write");
}

static bool change(int folder, const char *const *paths, const rs_text *contents, size_t count,
                   rs_error *error) {
    int journal = settle_both(folder) && mkdirat(folder, STAGED, 0777) == 0
                      ? open_journal(folder, STAGED)
                      : -1;
    bool ok = journal >= 0 || RS_FAIL_ERRNO(error, paths[0], "write");
    for (size_t i = 0; ok && i < count; i++) {
        ok = stage_file(journal, paths[i], &contents[i], error);
    }
    if (journal >= 0) {
        close(journal);
    }
    ok = ok &&
         ((renameat(folder, STAGED, folder, COMMITTED) == 0 && settle(folder, COMMITTED, true)) ||
          RS_FAIL_ERRNO(error, paths[0], "write"));
    if (!ok) {
        settle(folder, STAGED, false);
    }
    return ok;
}

bool rs_journal_write(const char *const *paths, const rs_text *contents, size_t count,
                      rs_error *error) {
    char *path = rs_path_folder(paths[0], error);
    int folder = path ? open_folder(path) : -1;
    bool ok = folder >= 0 || (path && RS_FAIL_ERRNO(error, paths[0], "write"));
    free(path);
    if (ok) {
        take_lock(folder, LOCK_EX);
        /* A signal that can wait leaves nothing to recover. */
        sigset_t all, before;
        sigfillset(&all);
        pthread_sigmask(SIG_BLOCK, &all, &before);
        ok = change(folder, paths, contents, count, error);
        pthread_sigmask(SIG_SETMASK, &before, NULL);
    }
    rs_journal_unlock(folder);
    return ok;
}

bool rs_journal_lock(const char *const *paths, size_t count, int *lock, rs_error *error) {
    char *path = rs_path_folder(paths[0], error);
    char *pending = path ? rs_path_join(path, COMMITTED, error) : NULL;
    bool ok = pending != NULL;
    if (ok) {
        RS_NOTE(RS_NOTE_KIND, pending);
    }
    free(pending);
    /* Reading the files will say what is wrong with a folder that does not open. */
    *lock = ok ? open_folder(path) : -1;
    free(path);
    if (*lock < 0 || lock_and_recover(*lock)) {
        return ok;
    }
    rs_error_from_errno(error, paths[0], "finish an update that was interrupted");
    int journal = open_journal(*lock, COMMITTED);
    for (size_t i = 0; journal >= 0 && i < count; i++) {
        ok = ok && !(paths[i] && holds(journal, rs_path_name(paths[i])));
    }
    if (journal >= 0) {
        close(journal);
    }
    return ok;
}

/* Closing would not be enough while another thread's fork has a copy of the descriptor. */
void rs_journal_unlock(int lock) {
    if (lock >= 0) {
        take_lock(lock, LOCK_UN);
        close(lock);
    }
}

static bool recover_folder(const char *path, void *context, rs_error *error) {
    (void)context;
    (void)error;
    int folder = open_folder(path);
    if (folder >= 0 && (holds(folder, COMMITTED) || holds(folder, STAGED))) {
        lock_and_recover(folder);
    }
    rs_journal_unlock(folder);
    return true;
}

void rs_journal_recover(const char *folder) {
    rs_error ignored; /* what is not reached now is recovered when it is read */
    bool reached = rs_walk_folder(folder, &(rs_walk){.leave = recover_folder}, &ignored);
    (void)reached;
}
