#include "linear.h"

affine chain(const affine *first, const affine *then) {
    return (affine){map_direction(then, first->x), map_direction(then, first->y),
                    map_direction(then, first->z), map_point(then, first->origin)};
}

affine undo(const affine *map) {
    double volume = dot(map->x, cross(map->y, map->z));
    vec a = times(cross(map->y, map->z), 1 / volume);
    vec b = times(cross(map->z, map->x), 1 / volume);
    vec c = times(cross(map->x, map->y), 1 / volume);
    affine back = {{a.x, b.x, c.x}, {a.y, b.y, c.y}, {a.z, b.z, c.z}, {0, 0, 0}};
    back.origin = times(map_direction(&back, map->origin), -1);
    return back;
}

static vec turned(vec v, vec axis, double radians) {
    vec on_axis = times(axis, dot(axis, v));
    return along(along(on_axis, minus(v, on_axis), cos(radians)), cross(axis, v), sin(radians));
}

static affine turn(vec axis, double radians) {
    axis = unit(axis);
    return (affine){turned(UNMOVED.x, axis, radians),
                    turned(UNMOVED.y, axis, radians),
                    turned(UNMOVED.z, axis, radians),
                    {0, 0, 0}};
}

static affine map_of(move m) {
    switch (m.kind) {
    case SCALE:
        return (affine){{m.v.x, 0, 0}, {0, m.v.y, 0}, {0, 0, m.v.z}, {0, 0, 0}};
    case ROTATE:
        return turn(m.v, m.w * M_PI / 180);
    case QUATERNION:
        return turn(m.v, 2 * atan2(norm(m.v), m.w));
    case TRANSLATE:
        return (affine){UNMOVED.x, UNMOVED.y, UNMOVED.z, m.v};
    default:
        return m.matrix;
    }
}

void place(placement *p, move next) {
    affine map = map_of(next);
    p->outward = p->count > 0 ? chain(&p->outward, &map) : map;
    p->inward = undo(&p->outward);
    p->moves[p->count++] = next;
}
