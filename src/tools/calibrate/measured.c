#include "tools/calibrate/measured.h"

#include <stdlib.h>

#include "golden/verdict.h"
#include "scene/document.h"
#include "scene/roster.h"

/* Goes through the tree in the order in which its objects are numbered. */
static void mark_own_tolerances(const rs_yaml *list, bool inherited, rs_calibrated_object **next) {
    for (size_t i = 0; i < rs_yaml_count(list); i++) {
        bool own = inherited || rs_yaml_get(list->items[i], "tolerance");
        (*next)++->has_own[RS_PRESENT] = own;
        mark_own_tolerances(rs_yaml_get(list->items[i], "children"), own, next);
    }
}

static bool copy_facts(const rs_scene *loaded, rs_arena *arena, rs_calibrated_scene *scene,
                       rs_error *error) {
    if (!rs_scene_roster(loaded, arena, &scene->roster, error)) {
        return false;
    }
    scene->object_count = loaded->frame.object_count;
    scene->background = loaded->frame.background;
    scene->has_expectations = loaded->expectation_count > 0;
    scene->objects =
        rs_arena_allocate(arena, loaded->frame.object_count, sizeof *scene->objects, error);
    for (size_t i = 0; scene->objects && i < loaded->frame.object_count; i++) {
        const rs_object *from = &loaded->frame.objects[i];
        rs_calibrated_object *to = &scene->objects[i];
        *to = (rs_calibrated_object){scene->roster.names[i], from->where, .parent = from->parent};
        if (!(to->where.file = rs_arena_string(arena, from->where.file, error))) {
            return false;
        }
    }
    rs_tolerance *kept = &scene->assessments[RS_PRESENT].tolerance;
    *kept = loaded->tolerance;
    kept->objects = scene->roster.limits;
    kept->where = RS_NOWHERE;
    return scene->objects &&
           (!kept->ignore ||
            (kept->ignore = rs_arena_copy(arena, kept->ignore,
                                          kept->ignore_count * sizeof *kept->ignore, error)));
}

bool rs_calibrated_scene_read(rs_calibration *calibration, rs_calibrated_scene *scene,
                              rs_error *error) {
    rs_assets assets = {0};
    rs_document document;
    const char *case_name = scene->case_name;
    const rs_yaml *root = rs_document_read(&document, &assets, scene->path, NULL, error)
                              ? rs_document_case(&document, &case_name, &assets.arena, error)
                              : NULL;
    rs_scene *loaded =
        root ? rs_scene_from_document(&document, &(rs_load_options){.case_name = case_name}, error)
             : NULL;
    bool ok = loaded && copy_facts(loaded, &calibration->arena, scene, error);
    if (ok) {
        rs_calibrated_object *next = scene->objects;
        mark_own_tolerances(rs_yaml_get(root, "objects"), false, &next);
        scene->case_count = document.cases ? document.cases->count : 1;
        scene->left_out = loaded->no_golden            ? "it has `golden: false`"
                          : loaded->tolerance.has_flip ? "its colour is judged by `flip`"
                                                       : NULL;
    }
    rs_scene_free(loaded);
    rs_document_release(&document);
    rs_assets_release(&assets);
    return ok;
}

bool rs_calibrated_scene_add_problem(rs_calibrated_scene *scene, rs_arena *arena, const char *what,
                                     const char *why, rs_error *error) {
    const char *before = scene->problems;
    scene->problems = rs_arena_printf(arena, error, "%s%s%s: %s", before ? before : "",
                                      before ? "\n" : "", what, why ? why : "");
    return scene->problems != NULL;
}

static bool read_frame(const rs_reference *source, const rs_calibrated_scene *scene,
                       rs_frame *frame, rs_error *error) {
    const rs_result *result = rs_run_find(&source->run, scene->name);
    if (!result || result->status != RS_STATUS_PASS) {
        return true;
    }
    if (!rs_golden_load(source->folder, scene->name, &scene->roster, frame, error)) {
        return false;
    }
    if (!rs_check_fit_for_golden(frame, error)) {
        rs_frame_release(frame);
        return error->code != RS_ERROR_MEMORY;
    }
    return true;
}

bool rs_measured_frames_read(const rs_calibration *calibration, const rs_calibrated_scene *scene,
                             rs_measured_frames *frames, rs_error *error) {
    *frames = (rs_measured_frames){
        .varied = rs_allocate(calibration->variation_count, sizeof *frames->varied, error)};
    bool ok =
        frames->varied && read_frame(&calibration->reference, scene, &frames->reference, error);
    while (ok && frames->count < calibration->variation_count) {
        size_t i = frames->count++;
        ok = read_frame(&calibration->variations[i].frames, scene, &frames->varied[i], error);
    }
    return ok;
}

void rs_measured_frames_release(rs_measured_frames *frames) {
    rs_frame_release(&frames->reference);
    for (size_t i = 0; i < frames->count; i++) {
        rs_frame_release(&frames->varied[i]);
    }
    free(frames->varied);
    *frames = (rs_measured_frames){0};
}
