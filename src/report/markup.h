/* Users' text inside XML and HTML. */
#ifndef RS_REPORT_MARKUP_H
#define RS_REPORT_MARKUP_H

#include "base/text.h"

/* As an element's content or a quoted attribute. What XML 1.0 cannot hold becomes \xNN. */
void rs_text_add_markup(rs_text *out, const char *string);

/* A JSON string, with its quotes, that cannot end the <script> around it. */
void rs_text_add_script_string(rs_text *out, const char *string);

/* Finished JSON, made safe in the same way. */
void rs_text_add_script_json(rs_text *out, const char *json);

#endif
