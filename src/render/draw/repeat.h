/* Which copies of a repeated field can be the nearest to a point. */
#ifndef RS_RENDER_DRAW_REPEAT_H
#define RS_RENDER_DRAW_REPEAT_H

#include "scene/field.h"

/* The first five are the numbers of rs_cell in shaders/field_tree.glsl. */
typedef struct rs_repeat_plan {
    rs_vec3 spacing, per_spacing, bias, first, last;
    rs_vec3 block; /* how many copies to try along each axis */
} rs_repeat_plan;

bool rs_field_repeats(const rs_field *field);
rs_repeat_plan rs_plan_repeat(const rs_field *field);

#endif
