#include "solid.h"

static bool is_inside(solid_kind operation, const bool inside[2]) {
    return operation == UNION ? inside[0] || inside[1]
                              : inside[0] && inside[1] == (operation == INTERSECTION);
}

/* Walks both lists in order, and keeps the crossings at which the combination changes. */
static void combine(solid_kind operation, vec step, crossings *result, const crossings *other) {
    const crossings first = *result, *lists[] = {&first, other};
    bool inside[] = {first.starts_inside, other->starts_inside};
    size_t next[] = {0, 0};
    result->starts_inside = is_inside(operation, inside);
    result->count = 0;
    while (next[0] < first.count || next[1] < other->count) {
        unsigned side = next[0] == first.count ||
                        (next[1] < other->count && other->at[next[1]].t < first.at[next[0]].t);
        crossing c = lists[side]->at[next[side]++];
        bool before = is_inside(operation, inside);
        inside[side] = dot(c.normal, step) < 0;
        if (is_inside(operation, inside) != before) {
            c.normal = times(c.normal, side && operation == DIFFERENCE ? -1 : 1);
            c.face = 2 * c.face + side;
            result->at[result->count++] = c;
        }
    }
}

static void cross_solid(const solid *s, line l, crossings *out) {
    l = s->placed.count ? map_line(&s->placed.inward, l) : l;
    if (s->part_count == 0) {
        cross_shape(s, l, out);
    } else {
        cross_solid(s->parts[0], l, out);
    }
    for (size_t i = 1; i < s->part_count; i++) {
        crossings part;
        cross_solid(s->parts[i], l, &part);
        combine(s->kind, l.step, out, &part);
    }
    for (size_t i = 0; s->placed.count && i < out->count; i++) {
        out->at[i].normal = pull_normal(&s->placed.inward, out->at[i].normal);
    }
}

bool solve_crossing(const solid *s, line l, double after, crossing *out) {
    crossings all;
    cross_solid(s, l, &all);
    for (size_t i = 0; i < all.count; i++) {
        if (all.at[i].t > after) {
            *out = all.at[i];
            return true;
        }
    }
    return false;
}

bool has_closed_form(const solid *s) {
    bool closed = s->smooth == 0 && s->round == 0 && s->shell == 0 && s->copies.x == 0;
    for (size_t i = 0; i < s->part_count; i++) {
        closed = closed && has_closed_form(s->parts[i]);
    }
    return closed;
}
