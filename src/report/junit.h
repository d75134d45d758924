#ifndef RS_REPORT_JUNIT_H
#define RS_REPORT_JUNIT_H

#include "report/report.h"

/* Appends junit.xml for a run whose artifacts are in `folder`. */
RS_MUST_CHECK bool rs_junit_format(rs_text *out, const rs_run *run, const char *folder,
                                   const rs_report_labels *labels, rs_error *error);

#endif
