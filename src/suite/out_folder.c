#include "suite/out_folder.h"

#include <fcntl.h>
#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/confine.h"
#include "base/escape.h"
#include "base/file.h"
#include "base/limits.h"
#include "base/path.h"
#include "base/walk.h"

#define LIST_NAME ".render-scene-files"
#define PAGE_DATA "index.data"

/* A folder for each kind keeps names apart from the reports, and from each other exactly as far as
 * goldens are. `actual` is thus laid out as a golden folder. */
static const struct {
    const char *folder, *suffix;
} layout[RS_ARTIFACT_COUNT] = {
    [RS_ARTIFACT_ACTUAL] = {"actual", ".png"},
    [RS_ARTIFACT_ACTUAL_DEPTH] = {"actual", ".depth.exr"},
    [RS_ARTIFACT_ACTUAL_RECORD] = {"actual", ".json"},
    [RS_ARTIFACT_GOLDEN] = {"expected", ".png"},
    [RS_ARTIFACT_GOLDEN_DEPTH] = {"expected", ".depth.exr"},
    [RS_ARTIFACT_DIFFERENCE] = {"diff", ".png"},
    [RS_ARTIFACT_DEPTH_DIFFERENCE] = {"depth-diff", ".png"},
};

static bool is_below(const char *folder, const char *relative) {
    return rs_starts_with(relative, folder) && relative[strlen(folder)] == '/';
}

/* A list may have come with a download, so it removes only what could be an artifact. */
static bool remove_artifact(const char *folder, const char *relative, rs_error *error) {
    for (size_t i = 0; relative && i < RS_ARTIFACT_COUNT; i++) {
        if (is_below(layout[i].folder, relative) &&
            rs_ends_with_ignoring_case(relative, layout[i].suffix)) {
            return rs_confined_remove(folder, relative, error) || error->code == RS_ERROR_INPUT;
        }
    }
    return true;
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
    for (size_t i = 0; ok && i < earlier.result_count * RS_ARTIFACT_COUNT; i++) {
        const rs_result *result = &earlier.results[i / RS_ARTIFACT_COUNT];
        ok = remove_artifact(folder, result->artifacts[i % RS_ARTIFACT_COUNT], error);
    }
    rs_run_release(&earlier);
    free(path);
    return ok;
}

static bool remove_page_data(const char *path, void *folder, rs_error *error) {
    if (fnmatch("+([0-9]).js", rs_path_name(path), FNM_EXTMATCH) != 0) {
        return true;
    }
    char *relative = rs_path_join(PAGE_DATA, rs_path_name(path), error);
    bool ok = relative && rs_confined_remove(folder, relative, error);
    free(relative);
    return ok;
}

static bool remove_reports(const char *folder, rs_error *error) {
    static const char *const names[] = {"results.json", "junit.xml", "index.html", LIST_NAME};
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
    bool has_list = read_quietly(folder, LIST_NAME, &list), has_results = false;
    bool worth_parsing = read_quietly(folder, "results.json", &results) &&
                         (!has_list || strstr(rs_text_string(&results), "\"artifacts\""));
    rs_text_free(&results);
    bool ok = remove_listed(folder, &list, error) &&
              (!worth_parsing || remove_reported(folder, &has_results, error)) &&
              (!(has_list || has_results) || remove_reports(folder, error));
    rs_text_free(&list);
    return ok;
}

static bool add_to_list(const char *folder, const char *line, rs_error *error) {
    char *path = rs_path_join(folder, LIST_NAME, error);
    if (!path) {
        return false;
    }
    int list =
        open(path, O_WRONLY | O_APPEND | O_CREAT | O_CLOEXEC | O_NOFOLLOW | O_NONBLOCK, 0666);
    bool ok = (list >= 0 && rs_write_all(list, line, strlen(line))) ||
              RS_FAIL_ERRNO(error, folder, "write into the output folder");
    if (list >= 0) {
        close(list);
    }
    free(path);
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
        owns = own && rs_same_file(own, path);
        free(own);
    }
    return owns;
}

bool rs_out_folder_takes_name(const char *name) {
    bool takes = strcmp(name, "results") == 0;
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
