#include "base/file.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/memory.h"
#include "base/note.h"
#include "base/path.h"

static bool read_descriptor(int descriptor, const char *path, size_t limit, rs_text *out,
                            rs_error *error) {
    struct stat status;
    if (fstat(descriptor, &status) != 0) {
        return RS_FAIL_ERRNO(error, path, "read");
    }
    if (!S_ISREG(status.st_mode)) {
        return RS_FAIL_AT(error, RS_ERROR_INPUT, RS_IN_FILE(path), "is %s, not a file",
                          S_ISDIR(status.st_mode) ? "a folder" : "a device or a pipe");
    }
    size_t left = (size_t)status.st_size;
    if (left > limit) {
        return RS_FAIL_AT(error, RS_ERROR_LIMIT, RS_IN_FILE(path),
                          "file has %zu bytes; the file size limit is %zu MiB", left, limit >> 20);
    }
    if (!rs_text_reserve(out, left)) {
        return RS_FAIL_MEMORY(error);
    }
    while (left > 0) {
        ssize_t got = read(descriptor, out->data + out->length, left);
        if (got == 0) {
            break;
        }
        if (got < 0 && errno != EINTR) {
            return RS_FAIL_ERRNO(error, path, "read");
        }
        if (got > 0) {
            out->length += (size_t)got;
            out->data[out->length] = '\0';
            left -= (size_t)got;
        }
    }
    return true;
}

bool rs_file_read(const char *path, size_t limit, rs_text *out, rs_error *error) {
    RS_NOTE(RS_NOTE_KIND, path);
    /* Without O_NONBLOCK, opening a named pipe would wait for a writer. */
    int descriptor = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    size_t start = out->length;
    bool ok = descriptor >= 0 ? read_descriptor(descriptor, path, limit, out, error)
                              : RS_FAIL_ERRNO(error, path, "open");
    if (descriptor >= 0) {
        close(descriptor);
    }
    RS_NOTE(RS_NOTE_CONTENT, path, .bytes = ok ? rs_text_string(out) + start : NULL,
            .size = out->length - start, .failure = ok ? RS_OK : error->code);
    if (ok && rs_starts_with(rs_text_string(out) + start, "version https://git-lfs.")) {
        return RS_FAIL_AT(error, RS_ERROR_INPUT, RS_IN_FILE(path),
                          "is a Git LFS pointer, not the file itself; run `git lfs pull`");
    }
    return ok;
}

bool rs_write_all(int descriptor, const void *bytes, size_t size) {
    const char *next = bytes;
    while (size > 0) {
        ssize_t written = write(descriptor, next, size);
        if (written < 0 && errno != EINTR) {
            return false;
        }
        if (written > 0) {
            next += written;
            size -= (size_t)written;
        }
    }
    return true;
}

bool rs_file_stage(rs_staged_file *file, const char *path, const void *bytes, size_t size,
                   rs_error *error) {
    *file = (rs_staged_file){.descriptor = -1};
    char *folder = rs_path_folder(path, error);
    file->path = folder ? rs_string_copy(path, error) : NULL;
    if (file->path) {
        file->temporary = rs_string_printf(error, "%s/.render-scene-%d-%p.tmp", folder,
                                           (int)getpid(), (void *)file->path);
    }
    if (file->temporary && rs_is_folder("/proc/self/fd")) {
        file->descriptor = open(folder, O_TMPFILE | O_WRONLY | O_CLOEXEC, 0666);
    }
    free(folder);
    if (!file->temporary) {
        return false;
    }
    if (file->descriptor < 0) {
        file->descriptor = open(file->temporary, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        file->named = file->descriptor >= 0;
    }
    return (file->descriptor >= 0 && rs_write_all(file->descriptor, bytes, size)) ||
           RS_FAIL_ERRNO(error, path, "write");
}

bool rs_file_commit(rs_staged_file *file, rs_error *error) {
    struct stat status;
    bool exists = lstat(file->path, &status) == 0;
    if (exists && !S_ISREG(status.st_mode) && !S_ISLNK(status.st_mode)) {
        errno = EEXIST;
        return RS_FAIL_AT(error, RS_ERROR_IO, RS_IN_FILE(file->path),
                          "cannot write: it exists and is not a regular file");
    }
    RS_NOTE(RS_NOTE_WRITTEN, file->path, .descriptor = file->descriptor);
    if (!file->named) {
        char unnamed[64];
        snprintf(unnamed, sizeof unnamed, "/proc/self/fd/%d", file->descriptor);
        /* A new file needs no temporary name, which a kill could leave behind. */
        if (!exists && linkat(AT_FDCWD, unnamed, AT_FDCWD, file->path, AT_SYMLINK_FOLLOW) == 0) {
            return true;
        }
        if (linkat(AT_FDCWD, unnamed, AT_FDCWD, file->temporary, AT_SYMLINK_FOLLOW) != 0) {
            return RS_FAIL_ERRNO(error, file->path, "write");
        }
        file->named = true;
    }
    int closed = close(file->descriptor);
    file->descriptor = -1;
    if (closed != 0 || rename(file->temporary, file->path) != 0) {
        return RS_FAIL_ERRNO(error, file->path, "write");
    }
    file->named = false;
    return true;
}

void rs_file_release(rs_staged_file *file) {
    if (file->temporary && file->descriptor >= 0) {
        close(file->descriptor);
    }
    if (file->temporary && file->named) {
        unlink(file->temporary);
    }
    free(file->path);
    free(file->temporary);
    *file = (rs_staged_file){0};
}

bool rs_file_write(const char *path, const void *bytes, size_t size, rs_error *error) {
    rs_staged_file file;
    bool ok = rs_file_stage(&file, path, bytes, size, error) && rs_file_commit(&file, error);
    int cause = errno;
    rs_file_release(&file);
    errno = cause;
    return ok;
}

bool rs_is_file(const char *path) {
    RS_NOTE(RS_NOTE_KIND, path);
    struct stat status;
    return stat(path, &status) == 0 && S_ISREG(status.st_mode);
}

bool rs_is_empty_folder(const char *path) {
    DIR *folder = opendir(path);
    bool empty = folder != NULL;
    for (const struct dirent *entry; empty && (entry = readdir(folder));) {
        empty = strcmp(entry->d_name, ".") == 0 || strcmp(entry->d_name, "..") == 0;
    }
    if (folder) {
        closedir(folder);
    }
    return empty;
}

bool rs_same_file(const char *a, const char *b) {
    RS_NOTE(RS_NOTE_IDENTITY, a);
    RS_NOTE(RS_NOTE_IDENTITY, b);
    struct stat first, second;
    return strcmp(a, b) == 0 || (stat(a, &first) == 0 && stat(b, &second) == 0 &&
                                 first.st_dev == second.st_dev && first.st_ino == second.st_ino);
}

bool rs_is_folder(const char *path) {
    RS_NOTE(RS_NOTE_FOLDER, path);
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

bool rs_make_folders(const char *path, rs_error *error) {
    if (rs_is_folder(path)) {
        return true;
    }
    bool has_parent = strchr(path, '/') != NULL;
    if (has_parent && !rs_make_parent_folders(path, error)) {
        return false;
    }
    return mkdir(path, 0777) == 0 || (errno == EEXIST && rs_is_folder(path)) ||
           RS_FAIL_ERRNO(error, path, "create the folder");
}

bool rs_make_parent_folders(const char *path, rs_error *error) {
    char *folder = rs_path_folder(path, error);
    bool ok = folder && rs_make_folders(folder, error);
    free(folder);
    return ok;
}

char *rs_make_temporary_folder(rs_error *error) {
    const char *parent = getenv("TMPDIR");
    char *path =
        rs_string_printf(error, "%s/render-scene-XXXXXX", parent && parent[0] ? parent : "/tmp");
    if (path && !mkdtemp(path)) {
        rs_error_from_errno(error, path, "create the folder");
        free(path);
        return NULL;
    }
    return path;
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *walk) {
    (void)status;
    (void)kind;
    (void)walk;
    return remove(path);
}

bool rs_remove_tree(const char *path) {
    return nftw(path, remove_entry, 32, FTW_DEPTH | FTW_PHYS) == 0 || errno == ENOENT;
}
