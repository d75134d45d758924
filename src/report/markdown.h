#ifndef RS_REPORT_MARKDOWN_H
#define RS_REPORT_MARKDOWN_H

#include "report/report.h"

/* A summary that is short enough for a comment on a pull request, however much failed. */
RS_MUST_CHECK bool rs_markdown_format(rs_text *out, const rs_run *run,
                                      const rs_report_labels *labels, rs_error *error);

#endif
