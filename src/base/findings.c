#include "base/findings.h"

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
#include "base/trace.h"

struct rs_file_identity {
    dev_t device;
    ino_t inode;
};

/* A hash or a word. It is empty when there is no telling. */
typedef rs_hash answer;

static const answer nothing = {"none"};

static _Thread_local rs_findings *collecting;

void rs_findings_collect(rs_findings *findings) {
    collecting = findings;
}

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
    rs_trace_file(path);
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

/* `question` is the letter and then the path. What it reads is not collected a second time. */
static answer ask(rs_findings *findings, const char *question) {
    rs_findings *outer = collecting;
    collecting = NULL;
    const char *path = question + 1;
    answer found = question[0] == RS_ASK_CONTENT     ? ask_content(path)
                   : question[0] == RS_ASK_KIND      ? ask_kind(path)
                   : question[0] == RS_ASK_IDENTITY  ? ask_identity(findings, path)
                   : question[0] == RS_ASK_SPELLINGS ? ask_spellings(path)
                   : question[0] == RS_ASK_LIBRARY   ? ask_library(path)
                                                     : (answer){0};
    collecting = outer;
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
    rs_text_append(&findings->list, question, strlen(question) + 1);
    rs_text_append(&findings->list, found.hex, strlen(found.hex) + 1);
    findings->is_spoiled |= !found.hex[0] || !name || !value || findings->list.failed ||
                            !rs_lookup_set(&findings->answers, name, value, &ignored);
    return found;
}

static answer recall_or_ask(rs_findings *findings, const char *question) {
    const answer *earlier = rs_lookup_find(&findings->answers, question);
    return earlier ? *earlier : add(findings, question, ask(findings, question));
}

static void note(rs_question kind, const char *path, const answer *given) {
    int cause = errno;
    rs_error ignored;
    char *question = rs_string_printf(&ignored, "%c%s", kind, path);
    if (!question) {
        collecting->is_spoiled = true;
    } else if (given) {
        add(collecting, question, *given);
    } else {
        recall_or_ask(collecting, question);
    }
    free(question);
    errno = cause;
}

void rs_findings_note(rs_question question, const char *path) {
    if (collecting) {
        note(question, path, NULL);
    }
}

void rs_findings_note_read(const char *path, const char *bytes, size_t size,
                           rs_error_code failure) {
    if (collecting) {
        answer found = bytes ? rs_hash_bytes(bytes, size) : after_failure(failure);
        note(RS_ASK_CONTENT, path, &found);
    }
}

bool rs_findings_repeat(rs_findings *findings, const char *list, size_t size, rs_findings *known) {
    bool same = size == 0 || list[size - 1] == '\0';
    for (size_t at = 0; same && at < size;) {
        const char *question = list + at;
        at += strlen(question) + 1;
        answer found = known && question[0] != RS_ASK_IDENTITY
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
