/* Where the page finds each result's frames: in itself while they fit, so that index.html alone is
 * a whole report of a few failures, and otherwise in index.data/N.js, which it loads on demand. */
#ifndef RS_REPORT_FRAME_STORE_H
#define RS_REPORT_FRAME_STORE_H

#include "suite/result.h"

#define RS_EMBEDDED_FRAME_BYTES ((size_t)8 << 20)

/* Appends the embedded frames to `page` as <script> elements, failures first, and replaces the
 * files of an earlier run. */
RS_MUST_CHECK bool rs_store_frames(rs_text *page, const rs_run *run, const char *folder,
                                   rs_error *error);

#endif
