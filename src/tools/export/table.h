/* The one table of vertices. shader_runner has no indices, so each corner has a row. */
#ifndef RS_TOOLS_EXPORT_TABLE_H
#define RS_TOOLS_EXPORT_TABLE_H

#include "tools/export/plan.h"

/* Gives the run its place in the table, which is that of an equal run if there is one. */
RS_MUST_CHECK bool rs_export_place_run(rs_export_plan *plan, rs_export_run *run, rs_location where,
                                       rs_error *error);

/* The same for a draw's rows, with all that its program reads of them. */
RS_MUST_CHECK bool rs_export_place_mesh(rs_export_plan *plan, rs_export_draw *draw,
                                        rs_error *error);

/* Appends the [vertex data] section, if the linked program reads any. */
void rs_export_write_table(const rs_export_plan *plan, rs_text *out);

#endif
