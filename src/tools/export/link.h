/* Links a plan's programs into one. The context must be current. */
#ifndef RS_TOOLS_EXPORT_LINK_H
#define RS_TOOLS_EXPORT_LINK_H

#include "tools/export/plan.h"

RS_MUST_CHECK bool rs_export_link(rs_export_plan *plan, rs_error *error);

/* The number in a shader's #version, and whether that is of GLSL ES. */
int rs_export_glsl_version(const char *shader, bool *is_es);

#endif
