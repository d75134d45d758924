#include "solid.h"

typedef struct roots {
    int count;
    double t[4];
} roots;

/* Of a t^2 + 2 half_b t + c, without cancellation. */
static roots quadratic_roots(double a, double half_b, double c) {
    double square = half_b * half_b - a * c;
    if (!(square > 0)) {
        return (roots){0};
    }
    double q = -(half_b + copysign(sqrt(square), half_b));
    return (roots){a != 0 ? 2 : 1, {c / q, q / a}};
}

static bool is_negative_at(const double *coefficients, int degree, double t) {
    double value = 0;
    for (int power = degree; power >= 0; power--) {
        value = value * t + coefficients[power];
    }
    return value < 0;
}

/* The derivative's roots part a polynomial's own, and bisection cannot lose one that is bracketed,
 * as the formula for quartics does when two are close. */
static roots polynomial_roots(const double *coefficients, int degree, double reach) {
    roots found = {0}, turns = {0};
    if (degree > 1) {
        double derivative[4] = {0};
        for (int power = 1; power <= degree; power++) {
            derivative[power - 1] = power * coefficients[power];
        }
        turns = polynomial_roots(derivative, degree - 1, reach);
    }
    for (int i = 0; i <= turns.count; i++) {
        double low = i > 0 ? turns.t[i - 1] : -reach, high = i < turns.count ? turns.t[i] : reach;
        bool rises = is_negative_at(coefficients, degree, low);
        if (rises == is_negative_at(coefficients, degree, high)) {
            continue;
        }
        while (high - low > 1e-14 * reach) {
            double middle = (low + high) / 2;
            *(is_negative_at(coefficients, degree, middle) == rises ? &low : &high) = middle;
        }
        found.t[found.count++] = low;
    }
    return found;
}

static void add(crossings *out, double t, vec normal, unsigned face) {
    size_t i = out->count++;
    for (; i > 0 && out->at[i - 1].t > t; i--) {
        out->at[i] = out->at[i - 1];
    }
    out->at[i] = (crossing){t, unit(normal), face};
}

/* A sphere centred at `y` on the axis: all of it, or its half on the side of `half`. */
static void cross_ball(line l, double y, double radius, double half, crossings *out) {
    l.start.y -= y;
    roots r = quadratic_roots(dot(l.step, l.step), dot(l.start, l.step),
                              dot(l.start, l.start) - radius * radius);
    for (int i = 0; i < r.count; i++) {
        vec p = along(l.start, l.step, r.t[i]);
        if (p.y * half >= 0) {
            add(out, r.t[i], p, 0);
        }
    }
}

/* The side of a cylinder or a cone, whose radius is `middle + slope * y`. */
static void cross_wall(line l, double middle, double slope, double height, crossings *out) {
    vec o = l.start, d = l.step;
    double radius = middle + slope * o.y, growth = slope * d.y;
    roots r = quadratic_roots(d.x * d.x + d.z * d.z - growth * growth,
                              o.x * d.x + o.z * d.z - radius * growth,
                              o.x * o.x + o.z * o.z - radius * radius);
    for (int i = 0; i < r.count; i++) {
        vec p = along(o, d, r.t[i]);
        if (fabs(p.y) < height / 2) {
            add(out, r.t[i], (vec){p.x, -slope * (middle + slope * p.y), p.z}, 0);
        }
    }
}

static void cross_lid(line l, double y, double radius, crossings *out) {
    double t = (y - l.start.y) / l.step.y;
    vec p = along(l.start, l.step, t);
    if (hypot(p.x, p.z) <= radius) {
        add(out, t, (vec){0, y, 0}, y > 0 ? 1 : 2);
    }
}

/* The side of a box that faces along `normal`. */
static void cross_side(line l, vec size, vec normal, unsigned face, crossings *out) {
    double t = (fabs(dot(size, normal)) / 2 - dot(l.start, normal)) / dot(l.step, normal);
    vec p = along(l.start, l.step, t);
    p = along(p, normal, -dot(p, normal));
    if (fabs(p.x) <= size.x / 2 && fabs(p.y) <= size.y / 2 && fabs(p.z) <= size.z / 2) {
        add(out, t, normal, face);
    }
}

/* (|p|^2 + radius^2 - tube^2)^2 = 4 radius^2 (x^2 + z^2), on a line that starts at its nearest
 * point to the centre, so that the cubic term is gone. */
static void cross_torus(line l, double radius, double tube, crossings *out) {
    vec o = l.start, d = l.step;
    double dd = dot(d, d), ring = 4 * radius * radius;
    double k = dot(o, o) + radius * radius - tube * tube;
    if (norm(o) > radius + tube) {
        return;
    }
    double coefficients[] = {k * k - ring * (o.x * o.x + o.z * o.z),
                             -2 * ring * (o.x * d.x + o.z * d.z),
                             2 * dd * k - ring * (d.x * d.x + d.z * d.z), 0, dd * dd};
    roots r = polynomial_roots(coefficients, 4, 2 * (radius + tube) / norm(d));
    for (int i = 0; i < r.count; i++) {
        vec p = along(o, d, r.t[i]);
        add(out, r.t[i], along(p, unit((vec){p.x, 0, p.z}), -radius), 0);
    }
}

static void cross_centred(const solid *s, line l, crossings *out) {
    static const vec axes[] = {{0, 1, 0}, {0, -1, 0}, {1, 0, 0}, {-1, 0, 0}, {0, 0, 1}, {0, 0, -1}};
    switch (s->kind) {
    case SPHERE:
        cross_ball(l, 0, s->radius, 0, out);
        break;
    case CYLINDER:
        cross_wall(l, s->radius, 0, s->height, out);
        cross_lid(l, s->height / 2, s->radius, out);
        cross_lid(l, -s->height / 2, s->radius, out);
        break;
    case CONE:
        cross_wall(l, s->radius / 2, -s->radius / s->height, s->height, out);
        cross_lid(l, -s->height / 2, s->radius, out);
        break;
    case CAPSULE:
        cross_wall(l, s->radius, 0, s->height, out);
        cross_ball(l, s->height / 2, s->radius, 1, out);
        cross_ball(l, -s->height / 2, s->radius, -1, out);
        break;
    case TORUS:
        cross_torus(l, s->radius, s->tube, out);
        break;
    case GROUND:
        out->starts_inside = l.step.y != 0 ? l.step.y > 0 : l.start.y < 0;
        if (l.step.y != 0) {
            add(out, -l.start.y / l.step.y, axes[0], 0);
        }
        break;
    default: /* a sheet is the top of a box that has no height */
        for (unsigned face = 0; face < (s->kind == BOX ? 6U : 1U); face++) {
            cross_side(l, s->size, axes[face], face, out);
        }
    }
}

void cross_shape(const solid *shape, line l, crossings *out) {
    double nearest = -dot(l.start, l.step) / dot(l.step, l.step);
    out->starts_inside = false;
    out->count = 0;
    cross_centred(shape, (line){along(l.start, l.step, nearest), l.step}, out);
    for (size_t i = 0; i < out->count; i++) {
        out->at[i].t += nearest;
    }
}
