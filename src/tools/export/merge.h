/* Several programs as one. Each keeps shaders of its own, so its #version and macros stay its own;
 * its main becomes a function that shaders/export.vert or export.frag calls. */
#ifndef RS_TOOLS_EXPORT_MERGE_H
#define RS_TOOLS_EXPORT_MERGE_H

#include "tools/export/plan.h"

/* Finds the names that more than one program declares. Call it before the rest. */
RS_MUST_CHECK bool rs_export_find_clashes(rs_export_plan *plan, rs_error *error);

/* Appends a variable's name, such as `lights[1].color`, as the merged program has it. */
void rs_export_add_merged_name(const rs_export_plan *plan, size_t program, const char *name,
                               rs_text *out);

/* Appends one of a program's shaders, ending in rs_vertex_N or rs_fragment_N; N counts from 1. */
RS_MUST_CHECK bool rs_export_merge_stage(const rs_export_plan *plan, size_t program,
                                         rs_glsl_role stage, rs_text *out, rs_error *error);

#endif
