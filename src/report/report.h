/* A run, told to people and to CI. These build text and files; the caller prints. */
#ifndef RS_REPORT_REPORT_H
#define RS_REPORT_REPORT_H

#include "suite/result.h"

/* Zero suits a log. */
typedef struct rs_terminal_style {
    bool color;
    bool interactive; /* a line can be redrawn */
    int columns;
} rs_terminal_style;

/* From what the descriptor is, and from NO_COLOR and TERM. */
rs_terminal_style rs_terminal_style_of(int descriptor);

/* The lines for one result. `out_folder` is where its artifacts are, and may be NULL. */
void rs_report_result(rs_text *out, const rs_result *result, const char *out_folder,
                      const rs_terminal_style *style);

/* A bar that replaces the current line, and the text that erases it; both are empty in a log. */
void rs_report_progress(rs_text *out, size_t done, size_t failed, size_t total,
                        const rs_terminal_style *style);
void rs_report_erase_progress(rs_text *out, const rs_terminal_style *style);

/* Goldens with no scene, a short list of failures, the counts by status, and the outcome. */
void rs_report_summary(rs_text *out, const rs_run *run, const rs_terminal_style *style);

/* Zero is the report of a `test` run. */
typedef struct rs_report_labels {
    const char *title;
    const char *expected, *actual; /* the two sides: "golden" and "actual" */
} rs_report_labels;

/* Writes results.json, junit.xml, summary.md and index.html into the folder that holds the run's
 * artifacts. `labels` may be NULL. On a full disk pictures make room for them, which is added to
 * the warnings of the run and of its results. */
RS_MUST_CHECK bool rs_report_write(rs_run *run, const char *folder, const rs_report_labels *labels,
                                   rs_error *error);

#endif
