/* Fills a plan from its scene's draws. The context must be current. */
#ifndef RS_TOOLS_EXPORT_COLLECT_H
#define RS_TOOLS_EXPORT_COLLECT_H

#include "tools/export/plan.h"

RS_MUST_CHECK bool rs_export_collect(rs_export_plan *plan, rs_programs *programs, rs_error *error);

#endif
