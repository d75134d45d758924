#include "report/wording.h"

#include <string.h>

#include "suite/suite.h"

void rs_describe_outcome(rs_text *out, const rs_run *run) {
    size_t total = run->result_count, failed = 0;
    for (size_t i = 0; i < total; i++) {
        failed += rs_result_fails(&run->results[i]);
    }
    rs_outcome outcome = rs_run_outcome(run);
    const char *noun = rs_run_noun(run);
    if (!run->complete) {
        rs_text_printf(out, "the run is incomplete: it has %zu result%s, of which %zu failed",
                       total, rs_plural(total), failed);
    } else if (rs_run_command_failed(run)) {
        rs_text_add(out, "the command failed, so no image was judged");
    } else if (outcome == RS_OUTCOME_FAILED) {
        rs_text_printf(out, "%zu of %zu %s%s failed", failed, total, noun, rs_plural(total));
    } else if (outcome == RS_OUTCOME_NOTHING_TESTED) {
        rs_text_printf(out,
                       total > 0 ? "nothing was tested: every %s was skipped"
                                 : "nothing was tested: there was no %s to run",
                       noun);
    } else if (total == 0) {
        rs_text_printf(out, "no %s belongs to this shard", noun);
    } else {
        rs_text_printf(out, "no failure in %zu %s%s", total, noun, rs_plural(total));
    }
    if (run->shard_count > 0) {
        rs_text_printf(out, " (shard %d of %d)", run->shard_index, run->shard_count);
    }
}

void rs_describe_counts(rs_text *out, const rs_run *run) {
    size_t counts[RS_STATUS_COUNT] = {0}, cached = 0;
    for (size_t i = 0; i < run->result_count; i++) {
        counts[run->results[i].status]++;
        cached += run->results[i].cached;
    }
    rs_text_printf(out, "%zu pass", counts[RS_STATUS_PASS]);
    if (cached > 0) {
        rs_text_printf(out, " (%zu cached)", cached);
    }
    for (rs_status status = 0; status < RS_STATUS_COUNT; status++) {
        if (status != RS_STATUS_PASS && counts[status] > 0) {
            rs_text_printf(out, ", %zu %s", counts[status], rs_status_name(status));
        }
    }
    rs_text_printf(out, " in %.2f s", run->seconds);
}

void rs_describe_briefly(rs_text *out, const rs_result *result, size_t most_bytes) {
    const char *message = result->message ? result->message : "";
    size_t whole = strcspn(message, ";\n"), length = whole < most_bytes ? whole : most_bytes;
    while (length > 0 && (message[length] & 0xc0) == 0x80) {
        length--; /* not in the middle of a character */
    }
    rs_text_printf(out, "%.*s%s", (int)length, message, length < whole ? "..." : "");
}

size_t rs_describe_acceptance(rs_text *out, const rs_run *run) {
    enum { MOST_SPELT_OUT = 8 };
    rs_text words = {0};
    size_t count = 0;
    bool are_found_unnamed = true;
    for (size_t i = 0; run->accept_prefix && i < run->result_count; i++) {
        const rs_result *result = &run->results[i];
        if (result->acceptable && result->accept_word) {
            rs_text_printf(&words, " %s", result->accept_word);
            are_found_unnamed &=
                run->of_images || (result->scene_path &&
                                   rs_starts_with(result->scene_path, RS_DEFAULT_SCENE_FOLDER "/"));
            count++;
        }
    }
    /* With no word, the command takes all images, or all that is in the default folder. */
    if (count > 0) {
        rs_text_printf(out, "%s%s", run->accept_prefix,
                       count > MOST_SPELT_OUT && are_found_unnamed ? "" : rs_text_string(&words));
    }
    out->failed |= words.failed;
    rs_text_free(&words);
    return count;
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
