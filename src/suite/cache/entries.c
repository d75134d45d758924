/* An entry is a checksum of the rest, its own name, the reply and the list of findings. Each of the
 * first three ends with a zero. */
#include "suite/cache/entries.h"

#include <dirent.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/file.h"
#include "base/limits.h"
#include "base/note.h"
#include "base/path.h"

#define SUFFIX ".pass"

enum { DIGITS = sizeof(rs_hash) - 1, NAME_SIZE = DIGITS + sizeof SUFFIX, BLOCK_BYTES = 4096 };

typedef struct entry_name {
    char text[NAME_SIZE];
} entry_name;

static entry_name name_of(const rs_cache_place *place) {
    const rs_hash parts[] = {place->stack, place->job};
    entry_name name;
    snprintf(name.text, sizeof name.text, "%s" SUFFIX, rs_hash_bytes(parts, sizeof parts).hex);
    return name;
}

static rs_hash checksum_of(const rs_text *bytes) {
    return rs_hash_bytes(bytes->data + sizeof(rs_hash), bytes->length - sizeof(rs_hash));
}

void rs_cache_write(const rs_cache_place *place, const rs_text *reply,
                    const rs_findings *findings) {
    entry_name name = name_of(place);
    rs_text bytes = {0};
    rs_text_append(&bytes, &(rs_hash){0}, sizeof(rs_hash));
    rs_text_append(&bytes, &name, sizeof name);
    rs_text_append(&bytes, rs_text_string(reply), reply->length + 1);
    rs_text_append(&bytes, rs_text_string(&findings->list), findings->list.length);
    rs_error ignored;
    char *path = rs_path_join(place->folder, name.text, &ignored);
    if (path && !bytes.failed && !findings->is_spoiled) {
        memcpy(bytes.data, checksum_of(&bytes).hex, sizeof(rs_hash));
        bool written = rs_file_write(path, bytes.data, bytes.length, &ignored);
        (void)written;
    }
    free(path);
    rs_text_free(&bytes);
}

static bool holds(const rs_text *bytes, const char *reply, rs_findings *known) {
    const char *list = reply + strlen(reply) + 1, *end = bytes->data + bytes->length;
    rs_findings now = {0};
    bool same = list < end && rs_findings_repeat(&now, list, (size_t)(end - list), known);
    rs_findings_release(&now);
    return same;
}

const char *rs_cache_read(const rs_cache_place *place, rs_findings *known, rs_text *bytes) {
    entry_name name = name_of(place);
    size_t head = sizeof(rs_hash) + sizeof name;
    rs_error ignored;
    char *path = rs_path_join(place->folder, name.text, &ignored);
    if (path) {
        RS_NOTE(RS_NOTE_CHANGED, path); /* or `--watch` would take its new time for an edit */
    }
    bool found = path && rs_file_read(path, RS_MAX_TEXT_BYTES, bytes, &ignored) &&
                 bytes->length > head &&
                 memcmp(bytes->data, checksum_of(bytes).hex, sizeof(rs_hash)) == 0 &&
                 memcmp(bytes->data + sizeof(rs_hash), &name, sizeof name) == 0 &&
                 holds(bytes, bytes->data + head, known);
    if (found) {
        utimensat(AT_FDCWD, path, NULL, AT_SYMLINK_NOFOLLOW);
    }
    free(path);
    return found ? bytes->data + head : NULL;
}

typedef struct stored {
    entry_name name;
    struct timespec used;
    size_t size;
} stored;

static int newest_first(const void *a, const void *b) {
    const struct timespec *first = &((const stored *)a)->used, *second = &((const stored *)b)->used;
    return first->tv_sec != second->tv_sec
               ? (first->tv_sec < second->tv_sec) - (first->tv_sec > second->tv_sec)
               : (first->tv_nsec < second->tv_nsec) - (first->tv_nsec > second->tv_nsec);
}

void rs_cache_trim(const char *folder, size_t limit) {
    DIR *listing = opendir(folder);
    if (!listing) {
        return;
    }
    stored *entries = NULL;
    size_t count = 0, total = 0;
    rs_error ignored;
    bool ok = true;
    for (const struct dirent *item; ok && (item = readdir(listing));) {
        struct stat status;
        if (strspn(item->d_name, "0123456789abcdef") == DIGITS &&
            strcmp(item->d_name + DIGITS, SUFFIX) == 0 &&
            fstatat(dirfd(listing), item->d_name, &status, AT_SYMLINK_NOFOLLOW) == 0) {
            size_t blocks = ((size_t)status.st_size + BLOCK_BYTES - 1) / BLOCK_BYTES;
            stored entry = {.used = status.st_mtim, .size = (blocks ? blocks : 1) * BLOCK_BYTES};
            memcpy(&entry.name, item->d_name, sizeof entry.name);
            total += entry.size;
            ok = RS_ARRAY_PUSH(entries, count, &ignored, entry);
        }
    }
    if (ok && entries && total > limit) {
        qsort(entries, count, sizeof *entries, newest_first);
        while (total > limit) {
            total -= entries[--count].size;
            unlinkat(dirfd(listing), entries[count].name.text, 0);
        }
    }
    free(entries);
    closedir(listing);
}
