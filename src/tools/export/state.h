/* The rows of scene/state_table.h and sampling_table.h that shader_runner can set. Any other row is
 * refused by its name, unless it has its default. */
#ifndef RS_TOOLS_EXPORT_STATE_H
#define RS_TOOLS_EXPORT_STATE_H

#include "tools/export/plan.h"

RS_MUST_CHECK bool rs_export_check_state(const rs_export_draw *draw, rs_error *error);
RS_MUST_CHECK bool rs_export_check_sampling(const rs_sampler *texture, rs_error *error);

/* What the runner starts with. */
rs_draw_state rs_export_first_state(void);

/* Appends the commands that turn `now` into `wanted`. */
void rs_export_write_state(rs_draw_state *now, const rs_draw_state *wanted, rs_text *out);

/* For a new texture, of a target such as "2D". */
void rs_export_write_sampling(const rs_sampling *wanted, const char *target, rs_text *out);

#endif
