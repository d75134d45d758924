/* A draw's uniforms and textures, as the renderer sets them and as `uniform` commands. */
#ifndef RS_TOOLS_EXPORT_SETTINGS_H
#define RS_TOOLS_EXPORT_SETTINGS_H

#include "tools/export/plan.h"

/* Notes each value and texture that `from` gives its program, in the order that they are set. */
RS_MUST_CHECK bool rs_export_list_settings(rs_export_plan *plan, const rs_draw *from,
                                           const rs_program *program, rs_export_draw *draw,
                                           rs_error *error);
void rs_export_write_settings(const rs_export_plan *plan, const rs_export_draw *draw,
                              bool only_samplers, rs_text *out);

/* Appends a space and the number, with as many digits as it takes to get the same bits back. */
void rs_export_write_value(rs_scalar_kind scalar, double value, rs_text *out);

#endif
