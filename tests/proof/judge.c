#include "judge.h"

#include "support/testing.h"

static const double depth_bound = 1e-4, buffer_steps = 4, level_bound = 1.5;

typedef struct sample {
    bool in_viewport;
    ray ray;
    sighting seen;
} sample;

static sample sample_at(const stage *s, double x, double y) {
    sample at = {0};
    at.in_viewport = view_ray(&s->view, x, y, &at.ray);
    if (at.in_viewport) {
        at.seen = stage_cast(s, &at.ray, at.ray.near);
    }
    return at;
}

/* Whether two nearby rays meet one smooth piece of one surface, with no step between them. */
static bool continues(const sighting *a, const sighting *b) {
    if (!a->actor || a->actor != b->actor) {
        return a->actor == b->actor;
    }
    vec chord = minus(b->point, a->point);
    return a->face == b->face && dot(a->flat_normal, b->flat_normal) > 0.7 &&
           fabs(dot(chord, a->flat_normal)) <= 0.4 * norm(chord);
}

/* The corners miss a tip or a sliver that lies between them, so a suspect pixel gets a finer look,
 * though only at its middle. */
static bool has_fine_edge(const stage *s, const sighting *centre, int x, int y) {
    for (int row = -4; row <= 4; row++) {
        for (int column = -4; column <= 4; column++) {
            sample near = sample_at(s, x + 0.5 + column / 64.0, y + 0.5 + row / 64.0);
            if (!continues(centre, &near.seen)) {
                return true;
            }
        }
    }
    return false;
}

static double cleared_depth(const view *v) {
    return v->reversed ? 0 : 1;
}

/* Whether the depth buffer cannot tell the surface from the next one, or from being clear. */
static bool is_tied(const stage *s, const sample *at) {
    if (!at->seen.actor) {
        return false;
    }
    const view *v = &s->view;
    double past = 1e-7 * at->seen.actor->reach /
                  norm(map_direction(&at->seen.actor->from_world, at->ray.in_world.step));
    sighting next = stage_cast(s, &at->ray, at->seen.distance + past);
    double depth = window_depth(v, &at->ray, at->seen.distance);
    double rival = next.actor ? window_depth(v, &at->ray, next.distance) : cleared_depth(v);
    return fabs(rival - depth) <= buffer_steps * buffer_step(v, depth);
}

typedef struct faults {
    bool misplaced, inaccurate, miscolored;
    double error;
} faults;

static faults find_faults(const shot *taken, const sample *at, size_t pixel, char *words,
                          size_t size) {
    const stage *s = taken->stage;
    const sighting *seen = &at->seen;
    uint32_t id = taken->frame.objects.ids[pixel];
    uint32_t true_id = seen->actor ? (uint32_t)(seen->actor - s->actors) + 1 : 0;
    double depth = taken->frame.depth.values[pixel];
    const uint8_t *rgba = taken->frame.color.rgba + 4 * pixel;
    vec color = times(stage_shade(s, &at->ray, seen), 255);
    faults f = {.misplaced = id != true_id || (depth == cleared_depth(&s->view)) != (id == 0)};
    f.miscolored =
        !(fabs(rgba[0] - color.x) <= level_bound && fabs(rgba[1] - color.y) <= level_bound &&
          fabs(rgba[2] - color.z) <= level_bound && rgba[3] == 255);
    double distance = NAN, steps = NAN;
    if (seen->actor) {
        double true_depth = window_depth(&s->view, &at->ray, seen->distance);
        distance = distance_of_depth(&s->view, &at->ray, depth);
        steps = fabs(depth - true_depth) / buffer_step(&s->view, true_depth);
        f.error = fabs(distance / seen->distance - 1);
        f.inaccurate = !(f.error <= depth_bound || steps <= buffer_steps);
    }
    if (f.misplaced || f.inaccurate || f.miscolored) {
        snprintf(words, size,
                 "object %u at %.9g (%.1f steps off) in %d %d %d, not object %u at %.9g in "
                 "%.1f %.1f %.1f",
                 id, distance, steps, rgba[0], rgba[1], rgba[2], true_id, seen->distance, color.x,
                 color.y, color.z);
    }
    return f;
}

typedef struct comparison {
    const shot *taken;
    sighting *corners;
    findings found;
    error_sink *sink;
    void *context;
} comparison;

/* A pixel is on an edge when one passes between its centre and a corner. */
static void judge_pixel(comparison *h, int x, int y) {
    const stage *s = h->taken->stage;
    sample at = sample_at(s, x + 0.5, y + 0.5);
    bool edge = false;
    for (int i = 0; at.in_viewport && i < 4; i++) {
        size_t corner = rs_pixel_index(s->view.width + 1, x + i % 2, y + i / 2);
        edge = edge || !continues(&at.seen, &h->corners[corner]);
    }
    char words[200];
    faults f = find_faults(h->taken, &at, rs_pixel_index(s->view.width, x, y), words, sizeof words);
    bool faulty = f.misplaced || f.inaccurate || f.miscolored;
    if (edge || (faulty && (is_tied(s, &at) || has_fine_edge(s, &at.seen, x, y)))) {
        h->found.edges++;
        return;
    }
    if (faulty && !h->found.first[0]) {
        snprintf(h->found.first, sizeof h->found.first, "pixel (%d, %d) has %s", x, y, words);
    }
    h->found.misplaced += f.misplaced;
    h->found.inaccurate += f.inaccurate && !f.misplaced;
    h->found.miscolored += f.miscolored && !f.misplaced;
    if (at.seen.actor) {
        h->found.compared[at.seen.actor->kind]++;
        if (h->sink) {
            h->sink(h->context, at.seen.actor->kind, f.error);
        }
    }
}

findings judge(const shot *taken, error_sink *sink, void *context) {
    int width = taken->stage->view.width, height = taken->stage->view.height;
    require(taken->frame.color.width == width && taken->frame.color.height == height);
    comparison h = {.taken = taken, .sink = sink, .context = context};
    h.corners = calloc(rs_pixel_count(width + 1, height + 1), sizeof *h.corners);
    require(h.corners);
    for (int y = 0; y <= height; y++) {
        for (int x = 0; x <= width; x++) {
            h.corners[rs_pixel_index(width + 1, x, y)] = sample_at(taken->stage, x, y).seen;
        }
    }
    for (int y = 0; y < height; y++) {
        for (int x = 0; x < width; x++) {
            judge_pixel(&h, x, y);
        }
    }
    free(h.corners);
    return h.found;
}

bool is_sound(const findings *f) {
    size_t allowed = (f->compared[MESH] + f->compared[FIELD] + 999) / 1000;
    return f->misplaced == 0 && f->inaccurate <= allowed && f->miscolored <= allowed;
}

void explain(const shot *taken, const findings *f) {
    fprintf(stderr,
            "%s%s# of %zu mesh and %zu field pixels, %zu are misplaced, %zu inaccurate and %zu "
            "miscoloured\n# %s\n\n",
            taken->text, rs_text_string(&taken->warnings), f->compared[MESH], f->compared[FIELD],
            f->misplaced, f->inaccurate, f->miscolored, f->first);
}
