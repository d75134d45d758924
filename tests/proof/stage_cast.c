#include "stage.h"

void stage_settle(stage *s) {
    affine to_world[MAX_ACTORS + 1] = {UNMOVED};
    for (actor *a = s->actors; a < s->actors + s->actor_count; a++) {
        const affine *parent = &to_world[a->depth];
        to_world[a->depth + 1] = a->placed.count ? chain(&a->placed.outward, parent) : *parent;
        a->from_world = undo(&to_world[a->depth + 1]);
    }
}

/* Each corner weighs as much as the volume that the line spans with the opposite side. */
static bool cross_triangles(const actor *a, line l, double after, crossing *out, vec *flat_normal) {
    double nearest = -dot(l.start, l.step) / dot(l.step, l.step);
    vec from = along(l.start, l.step, nearest);
    out->t = INFINITY;
    size_t count = norm(from) <= a->reach ? a->triangle_count : 0;
    for (const triangle *t = a->triangles; t < a->triangles + count; t++) {
        vec p = minus(t->corners[0], from), q = minus(t->corners[1], from);
        vec r = minus(t->corners[2], from), spanned = cross(l.step, r);
        double wp = -dot(q, spanned), wq = dot(p, spanned);
        double wr = wp * wq < 0 ? 0 : dot(l.step, cross(p, q)), whole = wp + wq + wr;
        if (wp * wq < 0 || wr * wp < 0 || wr * wq < 0 || whole == 0) {
            continue;
        }
        vec point = along(along(times(p, wp), q, wq), r, wr);
        double distance = nearest + dot(point, l.step) / (whole * dot(l.step, l.step));
        if (distance > after && distance < out->t) {
            vec normal =
                along(along(times(t->normals[0], wp), t->normals[1], wq), t->normals[2], wr);
            *out = (crossing){distance, times(normal, 1 / whole), 0};
            *flat_normal = cross(minus(q, p), minus(r, p));
        }
    }
    return isfinite(out->t);
}

static sighting cast_at(const actor *a, const ray *r, double after) {
    line l = map_line(&a->from_world, r->in_world);
    crossing c = {0};
    vec flat = {0, 0, 0};
    bool hit = a->triangles               ? cross_triangles(a, l, after, &c, &flat)
               : has_closed_form(a->body) ? solve_crossing(a->body, l, after, &c)
                                          : search_crossing(a->body, a->reach, l, after, &c);
    if (!hit || c.t > r->far) {
        return (sighting){.distance = INFINITY};
    }
    flat = a->triangles ? flat : c.normal;
    bool from_outside = dot(flat, l.step) < 0;
    if (a->cull == (from_outside ? CULL_FRONT : CULL_BACK)) {
        return cast_at(a, r, c.t);
    }
    return (sighting){a,
                      c.t,
                      along(r->in_world.start, r->in_world.step, c.t),
                      pull_normal(&a->from_world, c.normal),
                      pull_normal(&a->from_world, flat),
                      2 * c.face + from_outside};
}

sighting stage_cast(const stage *s, const ray *r, double after) {
    sighting nearest = {.distance = INFINITY};
    for (const actor *a = s->actors; a < s->actors + s->actor_count; a++) {
        if (a->kind != GROUP) {
            sighting seen = cast_at(a, r, after);
            nearest = seen.distance < nearest.distance ? seen : nearest;
        }
    }
    return nearest;
}

static double decoded(double c) {
    return c > 0.04045 ? pow((c + 0.055) / 1.055, 2.4) : c / 12.92;
}

static double encoded(double c) {
    return c > 0.0031308 ? 1.055 * pow(fmin(c, 1), 1 / 2.4) - 0.055 : 12.92 * c;
}

vec to_linear(vec color) {
    return (vec){decoded(color.x), decoded(color.y), decoded(color.z)};
}

vec to_srgb(vec light) {
    return (vec){encoded(light.x), encoded(light.y), encoded(light.z)};
}

static vec filtered(vec light, vec color) {
    return (vec){light.x * color.x, light.y * color.y, light.z * color.z};
}

static vec blinn_phong(const stage *s, const ray *r, const sighting *seen) {
    const actor *a = seen->actor;
    vec to_viewer = unit(times(r->in_world.step, -1)), base = to_linear(a->color);
    vec n = times(seen->normal, dot(seen->flat_normal, to_viewer) < 0 ? -1 : 1);
    vec total = filtered(to_linear(s->ambient), base);
    for (const lamp *l = s->lamps; l < s->lamps + s->lamp_count; l++) {
        vec to_lamp = unit(l->is_point ? minus(l->vector, seen->point) : times(l->vector, -1));
        vec halfway = unit(along(to_lamp, to_viewer, 1));
        if (dot(n, to_lamp) > 0) {
            double shine = a->specular * pow(fmax(dot(n, halfway), 0), a->shininess);
            vec reflected = along(times(base, dot(n, to_lamp)), (vec){1, 1, 1}, shine);
            total = along(total, filtered(to_linear(l->color), reflected), 1);
        }
    }
    return to_srgb(total);
}

vec stage_shade(const stage *s, const ray *r, const sighting *seen) {
    if (!seen->actor) {
        return s->background;
    }
    return seen->actor->shading == FLAT     ? seen->actor->color
           : seen->actor->shading == NORMAL ? along((vec){0.5, 0.5, 0.5}, seen->normal, 0.5)
                                            : blinn_phong(s, r, seen);
}
