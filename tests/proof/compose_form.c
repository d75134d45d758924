#include "compose.h"

static solid *new_solid(composer *c, solid_kind kind) {
    solid *s = &c->stage->solids[c->stage->solid_count++];
    *s = (solid){.kind = kind};
    return s;
}

static solid *shape(composer *c, solid_kind kind, double scale) {
    solid *s = new_solid(c, kind);
    double u = c->unit * scale;
    if (kind == BOX || kind == SHEET) {
        s->size = times(pick_vec(c, 0.7, 1.5), u);
        s->size.y = kind == SHEET ? 0 : s->size.y;
    } else if (kind != GROUND) {
        s->radius = u * (kind == CAPSULE ? pick(c, 0.3, 0.5) : pick(c, 0.5, 0.8));
        s->height = kind == SPHERE || kind == TORUS ? 0 : u * pick(c, 0.6, 1.4);
        s->tube = kind == TORUS ? u * pick(c, 0.2, 0.4) : 0;
    }
    return s;
}

static solid *nudged(composer *c, solid *s, double distance) {
    vec axis = pick_direction(c);
    place(&s->placed, (move){ROTATE, axis, .w = pick(c, -180, 180)});
    place(&s->placed, (move){TRANSLATE, .v = times(pick_direction(c), distance * c->unit)});
    return s;
}

static solid *scaled(solid *s, vec factors) {
    place(&s->placed, (move){SCALE, .v = factors});
    return s;
}

static solid *joined(composer *c, solid_kind operation, solid *first, solid *second) {
    solid *s = new_solid(c, operation);
    s->parts[s->part_count++] = first;
    s->parts[s->part_count++] = second;
    return s;
}

/* A shape, and another that is off centre. */
static solid *pair(composer *c, solid_kind operation, solid_kind first, solid_kind second) {
    solid *centred = shape(c, first, 1);
    return joined(c, operation, centred, nudged(c, shape(c, second, 0.9), 0.45));
}

static solid *nested(composer *c) {
    solid *lens = scaled(pair(c, INTERSECTION, SPHERE, CYLINDER), pick_vec(c, 0.6, 1.3));
    solid *drill = nudged(c, scaled(shape(c, CYLINDER, 1), (vec){0.4, -3, 0.3}), 0.2);
    solid *whole = joined(c, DIFFERENCE, joined(c, UNION, lens, shape(c, TORUS, 1)), drill);
    whole->parts[whole->part_count++] = nudged(c, shape(c, GROUND, 1), 0.4);
    return whole;
}

static solid *blended(composer *c, int form) {
    solid *s = form == SMOOTH_UNION          ? pair(c, UNION, TORUS, BOX)
               : form == SMOOTH_INTERSECTION ? pair(c, INTERSECTION, CYLINDER, SPHERE)
                                             : pair(c, DIFFERENCE, BOX, CAPSULE);
    if (form == SMOOTH_UNION) {
        s->parts[s->part_count++] =
            nudged(c, scaled(shape(c, CONE, 2), (vec){0.4, 0.4, -0.4}), 0.5);
    }
    s->smooth = c->unit * pick(c, 0.1, 0.4);
    return s;
}

static solid *rounded(composer *c) {
    solid *s = pair(c, UNION, CONE, BOX);
    s->round = c->unit * pick(c, 0.05, 0.2);
    return s;
}

static solid *opened_shell(composer *c) {
    solid *hollow = shape(c, CYLINDER, 1);
    hollow->round = c->unit * 0.1;
    hollow->shell = c->unit * pick(c, 0.05, 0.25);
    return joined(c, DIFFERENCE, hollow, nudged(c, shape(c, SPHERE, 1), 0.7));
}

/* Lopsided in its cell, so that the copy in a point's own cell is not always the nearest. */
static solid *repeated(composer *c) {
    solid *ball = shape(c, SPHERE, 0.3);
    solid *s = joined(c, UNION, ball, nudged(c, shape(c, BOX, 0.3), 0.2));
    s->spacing = times(pick_vec(c, 0.6, 0.75), c->unit);
    s->copies = (vec){3, 2, 1};
    return s;
}

const solid *compose_form(composer *c, int form) {
    switch (form) {
    case UNION:
        return pair(c, UNION, CAPSULE, CONE);
    case INTERSECTION:
        return pair(c, INTERSECTION, BOX, SPHERE);
    case DIFFERENCE:
        return pair(c, DIFFERENCE, SPHERE, TORUS);
    case NESTED_CSG:
        return nested(c);
    case SMOOTH_UNION:
    case SMOOTH_INTERSECTION:
    case SMOOTH_DIFFERENCE:
        return blended(c, form);
    case ROUNDED:
        return rounded(c);
    case OPENED_SHELL:
        return opened_shell(c);
    case REPEATED:
        return repeated(c);
    default:
        return shape(c, form == USER_GLSL ? TORUS : (solid_kind)form, 1);
    }
}
