#ifndef RS_COMPARE_JSON_H
#define RS_COMPARE_JSON_H

#include "compare/compare.h"

/* Appends the verdict as one JSON object, whose fields docs/tolerances.md lists. */
RS_MUST_CHECK bool rs_verdict_to_json(const rs_verdict *verdict, const char *warnings, rs_text *out,
                                      rs_error *error);

#endif
