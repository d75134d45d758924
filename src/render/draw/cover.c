#include "render/draw/rays.h"

/* A stretch of one NDC axis. */
typedef struct span {
    double low, high;
} span;

static const span EVERYWHERE = {-INFINITY, INFINITY};

static span box_span(rs_vec4 axis, rs_vec4 w, rs_box box) {
    if (!rs_box_is_finite(box)) {
        return EVERYWHERE;
    }
    span found = {INFINITY, -INFINITY};
    int behind = 0;
    for (int i = 0; i < 8; i++) {
        rs_vec4 corner = rs_vec4_from(rs_box_corner(box, i), 1);
        double divisor = rs_vec4_dot(w, corner), ndc = rs_vec4_dot(axis, corner) / divisor;
        behind += !(divisor > 0);
        found = (span){fmin(found.low, ndc), fmax(found.high, ndc)};
    }
    return behind == 0 ? found : behind == 8 ? (span){INFINITY, -INFINITY} : EVERYWHERE;
}

/* The two values of n for which the plane `axis - n * w` touches the ball. */
static span ball_span(rs_vec4 axis, rs_vec4 w, rs_ball ball) {
    rs_vec4 centre = rs_vec4_from(ball.centre, 1);
    double divisor = rs_vec4_dot(w, centre), middle = rs_vec4_dot(axis, centre) / divisor;
    rs_vec3 across = rs_vec3_scale(rs_vec4_xyz(rs_vec4_combine(axis, 1, w, -middle)), ball.radius);
    rs_vec3 along = rs_vec3_scale(rs_vec4_xyz(w), ball.radius);
    double a = divisor * divisor - rs_vec3_dot(along, along), b = rs_vec3_dot(across, along);
    if (!(divisor > 0 && a > 0)) {
        return EVERYWHERE;
    }
    double root = sqrt(b * b + a * rs_vec3_dot(across, across));
    return (span){middle + (-b - root) / a, middle + (-b + root) / a};
}

static int to_pixel(double ndc, int start, int size, double margin) {
    return start + (int)floor((fmin(fmax(ndc, -2), 2) + 1) / 2 * size + margin);
}

rs_rect rs_rays_cover(const rs_rays *rays, const rs_view *view, rs_box box, rs_ball ball) {
    rs_rect viewport = view->pass->viewport;
    rs_vec4 w = rs_mat4_row(&rays->to_clip, 3);
    span spans[2];
    for (int i = 0; i < 2; i++) {
        rs_vec4 axis = rs_mat4_row(&rays->to_clip, i);
        span of_box = box_span(axis, w, box), of_ball = ball_span(axis, w, ball);
        spans[i] = (span){fmax(of_box.low, of_ball.low), fmin(of_box.high, of_ball.high)};
    }
    int left = to_pixel(spans[0].low, viewport.x, viewport.width, 0);
    int right = to_pixel(spans[0].high, viewport.x, viewport.width, 1);
    int bottom = to_pixel(spans[1].low, viewport.y, viewport.height, 0);
    int top = to_pixel(spans[1].high, viewport.y, viewport.height, 1);
    return rs_rect_intersection(view->pixels, (rs_rect){left, bottom, right - left, top - bottom});
}

double rs_rays_nearest(const rs_rays *rays, rs_box box, rs_ball ball) {
    return fmax(box_span(rays->near, rays->both, box).low,
                ball_span(rays->near, rays->both, ball).low);
}
