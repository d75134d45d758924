#include "tools/calibrate/assess.h"

#include <stdlib.h>

/* Of those with a tolerance of their own, and as many of the rest. */
enum { MOST_OBJECTS_TRIED = 32 };

/* A tolerance that is refused, since no frame could fail it, passes none and catches nothing. */
static bool judge(const rs_measured_frames *frames, const rs_frame *actual,
                  const rs_tolerance *tolerance, bool *passed, bool *failed, rs_error *error) {
    rs_verdict verdict;
    bool judged = rs_compare(&frames->reference, actual, tolerance, &verdict, error);
    *passed = judged && verdict.passed;
    *failed = judged && !verdict.passed;
    rs_verdict_release(&verdict);
    return judged || error->code == RS_ERROR_INPUT;
}

bool rs_assess_variations(rs_calibration *calibration, rs_calibrated_scene *scene,
                          const rs_measured_frames *frames, int which, rs_error *error) {
    rs_assessment *assessment = &scene->assessments[which];
    rs_variation_outcome *outcomes = assessment->outcomes =
        rs_arena_allocate(&calibration->arena, frames->count, sizeof *outcomes, error);
    bool ok = outcomes != NULL;
    for (size_t i = 0; ok && i < frames->count; i++) {
        const rs_result *result = rs_run_find(&calibration->variations[i].frames.run, scene->name);
        if (frames->varied[i].color.rgba) {
            bool passed, failed;
            ok = judge(frames, &frames->varied[i], &assessment->tolerance, &passed, &failed, error);
            outcomes[i] = passed ? RS_PASSES : RS_FAILS;
        } else if (result && result->status != RS_STATUS_SKIP) {
            outcomes[i] = RS_NO_FRAME;
        }
    }
    return ok;
}

static bool try_fault(rs_calibrated_scene *scene, const rs_measured_frames *frames,
                      rs_fault_kind fault, uint32_t id, rs_frame *faulty, rs_error *error) {
    rs_injection injection = {fault, id, scene->background};
    bool applies = false;
    bool ok = rs_inject_fault(&frames->reference, &injection, faulty, &applies, error);
    for (int which = 0; ok && applies && which < RS_ASSESSMENTS; which++) {
        rs_assessment *assessment = &scene->assessments[which];
        rs_fault_score *score = &assessment->faults[fault];
        bool passed, failed;
        ok = judge(frames, faulty, &assessment->tolerance, &passed, &failed, error);
        score->injected++;
        score->caught += failed;
        if (!failed && id > 0 && !score->missed_on) {
            score->missed_on = scene->objects[id - 1].name;
        }
    }
    return ok;
}

bool rs_assess_faults(rs_calibrated_scene *scene, const rs_measured_frames *frames,
                      rs_error *error) {
    rs_showing *shows = rs_list_showing(&frames->reference.objects, scene->object_count, error);
    if (!shows) {
        return false;
    }
    rs_frame faulty = {0};
    size_t tried[2] = {0};
    bool ok = try_fault(scene, frames, RS_FAULT_SHIFT, 0, &faulty, error);
    for (uint32_t id = 1; ok && id <= scene->object_count; id++) {
        if (shows[id] == RS_SHOWN_IN_FRONT &&
            tried[scene->objects[id - 1].has_own[RS_PROPOSED]]++ < MOST_OBJECTS_TRIED) {
            for (rs_fault_kind fault = 0; ok && fault < RS_FAULT_SHIFT; fault++) {
                ok = try_fault(scene, frames, fault, id, &faulty, error);
            }
        }
    }
    rs_frame_release(&faulty);
    free(shows);
    return ok;
}

rs_score rs_total_passes(const rs_calibration *calibration, int assessment, size_t variation) {
    rs_score total = {0};
    for (size_t i = 0; i < calibration->scene_count; i++) {
        const rs_variation_outcome *outcomes =
            calibration->scenes[i].assessments[assessment].outcomes;
        total.count += outcomes && outcomes[variation] == RS_PASSES;
        total.of += outcomes && outcomes[variation] != RS_NOT_TRIED;
    }
    return total;
}

rs_score rs_total_caught(const rs_calibration *calibration, int assessment, rs_fault_kind fault) {
    rs_score total = {0};
    for (size_t i = 0; i < calibration->scene_count; i++) {
        const rs_fault_score *scores = calibration->scenes[i].assessments[assessment].faults;
        for (rs_fault_kind each = 0; each < RS_FAULT_COUNT; each++) {
            if (each == fault || fault == RS_FAULT_COUNT) {
                total.count += scores[each].caught;
                total.of += scores[each].injected;
            }
        }
    }
    return total;
}
