#include "math/box.h"

static rs_vec3 lesser(rs_vec3 a, rs_vec3 b) {
    return (rs_vec3){fmin(a.x, b.x), fmin(a.y, b.y), fmin(a.z, b.z)};
}

static rs_vec3 greater(rs_vec3 a, rs_vec3 b) {
    return (rs_vec3){fmax(a.x, b.x), fmax(a.y, b.y), fmax(a.z, b.z)};
}

rs_box rs_box_centred(rs_vec3 half_size) {
    return (rs_box){rs_vec3_scale(half_size, -1), half_size};
}

rs_box rs_box_empty(void) {
    return rs_box_centred((rs_vec3){-INFINITY, -INFINITY, -INFINITY});
}

rs_box rs_box_endless(void) {
    return rs_box_centred((rs_vec3){INFINITY, INFINITY, INFINITY});
}

bool rs_box_is_empty(rs_box box) {
    return !(box.low.x <= box.high.x && box.low.y <= box.high.y && box.low.z <= box.high.z);
}

bool rs_box_is_finite(rs_box box) {
    return !rs_box_is_empty(box) && isfinite(rs_vec3_length(rs_vec3_subtract(box.high, box.low)));
}

rs_box rs_box_with_point(rs_box box, rs_vec3 point) {
    return rs_box_union(box, (rs_box){point, point});
}

rs_box rs_box_union(rs_box a, rs_box b) {
    return (rs_box){lesser(a.low, b.low), greater(a.high, b.high)};
}

rs_box rs_box_intersection(rs_box a, rs_box b) {
    rs_box both = {greater(a.low, b.low), lesser(a.high, b.high)};
    return rs_box_is_empty(both) ? rs_box_empty() : both;
}

rs_box rs_box_grow(rs_box box, double margin) {
    rs_vec3 step = {margin, margin, margin};
    return (rs_box){rs_vec3_subtract(box.low, step), rs_vec3_add(box.high, step)};
}

/* The least value of a matrix row over the box. A zero factor ignores an endless side. */
static double least_along(rs_box box, const double row[4], double sign) {
    const double low[] = {box.low.x, box.low.y, box.low.z};
    const double high[] = {box.high.x, box.high.y, box.high.z};
    double total = sign * row[3];
    for (int axis = 0; axis < 3; axis++) {
        double factor = sign * row[axis];
        total += factor == 0 ? 0 : factor * (factor > 0 ? low[axis] : high[axis]);
    }
    return total;
}

rs_box rs_box_transform(rs_box box, const rs_mat4 *matrix) {
    if (rs_box_is_empty(box)) {
        return rs_box_empty();
    }
    const double(*rows)[4] = matrix->m;
    return (rs_box){
        {least_along(box, rows[0], 1), least_along(box, rows[1], 1), least_along(box, rows[2], 1)},
        {-least_along(box, rows[0], -1), -least_along(box, rows[1], -1),
         -least_along(box, rows[2], -1)}};
}

rs_vec3 rs_box_centre(rs_box box) {
    return rs_vec3_scale(rs_vec3_add(box.low, box.high), 0.5);
}

rs_vec3 rs_box_half_size(rs_box box) {
    return rs_vec3_scale(rs_vec3_subtract(box.high, box.low), 0.5);
}

rs_vec3 rs_box_corner(rs_box box, int corner) {
    return (rs_vec3){corner & 1 ? box.high.x : box.low.x, corner & 2 ? box.high.y : box.low.y,
                     corner & 4 ? box.high.z : box.low.z};
}

static int overlap(int start, int a, int a_length, int b, int b_length) {
    long long a_end = (long long)a + a_length, b_end = (long long)b + b_length;
    long long length = (a_end < b_end ? a_end : b_end) - start;
    return length > 0 ? (int)length : 0;
}

rs_rect rs_rect_intersection(rs_rect a, rs_rect b) {
    int x = a.x > b.x ? a.x : b.x, y = a.y > b.y ? a.y : b.y;
    return (rs_rect){x, y, overlap(x, a.x, a.width, b.x, b.width),
                     overlap(y, a.y, a.height, b.y, b.height)};
}
