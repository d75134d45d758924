#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "base/escape.h"
#include "base/path.h"
#include "report/report.h"
#include "report/wording.h"

#define RED "1;31"
#define GREEN "32"
#define YELLOW "33"
#define FAINT "2"

enum { STATUS_COLUMNS = 9, LABEL_COLUMNS = 12, DEFAULT_COLUMNS = 80, WIDEST_BAR = 40 };
enum { MOST_LISTED = 20, BRIEF_BYTES = 80 };

rs_terminal_style rs_terminal_style_of(int descriptor) {
    const char *term = getenv("TERM"), *no_color = getenv("NO_COLOR");
    if (!isatty(descriptor) || !term || !term[0] || strcmp(term, "dumb") == 0) {
        return (rs_terminal_style){0};
    }
    struct winsize size;
    bool has_size = ioctl(descriptor, TIOCGWINSZ, &size) == 0 && size.ws_col > 0;
    return (rs_terminal_style){.color = !no_color || !no_color[0],
                               .interactive = true,
                               .columns = has_size ? size.ws_col : DEFAULT_COLUMNS};
}

/* `words` are the program's own. They are padded to `columns`. */
static void add_colored(rs_text *out, const char *words, int columns, const char *color,
                        const rs_terminal_style *style) {
    if (style->color) {
        rs_text_printf(out, "\033[%sm%-*s\033[0m", color, columns, words);
    } else {
        rs_text_printf(out, "%-*s", columns, words);
    }
}

static void add_indented_line(rs_text *out, const char *line, const void *context) {
    (void)context;
    rs_text_printf(out, "%*s", STATUS_COLUMNS, "");
    rs_text_add_printable(out, line);
    rs_text_add(out, "\n");
}

static void add_labelled_line(rs_text *out, const char *label, const char *value,
                              const rs_terminal_style *style) {
    rs_text_printf(out, "%*s", STATUS_COLUMNS, "");
    add_colored(out, label, LABEL_COLUMNS, FAINT, style);
    rs_text_add_printable_line(out, value);
    rs_text_add(out, "\n");
}

static void add_artifacts(rs_text *out, const rs_result *result, const char *folder,
                          const rs_terminal_style *style) {
    static const char *const labels[RS_ARTIFACT_COUNT] = {
        [RS_ARTIFACT_ACTUAL] = "actual",        [RS_ARTIFACT_ACTUAL_DEPTH] = "depth",
        [RS_ARTIFACT_DIFFERENCE] = "diff",      [RS_ARTIFACT_DEPTH_DIFFERENCE] = "depth diff",
        [RS_ARTIFACT_ACTUAL_FLOATS] = "floats",
    };
    for (size_t i = 0; i < RS_ARTIFACT_COUNT; i++) {
        if (labels[i] && result->artifacts[i]) {
            rs_error error = {0};
            char *path = rs_path_join(folder, result->artifacts[i], &error);
            add_labelled_line(out, labels[i], path ? path : result->artifacts[i], style);
            free(path);
        }
    }
}

static bool has_text(const char *string) {
    return string && string[0];
}

void rs_report_result(rs_text *out, const rs_result *result, const char *out_folder,
                      const rs_terminal_style *style) {
    bool passed = result->status == RS_STATUS_PASS;
    if (passed && style->interactive && !has_text(result->warnings)) {
        return;
    }
    const char *color = rs_result_fails(result) ? RED : passed ? GREEN : YELLOW;
    add_colored(out, rs_status_name(result->status), STATUS_COLUMNS, color, style);
    rs_text_add_printable_line(out, result->name);
    rs_text_add(out, result->status == RS_STATUS_FLAKE && result->known ? " (known)\n"
                     : result->cached                                   ? " (cached)\n"
                                                                        : "\n");
    if (passed) {
        rs_write_lines(out, result->warnings, add_indented_line, NULL);
        return;
    }
    rs_write_lines(out, result->message, add_indented_line, NULL);
    rs_write_lines(out, result->explanation.text, add_indented_line, NULL);
    rs_write_lines(out, result->warnings, add_indented_line, NULL);
    if (out_folder) {
        add_artifacts(out, result, out_folder, style);
    }
    if (has_text(result->reproduce) && result->status != RS_STATUS_SKIP) {
        add_labelled_line(out, "reproduce", result->reproduce, style);
    }
    if (result->acceptable && result->accept) {
        add_labelled_line(out, "accept", result->accept, style);
    }
}

static void add_bar(rs_text *out, size_t done, size_t total, int width) {
    size_t filled = done < total ? done * (size_t)width / total : (size_t)width;
    rs_text_add(out, "[");
    for (size_t i = 0; i < (size_t)width; i++) {
        rs_text_add(out, i < filled ? "#" : "-");
    }
    rs_text_add(out, "] ");
}

void rs_report_progress(rs_text *out, size_t done, size_t failed, size_t total,
                        const rs_terminal_style *style) {
    if (!style->interactive) {
        return;
    }
    rs_text counts = {0};
    rs_text_printf(&counts, "%zu/%zu", done, total);
    if (failed > 0) {
        rs_text_printf(&counts, ", %zu failed", failed);
    }
    /* The last column stays free: a line that wraps cannot be redrawn. */
    int columns = (style->columns > 0 ? style->columns : DEFAULT_COLUMNS) - 1;
    int room = columns - (int)counts.length - (int)strlen("[] ");
    rs_report_erase_progress(out, style);
    if (room > 0) {
        add_bar(out, done, total, room < WIDEST_BAR ? room : WIDEST_BAR);
    }
    rs_text_truncate(&counts, (size_t)columns);
    add_colored(out, rs_text_string(&counts), 0, failed > 0 ? RED : GREEN, style);
    rs_text_free(&counts);
}

void rs_report_erase_progress(rs_text *out, const rs_terminal_style *style) {
    if (style->interactive) {
        rs_text_add(out, "\r\033[K");
    }
}

static void add_failures(rs_text *out, const rs_run *run, const rs_terminal_style *style) {
    size_t count = 0;
    rs_text line = {0};
    for (size_t i = 0; i < run->result_count; i++) {
        const rs_result *result = &run->results[i];
        if (!rs_result_fails(result) || ++count > MOST_LISTED) {
            continue;
        }
        rs_text_add(out, count == 1 ? "\nwhat failed:\n  " : "  ");
        add_colored(out, rs_status_name(result->status), STATUS_COLUMNS, RED, style);
        rs_text_truncate(&line, 0);
        rs_text_printf(&line, "%s%s", result->name, has_text(result->message) ? ": " : "");
        rs_describe_briefly(&line, result, BRIEF_BYTES);
        rs_text_add_printable_line(out, rs_text_string(&line));
        rs_text_add(out, "\n");
    }
    if (count > MOST_LISTED) {
        rs_text_printf(out, "  and %zu more\n", count - MOST_LISTED);
    }
    rs_text_truncate(&line, 0);
    size_t acceptable = rs_describe_acceptance(&line, run);
    if (acceptable > 0) {
        rs_text_printf(out, "to accept %zu frame%s: ", acceptable, rs_plural(acceptable));
        rs_text_add_printable_line(out, rs_text_string(&line));
        rs_text_add(out, "\n");
    }
    out->failed |= line.failed;
    rs_text_free(&line);
}

void rs_report_summary(rs_text *out, const rs_run *run, const rs_terminal_style *style) {
    for (size_t i = 0; i < run->orphan_count; i++) {
        add_colored(out, "orphan", STATUS_COLUMNS, YELLOW, style);
        rs_text_add_printable_line(out, run->orphans[i]);
        rs_text_printf(out, " (a golden with no %s)\n", rs_run_noun(run));
    }
    add_failures(out, run, style);
    rs_describe_counts(out, run);
    rs_text_add(out, "\n");
    bool passed = rs_run_outcome(run) == RS_OUTCOME_PASSED;
    add_colored(out, passed ? "PASSED" : "FAILED", 0, passed ? GREEN : RED, style);
    rs_text_add(out, ": ");
    rs_describe_outcome(out, run);
    rs_text_add(out, "\n");
}
