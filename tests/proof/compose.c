#include "compose.h"

#include "support/testing.h"

double pick(composer *c, double low, double high) {
    return random_between(&c->seed, low, high);
}

vec pick_vec(composer *c, double low, double high) {
    double x = pick(c, low, high), y = pick(c, low, high);
    return (vec){x, y, pick(c, low, high)};
}

vec pick_direction(composer *c) {
    return unit(pick_vec(c, -1, 1));
}

static actor *add_actor(composer *c, actor_kind kind, int depth) {
    actor *a = &c->stage->actors[c->stage->actor_count++];
    *a = (actor){.kind = kind, .depth = depth};
    return a;
}

static void turn_at_random(composer *c, placement *p, move_kind kind) {
    vec axis = pick_vec(c, -2, 2);
    place(p, (move){kind, axis, .w = kind == ROTATE ? pick(c, -360, 360) : pick(c, -2, 2)});
}

static void transform_at_random(composer *c, placement *p, vec offset) {
    int transform = c->choice[TRANSFORM];
    if (transform == STRETCHED || transform == MIRRORED) {
        /* A turn first, so that the stretch is along none of the shape's own axes. */
        turn_at_random(c, p, ROTATE);
        vec factors = {pick(c, 0.25, 0.6), 1, transform == MIRRORED ? -1.5 : 1.5};
        place(p, (move){SCALE, .v = factors});
    } else if (transform == SHEARED) {
        vec lean = pick_vec(c, -0.8, 0.8);
        affine shear = {{1, 0, 0}, {lean.x, 1, 0}, {lean.y, lean.z, 1}, times(lean, 0.1 * c->unit)};
        place(p, (move){MATRIX, .matrix = shear});
    }
    turn_at_random(c, p, transform == BY_QUATERNION ? QUATERNION : ROTATE);
    place(p, (move){TRANSLATE, .v = offset});
}

/* Returns the depth of the innermost group's children. */
static int add_groups(composer *c, double scale) {
    actor *root = add_actor(c, GROUP, 0);
    place(&root->placed, (move){SCALE, .v = {scale, scale, scale}});
    if (c->choice[PLACE] == ALL_FAR_AWAY) {
        place(&root->placed, (move){TRANSLATE, .v = times(pick_direction(c), 10000)});
    }
    int depth = 1;
    for (; c->choice[TRANSFORM] == DEEP_HIERARCHY && depth < 24; depth++) {
        placement *p = &add_actor(c, GROUP, depth)->placed;
        vec factors = pick_vec(c, 0.9, 1.11);
        place(p, (move){SCALE, .v = times(factors, pick(c, 0, 4) < 1 ? -1 : 1)});
        turn_at_random(c, p, depth % 2 ? ROTATE : QUATERNION);
        place(p, (move){TRANSLATE, .v = times(pick_direction(c), c->unit)});
    }
    return depth;
}

static actor *add_body(composer *c, actor_kind kind, int depth, vec offset) {
    actor *a = add_actor(c, kind, depth);
    int form = c->choice[kind == MESH ? MESH_FORM : FIELD_FORM];
    a->body = compose_form(c, form);
    a->reach = FORM_REACH * c->unit;
    a->epsilon = form == USER_GLSL ? 1e-4 * c->unit : 0;
    a->segments = kind == MESH && form != BOX && form != SHEET ? (int)pick(c, 8, 14) : 0;
    a->cull = kind == MESH ? (culling)c->choice[CULLING] : CULL_NONE;
    a->shading = (finish)c->choice[SHADING];
    a->color = pick_vec(c, 0.1, 1);
    a->specular = pick(c, 0, 0.8);
    a->shininess = pick(c, 2, 60);
    transform_at_random(c, &a->placed, offset);
    return a;
}

static void add_light(composer *c, vec centre, double world_unit) {
    stage *s = c->stage;
    s->background = pick_vec(c, 0, 1);
    s->ambient = pick_vec(c, 0.1, 0.4);
    s->lamp_count = MAX_LAMPS;
    for (size_t i = 0; i < s->lamp_count; i++) {
        vec way = times(pick_direction(c), 2.5 * world_unit);
        s->lamps[i] = (lamp){i > 0, i > 0 ? along(centre, way, 1) : way, pick_vec(c, 0.3, 0.8)};
    }
}

static bool is_in_view(const stage *s, const actor *a) {
    int glimpses = 0;
    for (int y = 2; y < s->view.height; y += 4) {
        for (int x = 2; x < s->view.width; x += 4) {
            ray r;
            glimpses += view_ray(&s->view, x, y, &r) && stage_cast(s, &r, r.near).actor == a;
        }
    }
    return glimpses >= 6;
}

/* False when chance hid what the recipe is about. */
static bool try_composing(composer *c) {
    static const double units[SIZES] = {1, 1e-3, 1e3, 1, 1}, scales[SIZES] = {1, 1, 1, 1e-3, 1e3};
    *c->stage = (stage){0};
    c->unit = units[c->choice[SIZE]];
    double scale = scales[c->choice[SIZE]];
    int depth = add_groups(c, scale);
    vec offset = times(pick_direction(c), 0.4 * c->unit);
    bool mesh_first = pick(c, -1, 1) < 0;
    actor *first = add_body(c, mesh_first ? MESH : FIELD, depth, offset);
    actor *second = add_body(c, mesh_first ? FIELD : MESH, depth, times(offset, -1));
    const actor *mesh = mesh_first ? first : second, *field = mesh_first ? second : first;
    stage_settle(c->stage);
    add_light(c, undo(&field->from_world).origin, c->unit * scale);
    compose_view(c, mesh, field, c->unit * scale);

    /* From inside, the wall hides the other actor, unless it is a mesh's and is culled. */
    int situation = c->choice[SITUATION];
    if (situation < INSIDE_FIELD) {
        return is_in_view(c->stage, mesh) && is_in_view(c->stage, field);
    }
    return is_in_view(c->stage, situation == INSIDE_MESH && mesh->cull != CULL_BACK ? mesh : field);
}

void compose(const recipe *r, stage *s) {
    composer c = {.stage = s, .choice = r->choice, .seed = r->seed};
    for (int tries = 0; !try_composing(&c); tries++) {
        require(tries < 1000);
    }
}
