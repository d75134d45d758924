#ifndef RS_TOOLS_EXPORT_SECTIONS_H
#define RS_TOOLS_EXPORT_SECTIONS_H

#include "gl/driver.h"
#include "tools/export/plan.h"

/* Appends the opening comment, [require] and the shaders. */
void rs_export_write_sections(const rs_export_plan *plan, const rs_driver_info *driver,
                              rs_text *out);

#endif
