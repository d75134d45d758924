/* The part of JUnit's XML that GitLab and Jenkins both read. */
#include "report/junit.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/path.h"
#include "compare/legend.h"
#include "report/markup.h"
#include "report/wording.h"
#include "suite/out_folder.h"

typedef enum case_kind {
    CASE_PASSED,
    CASE_FAILURE,
    CASE_ERROR,
    CASE_SKIPPED,
    CASE_KINDS
} case_kind;

static case_kind kind_of(const rs_result *result) {
    rs_status status = result->status;
    if (status == RS_STATUS_PASS) {
        return CASE_PASSED;
    }
    if (!rs_result_fails(result)) {
        return CASE_SKIPPED;
    }
    bool unjudged =
        status == RS_STATUS_ERROR || status == RS_STATUS_CRASH || status == RS_STATUS_TIMEOUT;
    return unjudged ? CASE_ERROR : CASE_FAILURE;
}

static void add_attribute(rs_text *out, const char *opening, const char *value) {
    if (value) {
        rs_text_add(out, opening);
        rs_text_add_markup(out, value);
        rs_text_add(out, "\"");
    }
}

static void add_time(rs_text *out, double seconds) {
    rs_text_printf(out, " time=\"%.3f\"", isfinite(seconds) && seconds > 0 ? seconds : 0);
}

static void add_line(rs_text *out, const char *line, const void *prefix) {
    rs_text_add(out, prefix);
    rs_text_add_markup(out, line);
    rs_text_add(out, "\n");
}

/* Servers publish any file that a test's output names in "[[ATTACHMENT|...]]". */
static void add_output_line(rs_text *out, const char *line, const void *context) {
    rs_text inert = {0};
    for (const char *tag; (tag = strstr(line, "[[ATTACHMENT")); line = tag + 1) {
        rs_text_printf(&inert, "%.*s[ ", (int)(tag - line), line);
    }
    rs_text_add(&inert, line);
    add_line(out, rs_text_string(&inert), context);
    out->failed |= inert.failed;
    rs_text_free(&inert);
}

/* GitLab shows the element's text and drops its attributes, so the text has everything. */
static void add_verdict(rs_text *out, const rs_result *result, case_kind kind) {
    static const char *const elements[CASE_KINDS] = {NULL, "failure", "error", "skipped"};
    const char *status = rs_status_name(result->status);
    rs_text headline = {0};
    rs_text_add(&headline, status);
    if (result->message) {
        rs_text_printf(&headline, ": %s", result->message);
    }
    rs_text_printf(out, "      <%s", elements[kind]);
    add_attribute(out, " type=\"", kind == CASE_SKIPPED ? NULL : status);
    add_attribute(out, " message=\"", rs_text_string(&headline));
    rs_text_add(out, ">");
    rs_write_lines(out, rs_text_string(&headline), add_line, "");
    rs_write_lines(out, result->explanation.text, add_line, "");
    rs_write_lines(out, result->reproduce, add_line, "reproduce: ");
    rs_write_lines(out, result->acceptable ? result->accept : NULL, add_line, "accept: ");
    rs_text_printf(out, "</%s>\n", elements[kind]);
    out->failed |= headline.failed;
    rs_text_free(&headline);
}

static bool only_depth_differs(const rs_result *result) {
    for (size_t i = 0; i < result->explanation.object_count; i++) {
        if (result->explanation.objects[i].color_pixels > 0) {
            return false;
        }
    }
    return result->explanation.object_count > 0;
}

static void add_attachments(rs_text *out, const rs_result *result, const char *folder) {
    rs_arena arena = {0};
    /* GitLab shows only the first, which must not be a difference with nothing in it. */
    static const rs_artifact pictures[] = {RS_ARTIFACT_DIFFERENCE, RS_ARTIFACT_DEPTH_DIFFERENCE,
                                           RS_ARTIFACT_ACTUAL, RS_ARTIFACT_GOLDEN};
    size_t count = 0;
    for (size_t i = only_depth_differs(result) ? 1 : 0; i < RS_COUNT(pictures); i++) {
        if (!result->artifacts[pictures[i]]) {
            continue;
        }
        /* Jenkins keeps only the first attachment of each file name. */
        rs_error ignored;
        const char *path = rs_artifact_attach(folder, result, pictures[i], &arena, &ignored);
        out->failed |= !path;
        /* The tag has no way to escape these. */
        if (path && !strpbrk(path, "|\n") && !strstr(path, "]]")) {
            rs_text_add(out, count++ == 0 ? "      <system-out>\n[[ATTACHMENT|" : "[[ATTACHMENT|");
            rs_text_add_markup(out, folder);
            rs_text_add(out, "/");
            rs_text_add_markup(out, path);
            rs_text_add(out, "]]\n");
        }
    }
    /* The first release compared colour with no figures, and its pictures show no sizes. */
    bool shows_sizes = result->figures.has_errors || !result->artifacts[RS_ARTIFACT_DIFFERENCE];
    for (int i = 0; count > 0 && shows_sizes && i < 2; i++) {
        if (result->artifacts[pictures[i]]) {
            rs_legend_describe(pictures[i] == RS_ARTIFACT_DEPTH_DIFFERENCE, out);
            rs_text_add(out, "\n");
        }
    }
    rs_text_add(out, count > 0 ? "</system-out>\n" : "");
    rs_arena_free(&arena);
}

static void add_case(rs_text *out, const rs_result *result, const char *class_name,
                     const char *folder) {
    case_kind kind = kind_of(result);
    bool has_warnings = result->warnings && result->warnings[0];
    add_attribute(out, "    <testcase classname=\"", class_name);
    add_attribute(out, " name=\"", result->name);
    add_attribute(out, " file=\"", result->scene_path);
    add_time(out, result->seconds);
    if (kind == CASE_PASSED && !has_warnings && !result->cached) {
        rs_text_add(out, "/>\n");
        return;
    }
    rs_text_add(out, ">\n");
    if (kind != CASE_PASSED) {
        add_verdict(out, result, kind);
        add_attachments(out, result, folder);
    } else if (result->cached) {
        rs_text_add(out, "      <system-out>cached: it passed before, and nothing has changed"
                         "</system-out>\n");
    }
    if (has_warnings) {
        rs_text_add(out, "      <system-err>");
        rs_write_lines(out, result->warnings, add_output_line, "");
        rs_text_add(out, "</system-err>\n");
    }
    rs_text_add(out, "    </testcase>\n");
}

/* Servers judge by test cases alone, so a run that fails for what it lacks gets one of its own.
 * So does an empty shard, since Jenkins refuses a report that has none. */
static bool needs_own_case(const rs_run *run) {
    return !run->complete || run->result_count == 0 ||
           rs_run_outcome(run) == RS_OUTCOME_NOTHING_TESTED;
}

static rs_status own_status(const rs_run *run) {
    return rs_run_outcome(run) == RS_OUTCOME_PASSED ? RS_STATUS_SKIP : RS_STATUS_ERROR;
}

static void add_own_case(rs_text *out, const rs_run *run) {
    rs_text name = {0}, message = {0};
    /* GitLab keeps one of the cases that share a name. */
    if (run->shard_count > 0) {
        rs_text_printf(&name, "shard %d of %d", run->shard_index, run->shard_count);
    } else {
        rs_text_add(&name, "whole run");
    }
    rs_describe_outcome(&message, run);
    rs_result own = {.name = rs_text_string(&name),
                     .status = own_status(run),
                     .message = rs_text_string(&message),
                     .explanation.text = run->warnings};
    add_case(out, &own, "render-scene.run", ".");
    out->failed |= name.failed || message.failed;
    rs_text_free(&name);
    rs_text_free(&message);
}

static void open_suite(rs_text *out, const rs_run *run, const char *title) {
    size_t counts[CASE_KINDS] = {0};
    for (size_t i = 0; i < run->result_count; i++) {
        counts[kind_of(&run->results[i])]++;
    }
    counts[kind_of(&(rs_result){.status = own_status(run)})] += needs_own_case(run);
    add_attribute(out, "  <testsuite name=\"", title);
    rs_text_printf(out, " tests=\"%zu\" failures=\"%zu\" errors=\"%zu\" skipped=\"%zu\"",
                   run->result_count + needs_own_case(run), counts[CASE_FAILURE],
                   counts[CASE_ERROR], counts[CASE_SKIPPED]);
    add_time(out, run->seconds);
    rs_text_add(out, ">\n");
}

bool rs_junit_format(rs_text *out, const rs_run *run, const char *folder,
                     const rs_report_labels *labels, rs_error *error) {
    /* Both servers look for attachments from the job's working directory. */
    char *relative = rs_path_relative(".", folder, error);
    if (!relative) {
        return false;
    }
    rs_text_add(out, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n");
    open_suite(out, run, labels->title);
    if (needs_own_case(run)) {
        add_own_case(out, run);
    }
    for (size_t i = 0; i < run->result_count; i++) {
        add_case(out, &run->results[i], "render-scene.scenes", relative);
    }
    rs_text_add(out, "  </testsuite>\n</testsuites>\n");
    free(relative);
    return rs_text_check(out, error);
}
