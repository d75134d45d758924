#ifndef RS_SCENE_GLSL_CONDITION_H
#define RS_SCENE_GLSL_CONDITION_H

#include "scene/glsl/names.h"

/* Works out the integer expression of an #if or an array's length, which runs from `text` to the
 * character `end`. False when only the driver can tell: it rests on the driver's macros or on a
 * macro with parameters, or it is malformed. With `strict`, so is a name that is not a macro. */
bool rs_glsl_evaluate(const rs_glsl_names *names, const char *text, char end, bool strict,
                      int64_t *value);

#endif
