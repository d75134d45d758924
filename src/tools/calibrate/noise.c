#include "tools/calibrate/noise.h"

#include <string.h>

#include "scene/object.h"

enum { STEPS = 5, COLOR = 0, DEPTH = 1, KINDS = 2 };

static const double ladders[2][STEPS] = {
    [COLOR] = {0, 1, 2, 3, RS_LOOSEST_COLOR}, [DEPTH] = {0, 1e-6, 1e-5, 1e-4, RS_LOOSEST_DEPTH}};
static const size_t default_steps[2] = {[COLOR] = 2, [DEPTH] = 3};

/* Of one object's pixels. */
typedef struct counts {
    size_t differing[KINDS];
} counts;

typedef struct meter {
    const rs_measured_frames *frames;
    size_t ids;
    counts *scratch;
} meter;

static void count_differences(const meter *self, const rs_frame *frame, const uint8_t *differences,
                              counts *most) {
    static const uint8_t bits[KINDS] = {RS_DIFFERS_COLOR, RS_DIFFERS_DEPTH};
    memset(self->scratch, 0, self->ids * sizeof *self->scratch);
    for (size_t i = 0; i < rs_pixel_count(frame->color.width, frame->color.height); i++) {
        for (size_t kind = 0; differences[i] && kind < KINDS; kind++) {
            rs_object_stack at = rs_stack_at(&frame->objects, i);
            do {
                self->scratch[at.id].differing[kind] += (differences[i] & bits[kind]) != 0;
                at = rs_stack_behind(&frame->objects, at);
            } while (at.id);
        }
    }
    for (size_t i = 0; i < self->ids * KINDS; i++) {
        size_t found = self->scratch[i / KINDS].differing[i % KINDS];
        size_t *kept = &most[i / KINDS].differing[i % KINDS];
        *kept = found > *kept ? found : *kept;
    }
}

/* Leaves in `most`, by object, the counts of the worst variation. */
static bool measure(const meter *self, const rs_tolerance *tolerance, counts *most,
                    rs_error *error) {
    bool ok = true;
    for (size_t i = 0; ok && i < self->frames->count; i++) {
        const rs_frame *frame = &self->frames->varied[i];
        rs_verdict verdict = {0};
        ok = !frame->color.rgba ||
             rs_compare(&self->frames->reference, frame, tolerance, &verdict, error);
        if (ok && verdict.differences) {
            count_differences(self, frame, verdict.differences, most);
        }
        rs_verdict_release(&verdict);
    }
    return ok;
}

/* A limit goes past the default only if that spares half of the pixels left. `table` has a row of
 * `ids` counts for each step, and points at this object's column. */
static double least_limit(const counts *table, size_t ids, size_t kind, bool may_pass_default) {
    size_t usual = table[default_steps[kind] * ids].differing[kind];
    size_t loosest = table[(STEPS - 1) * ids].differing[kind];
    size_t target = may_pass_default && loosest * 2 <= usual ? loosest : usual, step = 0;
    while (table[step * ids].differing[kind] > target) {
        step++;
    }
    return ladders[kind][step];
}

/* Gives every object a budget of nothing, and reads what the comparison charges to each: alone, or
 * with its descendants. `limits` has room for the scene's objects. */
static bool count_charges(const rs_measured_frames *frames, const rs_calibrated_scene *scene,
                          rs_tolerance tolerance, bool of_families, rs_object_tolerance *limits,
                          rs_noise *needs, rs_error *error) {
    for (size_t i = 0; i < scene->object_count; i++) {
        size_t parent = of_families ? scene->objects[i].parent : RS_NO_PARENT;
        limits[i] =
            (rs_object_tolerance){.color = needs[i + 1].color,
                                  .depth = needs[i + 1].depth,
                                  .has_pixels = true,
                                  .group = parent == RS_NO_PARENT ? 0 : (uint32_t)parent + 1};
    }
    tolerance.color = needs[0].color;
    tolerance.depth = needs[0].depth;
    tolerance.objects = limits;
    tolerance.object_count = scene->object_count;
    bool ok = true;
    for (size_t i = 0; ok && i < frames->count; i++) {
        rs_verdict verdict = {0};
        ok = !frames->varied[i].color.rgba ||
             rs_compare(&frames->reference, &frames->varied[i], &tolerance, &verdict, error);
        for (size_t id = 0; id < verdict.account_count; id++) {
            size_t *most = of_families ? &needs[id].family_pixels : &needs[id].pixels;
            *most = verdict.accounts[id].differing > *most ? verdict.accounts[id].differing : *most;
        }
        rs_verdict_release(&verdict);
    }
    return ok;
}

rs_noise *rs_measure_noise(const rs_measured_frames *frames, const rs_calibrated_scene *scene,
                           const rs_tolerance *least, rs_arena *arena, rs_error *error) {
    size_t ids = scene->object_count + 1;
    counts *table = rs_arena_allocate(arena, (STEPS + 1) * ids, sizeof *table, error);
    rs_noise *needs = rs_arena_allocate(arena, ids, sizeof *needs, error);
    rs_object_tolerance *limits = rs_arena_allocate(arena, ids, sizeof *limits, error);
    if (!table || !needs || !limits) {
        return NULL;
    }
    meter self = {frames, ids, table + STEPS * ids};
    rs_tolerance candidate = *least;
    for (size_t step = 0; step < STEPS; step++) {
        candidate.color = fmax(ladders[COLOR][step], least->color);
        candidate.depth = fmax(ladders[DEPTH][step], least->depth);
        if (!measure(&self, &candidate, table + step * ids, error)) {
            return NULL;
        }
    }
    for (size_t id = 0; id < ids; id++) {
        /* The background's limits are the whole frame's. */
        needs[id].color = fmax(least_limit(table + id, ids, COLOR, id > 0), least->color);
        needs[id].depth = fmax(least_limit(table + id, ids, DEPTH, id > 0), least->depth);
    }
    return count_charges(frames, scene, *least, false, limits, needs, error) &&
                   count_charges(frames, scene, *least, true, limits, needs, error)
               ? needs
               : NULL;
}

bool rs_measure_cluster(const rs_measured_frames *frames, rs_tolerance tolerance, size_t *cluster,
                        rs_error *error) {
    tolerance.has_cluster = true;
    *cluster = tolerance.cluster = 0;
    bool ok = true;
    for (size_t i = 0; ok && i < frames->count; i++) {
        rs_verdict verdict = {0};
        ok = !frames->varied[i].color.rgba ||
             rs_compare(&frames->reference, &frames->varied[i], &tolerance, &verdict, error);
        *cluster = verdict.largest_cluster > *cluster ? verdict.largest_cluster : *cluster;
        rs_verdict_release(&verdict);
    }
    return ok;
}
