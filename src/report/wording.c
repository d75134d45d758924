#include "report/wording.h"

#include <string.h>

void rs_describe_outcome(rs_text *out, const rs_run *run) {
    size_t total = run->result_count, failed = 0;
    for (size_t i = 0; i < total; i++) {
        failed += rs_result_fails(&run->results[i]);
    }
    rs_outcome outcome = rs_run_outcome(run);
    if (!run->complete) {
        rs_text_printf(out, "the run is incomplete: it has %zu result%s, of which %zu failed",
                       total, rs_plural(total), failed);
    } else if (outcome == RS_OUTCOME_FAILED) {
        rs_text_printf(out, "%zu of %zu scene%s failed", failed, total, rs_plural(total));
    } else if (outcome == RS_OUTCOME_NOTHING_TESTED) {
        rs_text_printf(out, "nothing was tested: %s",
                       total > 0 ? "every scene was skipped" : "there was no scene to run");
    } else if (total == 0) {
        rs_text_add(out, "no scene belongs to this shard");
    } else {
        rs_text_printf(out, "no failure in %zu scene%s", total, rs_plural(total));
    }
    if (run->shard_count > 0) {
        rs_text_printf(out, " (shard %d of %d)", run->shard_index, run->shard_count);
    }
}

void rs_write_lines(rs_text *out, const char *lines, rs_line_writer *write, const void *context) {
    rs_text line = {0};
    while (lines && *lines) {
        size_t length = strcspn(lines, "\n");
        rs_text_truncate(&line, 0);
        rs_text_append(&line, lines, length);
        write(out, rs_text_string(&line), context);
        lines += length + (lines[length] == '\n');
    }
    out->failed |= line.failed;
    rs_text_free(&line);
}
