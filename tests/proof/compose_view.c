#include "compose.h"

static const double far_away = 10000;

/* What the camera is to show, with distances along its axis. */
typedef struct framing {
    vec focus, forward;
    double standoff;      /* from the eye to the focus */
    double half_height;   /* of the view at the focus */
    double before, after; /* from the focus to the near and the far plane */
} framing;

/* Half way through the actor on a random line, or just short of where the line enters it. */
static vec point_by(composer *c, const actor *a, bool inside, vec forward, double margin) {
    affine to_world = undo(&a->from_world);
    vec near_centre = map_point(&to_world, times(pick_vec(c, -0.5, 0.5), c->unit));
    line l = map_line(&a->from_world, (line){near_centre, forward});
    crossing in, out;
    if (!search_crossing(a->body, a->reach, l, -INFINITY, &in)) {
        return near_centre;
    }
    double t = in.t - margin;
    if (inside) {
        bool leaves = search_crossing(a->body, a->reach, l, in.t + 1e-3 * margin, &out);
        t = leaves ? (in.t + out.t) / 2 : in.t + margin;
    }
    return along(near_centre, forward, t);
}

static framing frame_actors(composer *c, const actor *mesh, const actor *field, double u) {
    int situation = c->choice[SITUATION];
    framing f = {.forward = pick_direction(c)};
    f.after = u * pick(c, 3, 60);
    if (situation >= INSIDE_FIELD) {
        vec eye = point_by(c, situation == INSIDE_MESH ? mesh : field, situation != INSIDE_BOUNDS,
                           f.forward, 0.08 * u);
        f.focus = along(eye, f.forward, 0.3 * u);
        f.standoff = 0.3 * u;
        f.half_height = u * pick(c, 0.15, 0.3);
        f.before = u * pick(c, 0.27, 0.29);
        return f;
    }
    f.focus = times(along(undo(&mesh->from_world).origin, undo(&field->from_world).origin, 1), 0.5);
    f.standoff = u * pick(c, 3, 7);
    f.half_height = u * pick(c, 0.8, 1.2);
    f.before = situation == NEAR_CUT ? u * pick(c, 0.1, 0.4) : f.standoff - u * pick(c, 0.05, 1);
    f.after = situation == FAR_CUT ? u * pick(c, -0.2, 0.1) : f.after;
    return f;
}

static void compose_buffer(composer *c, view *v) {
    static const int bits[] = {[FLOAT32] = 32, [UNORM24] = 24, [UNORM16] = 16};
    *v = (view){.width = 56,
                .height = 44,
                .viewport = {0, 0, 56, 44},
                .left_handed = c->choice[LEFT_HANDED],
                .zero_to_one = c->choice[ZERO_TO_ONE],
                .reversed = c->choice[REVERSED],
                .range = {0, 1},
                .depth_bits = bits[c->choice[FORMAT]]};
    if (c->choice[PARTIAL_RANGE]) {
        v->range[0] = pick(c, 0.05, 0.4);
        v->range[1] = pick(c, 0.6, 0.95);
    }
    for (int axis = 0; c->choice[VIEWPORT] != WHOLE_FRAME && axis < 2; axis++) {
        int inward = c->choice[VIEWPORT] == INSET ? 1 : -1;
        v->viewport[axis] = inward * (int)pick(c, 1, 9);
        v->viewport[axis + 2] -= v->viewport[axis] + inward * (int)pick(c, 1, 9);
    }
}

/* Writes the volume as a matrix whose near plane leans by `lean` for each unit of x and y. */
static void write_as_matrix(view *v, vec lean) {
    bool parallel = v->lens == ORTHOGRAPHIC;
    double forward = v->left_handed ? 1 : -1, zoom = parallel ? 2 : 2 * v->near;
    double w[] = {0, 0, parallel ? 0 : forward, parallel};
    double past_near[] = {-lean.x, -lean.y, forward, -v->near};
    double rate = (far_ndc(v) - near_ndc(v)) * (parallel ? 1 : v->far) / (v->far - v->near);
    for (int i = 0; i < 4; i++) {
        v->matrix[0][i] = (zoom * (i == 0) - (v->left + v->right) * w[i]) / (v->right - v->left);
        v->matrix[1][i] = (zoom * (i == 1) - (v->bottom + v->top) * w[i]) / (v->top - v->bottom);
        v->matrix[2][i] = near_ndc(v) * w[i] + rate * past_near[i];
        v->matrix[3][i] = w[i];
    }
    v->lens = WRITTEN_MATRIX;
}

/* Rolls, shears and perhaps mirrors the picture, takes the centre of projection off the eye, as
 * for one of a stereo pair, and scales the whole, which changes nothing but w. */
static void skew_matrix(composer *c, view *v, double half_height) {
    double roll = pick(c, -M_PI, M_PI), shear = pick(c, -0.3, 0.3);
    double mirror = pick(c, -1, 1) < 0 ? -1 : 1, whole = pow(10, pick(c, -2, 2));
    vec apex = times(pick_vec(c, -0.3, 0.3), half_height);
    for (int row = 0; row < 4; row++) {
        v->matrix[row][3] -= v->matrix[row][0] * apex.x + v->matrix[row][1] * apex.y;
    }
    for (int i = 0; i < 4; i++) {
        double x = v->matrix[0][i] + shear * v->matrix[1][i], y = mirror * v->matrix[1][i];
        v->matrix[0][i] = whole * (x * cos(roll) - y * sin(roll));
        v->matrix[1][i] = whole * (x * sin(roll) + y * cos(roll));
        v->matrix[2][i] *= whole;
        v->matrix[3][i] *= whole;
    }
}

static void compose_lens(composer *c, view *v, const framing *f) {
    int projection = c->choice[PROJECTION];
    v->near = f->standoff - f->before;
    v->far = projection == INFINITE_FAR ? INFINITY : f->standoff + f->after;
    if (projection <= INFINITE_FAR) {
        v->fov_y = atan(f->half_height / f->standoff) * 360 / M_PI;
        v->aspect = projection == OWN_ASPECT ? pick(c, 0.7, 2) : 0;
        return;
    }
    bool written = projection >= SKEWED_MATRIX;
    bool parallel = written ? pick(c, 0, 4) < 1 : projection != OFF_CENTRE;
    double half = f->half_height * (parallel ? 1 : v->near / f->standoff);
    vec shift = pick_vec(c, -1.2, 1.2);
    v->lens = parallel ? ORTHOGRAPHIC : FRUSTUM;
    v->left = half * (shift.x - 1.2);
    v->right = half * (shift.x + 1.2);
    v->bottom = half * (shift.y - 1);
    v->top = half * (shift.y + 1);
    if (written) {
        /* Every ray must still meet the near plane ahead of the eye. */
        double most =
            projection == OBLIQUE_NEAR ? fmin(0.15 * f->standoff / f->half_height, 0.6) : 0;
        write_as_matrix(v, pick_vec(c, -most, most));
    }
    if (projection == SKEWED_MATRIX) {
        skew_matrix(c, v, f->half_height);
    }
}

void compose_view(composer *c, const actor *mesh, const actor *field, double world_unit) {
    view *v = &c->stage->view;
    framing f = frame_actors(c, mesh, field, world_unit);
    bool distant = c->choice[PLACE] == CAMERA_FAR_AWAY;
    if (c->choice[PROJECTION] == NEGATIVE_NEAR) {
        f.standoff = distant ? -far_away : f.before * pick(c, -0.5, 0.9);
    } else if (distant) {
        f.standoff += far_away;
        /* A near plane by the eye leaves a long way to march, but only a float's exponent can
         * tell the surfaces apart from there. */
        bool resolves = c->choice[FORMAT] == FLOAT32 && c->choice[REVERSED] &&
                        c->choice[ZERO_TO_ONE] && !c->choice[PARTIAL_RANGE];
        f.before += resolves && c->choice[SITUATION] == IN_FULL_VIEW ? far_away : 0;
    }
    compose_buffer(c, v);
    compose_lens(c, v, &f);
    v->target = f.forward;
    vec sideways = unit(cross(f.forward, pick_direction(c)));
    v->up = along(sideways, f.forward, pick(c, -1, 1));

    /* Off-centre lenses do not look along the axis, so aim the viewport's middle ray. */
    ray middle;
    view_ray(v, v->viewport[0] + v->viewport[2] / 2.0,
             v->height - v->viewport[1] - v->viewport[3] / 2.0, &middle);
    v->position = minus(f.focus, along(middle.in_world.start, middle.in_world.step, f.standoff));
    v->target = along(v->position, f.forward, fmax(fabs(f.standoff), world_unit));
}
