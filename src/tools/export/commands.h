#ifndef RS_TOOLS_EXPORT_COMMANDS_H
#define RS_TOOLS_EXPORT_COMMANDS_H

#include "tools/export/plan.h"
#include "tools/export/probes.h"

/* Appends the [test] section: the textures, the frame, and the probes. */
void rs_export_write_commands(const rs_export_plan *plan, const rs_export_probes *probes,
                              rs_text *out);

/* Whether the commands set a viewport other than the frame, which takes an extension. */
bool rs_export_moves_viewport(const rs_export_plan *plan);

#endif
