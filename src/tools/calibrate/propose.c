#include "tools/calibrate/propose.h"

#include "base/lookup.h"
#include "scene/object.h"
#include "tools/calibrate/assess.h"
#include "tools/calibrate/noise.h"

/* What one object of the file needs in all cases together, or one case's background. */
typedef struct need {
    rs_object_tolerance limits;
    bool own; /* it gets a tolerance of its own */
} need;

typedef struct proposer {
    rs_calibration *calibration;
    const rs_calibrate_options *options;
    rs_lookup by_place;
    bool any_fails;
    rs_arena arena;
} proposer;

static need *need_of(proposer *self, const rs_calibrated_object *object, rs_error *error) {
    const char *place = rs_arena_printf(&self->arena, error, "%s:%d:%d", object->where.file,
                                        object->where.line, object->where.column);
    need *found = place ? (need *)rs_lookup_find(&self->by_place, place) : NULL;
    if (place && !found) {
        found = rs_arena_allocate(&self->arena, 1, sizeof *found, error);
        return found && rs_lookup_set(&self->by_place, place, found, error) ? found : NULL;
    }
    return found;
}

static double with_margin(const proposer *self, size_t pixels) {
    double rounding = 1e-9;
    return pixels > 0 ? ceil((double)pixels * (1 + self->options->margin) - rounding) : 0;
}

/* Expectations are judged by the scene's tolerance too, and their values are seldom exact. */
static rs_tolerance least_tolerance(const proposer *self, const rs_calibrated_scene *scene) {
    const rs_tolerance *present = &scene->assessments[RS_PRESENT].tolerance;
    bool keeps_limits = scene->has_expectations || self->options->only_failing;
    return (rs_tolerance){.color = keeps_limits ? fmin(present->color, RS_LOOSEST_COLOR) : 0,
                          .depth = keeps_limits ? fmin(present->depth, RS_LOOSEST_DEPTH) : 0,
                          .edges = present->edges,
                          .ignore = present->ignore,
                          .ignore_count = present->ignore_count};
}

static bool gather_needs(proposer *self, rs_calibrated_scene *scene,
                         const rs_measured_frames *frames, rs_error *error) {
    rs_tolerance *proposal = &scene->assessments[RS_PROPOSED].tolerance;
    *proposal = least_tolerance(self, scene);
    const rs_noise *noise = rs_measure_noise(frames, scene, proposal, &self->arena, error);
    if (!noise) {
        return false;
    }
    double usual_color = fmax(RS_DEFAULT_TOLERANCE.color, proposal->color);
    double usual_depth = fmax(RS_DEFAULT_TOLERANCE.depth, proposal->depth);
    proposal->color = noise[0].color;
    proposal->depth = noise[0].depth;
    proposal->pixels.amount = with_margin(self, noise[0].pixels);
    for (size_t i = 0; i < scene->object_count; i++) {
        const rs_noise *here = &noise[i + 1];
        need *all = need_of(self, &scene->objects[i], error);
        if (!all) {
            return false;
        }
        rs_object_tolerance *limits = &all->limits;
        limits->color = fmax(limits->color, here->color);
        limits->depth = fmax(limits->depth, here->depth);
        limits->has_pixels = true;
        limits->pixels.amount = fmax(limits->pixels.amount, with_margin(self, here->family_pixels));
        all->own |= scene->objects[i].has_own[RS_PRESENT] || here->pixels > 0 ||
                    here->color > usual_color || here->depth > usual_depth;
    }
    return true;
}

static bool measure_case(proposer *self, rs_calibrated_scene *scene, rs_error *error) {
    rs_measured_frames frames;
    bool ok = rs_measured_frames_read(self->calibration, scene, &frames, error);
    if (ok && !frames.reference.color.rgba) {
        scene->left_out = scene->problems = "the reference has NaN in its depth or colour";
    } else if (ok) {
        ok = rs_assess_variations(self->calibration, scene, &frames, RS_PRESENT, error) &&
             gather_needs(self, scene, &frames, error);
        for (size_t i = 0; ok && i < frames.count; i++) {
            self->any_fails |= scene->assessments[RS_PRESENT].outcomes[i] == RS_FAILS;
        }
    }
    rs_measured_frames_release(&frames);
    return ok;
}

/* Noisy objects get tolerances of their own, and the frame takes the rounding of the others. The
 * children of a noisy one get their own too, or each could spend all of its budget. */
static bool share_out(proposer *self, rs_calibrated_scene *scene, rs_error *error) {
    rs_tolerance *proposal = &scene->assessments[RS_PROPOSED].tolerance;
    rs_object_tolerance *limits =
        rs_arena_allocate(&self->calibration->arena, scene->object_count, sizeof *limits, error);
    for (size_t i = 0; limits && i < scene->object_count; i++) {
        rs_calibrated_object *object = &scene->objects[i];
        const need *found = need_of(self, object, error);
        if (!found) {
            return false;
        }
        bool is_member =
            object->parent != RS_NO_PARENT && scene->objects[object->parent].has_own[RS_PROPOSED];
        limits[i] = found->limits;
        limits[i].group = is_member ? (uint32_t)object->parent + 1 : 0;
        object->has_own[RS_PROPOSED] = found->own || is_member;
        if (object->has_own[RS_PROPOSED]) {
            proposal->objects = limits;
            proposal->object_count = scene->object_count;
        } else {
            proposal->color = fmax(proposal->color, limits[i].color);
            proposal->depth = fmax(proposal->depth, limits[i].depth);
            limits[i] = (rs_object_tolerance){.inherits_color = true, .inherits_depth = true};
        }
    }
    return limits != NULL;
}

/* A budget is for scattered noise: a limit on clusters keeps it from covering a solid fault. */
static bool limit_clusters(const proposer *self, rs_calibrated_scene *scene,
                           const rs_measured_frames *frames, rs_error *error) {
    rs_tolerance *proposal = &scene->assessments[RS_PROPOSED].tolerance;
    size_t largest;
    if (!rs_measure_cluster(frames, *proposal, &largest, error)) {
        return false;
    }
    bool has_budget = largest > 0;
    for (size_t i = 0; i < proposal->object_count; i++) {
        has_budget |= proposal->objects[i].pixels.amount > 0;
    }
    proposal->has_cluster = has_budget || scene->assessments[RS_PRESENT].tolerance.has_cluster;
    proposal->cluster = (size_t)with_margin(self, largest);
    return true;
}

static void keep_present(rs_calibrated_scene *scene) {
    scene->assessments[RS_PROPOSED].tolerance = scene->assessments[RS_PRESENT].tolerance;
    for (size_t i = 0; i < scene->object_count; i++) {
        scene->objects[i].has_own[RS_PROPOSED] = scene->objects[i].has_own[RS_PRESENT];
    }
}

static bool finish_case(proposer *self, rs_calibrated_scene *scene, rs_error *error) {
    rs_measured_frames frames;
    bool ok = rs_measured_frames_read(self->calibration, scene, &frames, error);
    if (self->options->only_failing && !self->any_fails) {
        keep_present(scene);
    } else {
        ok = ok && share_out(self, scene, error) && limit_clusters(self, scene, &frames, error);
    }
    ok = ok && rs_assess_variations(self->calibration, scene, &frames, RS_PROPOSED, error) &&
         rs_assess_faults(scene, &frames, error);
    rs_measured_frames_release(&frames);
    return ok;
}

bool rs_propose(rs_calibration *calibration, const rs_calibrate_options *options,
                rs_case_group *group, rs_error *error) {
    proposer self = {.calibration = calibration, .options = options};
    size_t kept = 0;
    bool ok = true;
    for (size_t i = 0; ok && i < group->count; i++) {
        ok = measure_case(&self, group->scenes[i], error);
        group->scenes[kept] = group->scenes[i];
        kept += !group->scenes[i]->left_out;
    }
    group->count = kept;
    for (size_t i = 0; ok && i < group->count; i++) {
        ok = finish_case(&self, group->scenes[i], error);
    }
    rs_lookup_free(&self.by_place);
    rs_arena_free(&self.arena);
    return ok;
}
