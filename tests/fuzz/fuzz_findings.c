/* A cache entry's list of files and what was found of them. No list holds whose end is cut off. */
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/file.h"
#include "suite/cache/findings.h"

static bool holds(const char *list, size_t size) {
    rs_findings findings = {0}, known = {0};
    bool same = rs_findings_repeat(&findings, list, size, &known);
    rs_findings_release(&findings);
    rs_findings_release(&known);
    return same;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    const char *list = (const char *)data, library[] = {'\0', RS_NOTE_LIBRARY};
    /* It is to load no library, and to read no file outside an empty folder. */
    if (size < 2 || list[0] == RS_NOTE_LIBRARY || memmem(list, size, library, sizeof library) ||
        memchr(list, '/', size)) {
        return 0;
    }
    rs_error error;
    char *before = realpath(".", NULL), *folder = rs_make_temporary_folder(&error);
    if (!before || !folder || chdir(folder) != 0 || (holds(list, size) && holds(list, size - 1)) ||
        chdir(before) != 0) {
        abort();
    }
    rs_remove_tree(folder);
    free(folder);
    free(before);
    return 0;
}
