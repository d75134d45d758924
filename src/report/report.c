#include "report/report.h"

#include <errno.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/file.h"
#include "base/path.h"
#include "report/frame_store.h"
#include "report/frames.h"
#include "report/html.h"
#include "report/junit.h"
#include "report/markdown.h"
#include "suite/out_folder.h"

#define RESULTS_FILE "results.json"
#define JUNIT_FILE "junit.xml"
#define SUMMARY_FILE "summary.md"
#define PAGE_FILE "index.html"

static rs_report_labels with_defaults(const rs_report_labels *given) {
    rs_report_labels labels = given ? *given : (rs_report_labels){0};
    labels.title = labels.title ? labels.title : "render-scene";
    labels.expected = labels.expected ? labels.expected : "golden";
    labels.actual = labels.actual ? labels.actual : "actual";
    return labels;
}

typedef struct writer {
    rs_run *run;
    const char *folder;
    rs_report_labels labels;
    bool without_frames; /* in the page */
    bool is_full;        /* the disk had no room for the last file */
} writer;

static bool write_file(writer *self, const char *name, const rs_text *text, rs_error *error) {
    char *path = rs_path_join(self->folder, name, error);
    bool ok = path && rs_file_write(path, text->data, text->length, error);
    self->is_full = !ok && (errno == ENOSPC || errno == EDQUOT);
    free(path);
    return ok;
}

/* If writing fails, an earlier run's pass must not be left to speak for this one. What cannot be
 * removed cannot be replaced either, and writing will say so. */
static bool remove_file(const char *folder, const char *name, rs_error *error) {
    char *path = rs_path_join(folder, name, error);
    if (!path) {
        return false;
    }
    unlink(path);
    free(path);
    return true;
}

static bool write_reports(writer *self, rs_error *error) {
    const char *folder = self->folder;
    rs_text json = {0}, junit = {0}, summary = {0}, page = {0};
    bool ok = remove_file(folder, JUNIT_FILE, error) && remove_file(folder, SUMMARY_FILE, error) &&
              remove_file(folder, PAGE_FILE, error) && remove_file(folder, RESULTS_FILE, error) &&
              rs_run_to_json(self->run, &json, error) &&
              write_file(self, RESULTS_FILE, &json, error) &&
              rs_junit_format(&junit, self->run, folder, &self->labels, error) &&
              write_file(self, JUNIT_FILE, &junit, error) &&
              rs_markdown_format(&summary, self->run, &self->labels, error) &&
              write_file(self, SUMMARY_FILE, &summary, error);
    rs_html_source source = {self->run, json.data, folder, &self->labels, self->without_frames};
    ok = ok && rs_html_format(&page, &source, error) && write_file(self, PAGE_FILE, &page, error);
    rs_text_free(&json);
    rs_text_free(&junit);
    rs_text_free(&summary);
    rs_text_free(&page);
    return ok;
}

static bool add_warning(rs_run *run, const char **warnings, const char *words, rs_error *error) {
    *warnings =
        rs_arena_printf(&run->arena, error, "%swarning: %s\n", *warnings ? *warnings : "", words);
    return *warnings != NULL;
}

/* The page's frames are copies, so they go first. */
static bool leave_frames_out(writer *self, rs_error *error) {
    self->without_frames = true;
    rs_text nothing = {0};
    return rs_store_frames(&nothing, &(rs_run){0}, self->folder, error) &&
           add_warning(self->run, &self->run->warnings,
                       "pictures are missing from " PAGE_FILE ": there was no room for them",
                       error);
}

/* The number of results, from the first, up to the last that has pictures. */
static size_t count_to_last_picture(const rs_run *run) {
    size_t count = run->result_count;
    while (count > 0 && !rs_result_has_frames(&run->results[count - 1])) {
        count--;
    }
    return count;
}

static bool remove_last_pictures(writer *self, size_t count, rs_error *error) {
    rs_run *run = self->run;
    bool ok = true;
    for (size_t end; ok && count > 0 && (end = count_to_last_picture(run)) > 0; count--) {
        rs_result *result = &run->results[end - 1];
        ok = rs_artifacts_remove(self->folder, result, error) &&
             add_warning(run, &result->warnings, "its pictures are missing: the disk is full",
                         error);
    }
    return ok;
}

bool rs_report_write(rs_run *run, const char *folder, const rs_report_labels *labels,
                     rs_error *error) {
    writer self = {run, folder, .labels = with_defaults(labels)};
    if (!rs_make_folders(folder, error)) {
        return false;
    }
    for (size_t batch = 1; !write_reports(&self, error);) {
        if (error->code != RS_ERROR_IO || count_to_last_picture(run) == 0) {
            return false;
        }
        if (!self.without_frames) {
            if (!leave_frames_out(&self, error)) {
                return false;
            }
        } else if (self.is_full && remove_last_pictures(&self, batch, error)) {
            batch *= 2;
        } else {
            return false;
        }
    }
    return true;
}
