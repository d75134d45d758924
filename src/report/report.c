#include "report/report.h"

#include <stdlib.h>
#include <unistd.h>

#include "base/file.h"
#include "base/path.h"
#include "report/html.h"
#include "report/junit.h"

#define RESULTS_FILE "results.json"
#define JUNIT_FILE "junit.xml"
#define PAGE_FILE "index.html"

static rs_report_labels with_defaults(const rs_report_labels *given) {
    rs_report_labels labels = given ? *given : (rs_report_labels){0};
    labels.title = labels.title ? labels.title : "render-scene";
    labels.expected = labels.expected ? labels.expected : "golden";
    labels.actual = labels.actual ? labels.actual : "actual";
    return labels;
}

static bool write_file(const char *folder, const char *name, const rs_text *text, rs_error *error) {
    char *path = rs_path_join(folder, name, error);
    bool ok = path && rs_file_write(path, text->data, text->length, error);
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

bool rs_report_write(const rs_run *run, const char *folder, const rs_report_labels *labels,
                     rs_error *error) {
    rs_report_labels filled = with_defaults(labels);
    rs_text json = {0}, junit = {0}, page = {0};
    bool ok = rs_make_folders(folder, error) && remove_file(folder, JUNIT_FILE, error) &&
              remove_file(folder, PAGE_FILE, error) && rs_run_to_json(run, &json, error) &&
              write_file(folder, RESULTS_FILE, &json, error) &&
              rs_junit_format(&junit, run, folder, &filled, error) &&
              write_file(folder, JUNIT_FILE, &junit, error) &&
              rs_html_format(&page, &(rs_html_source){run, json.data, folder, &filled}, error) &&
              write_file(folder, PAGE_FILE, &page, error);
    rs_text_free(&json);
    rs_text_free(&junit);
    rs_text_free(&page);
    return ok;
}
