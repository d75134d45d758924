/* A result's pictures as data for the page. A page opened from disk may show image files but not
 * read their pixels, and a canvas rounds translucent colours, so exact values travel this way.
 * assets/frames.js is the other end. */
#ifndef RS_REPORT_FRAMES_H
#define RS_REPORT_FRAMES_H

#include "image/frame.h"
#include "suite/result.h"

/* Memory that is reused from one result to the next. Zero is ready for use. */
typedef struct rs_frame_packer {
    struct libdeflate_compressor *compressor;
    rs_frame frame;
    rs_text file, planes, deflated;
} rs_frame_packer;

bool rs_result_has_frames(const rs_result *result);

/* Appends a JSON object that is safe inside <script>. A file that cannot be read is no error: the
 * object says what is wrong with it. */
RS_MUST_CHECK bool rs_pack_frames(rs_frame_packer *packer, const rs_result *result,
                                  const char *folder, rs_text *out, rs_error *error);
void rs_frame_packer_release(rs_frame_packer *packer);

#endif
