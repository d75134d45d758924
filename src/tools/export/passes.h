/* Where shader_runner draws each pass. Only its window has depth, and that has rgba8 and one size.
 * A pass is drawn there or into a texture, and then copied to the textures that read it. */
#ifndef RS_TOOLS_EXPORT_PASSES_H
#define RS_TOOLS_EXPORT_PASSES_H

#include "tools/export/plan.h"

/* Gives the plan its window, or refuses a target or storage that the runner does not have. */
RS_MUST_CHECK bool rs_export_place_passes(rs_export_plan *plan, rs_error *error);

bool rs_export_is_in_window(const rs_pass *pass);

#endif
