#include "suite/out_folder.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/confine.h"
#include "base/escape.h"
#include "base/file.h"
#include "base/limits.h"
#include "base/note.h"
#include "base/path.h"
#include "base/walk.h"

#define LIST_NAME ".render-scene-files"
#define PAGE_DATA "index.data"
#define ATTACHMENTS "attachments"

/* A folder for each kind keeps names apart from the reports, and from each other exactly as far as
 * goldens are. `actual` is thus laid out as a golden folder. */
static const struct {
    const char *folder, *suffix;
    bool has_alias; /* in ATTACHMENTS */
} layout[RS_ARTIFACT_COUNT] = {
    [RS_ARTIFACT_ACTUAL] = {"actual", ".png", false},
    [RS_ARTIFACT_ACTUAL_DEPTH] = {"actual", ".depth.exr", false},
    [RS_ARTIFACT_ACTUAL_RECORD] = {"actual", ".json", false},
    [RS_ARTIFACT_GOLDEN] = {"expected", ".png", true},
    [RS_ARTIFACT_GOLDEN_DEPTH] = {"expected", ".depth.exr", false},
    [RS_ARTIFACT_DIFFERENCE] = {"diff", ".png", true},
    [RS_ARTIFACT_DEPTH_DIFFERENCE] = {"depth-diff", ".png", true},
    [RS_ARTIFACT_ACTUAL_FLOATS] = {"actual", ".color.exr", false},
    [RS_ARTIFACT_GOLDEN_FLOATS] = {"expected", ".color.exr", false},
    [RS_ARTIFACT_ACTUAL_EXR] = {"original", ".exr", false},
};

const char *rs_artifact_extension(rs_artifact artifact) {
    return strrchr(layout[artifact].suffix, '.');
}

static bool is_below(const char *folder, const char *relative) {
    return rs_starts_with(relative, folder) && relative[strlen(folder)] == '/';
}

static bool is_of_kind(const char *relative, size_t kind) {
    return is_below(layout[kind].folder, relative) &&
           rs_ends_with_ignoring_case(relative, layout[kind].suffix);
}

/* "attachments/NAME.diff.png" for "diff/NAME.png". */
static char *alias_of(const char *relative, size_t kind, rs_error *error) {
    const char *name = relative + strlen(layout[kind].folder);
    return rs_string_printf(error, ATTACHMENTS "%.*s.%s%s",
                            (int)(strlen(name) - strlen(layout[kind].suffix)), name,
                            layout[kind].folder, layout[kind].suffix);
}

static bool remove_if_inside(const char *folder, const char *relative, rs_error *error) {
    return relative &&
           (rs_confined_remove(folder, relative, error) || error->code == RS_ERROR_INPUT);
}

/* A list may have come with a download, so it removes only what could be an artifact. */
static bool remove_artifact(const char *folder, const char *relative, rs_error *error) {
    for (size_t i = 0; relative && i < RS_ARTIFACT_COUNT; i++) {
        if (is_of_kind(relative, i)) {
            char *alias = layout[i].has_alias ? alias_of(relative, i, error) : NULL;
            bool ok = (!layout[i].has_alias || remove_if_inside(folder, alias, error)) &&
                      remove_if_inside(folder, relative, error);
            free(alias);
            return ok;
        }
    }
    return true;
}

bool rs_artifacts_remove(const char *folder, rs_result *result, rs_error *error) {
    bool ok = true;
    for (size_t i = 0; ok && i < RS_ARTIFACT_COUNT; i++) {
        ok = remove_artifact(folder, result->artifacts[i], error);
        result->artifacts[i] = NULL;
    }
    result->acceptable = false;
    return ok;
}

static int open_list(const char *folder, int flags, rs_error *error) {
    char *path = rs_path_join(folder, LIST_NAME, error);
    if (path) {
        RS_NOTE(RS_NOTE_CHANGED, path);
    }
    int list =
        path ? open(path, flags | O_WRONLY | O_CREAT | O_CLOEXEC | O_NOFOLLOW | O_NONBLOCK, 0666)
             : -1;
    if (path && list < 0) {
        rs_error_from_errno(error, folder, "write into the output folder");
    }
    free(path);
    return list;
}

/* The list is never removed here, since it carries the lock. */
static bool empty_list(const char *folder, rs_error *error) {
    int list = open_list(folder, O_TRUNC, error);
    return list >= 0 && close(list) == 0;
}

static bool read_quietly(const char *folder, const char *name, rs_text *bytes) {
    rs_error ignored;
    char *path = rs_path_join(folder, name, &ignored);
    bool ok = path && rs_file_read(path, RS_MAX_DATA_BYTES, bytes, &ignored);
    free(path);
    return ok;
}

static bool remove_listed(const char *folder, rs_text *list, rs_error *error) {
    bool ok = true;
    for (char *rest = list->data; ok && rest;) {
        ok = remove_artifact(folder, strsep(&rest, "\n"), error);
    }
    return ok;
}

/* A folder that was downloaded or merged has no list, but its results name their artifacts. */
static bool remove_reported(const char *folder, bool *is_ours, rs_error *error) {
    rs_run earlier = {0};
    rs_error ignored;
    char *path = rs_path_join(folder, "results.json", error);
    bool ok = path != NULL;
    *is_ours = ok && rs_run_read(path, &earlier, &ignored);
    for (size_t i = 0; ok && i < earlier.result_count; i++) {
        ok = rs_artifacts_remove(folder, &earlier.results[i], error);
    }
    rs_run_release(&earlier);
    free(path);
    return ok;
}

static bool remove_page_data(const char *path, void *folder, rs_error *error) {
    const char *name = rs_path_name(path);
    size_t digits = strspn(name, "0123456789");
    if (digits == 0 || strcmp(name + digits, ".js") != 0) {
        return true;
    }
    char *relative = rs_path_join(PAGE_DATA, name, error);
    bool ok = relative && rs_confined_remove(folder, relative, error);
    free(relative);
    return ok;
}

static bool remove_reports(const char *folder, rs_error *error) {
    static const char *const names[] = {"results.json", "junit.xml", "index.html", "summary.md"};
    for (size_t i = 0; i < RS_COUNT(names); i++) {
        if (!rs_confined_remove(folder, names[i], error)) {
            return false;
        }
    }
    char *data = rs_path_join(folder, PAGE_DATA, error);
    rs_walk walk = {.visit = remove_page_data, .context = (void *)folder};
    bool ok = data && (!rs_is_folder(data) || rs_walk_folder(data, &walk, error) ||
                       error->code == RS_ERROR_INPUT);
    free(data);
    return ok;
}

bool rs_out_folder_clear(const char *folder, rs_error *error) {
    rs_text list = {0}, results = {0};
    bool has_list = read_quietly(folder, LIST_NAME, &list) && list.length > 0, has_results = false;
    bool worth_parsing = read_quietly(folder, "results.json", &results) &&
                         (!has_list || strstr(rs_text_string(&results), "\"artifacts\""));
    rs_text_free(&results);
    bool ok = remove_listed(folder, &list, error) &&
              (!worth_parsing || remove_reported(folder, &has_results, error)) &&
              (!(has_list || has_results) || remove_reports(folder, error)) &&
              (!has_list || empty_list(folder, error));
    rs_text_free(&list);
    return ok;
}

bool rs_is_out_folder(const char *folder) {
    rs_error ignored;
    char *path = rs_path_join(folder, LIST_NAME, &ignored);
    bool has_list = path && rs_is_file(path);
    free(path);
    return has_list;
}

bool rs_out_folder_has_results(const char *folder) {
    rs_error ignored;
    char *path = rs_path_join(folder, "results.json", &ignored);
    bool has_results = !path || rs_is_file(path);
    free(path);
    return has_results;
}

bool rs_out_folder_try_lock(const char *folder, rs_out_folder_lock *lock, rs_error *error) {
    bool is_new = !rs_is_folder(folder);
    int list = rs_make_folders(folder, error) ? open_list(folder, 0, error) : -1;
    if (list < 0) {
        return RS_FAIL_HINT(error, "choose another output folder with --out");
    }
    /* A file system with no locks is used without. The last holder may have removed the list. */
    struct stat status;
    if ((flock(list, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) ||
        (fstat(list, &status) == 0 && status.st_nlink == 0)) {
        close(list);
    } else {
        *lock = (rs_out_folder_lock){folder, list, is_new};
    }
    return true;
}

void rs_out_folder_unlock(rs_out_folder_lock *lock) {
    if (!lock->folder) {
        return;
    }
    struct stat status;
    rs_error ignored;
    if (fstat(lock->list, &status) == 0 && status.st_size == 0 &&
        rs_confined_remove(lock->folder, LIST_NAME, &ignored) && lock->made_folder) {
        rmdir(lock->folder);
    }
    close(lock->list);
    *lock = (rs_out_folder_lock){0};
}

static bool add_to_list(const char *folder, const char *line, rs_error *error) {
    int list = open_list(folder, O_APPEND, error);
    if (list < 0) {
        return false;
    }
    bool ok = rs_write_all(list, line, strlen(line)) ||
              RS_FAIL_ERRNO(error, folder, "write into the output folder");
    close(list);
    return ok;
}

bool rs_out_folder_open(const char *folder, rs_error *error) {
    if (rs_make_folders(folder, error) &&
        add_to_list(folder, "# render-scene wrote these files, and its next run removes them.\n",
                    error)) {
        return true;
    }
    return RS_FAIL_HINT(error, "choose another output folder with --out");
}

bool rs_out_folder_owns(const char *folder, const char *path) {
    bool owns = false;
    for (size_t i = 0; !owns && i < RS_ARTIFACT_COUNT; i++) {
        rs_error ignored;
        char *own = rs_path_join(folder, layout[i].folder, &ignored);
        owns = own && (rs_same_file(own, path) || rs_resolves_inside(own, path));
        free(own);
    }
    return owns;
}

bool rs_out_folder_takes_name(const char *name) {
    bool takes = strcmp(name, "results") == 0 || is_below(ATTACHMENTS, name);
    for (size_t i = 0; !takes && i < RS_ARTIFACT_COUNT; i++) {
        takes = is_below(layout[i].folder, name);
    }
    return takes;
}

bool rs_artifact_write(const char *folder, rs_artifact artifact, const rs_text *bytes,
                       rs_arena *arena, rs_result *result, rs_error *error) {
    rs_text line = {0};
    rs_text_printf(&line, "%s/", layout[artifact].folder);
    /* The path goes into JSON and into the list, which cannot hold every name. */
    rs_text_add_printable_line(&line, result->name);
    rs_text_add(&line, layout[artifact].suffix);
    const char *relative = rs_arena_string(arena, rs_text_string(&line), error);
    rs_text_add(&line, "\n");
    const char *path = relative && rs_text_check(&line, error)
                           ? rs_confined_path(arena, folder, relative, error)
                           : NULL;
    bool ok = path && add_to_list(folder, line.data, error) &&
              rs_make_parent_folders(path, error) &&
              rs_file_write(path, bytes->data, bytes->length, error);
    rs_text_free(&line);
    result->artifacts[artifact] = ok ? relative : NULL;
    return ok;
}

static bool link_or_copy(const char *from, const char *to, rs_error *error) {
    rs_text bytes = {0};
    unlink(to);
    bool ok = link(from, to) == 0 || (rs_file_read(from, RS_MAX_DATA_BYTES, &bytes, error) &&
                                      rs_file_write(to, bytes.data, bytes.length, error));
    rs_text_free(&bytes);
    return ok;
}

const char *rs_artifact_attach(const char *folder, const rs_result *result, rs_artifact artifact,
                               rs_arena *arena, rs_error *error) {
    const char *own = result->artifacts[artifact];
    if (!layout[artifact].has_alias || !is_of_kind(own, artifact)) {
        return own;
    }
    error->code = RS_OK;
    const char *alias = rs_arena_take_string(arena, alias_of(own, artifact, error), error);
    const char *from = alias ? rs_untrusted_path(arena, folder, own, error) : NULL;
    const char *to =
        from && rs_is_file(from) ? rs_confined_path(arena, folder, alias, error) : NULL;
    if (to && rs_make_parent_folders(to, error) && link_or_copy(from, to, error)) {
        return alias;
    }
    return error->code == RS_ERROR_MEMORY ? NULL : own;
}
