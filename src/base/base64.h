#ifndef RS_BASE_BASE64_H
#define RS_BASE_BASE64_H

#include "base/text.h"

void rs_text_add_base64(rs_text *out, const void *bytes, size_t size);

/* Appends the bytes that `text` stands for; false when it is not base64. */
RS_MUST_CHECK bool rs_text_add_from_base64(rs_text *out, const char *text);

#endif
