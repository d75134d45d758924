#include "tools/calibrate/measured.h"

#include <stdlib.h>

#include "base/lookup.h"
#include "golden/golden.h"
#include "scene/document.h"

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
    scene->object_count = loaded->frame.object_count;
    scene->background = loaded->frame.background;
    scene->has_expectations = loaded->expectation_count > 0;
    scene->objects =
        rs_arena_allocate(arena, loaded->frame.object_count, sizeof *scene->objects, error);
    for (size_t i = 0; scene->objects && i < loaded->frame.object_count; i++) {
        const rs_object *from = &loaded->frame.objects[i];
        rs_calibrated_object *to = &scene->objects[i];
        *to = (rs_calibrated_object){rs_arena_string(arena, from->name, error), from->where,
                                     .parent = from->parent};
        if (!to->name || !(to->where.file = rs_arena_string(arena, from->where.file, error))) {
            return false;
        }
    }
    rs_tolerance *kept = &scene->assessments[RS_PRESENT].tolerance;
    *kept = loaded->tolerance;
    return scene->objects &&
           (!kept->ignore ||
            (kept->ignore = rs_arena_copy(arena, kept->ignore,
                                          kept->ignore_count * sizeof *kept->ignore, error))) &&
           (!kept->objects ||
            (kept->objects = rs_arena_copy(arena, kept->objects,
                                           kept->object_count * sizeof *kept->objects, error)));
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
        scene->left_out = loaded->no_golden ? "it has `golden: false`" : NULL;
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

/* A record numbers only the objects that show, and a tolerance all of the scene's. */
static bool read_objects(const rs_object_map *map, const rs_calibrated_scene *scene,
                         rs_frame *frame, rs_arena *arena, rs_error *error) {
    rs_object_image *image = &frame->objects;
    uint32_t *ids = rs_arena_allocate(arena, map->count + 1, sizeof *ids, error);
    rs_lookup by_name = {0};
    bool ok =
        ids && rs_object_map_expand(map, frame->color.width, frame->color.height, image, error);
    for (size_t i = 0; ok && i < scene->object_count; i++) {
        ok = rs_lookup_set(&by_name, scene->objects[i].name, &scene->objects[i], error);
    }
    for (size_t i = 0; ok && i < map->count; i++) {
        const rs_calibrated_object *object = rs_lookup_find(&by_name, map->names[i]);
        ids[i + 1] = object ? (uint32_t)(object - scene->objects) + 1 : 0;
    }
    for (size_t i = 0; ok && i < rs_pixel_count(image->width, image->height); i++) {
        image->ids[i] = ids[image->ids[i]];
    }
    rs_lookup_free(&by_name);
    return ok;
}

static bool read_frame(const rs_reference *source, const rs_calibrated_scene *scene,
                       rs_frame *frame, rs_error *error) {
    const rs_result *result = rs_run_find(&source->run, scene->name);
    if (!result || result->status != RS_STATUS_PASS) {
        return true;
    }
    rs_arena arena = {0};
    rs_golden_place place;
    rs_golden golden = {0};
    bool ok = rs_golden_place_of(source->folder, scene->name, NULL, &arena, &place, error) &&
              rs_golden_read(place.paths, &arena, &golden, error) &&
              rs_golden_decode(&golden, place.paths, frame, error) &&
              read_objects(&golden.record.objects, scene, frame, &arena, error);
    if (ok && rs_count_nan(&frame->depth) > 0) {
        rs_frame_release(frame);
    }
    rs_golden_release(&golden);
    rs_arena_free(&arena);
    return ok;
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

bool rs_measured_compare(const rs_measured_frames *frames, const rs_frame *actual,
                         const rs_tolerance *tolerance, rs_verdict *verdict, rs_error *error) {
    rs_frame expected = {.color = frames->reference.color, .depth = frames->reference.depth};
    return rs_compare(&expected, actual, tolerance, verdict, error);
}
