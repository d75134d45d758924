#include "gl/file_name.h"

#include <fnmatch.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>

#include "base/path.h"

bool rs_is_named(const char *path, const char *globs) {
    while (*globs) {
        char glob[NAME_MAX + 1];
        size_t length = strcspn(globs, "|");
        snprintf(glob, sizeof glob, "%.*s", (int)length, globs);
        if (fnmatch(glob, rs_path_name(path), 0) == 0) {
            return true;
        }
        globs += length + (globs[length] == '|');
    }
    return false;
}
