#include "report/report.h"

#include <stdlib.h>
#include <unistd.h>

#include "base/file.h"
#include "base/path.h"
#include "report/html.h"
#include "report/junit.h"

enum { RESULTS, JUNIT, PAGE, FILE_COUNT };

static rs_report_labels with_defaults(const rs_report_labels *given) {
    rs_report_labels labels = given ? *given : (rs_report_labels){0};
    labels.title = labels.title ? labels.title : "render-scene";
    labels.expected = labels.expected ? labels.expected : "golden";
    labels.actual = labels.actual ? labels.actual : "actual";
    return labels;
}

static bool write_files(const rs_run *run, const char *folder, const rs_report_labels *labels,
                        char *const *paths, rs_error *error) {
    rs_text json = {0}, junit = {0}, page = {0};
    bool ok = rs_run_to_json(run, &json, error) &&
              rs_file_write(paths[RESULTS], json.data, json.length, error) &&
              rs_junit_format(&junit, run, folder, labels, error) &&
              rs_file_write(paths[JUNIT], junit.data, junit.length, error) &&
              rs_html_format(&page, &(rs_html_source){run, json.data, folder, labels}, error) &&
              rs_file_write(paths[PAGE], page.data, page.length, error);
    rs_text_free(&json);
    rs_text_free(&junit);
    rs_text_free(&page);
    return ok;
}

bool rs_report_write(const rs_run *run, const char *folder, const rs_report_labels *labels,
                     rs_error *error) {
    static const char *const names[FILE_COUNT] = {"results.json", "junit.xml", "index.html"};
    char *paths[FILE_COUNT] = {0};
    bool ok = rs_make_folders(folder, error);
    for (size_t i = 0; ok && i < FILE_COUNT; i++) {
        paths[i] = rs_path_join(folder, names[i], error);
        ok = paths[i] != NULL;
        if (ok) {
            /* If writing fails, an earlier run's pass must not be left to speak for this one. */
            unlink(paths[i]);
        }
    }
    rs_report_labels filled = with_defaults(labels);
    ok = ok && write_files(run, folder, &filled, paths, error);
    for (size_t i = 0; i < FILE_COUNT; i++) {
        free(paths[i]);
    }
    return ok;
}
