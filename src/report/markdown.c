#include "report/markdown.h"

#include <string.h>

#include "base/escape.h"
#include "report/wording.h"

/* GitHub takes 65,536 characters in a comment. */
enum { MOST_LISTED = 50, BRIEF_BYTES = 200, LIST_BYTES = 40000, COMMAND_BYTES = 10000 };

static void add_fence(rs_text *out, const char *content, size_t least) {
    size_t length = least;
    for (const char *at = content; (at = strchr(at, '`')); at += strspn(at, "`")) {
        length = strspn(at, "`") >= length ? strspn(at, "`") + 1 : length;
    }
    while (length-- > 0) {
        rs_text_add(out, "`");
    }
}

/* In a code span the user's text makes no markup, link or mention. */
static void add_code(rs_text *out, const char *string) {
    const char *padding = strchr(string, '`') ? " " : "";
    add_fence(out, string, 1);
    rs_text_add(out, padding);
    rs_text_add_printable_line(out, string);
    rs_text_add(out, padding);
    add_fence(out, string, 1);
}

static void add_failure(rs_text *out, const rs_result *result) {
    rs_text_printf(out, "- **%s** ", rs_status_name(result->status));
    add_code(out, result->name);
    rs_text brief = {0};
    rs_describe_briefly(&brief, result, BRIEF_BYTES);
    if (brief.length > 0) {
        rs_text_add(out, ": ");
        add_code(out, brief.data);
    }
    const rs_explanation *why = &result->explanation;
    for (size_t i = 0; i < why->changed_count && i < 3; i++) {
        rs_text_add(out, i == 0 ? "; changed: " : ", ");
        add_code(out, why->changed[i]);
    }
    rs_text_add(out, why->changed_count > 3 ? " and more\n" : "\n");
    out->failed |= brief.failed;
    rs_text_free(&brief);
}

static void add_failures(rs_text *out, const rs_run *run) {
    size_t listed = 0, more = 0;
    for (size_t i = 0; i < run->result_count; i++) {
        if (!rs_result_fails(&run->results[i])) {
            continue;
        }
        if (listed == MOST_LISTED || out->length > LIST_BYTES) {
            more++;
        } else {
            rs_text_add(out, listed++ == 0 ? "\n" : "");
            add_failure(out, &run->results[i]);
        }
    }
    if (more > 0) {
        rs_text_printf(out, "- and %zu more, which `index.html` shows\n", more);
    }
}

static void add_acceptance(rs_text *out, const rs_run *run) {
    rs_text command = {0};
    size_t count = rs_describe_acceptance(&command, run);
    if (count > 0 && command.length <= COMMAND_BYTES && !command.failed) {
        rs_text_printf(out, "\nTo accept %zu frame%s, download the results and run:\n\n", count,
                       rs_plural(count));
        add_fence(out, command.data, 3);
        rs_text_add(out, "sh\n");
        rs_text_add_printable_line(out, command.data);
        rs_text_add(out, "\n");
        add_fence(out, command.data, 3);
        rs_text_add(out, "\n");
    }
    out->failed |= command.failed;
    rs_text_free(&command);
}

/* They say what an incomplete run lacks. */
static void add_warning(rs_text *out, const char *line, const void *context) {
    (void)context;
    if (line[0] && out->length + strlen(line) <= LIST_BYTES) {
        rs_text_add(out, "\n");
        add_code(out, line);
        rs_text_add(out, "\n");
    }
}

bool rs_markdown_format(rs_text *out, const rs_run *run, const rs_report_labels *labels,
                        rs_error *error) {
    rs_text_add(out, "### ");
    add_code(out, labels->title);
    rs_text_add(out, rs_run_outcome(run) == RS_OUTCOME_PASSED ? " PASSED: " : " FAILED: ");
    rs_describe_outcome(out, run);
    rs_text_add(out, "\n\n");
    rs_describe_counts(out, run);
    if (run->driver.renderer[0]) {
        rs_text_add(out, ", on ");
        add_code(out, run->driver.renderer);
        rs_text_add(out, " with ");
        add_code(out, run->driver.version);
    }
    rs_text_add(out, ".\n");
    add_failures(out, run);
    rs_write_lines(out, run->warnings, add_warning, NULL);
    add_acceptance(out, run);
    return rs_text_check(out, error);
}
