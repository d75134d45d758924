/* Text as people save it. */
#ifndef RS_BASE_ENCODING_H
#define RS_BASE_ENCODING_H

#include "base/error.h"

/* Appends `bytes` as UTF-8 with "\n" line ends and no byte-order mark. UTF-16 and UTF-32 are
 * recognised with or without a mark; bytes that are not UTF-8 are read as Windows-1252. A zero
 * character is an error, in which `path` names the file. */
RS_MUST_CHECK bool rs_decode_text(const char *bytes, size_t size, const char *path, rs_text *out,
                                  rs_error *error);

/* rs_file_read, up to RS_MAX_TEXT_BYTES, and then rs_decode_text. */
RS_MUST_CHECK bool rs_read_text_file(const char *path, rs_text *out, rs_error *error);

/* The length of the UTF-8 character at `bytes` and its value; 0 if it is malformed. */
size_t rs_utf8_next(const char *bytes, size_t size, uint32_t *code_point);

#endif
