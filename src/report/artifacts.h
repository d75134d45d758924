/* Moving files out of results folders, which may have come from anywhere. */
#ifndef RS_REPORT_ARTIFACTS_H
#define RS_REPORT_ARTIFACTS_H

#include "suite/result.h"

/* Copies a result's artifacts to the same places in `to`. One that cannot be read, or finds no
 * room, is dropped from the result with a line in `warnings`. */
RS_MUST_CHECK bool rs_copy_artifacts(rs_result *result, const char *from, const char *to,
                                     rs_text *warnings, rs_error *error);

#endif
