#include "base/path.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/memory.h"

const char *rs_path_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

char *rs_path_folder(const char *path, rs_error *error) {
    const char *slash = strrchr(path, '/');
    if (!slash) {
        return rs_string_copy(".", error);
    }
    return rs_string_printf(error, "%.*s", slash == path ? 1 : (int)(slash - path), path);
}

char *rs_path_join(const char *folder, const char *path, rs_error *error) {
    if (path[0] == '/' || !folder[0] || strcmp(folder, ".") == 0) {
        return rs_string_copy(path, error);
    }
    return rs_string_printf(error, "%s%s%s", folder, folder[strlen(folder) - 1] == '/' ? "" : "/",
                            path);
}

/* Takes each "folder/../" out of the path, unless the folder is a link and so leads elsewhere. */
static void fold_detours(char *path) {
    for (char *dots = strstr(path, "/../"); dots;) {
        *dots = '\0';
        char *name = path + (rs_path_name(path) - path), *rest = dots + strlen("/../");
        struct stat status;
        bool folds = rs_path_stays_inside(name) && *rest && *rest != '/' &&
                     lstat(path, &status) == 0 && S_ISDIR(status.st_mode);
        *dots = '/';
        if (folds) {
            memmove(name, rest, strlen(rest) + 1);
        }
        dots = strstr(folds ? path : dots + 1, "/../");
    }
}

char *rs_path_beside(const char *named_in, const char *reference, rs_error *error) {
    char *forward = rs_string_copy(reference, error);
    char *folder = forward ? rs_path_folder(named_in, error) : NULL;
    char *joined = NULL;
    if (folder) {
        for (char *slash = strchr(forward, '\\'); slash; slash = strchr(slash, '\\')) {
            *slash = '/';
        }
        const char *start = forward;
        while (rs_starts_with(start, "./") && start[2] != '/') {
            start += 2;
        }
        joined = rs_path_join(folder, start, error);
    }
    if (joined) {
        fold_detours(joined);
    }
    free(folder);
    free(forward);
    return joined;
}

static void append_parts(rs_text *out, const char *path) {
    while (*path) {
        size_t length = strcspn(path, "/");
        if (length == 2 && rs_starts_with(path, "..")) {
            const char *slash = strrchr(rs_text_string(out), '/');
            rs_text_truncate(out, slash ? (size_t)(slash - out->data) : 0);
        } else if (length > 1 || (length == 1 && path[0] != '.')) {
            rs_text_add(out, "/");
            rs_text_append(out, path, length);
        }
        path += length + (path[length] == '/');
    }
}

char *rs_path_absolute(const char *path, rs_error *error) {
    rs_text out = {0};
    if (path[0] != '/') {
        char *working = getcwd(NULL, 0);
        if (!working) {
            rs_error_from_errno(error, path, "find the working directory");
            return NULL;
        }
        append_parts(&out, working);
        free(working);
    }
    append_parts(&out, path);
    if (out.length == 0) {
        rs_text_add(&out, "/");
    }
    return rs_text_take(&out, error);
}

static char *relative_between_absolute(const char *from, const char *to, rs_error *error) {
    size_t shared = 0;
    for (size_t i = 0;; i++) {
        if ((from[i] == '/' || !from[i]) && (to[i] == '/' || !to[i])) {
            shared = i;
        }
        if (from[i] != to[i] || !from[i]) {
            break;
        }
    }
    rs_text out = {0};
    for (const char *rest = from + shared; *rest; rest++) {
        if (rest[0] == '/' && rest[1]) {
            rs_text_add(&out, out.length ? "/.." : "..");
        }
    }
    if (to[shared] && to[shared + 1]) {
        rs_text_add(&out, to + shared + (out.length == 0));
    }
    if (out.length == 0) {
        rs_text_add(&out, ".");
    }
    return rs_text_take(&out, error);
}

char *rs_path_relative(const char *folder, const char *path, rs_error *error) {
    char *from = rs_path_absolute(folder, error);
    char *to = from ? rs_path_absolute(path, error) : NULL;
    char *relative = to ? relative_between_absolute(from, to, error) : NULL;
    free(from);
    free(to);
    return relative;
}

bool rs_path_stays_inside(const char *path) {
    for (;;) {
        size_t length = strcspn(path, "/");
        if (length <= 2 && strspn(path, ".") >= length) {
            return false;
        }
        if (!path[length]) {
            return true;
        }
        path += length + 1;
    }
}
