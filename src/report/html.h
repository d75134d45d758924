#ifndef RS_REPORT_HTML_H
#define RS_REPORT_HTML_H

#include "report/report.h"

typedef struct rs_html_source {
    const rs_run *run;
    const char *json;   /* the run's results.json */
    const char *folder; /* of its artifacts */
    const rs_report_labels *labels;
    bool without_frames;
} rs_html_source;

/* Appends index.html, and writes the frames that do not fit in it into the folder. */
RS_MUST_CHECK bool rs_html_format(rs_text *out, const rs_html_source *source, rs_error *error);

#endif
