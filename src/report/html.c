/* Fills the {{slots}} of assets/index.html. */
#include "report/html.h"

#include <stdio.h>
#include <string.h>

#include "base/embedded.h"
#include "compare/legend.h"
#include "report/frame_store.h"
#include "report/frames.h"
#include "report/markup.h"
#include "report/wording.h"

#define ASSETS "src/report/assets/"

enum { LONGEST_NAME = 32 };

static const char *asset(const char *name) {
    char path[sizeof ASSETS + LONGEST_NAME];
    snprintf(path, sizeof path, ASSETS "%s", name);
    return rs_embedded(path);
}

static void add_indexes(rs_text *out, const rs_run *run, bool (*wanted)(const rs_result *)) {
    const char *separator = "";
    rs_text_add(out, "[");
    for (size_t i = 0; i < run->result_count; i++) {
        if (wanted(&run->results[i])) {
            rs_text_printf(out, "%s%zu", separator, i);
            separator = ",";
        }
    }
    rs_text_add(out, "]");
}

static void add_marks(rs_text *out, bool of_depth) {
    size_t count;
    const rs_mark *marks = rs_legend(of_depth, &count);
    for (size_t i = 0; i < count; i++) {
        rs_text_add(out, i ? ",[" : "[[");
        rs_text_add_script_string(out, marks[i].words);
        rs_text_printf(out, ",[%d,%d,%d]]", marks[i].rgb[0], marks[i].rgb[1], marks[i].rgb[2]);
    }
    rs_text_add(out, "]");
}

/* What the page needs beyond results.json. */
static void add_page_data(rs_text *out, const rs_run *run, const rs_run *pictured,
                          const rs_report_labels *labels) {
    rs_text_add(out, "{\"expected\":");
    rs_text_add_script_string(out, labels->expected);
    rs_text_add(out, ",\"actual\":");
    rs_text_add_script_string(out, labels->actual);
    rs_text_add(out, ",\"failing\":");
    add_indexes(out, run, rs_result_fails);
    rs_text_add(out, ",\"withFrames\":");
    add_indexes(out, pictured, rs_result_has_frames);
    rs_text_add(out, ",\"marks\":{\"Color\":");
    add_marks(out, false);
    rs_text_add(out, ",\"Depth\":");
    add_marks(out, true);
    rs_text_add(out, "}}");
}

/* A slot that is not named here names a file of the assets. */
static bool fill_slot(rs_text *out, const char *slot, const rs_html_source *source,
                      rs_error *error) {
    const rs_run none = {0}, *run = source->run, *pictured = source->without_frames ? &none : run;
    if (strcmp(slot, "title") == 0) {
        rs_text_add_markup(out, source->labels->title);
    } else if (strcmp(slot, "verdict") == 0) {
        rs_text_add(out, rs_run_outcome(run) == RS_OUTCOME_PASSED ? "passed" : "failed");
    } else if (strcmp(slot, "outcome") == 0) {
        rs_describe_outcome(out, run);
    } else if (strcmp(slot, "run") == 0) {
        rs_text_add_script_json(out, source->json);
    } else if (strcmp(slot, "page") == 0) {
        add_page_data(out, run, pictured, source->labels);
    } else if (strcmp(slot, "frames") == 0) {
        return rs_store_frames(out, pictured, source->folder, error);
    } else {
        rs_text_add(out, asset(slot));
    }
    return true;
}

bool rs_html_format(rs_text *out, const rs_html_source *source, rs_error *error) {
    const char *rest = asset("index.html");
    for (const char *start; (start = strstr(rest, "{{"));) {
        char slot[LONGEST_NAME];
        size_t length = strcspn(start + 2, "}");
        snprintf(slot, sizeof slot, "%.*s", (int)length, start + 2);
        rs_text_append(out, rest, (size_t)(start - rest));
        if (!fill_slot(out, slot, source, error)) {
            return false;
        }
        rest = start + length + strlen("{{}}");
    }
    rs_text_add(out, rest);
    return rs_text_check(out, error);
}
