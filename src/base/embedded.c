#include "base/embedded.h"

#include <string.h>

const char *rs_embedded(const char *name) {
    for (const rs_embedded_file *file = rs_embedded_files; file->name; file++) {
        if (strcmp(file->name, name) == 0) {
            return file->text;
        }
    }
    return NULL;
}
