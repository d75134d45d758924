#include "base/json.h"
#include "gl/driver_json.h"
#include "tools/calibrate/describe.h"

static const char *const assessment_keys[] = {[RS_PRESENT] = "present", [RS_PROPOSED] = "proposed"};

static json_t *score_to_json(const char *count_key, const char *of_key, rs_score score) {
    return json_pack("{sIsI}", count_key, (json_int_t)score.count, of_key, (json_int_t)score.of);
}

static json_t *limits_to_json(double color, double depth, const rs_pixel_budget *pixels) {
    json_t *object = json_pack("{sfsf}", "color", color, "depth", depth);
    if (pixels && pixels->percent) {
        rs_json_put(&object, "percent", json_real(pixels->amount));
    } else if (pixels) {
        rs_json_put(&object, "pixels", rs_json_count((size_t)pixels->amount));
    }
    return object;
}

static json_t *own_tolerances(const rs_calibrated_scene *scene, int which) {
    const rs_tolerance *tolerance = &scene->assessments[which].tolerance;
    json_t *list = json_array();
    for (size_t i = 0; i < tolerance->object_count; i++) {
        const rs_object_tolerance *own = &tolerance->objects[i];
        if (scene->objects[i].has_own[which]) {
            json_t *item =
                limits_to_json(own->color, own->depth, own->has_pixels ? &own->pixels : NULL);
            rs_json_put_text(&item, "name", scene->objects[i].name);
            rs_json_push(&list, item);
        }
    }
    return list;
}

static json_t *assessment_to_json(const rs_calibration *calibration,
                                  const rs_calibrated_scene *scene, int which) {
    const rs_assessment *assessment = &scene->assessments[which];
    const rs_tolerance *tolerance = &assessment->tolerance;
    json_t *limits = limits_to_json(tolerance->color, tolerance->depth, &tolerance->pixels);
    json_t *object = json_object(), *failing = json_array(), *faults = json_object();
    if (tolerance->has_cluster) {
        rs_json_put(&limits, "cluster", rs_json_count(tolerance->cluster));
    }
    for (size_t i = 0; i < calibration->variation_count; i++) {
        if (assessment->outcomes[i] == RS_FAILS || assessment->outcomes[i] == RS_NO_FRAME) {
            rs_json_push(&failing, rs_json_string(calibration->variations[i].name));
        }
    }
    for (rs_fault_kind fault = 0; fault < RS_FAULT_COUNT; fault++) {
        const rs_fault_score *score = &assessment->faults[fault];
        rs_json_put(
            &faults, rs_fault_key(fault),
            score_to_json("caught", "injected", (rs_score){score->caught, score->injected}));
    }
    rs_json_put(&object, "tolerance", limits);
    rs_json_put(&object, "objects", own_tolerances(scene, which));
    rs_json_put(&object, "fails_under", failing);
    rs_json_put(&object, "faults", faults);
    return object;
}

static json_t *scene_to_json(const rs_calibration *calibration, const rs_calibrated_scene *scene) {
    json_t *object = json_object();
    rs_json_put_text(&object, "name", scene->name);
    rs_json_put_text(&object, "scene", scene->path);
    rs_json_put_text(&object, "left_out", scene->left_out);
    rs_json_put_text(&object, "problems", scene->problems);
    rs_json_put(&object, "written", json_boolean(scene->written));
    for (int which = 0; !scene->left_out && which < RS_ASSESSMENTS; which++) {
        rs_json_put(&object, assessment_keys[which], assessment_to_json(calibration, scene, which));
    }
    return object;
}

static json_t *variation_to_json(const rs_calibration *calibration, size_t index) {
    const rs_variation *variation = &calibration->variations[index];
    json_t *object = json_object();
    rs_json_put_text(&object, "name", variation->name);
    rs_json_put_text(&object, "unavailable", variation->unavailable);
    if (!variation->unavailable) {
        rs_json_put(&object, "driver", rs_json_driver(&variation->frames.run.driver));
        for (int which = 0; which < RS_ASSESSMENTS; which++) {
            rs_json_put(
                &object, assessment_keys[which],
                score_to_json("passed", "tried", rs_total_passes(calibration, which, index)));
        }
    }
    return object;
}

void rs_calibration_to_json(const rs_calibration *calibration, rs_text *out) {
    json_t *root = json_object(), *variations = json_array(), *faults = json_object(),
           *scenes = json_array();
    for (size_t i = 0; i < calibration->variation_count; i++) {
        rs_json_push(&variations, variation_to_json(calibration, i));
    }
    for (rs_fault_kind fault = 0; fault <= RS_FAULT_COUNT; fault++) {
        json_t *both = json_object();
        for (int which = 0; which < RS_ASSESSMENTS; which++) {
            rs_json_put(
                &both, assessment_keys[which],
                score_to_json("caught", "injected", rs_total_caught(calibration, which, fault)));
        }
        rs_json_put(&faults, fault < RS_FAULT_COUNT ? rs_fault_key(fault) : "all", both);
    }
    for (size_t i = 0; i < calibration->scene_count; i++) {
        rs_json_push(&scenes, scene_to_json(calibration, &calibration->scenes[i]));
    }
    rs_json_put(&root, "version", json_integer(1));
    rs_json_put(&root, "reference", rs_json_driver(&calibration->reference.run.driver));
    rs_json_put(&root, "variations", variations);
    rs_json_put(&root, "faults", faults);
    rs_json_put(&root, "scenes", scenes);
    rs_json_dump(out, root, JSON_ENSURE_ASCII | JSON_REAL_PRECISION(12));
    rs_text_add(out, "\n");
}
