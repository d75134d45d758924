#include "suite/cache/findings.h"

#include <dirent.h>
#include <dlfcn.h>
#include <errno.h>
#include <link.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "base/hash.h"
#include "base/path.h"

struct rs_file_identity {
    dev_t device;
    ino_t inode;
};

/* A hash or a word. It is empty when there is no telling. */
typedef rs_hash answer;

static const answer nothing = {"none"};

static answer after_errno(void) {
    return errno == ENOENT || errno == ENOTDIR || errno == ENAMETOOLONG ? nothing : (answer){0};
}

static answer after_failure(rs_error_code code) {
    return code == RS_ERROR_NOT_FOUND ? nothing : (answer){0};
}

static answer ask_content(const char *path) {
    answer hash;
    rs_error error;
    return rs_hash_file(path, &hash, &error) ? hash : after_failure(error.code);
}

static answer ask_kind(const char *path) {
    RS_NOTE(RS_NOTE_KIND, path); /* for `--watch`, when no loader runs */
    struct stat status;
    if (lstat(path, &status) != 0) {
        return after_errno();
    }
    if (S_ISLNK(status.st_mode) && stat(path, &status) != 0) {
        return (answer){"broken link"};
    }
    return S_ISREG(status.st_mode)   ? (answer){"file"}
           : S_ISDIR(status.st_mode) ? (answer){"folder"}
                                     : (answer){"other"};
}

/* Files are numbered as they are met, since a new checkout has other inodes. */
static answer ask_identity(rs_findings *findings, const char *path) {
    struct stat status;
    if (stat(path, &status) != 0) {
        return after_errno();
    }
    size_t index = 0;
    while (index < findings->identity_count &&
           (findings->identities[index].device != status.st_dev ||
            findings->identities[index].inode != status.st_ino)) {
        index++;
    }
    answer number = {0};
    rs_error ignored;
    if (index < findings->identity_count ||
        RS_ARRAY_PUSH(findings->identities, findings->identity_count, &ignored,
                      (struct rs_file_identity){status.st_dev, status.st_ino})) {
        snprintf(number.hex, sizeof number.hex, "%zu", index);
    }
    return number;
}

static answer ask_spellings(const char *path) {
    rs_error ignored;
    char *folder = rs_path_folder(path, &ignored);
    struct dirent **entries = NULL;
    int count = folder ? scandir(folder, &entries, NULL, alphasort) : -1;
    answer found = folder && count < 0 ? after_errno() : (answer){0};
    rs_text names = {0};
    for (int i = 0; i < count; i++) {
        if (rs_equal_ignoring_case(entries[i]->d_name, rs_path_name(path))) {
            rs_text_printf(&names, "%s/", entries[i]->d_name);
        }
        free(entries[i]);
    }
    if (count >= 0 && !names.failed) {
        found = rs_hash_bytes(rs_text_string(&names), names.length);
    }
    rs_text_free(&names);
    free(entries);
    free(folder);
    return found;
}

/* A list may come from a file, which must not name a library of its own. */
static answer ask_library(const char *name) {
    void *library = strchr(name, '/') ? NULL : dlopen(name, RTLD_LAZY | RTLD_LOCAL | RTLD_NODELETE);
    if (!library) {
        return (answer){0};
    }
    struct link_map *map;
    answer found = dlinfo(library, RTLD_DI_LINKMAP, &map) == 0 ? ask_content(map->l_name) : nothing;
    dlclose(library);
    return rs_hash_equal(&found, &nothing) ? (answer){0} : found;
}

/* `question` is the letter and then the path. */
static answer ask(rs_findings *findings, const char *question) {
    const char kind = question[0], *path = question + 1;
    findings->is_asking = true;
    answer found = kind == RS_NOTE_KIND || kind == RS_NOTE_FOLDER ? ask_kind(path)
                   : kind == RS_NOTE_CONTENT                      ? ask_content(path)
                   : kind == RS_NOTE_IDENTITY                     ? ask_identity(findings, path)
                   : kind == RS_NOTE_SPELLINGS                    ? ask_spellings(path)
                   : kind == RS_NOTE_LIBRARY                      ? ask_library(path)
                                                                  : (answer){0};
    findings->is_asking = false;
    return found;
}

static answer add(rs_findings *findings, const char *question, answer found) {
    const char *earlier = rs_lookup_find(&findings->answers, question);
    if (earlier) {
        findings->is_spoiled |= strcmp(earlier, found.hex) != 0;
        return found;
    }
    rs_error ignored;
    const char *name = rs_arena_string(&findings->arena, question, &ignored);
    const char *value = rs_arena_copy(&findings->arena, &found, sizeof found, &ignored);
    rs_text_add_terminated(&findings->list, question);
    rs_text_add_terminated(&findings->list, found.hex);
    findings->is_spoiled |= !found.hex[0] || !name || !value || findings->list.failed ||
                            !rs_lookup_set(&findings->answers, name, value, &ignored);
    return found;
}

static answer recall_or_ask(rs_findings *findings, const char *question) {
    const answer *earlier = rs_lookup_find(&findings->answers, question);
    return earlier ? *earlier : add(findings, question, ask(findings, question));
}

void rs_findings_add(rs_findings *findings, const rs_note *note) {
    if (findings->is_asking || note->kind == RS_NOTE_WRITTEN || note->kind == RS_NOTE_CHANGED) {
        return;
    }
    rs_error ignored;
    char *question = rs_string_printf(&ignored, "%c%s", note->kind, note->path);
    if (!question) {
        findings->is_spoiled = true;
    } else if (note->bytes) {
        add(findings, question, rs_hash_bytes(note->bytes, note->size));
    } else if (note->failure != RS_OK) {
        add(findings, question, after_failure(note->failure));
    } else {
        recall_or_ask(findings, question);
    }
    free(question);
}

bool rs_findings_repeat(rs_findings *findings, const char *list, size_t size, rs_findings *known) {
    bool same = size == 0 || list[size - 1] == '\0';
    for (size_t at = 0; same && at < size;) {
        const char *question = list + at;
        at += strlen(question) + 1;
        answer found = known && question[0] != RS_NOTE_IDENTITY
                           ? add(findings, question, recall_or_ask(known, question))
                           : recall_or_ask(findings, question);
        same = at < size && !findings->is_spoiled && strcmp(found.hex, list + at) == 0;
        at += strlen(found.hex) + 1;
    }
    return same;
}

void rs_findings_release(rs_findings *findings) {
    rs_text_free(&findings->list);
    rs_lookup_free(&findings->answers);
    free(findings->identities);
    rs_arena_free(&findings->arena);
    *findings = (rs_findings){0};
}
