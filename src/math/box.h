#ifndef RS_MATH_BOX_H
#define RS_MATH_BOX_H

#include "math/matrix.h"

/* Axis-aligned. A side may be infinite. */
typedef struct rs_box {
    rs_vec3 low, high;
} rs_box;

/* Pixels. Unless a comment says otherwise, x and y count from the frame's top left. */
typedef struct rs_rect {
    int x, y, width, height;
} rs_rect;

rs_box rs_box_empty(void);
rs_box rs_box_endless(void);
rs_box rs_box_centred(rs_vec3 half_size);
bool rs_box_is_empty(rs_box box);

/* Neither empty nor endless in any direction. */
bool rs_box_is_finite(rs_box box);

rs_box rs_box_with_point(rs_box box, rs_vec3 point);
rs_box rs_box_union(rs_box a, rs_box b);
rs_box rs_box_intersection(rs_box a, rs_box b);
rs_box rs_box_grow(rs_box box, double margin);

/* The box around the image of `box` under an affine matrix. */
rs_box rs_box_transform(rs_box box, const rs_mat4 *matrix);

/* For finite boxes. Corners are numbered 0 to 7; bits 0, 1 and 2 choose the high x, y and z. */
rs_vec3 rs_box_centre(rs_box box);
rs_vec3 rs_box_half_size(rs_box box);
rs_vec3 rs_box_corner(rs_box box, int corner);

/* Has no pixels when the two do not overlap. */
rs_rect rs_rect_intersection(rs_rect a, rs_rect b);

#endif
