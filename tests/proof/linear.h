/* The reference's own vectors and maps. It takes nothing from src/, so that a mistake there cannot
 * hide by being made on both sides. */
#ifndef RS_TESTS_PROOF_LINEAR_H
#define RS_TESTS_PROOF_LINEAR_H

#include <math.h>
#include <stdbool.h>
#include <stddef.h>

typedef struct vec {
    double x, y, z;
} vec;

static inline double dot(vec a, vec b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

/* The point `t` steps of `step` from `start`. */
static inline vec along(vec start, vec step, double t) {
    return (vec){start.x + t * step.x, start.y + t * step.y, start.z + t * step.z};
}

static inline vec times(vec v, double factor) {
    return along((vec){0}, v, factor);
}

static inline vec minus(vec a, vec b) {
    return along(a, b, -1);
}

static inline vec cross(vec a, vec b) {
    return minus((vec){a.y * b.z, a.z * b.x, a.x * b.y}, (vec){a.z * b.y, a.x * b.z, a.y * b.x});
}

static inline double norm(vec v) {
    return sqrt(dot(v, v));
}

static inline vec unit(vec v) {
    return times(v, 1 / norm(v));
}

typedef struct line {
    vec start, step;
} line;

/* Where the axes and the origin go. */
typedef struct affine {
    vec x, y, z, origin;
} affine;

#define UNMOVED ((affine){{1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {0, 0, 0}})

static inline vec map_direction(const affine *map, vec v) {
    return along(along(times(map->x, v.x), map->y, v.y), map->z, v.z);
}

static inline vec map_point(const affine *map, vec p) {
    return along(map->origin, map_direction(map, p), 1);
}

/* A place on the line keeps its t. */
static inline line map_line(const affine *map, line l) {
    return (line){map_point(map, l.start), map_direction(map, l.step)};
}

/* A normal is a gradient, so it is pulled back through the map into the shape's own space. */
static inline vec pull_normal(const affine *into_shape, vec n) {
    return unit((vec){dot(into_shape->x, n), dot(into_shape->y, n), dot(into_shape->z, n)});
}

typedef enum move_kind { SCALE, ROTATE, QUATERNION, TRANSLATE, MATRIX } move_kind;

/* One step of a scene's `transform`. */
typedef struct move {
    move_kind kind;
    vec v;
    double w; /* degrees, or the quaternion's w */
    affine matrix;
} move;

/* Zero stays put, and its maps are then unset. */
typedef struct placement {
    move moves[5];
    size_t count;
    affine outward, inward;
} placement;

void place(placement *p, move next);

/* `first`, and `then` after it. */
affine chain(const affine *first, const affine *then);
affine undo(const affine *map);

#endif
