#include "solid.h"

/* A signed distance, and the smooth piece of surface that it is measured to. */
typedef struct measure {
    double distance;
    unsigned face;
} measure;

/* To a convex outline turned about y. Its corners run counter-clockwise, from the axis and back. */
static measure to_outline(vec p, const vec *corners, unsigned count) {
    vec q = {sqrt(p.x * p.x + p.z * p.z), p.y, 0};
    measure nearest = {INFINITY, 0};
    bool inside = true;
    for (unsigned i = 0; i + 1 < count; i++) {
        vec side = minus(corners[i + 1], corners[i]), offset = minus(q, corners[i]);
        double part = fmin(fmax(dot(offset, side) / dot(side, side), 0), 1);
        double distance = norm(along(offset, side, -part));
        nearest = distance < nearest.distance ? (measure){distance, i} : nearest;
        inside = inside && cross(side, offset).z > 0;
    }
    return inside ? (measure){-nearest.distance, nearest.face} : (measure){nearest.distance, 0};
}

static measure to_box(vec p, vec size) {
    vec over = along((vec){fabs(p.x), fabs(p.y), fabs(p.z)}, size, -0.5);
    double most = fmax(over.x, fmax(over.y, over.z));
    if (most < 0) {
        return (measure){most, most == over.x ? 0 : most == over.y ? 1 : 2};
    }
    return (measure){norm((vec){fmax(over.x, 0), fmax(over.y, 0), fmax(over.z, 0)}), 0};
}

static measure to_shape(const solid *s, vec p) {
    double r = s->radius, h = s->height / 2;
    switch (s->kind) {
    case BOX:
        return to_box(p, s->size);
    case CYLINDER:
        return to_outline(p, (vec[]){{0, -h, 0}, {r, -h, 0}, {r, h, 0}, {0, h, 0}}, 4);
    case CONE:
        return to_outline(p, (vec[]){{0, -h, 0}, {r, -h, 0}, {0, h, 0}}, 3);
    case TORUS:
        return (measure){hypot(hypot(p.x, p.z) - r, p.y) - s->tube, 0};
    case GROUND:
        return (measure){p.y, 0};
    default: /* a sphere is a capsule with no height */
        return (measure){norm((vec){p.x, fmax(fabs(p.y) - h, 0), p.z}) - r, 0};
    }
}

static measure negated(measure m) {
    return (measure){-m.distance, m.face};
}

/* The quadratic polynomial smooth minimum. */
static measure lesser(measure a, measure b, double k) {
    double h = k > 0 ? fmax(k - fabs(a.distance - b.distance), 0) / k : 0;
    unsigned face = a.distance < b.distance ? 2 * a.face : 2 * b.face + 1;
    return (measure){fmin(a.distance, b.distance) - h * h * k / 4, k > 0 ? 0 : face};
}

static measure to_solid(const solid *s, vec p);

static measure to_one_copy(const solid *s, vec p) {
    measure m = s->part_count > 0 ? to_solid(s->parts[0], p) : to_shape(s, p);
    for (size_t i = 1; i < s->part_count; i++) {
        measure part = to_solid(s->parts[i], p);
        part = s->kind == INTERSECTION ? negated(part) : part;
        m = s->kind == UNION ? lesser(m, part, s->smooth)
                             : negated(lesser(negated(m), part, s->smooth));
    }
    m.distance -= s->round;
    if (s->shell > 0) {
        m = (measure){fabs(m.distance) - s->shell / 2, 2 * m.face + (m.distance < 0)};
    }
    return m;
}

/* Every copy is measured: folding space, as a shader does, is among the things under test. */
static measure to_copies(const solid *s, vec p) {
    int nx = (int)s->copies.x, ny = (int)s->copies.y, nz = (int)s->copies.z;
    measure nearest = {INFINITY, 0};
    for (int i = 0; i < nx * ny * nz; i++) {
        int x = i % nx, y = i / nx % ny, z = i / nx / ny;
        vec centre = {(x - (nx - 1) / 2.0) * s->spacing.x, (y - (ny - 1) / 2.0) * s->spacing.y,
                      (z - (nz - 1) / 2.0) * s->spacing.z};
        measure m = to_one_copy(s, minus(p, centre));
        m.face = m.face * (unsigned)(nx * ny * nz) + (unsigned)i;
        nearest = m.distance < nearest.distance ? m : nearest;
    }
    return nearest;
}

static measure to_solid(const solid *s, vec p) {
    p = s->placed.count ? map_point(&s->placed.inward, p) : p;
    measure m = s->copies.x > 0 ? to_copies(s, p) : to_one_copy(s, p);
    m.distance *= s->placed.count ? norm(s->placed.outward.x) : 1;
    return m;
}

static double slope(const solid *s, vec p, vec axis, double step) {
    return to_solid(s, along(p, axis, step)).distance - to_solid(s, along(p, axis, -step)).distance;
}

/* Narrows a change of sign between `low` and `high` down to the surface. */
static crossing bisect(const solid *s, double reach, line l, double low, double high) {
    bool leaving = to_solid(s, along(l.start, l.step, low)).distance < 0;
    for (int i = 0; i < 22; i++) {
        double middle = (low + high) / 2;
        bool inside = to_solid(s, along(l.start, l.step, middle)).distance < 0;
        *(inside == leaving ? &low : &high) = middle;
    }
    vec p = along(l.start, l.step, leaving ? low : high);
    double step = 1e-7 * reach;
    vec gradient = {slope(s, p, UNMOVED.x, step), slope(s, p, UNMOVED.y, step),
                    slope(s, p, UNMOVED.z, step)};
    return (crossing){(low + high) / 2, unit(gradient), to_solid(s, p).face};
}

/* No step is longer than the distance plus a sliver, so nothing thicker than that is passed. */
bool search_crossing(const solid *s, double reach, line l, double after, crossing *out) {
    crossings ball;
    cross_shape(&(solid){.kind = SPHERE, .radius = reach}, l, &ball);
    if (ball.count < 2) {
        return false;
    }
    double speed = norm(l.step), sliver = 1e-4 * reach, t = fmax(after, ball.at[0].t);
    double distance = to_solid(s, along(l.start, l.step, t)).distance;
    while (t < ball.at[1].t) {
        double next_t = t + (fabs(distance) + sliver) / speed;
        double next = to_solid(s, along(l.start, l.step, next_t)).distance;
        if ((next < 0) != (distance < 0)) {
            *out = bisect(s, reach, l, fmax(t, next_t - 2 * sliver / speed), next_t);
            return true;
        }
        t = next_t;
        distance = next;
    }
    return false;
}
