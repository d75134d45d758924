/* Each texture has a unit of its own for the whole test. */
#ifndef RS_TOOLS_EXPORT_TEXTURES_H
#define RS_TOOLS_EXPORT_TEXTURES_H

#include "tools/export/plan.h"

/* Finds the unit of a texture that `from` reads as a `kind` such as GL_TEXTURE_2D, or gives it one.
 */
RS_MUST_CHECK bool rs_export_find_unit(rs_export_plan *plan, const rs_draw *from,
                                       const rs_sampler *given, unsigned kind, size_t *unit,
                                       rs_error *error);

/* Appends the command that makes an empty texture for the pass to be drawn into. */
void rs_export_write_target(const rs_pass *pass, size_t unit, rs_text *out);

/* Appends the commands that make a texture and fill it. They move the viewport. */
void rs_export_write_texture(const rs_export_plan *plan, size_t unit, rs_text *out);

#endif
