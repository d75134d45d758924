#ifndef RS_GLSL_CONDITION_H
#define RS_GLSL_CONDITION_H

#include "glsl/names.h"

/* Works out the integer expression of an #if or an array's length, which runs from `text` to the
 * character `end`. False when only the driver can tell: it rests on the driver's macros or on a
 * macro with parameters, or it is malformed. Names are constants `in_code`, and otherwise 0. */
bool rs_glsl_evaluate(const rs_glsl_names *names, const char *text, char end, bool in_code,
                      int64_t *value);

#endif
