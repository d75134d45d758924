#include "view.h"

double near_ndc(const view *v) {
    return v->reversed ? 1 : v->zero_to_one ? 0 : -1;
}

double far_ndc(const view *v) {
    return !v->reversed ? 1 : v->zero_to_one ? 0 : -1;
}

static double distance_of_ndc(const ray *r, double ndc) {
    return (ndc * r->w[0] - r->z[0]) / (r->z[1] - ndc * r->w[1]);
}

/* These give the line in eye space, with z forward whatever the handedness. `across` and `up` run
 * from 0 to 1 over the viewport. Depth is linear in the distance, or in its reciprocal. */
static line volume_ray(const view *v, double across, double up, ray *r) {
    vec on_near = {v->left + across * (v->right - v->left), v->bottom + up * (v->top - v->bottom),
                   0};
    double span = far_ndc(v) - near_ndc(v);
    if (v->lens == ORTHOGRAPHIC) {
        double rate = span / (v->far - v->near);
        *r = (ray){.near = v->near, v->far, {near_ndc(v) - rate * v->near, rate}, {1, 0}};
        return (line){on_near, {0, 0, 1}};
    }
    double rate = span / (1 / v->far - 1 / v->near);
    *r = (ray){.near = v->near, v->far, {rate, far_ndc(v) - rate / v->far}, {0, 1}};
    if (v->lens == FRUSTUM) {
        return (line){{0, 0, 0}, {on_near.x / v->near, on_near.y / v->near, 1}};
    }
    double height = 2 * tan(v->fov_y / 2 * M_PI / 180);
    double aspect = v->aspect != 0 ? v->aspect : (double)v->viewport[2] / v->viewport[3];
    return (line){{0, 0, 0}, {(across - 0.5) * height * aspect, (up - 0.5) * height, 1}};
}

/* The points that share an NDC x lie on a plane, as do those that share a y: the ray is on both. */
static line matrix_ray(const view *v, double across, double up, ray *r) {
    vec rows[4];
    for (int i = 0; i < 4; i++) {
        rows[i] =
            (vec){v->matrix[i][0], v->matrix[i][1], v->matrix[i][2] * (v->left_handed ? 1 : -1)};
    }
    double x = 2 * across - 1, y = 2 * up - 1, w = v->matrix[3][3];
    vec a = along(rows[0], rows[3], -x), b = along(rows[1], rows[3], -y), both = cross(a, b);
    double a0 = v->matrix[0][3] - x * w, b0 = v->matrix[1][3] - y * w;
    line l = {{(a.y * b0 - b.y * a0) / both.z, (b.x * a0 - a.x * b0) / both.z, 0},
              times(both, 1 / both.z)};
    *r = (ray){.z = {dot(rows[2], l.start) + v->matrix[2][3], dot(rows[2], l.step)},
               .w = {dot(rows[3], l.start) + w, dot(rows[3], l.step)}};
    r->near = distance_of_ndc(r, near_ndc(v));
    r->far = distance_of_ndc(r, far_ndc(v));
    /* A slanted far plane may never meet this ray in front of the eye. */
    r->far = r->far > r->near ? r->far : INFINITY;
    return l;
}

bool view_ray(const view *v, double x, double y, ray *out) {
    double across = (x - v->viewport[0]) / v->viewport[2];
    double up = (v->height - y - v->viewport[1]) / v->viewport[3];
    line in_eye = (v->lens == WRITTEN_MATRIX ? matrix_ray : volume_ray)(v, across, up, out);
    vec forward = unit(minus(v->target, v->position));
    vec upward = unit(along(v->up, forward, -dot(v->up, forward)));
    vec right = v->left_handed ? cross(upward, forward) : cross(forward, upward);
    out->in_world = map_line(&(affine){right, upward, forward, v->position}, in_eye);
    return across >= 0 && across <= 1 && up >= 0 && up <= 1;
}

double window_depth(const view *v, const ray *r, double distance) {
    double ndc = (r->z[0] + r->z[1] * distance) / (r->w[0] + r->w[1] * distance);
    double part = v->zero_to_one ? ndc : 0.5 * ndc + 0.5;
    return (1 - part) * v->range[0] + part * v->range[1];
}

double distance_of_depth(const view *v, const ray *r, double depth) {
    double part = (depth - v->range[0]) / (v->range[1] - v->range[0]);
    return distance_of_ndc(r, v->zero_to_one ? part : 2 * part - 1);
}

double buffer_step(const view *v, double depth) {
    return v->depth_bits == 32 ? ldexp(1, ilogb(fmax(depth, 0x1p-126)) - 23)
                               : 1 / (ldexp(1, v->depth_bits) - 1);
}
