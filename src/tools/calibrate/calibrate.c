#include "tools/calibrate/calibrate.h"

#include <string.h>

#include "suite/plan/plan.h"
#include "suite/reproduce.h"
#include "tools/calibrate/measured.h"
#include "tools/calibrate/rewrite.h"

static bool is_fatal(const rs_error *error) {
    return error->code == RS_ERROR_MEMORY || error->code == RS_ERROR_INTERRUPTED;
}

static bool draw(const rs_calibrate_options *options, const rs_suite_options *suite, size_t number,
                 rs_arena *arena, rs_reference *frames, rs_error *error) {
    const char *folder = rs_arena_printf(arena, error, "%s/%zu", options->scratch, number);
    return folder && rs_reference_make(suite, folder, frames, error);
}

static bool add_scene(rs_calibration *calibration, const rs_entry *entry, rs_error *error) {
    const rs_result *result = rs_run_find(&calibration->reference.run, entry->name);
    if (!result) {
        return true;
    }
    rs_calibrated_scene *scene = &calibration->scenes[calibration->scene_count++];
    *scene = (rs_calibrated_scene){.name = result->name, .path = result->scene_path};
    if (entry->case_name) {
        scene->case_name = scene->name + strlen(scene->name) - strlen(entry->case_name);
    }
    if (result->status == RS_STATUS_PASS) {
        return rs_calibrated_scene_read(calibration, scene, error);
    }
    scene->left_out = result->status == RS_STATUS_SKIP && result->message
                          ? result->message
                          : "the reference does not draw it";
    return result->status == RS_STATUS_SKIP ||
           rs_calibrated_scene_add_problem(scene, &calibration->arena,
                                           rs_status_name(result->status), result->message, error);
}

static bool list_scenes(const rs_suite_options *suite, rs_calibration *calibration,
                        rs_error *error) {
    rs_plan plan;
    bool ok = rs_plan_make(suite, &plan, error) &&
              (calibration->scenes = rs_arena_allocate(&calibration->arena, plan.chosen_count,
                                                       sizeof *calibration->scenes, error));
    for (size_t i = 0; ok && i < plan.chosen_count; i++) {
        ok = add_scene(calibration, &plan.chosen[i], error);
    }
    rs_plan_release(&plan);
    return ok;
}

/* Globs for the scenes that are not left out. */
static const char **list_filters(rs_calibration *calibration, rs_error *error) {
    rs_arena *arena = &calibration->arena;
    const char **globs =
        rs_arena_allocate(arena, calibration->scene_count + 1, sizeof *globs, error);
    for (size_t i = 0, count = 0; globs && i < calibration->scene_count; i++) {
        if (!calibration->scenes[i].left_out) {
            rs_text glob = {0};
            rs_add_name_glob(&glob, calibration->scenes[i].name);
            if (!(globs[count++] = rs_arena_take_text(arena, &glob, error))) {
                return NULL;
            }
        }
    }
    return globs;
}

static bool note_unavailable(rs_variation *variation, rs_arena *arena, rs_error *error) {
    if (error->code != RS_ERROR_NO_CONTEXT) {
        return false;
    }
    if (variation->required) {
        rs_error_prefix(error, "%s: ", variation->name);
        return false;
    }
    rs_run_release(&variation->frames.run);
    return (variation->unavailable = rs_arena_string(arena, error->message, error)) != NULL;
}

static bool draw_variations(const rs_calibrate_options *options, rs_calibration *calibration,
                            rs_error *error) {
    rs_suite_options suite = options->suite;
    if (!(suite.filters = list_filters(calibration, error))) {
        return false;
    }
    bool any_drawn = !suite.filters[0];
    for (size_t i = 0; suite.filters[0] && i < calibration->variation_count; i++) {
        rs_variation *variation = &calibration->variations[i];
        suite.gl = variation->gl;
        if (!variation->unavailable &&
            !draw(options, &suite, i + 1, &calibration->arena, &variation->frames, error) &&
            !note_unavailable(variation, &calibration->arena, error)) {
            return false;
        }
        any_drawn |= !variation->unavailable;
        options->on_drawn(variation, &variation->frames.run, suite.context);
    }
    return any_drawn || RS_FAIL(error, RS_ERROR_NO_CONTEXT, "no variation is available");
}

/* A proposal stands only if every variation that takes the scene passes it. */
static bool check_proposal(rs_calibration *calibration, rs_calibrated_scene *scene,
                           rs_error *error) {
    bool ok = true, compared = false;
    for (size_t i = 0; ok && i < calibration->variation_count; i++) {
        const rs_variation *variation = &calibration->variations[i];
        const rs_result *result = rs_run_find(&variation->frames.run, scene->name);
        rs_variation_outcome outcome = scene->assessments[RS_PROPOSED].outcomes[i];
        compared |= outcome != RS_NOT_TRIED;
        if (outcome == RS_FAILS || outcome == RS_NO_FRAME) {
            const char *why = outcome == RS_FAILS                ? "no tolerance lets it pass"
                              : result->status == RS_STATUS_PASS ? "its depth has NaN"
                                                                 : result->message;
            ok = rs_calibrated_scene_add_problem(scene, &calibration->arena, variation->name, why,
                                                 error);
        }
    }
    return ok &&
           (compared || rs_calibrated_scene_add_problem(scene, &calibration->arena, "not measured",
                                                        "every variation skips it", error));
}

static bool calibrate_file(const rs_calibrate_options *options, rs_calibration *calibration,
                           rs_case_group group, rs_error *error) {
    if (options->suite.stop && *options->suite.stop) {
        return RS_FAIL(error, RS_ERROR_INTERRUPTED, "interrupted");
    }
    bool ok = rs_propose(calibration, options, &group, error), is_sound = true;
    for (size_t i = 0; ok && i < group.count; i++) {
        ok = check_proposal(calibration, group.scenes[i], error);
        is_sound &= !group.scenes[i]->problems;
    }
    if (!ok || !options->write || !is_sound ||
        rs_rewrite_tolerances(calibration, &options->suite, &group, error)) {
        return ok;
    }
    return !is_fatal(error) &&
           rs_calibrated_scene_add_problem(group.scenes[0], &calibration->arena, "not written",
                                           error->message, error);
}

static bool calibrate_files(const rs_calibrate_options *options, rs_calibration *calibration,
                            rs_error *error) {
    rs_case_group group = {
        rs_arena_allocate(&calibration->arena, calibration->scene_count, sizeof(void *), error), 0};
    bool ok = group.scenes != NULL;
    for (size_t i = 0; ok && i < calibration->scene_count; i++) {
        rs_calibrated_scene *scene = &calibration->scenes[i];
        if (!scene->left_out) {
            group.scenes[group.count++] = scene;
        }
        if (i + 1 == calibration->scene_count || strcmp(scene[1].path, scene->path) != 0) {
            ok = calibrate_file(options, calibration, group, error);
            group.count = 0;
        }
    }
    return ok;
}

bool rs_calibrate(const rs_calibrate_options *options, rs_calibration *calibration,
                  rs_error *error) {
    *calibration = (rs_calibration){0};
    rs_arena *arena = &calibration->arena;
    size_t count = 0;
    calibration->variations =
        rs_choose_variations(&options->variations, &options->suite.gl, arena, &count, error);
    if (!calibration->variations) {
        return false;
    }
    calibration->variation_count = count;
    if (!draw(options, &options->suite, 0, arena, &calibration->reference, error)) {
        return false;
    }
    options->on_drawn(NULL, &calibration->reference.run, options->suite.context);
    return list_scenes(&options->suite, calibration, error) &&
           draw_variations(options, calibration, error) &&
           calibrate_files(options, calibration, error);
}

void rs_calibration_release(rs_calibration *calibration) {
    rs_run_release(&calibration->reference.run);
    for (size_t i = 0; i < calibration->variation_count; i++) {
        rs_run_release(&calibration->variations[i].frames.run);
    }
    rs_arena_free(&calibration->arena);
    *calibration = (rs_calibration){0};
}
