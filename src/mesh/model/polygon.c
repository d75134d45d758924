#include "mesh/model/polygon.h"

#include "base/limits.h"
#include "mesh/build.h"

typedef rs_polygon_corner corner;

rs_vec3 rs_polygon_normal(const corner *corners, size_t count) {
    rs_vec3 sum = {0, 0, 0}, origin = corners[0].position;
    for (size_t i = 2; i < count; i++) {
        sum = rs_vec3_add(sum, rs_vec3_cross(rs_vec3_subtract(corners[i - 1].position, origin),
                                             rs_vec3_subtract(corners[i].position, origin)));
    }
    return rs_unit_normal(sum);
}

/* Drops the normal's largest axis, which keeps collinear corners exactly so. */
static void project(corner *corners, size_t count, rs_vec3 normal) {
    const double along[] = {normal.x, normal.y, normal.z};
    int axis = fabs(along[1]) > fabs(along[0]) ? 1 : 0;
    axis = fabs(along[2]) > fabs(along[axis]) ? 2 : axis;
    for (size_t i = 0; i < count; i++) {
        const double at[] = {corners[i].position.x, corners[i].position.y, corners[i].position.z};
        corners[i].x = at[(axis + 1) % 3];
        corners[i].y = along[axis] < 0 ? -at[(axis + 2) % 3] : at[(axis + 2) % 3];
        corners[i].before = (uint32_t)(i > 0 ? i - 1 : count - 1);
        corners[i].after = (uint32_t)(i + 1 < count ? i + 1 : 0);
    }
}

/* Positive when `c` is to the left of the way from `a` to `b`. */
static double side(const corner *a, const corner *b, const corner *c) {
    return (b->x - a->x) * (c->y - a->y) - (b->y - a->y) * (c->x - a->x);
}

static double bend(const corner *corners, const corner *at) {
    return side(&corners[at->before], at, &corners[at->after]);
}

static bool coincide(const corner *a, const corner *b) {
    return a->x == b->x && a->y == b->y;
}

/* The outline goes no further, or turns straight back: cutting the corner off loses no area. */
static bool is_spike(const corner *corners, const corner *at) {
    const corner *a = &corners[at->before], *c = &corners[at->after];
    return bend(corners, at) == 0 &&
           (a->x - at->x) * (c->x - at->x) + (a->y - at->y) * (c->y - at->y) >= 0;
}

static bool is_convex(const corner *corners, size_t count) {
    for (const corner *at = corners; at < corners + count; at++) {
        if (bend(corners, at) < 0 || is_spike(corners, at)) {
            return false;
        }
    }
    return true;
}

static bool is_within_angle(const corner *before, const corner *at, const corner *after,
                            const corner *point) {
    return side(before, at, point) > 0 && side(at, after, point) > 0;
}

/* Where a bridge to a hole repeats one of the ear's corners, the twin is in the way only if one of
 * its edges leads into the ear. */
static bool blocks(const corner *corners, const corner *const ear[3], const corner *other) {
    for (int i = 0; i < 3; i++) {
        if (coincide(other, ear[i])) {
            const corner *before = ear[(i + 2) % 3], *after = ear[(i + 1) % 3];
            return is_within_angle(before, ear[i], after, &corners[other->before]) ||
                   is_within_angle(before, ear[i], after, &corners[other->after]);
        }
    }
    return side(ear[2], ear[0], other) >= 0 && side(ear[0], ear[1], other) >= 0 &&
           side(ear[1], ear[2], other) >= 0;
}

static bool is_ear(const corner *corners, const corner *tip) {
    if (!(bend(corners, tip) > 0)) {
        return is_spike(corners, tip);
    }
    const corner *const ear[] = {&corners[tip->before], tip, &corners[tip->after]};
    for (const corner *other = &corners[ear[2]->after]; other != ear[0];
         other = &corners[other->after]) {
        if (blocks(corners, ear, other)) {
            return false;
        }
    }
    return true;
}

bool rs_polygon_triangulate(corner *corners, size_t count, rs_vec3 normal, uint32_t *triangles,
                            rs_error *error) {
    project(corners, count, normal);
    /* A fan serves a convex polygon, and is all that can be done for one that has no ear left. */
    bool as_fan = is_convex(corners, count);
    if (!as_fan && count > RS_MAX_CONCAVE_CORNERS) {
        return RS_FAIL(error, RS_ERROR_LIMIT, "a concave polygon is past the limit of %d corners",
                       RS_MAX_CONCAVE_CORNERS);
    }
    uint32_t tip = 1;
    for (size_t left = count, tried = 0; left > 2;) {
        const corner *at = &corners[tip];
        if (!as_fan && left > 3 && !is_ear(corners, at)) {
            as_fan = ++tried > left;
            tip = at->after;
            continue;
        }
        *triangles++ = at->before;
        *triangles++ = tip;
        *triangles++ = at->after;
        corners[at->before].after = at->after;
        corners[at->after].before = at->before;
        /* A spike that the cut leaves must go before it can pass for the side of an ear. */
        bool goes_back = !as_fan && !is_spike(corners, &corners[at->after]);
        tip = goes_back ? at->before : at->after;
        left--;
        tried = 0;
    }
    return true;
}
