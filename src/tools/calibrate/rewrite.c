#include "tools/calibrate/rewrite.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/file.h"
#include "base/limits.h"
#include "base/number.h"
#include "scene/scene.h"
#include "yaml/edit.h"

static rs_object_tolerance frame_limits(const rs_tolerance *tolerance) {
    return (rs_object_tolerance){
        .color = tolerance->color, .depth = tolerance->depth, .pixels = tolerance->pixels};
}

static rs_object_tolerance object_limits(const rs_tolerance *tolerance, size_t index) {
    return rs_object_limits(tolerance, (uint32_t)index + 1);
}

static bool limits_equal(rs_object_tolerance a, rs_object_tolerance b) {
    return a.color == b.color && a.depth == b.depth && a.has_pixels == b.has_pixels &&
           a.pixels.amount == b.pixels.amount && a.pixels.percent == b.pixels.percent &&
           a.group == b.group;
}

bool rs_tolerances_equal(const rs_tolerance *a, const rs_tolerance *b, size_t object_count) {
    bool equal = limits_equal(frame_limits(a), frame_limits(b)) && a->edges == b->edges &&
                 a->has_cluster == b->has_cluster && a->cluster == b->cluster &&
                 a->ignore_count == b->ignore_count &&
                 (a->ignore_count == 0 ||
                  memcmp(a->ignore, b->ignore, a->ignore_count * sizeof *a->ignore) == 0);
    for (size_t i = 0; equal && i < object_count; i++) {
        equal = limits_equal(object_limits(a, i), object_limits(b, i));
    }
    return equal;
}

/* `cluster` may be NULL. */
static bool set_limits(rs_yaml_editor *editor, int map, rs_object_tolerance limits,
                       const size_t *cluster, rs_error *error) {
    rs_yaml_member members[] = {{.key = "color"},
                                {.key = "depth"},
                                {.key = "pixels"},
                                {.key = cluster ? "cluster" : NULL},
                                {0}};
    const double values[] = {limits.color, limits.depth, limits.pixels.amount,
                             cluster ? (double)*cluster : 0};
    for (size_t i = 0; i < RS_COUNT(values); i++) {
        rs_text text = {0};
        rs_text_add_number(&text, values[i]);
        if (!(members[i].value = rs_arena_take_text(&editor->arena, &text, error))) {
            return false;
        }
    }
    return rs_yaml_editor_set(editor, map, "tolerance", members, error);
}

static bool edit_objects(rs_yaml_editor *editor, const rs_calibrated_scene *scene,
                         bool has_all_cases, rs_error *error) {
    for (size_t i = 0; i < scene->object_count; i++) {
        const rs_calibrated_object *object = &scene->objects[i];
        rs_object_tolerance limits = object_limits(&scene->assessments[RS_PROPOSED].tolerance, i);
        bool is_imported = strcmp(object->where.file, scene->path) != 0;
        bool changes =
            !limits_equal(limits, object_limits(&scene->assessments[RS_PRESENT].tolerance, i));
        if (!object->has_own[RS_PROPOSED] || ((is_imported || !has_all_cases) && !changes)) {
            continue;
        }
        if (is_imported) {
            return RS_FAIL(error, RS_ERROR_INPUT, "\"%s\" is in %s, which other scenes may share",
                           object->name, object->where.file);
        }
        if (!has_all_cases) {
            return RS_FAIL(error, RS_ERROR_INPUT,
                           "\"%s\" may serve cases of the file that were not calibrated",
                           object->name);
        }
        if (!set_limits(editor, rs_yaml_editor_map_at(editor, object->where), limits, NULL,
                        error)) {
            return false;
        }
    }
    return true;
}

static bool edit_frame(rs_yaml_editor *editor, const rs_calibrated_scene *scene, rs_error *error) {
    const rs_tolerance *proposal = &scene->assessments[RS_PROPOSED].tolerance;
    int map = RS_YAML_EDITOR_ROOT;
    if (scene->case_name) {
        map = rs_yaml_editor_child(editor, rs_yaml_editor_child(editor, map, "cases"),
                                   scene->case_name);
    }
    return rs_tolerances_equal(proposal, &scene->assessments[RS_PRESENT].tolerance, 0) ||
           set_limits(editor, map, frame_limits(proposal),
                      proposal->has_cluster ? &proposal->cluster : NULL, error);
}

static bool loads_as_proposed(const rs_calibrated_scene *scene, const char *text, rs_error *error) {
    rs_load_options options = {.case_name = scene->case_name, .text = text};
    rs_scene *loaded = rs_scene_load(scene->path, &options, error);
    bool ok = loaded &&
              ((loaded->frame.object_count == scene->object_count &&
                rs_tolerances_equal(&loaded->tolerance, &scene->assessments[RS_PROPOSED].tolerance,
                                    scene->object_count)) ||
               RS_FAIL(error, RS_ERROR_INPUT,
                       "anchors, merges or imports would give it another tolerance"));
    rs_scene_free(loaded);
    return ok;
}

static bool edit_text(const rs_case_group *group, const char *old, rs_text *edited,
                      rs_error *error) {
    rs_yaml_editor editor;
    bool ok = rs_yaml_editor_open(&editor, old, error);
    for (size_t i = 0; ok && i < group->count; i++) {
        const rs_calibrated_scene *scene = group->scenes[i];
        ok = edit_frame(&editor, scene, error) &&
             edit_objects(&editor, scene, group->count == scene->case_count, error);
    }
    ok = ok && rs_yaml_editor_write(&editor, edited, error);
    rs_yaml_editor_close(&editor);
    for (size_t i = 0; ok && i < group->count; i++) {
        ok = loads_as_proposed(group->scenes[i], rs_text_string(edited), error);
    }
    return ok;
}

/* Through any link, and with the permissions that the file has. */
static bool replace_content(const char *path, const rs_text *text, rs_error *error) {
    char *real = realpath(path, NULL);
    struct stat status;
    bool ok = ((real && stat(real, &status) == 0 && access(real, W_OK) == 0) ||
               RS_FAIL_ERRNO(error, path, "write")) &&
              rs_file_write(real, text->data, text->length, error);
    if (ok) {
        chmod(real, status.st_mode & 07777);
    }
    free(real);
    return ok;
}

static bool meets_expectations(const rs_calibration *calibration, rs_suite_options options,
                               const rs_case_group *group, rs_error *error) {
    const char *paths[] = {group->scenes[0]->path, NULL};
    options.paths = paths;
    options.golden_folder = calibration->reference.folder;
    options.no_rerun = true;
    options.on_result = NULL;
    rs_run run;
    bool ok = rs_suite_run(&options, &run, error);
    for (size_t i = 0; ok && i < group->count; i++) {
        const rs_result *result = rs_run_find(&run, group->scenes[i]->name);
        if (result && rs_result_fails(result)) {
            ok = RS_FAIL(error, RS_ERROR_INPUT, "it would fail: %s", result->message);
        }
    }
    rs_run_release(&run);
    return ok;
}

bool rs_rewrite_tolerances(const rs_calibration *calibration, const rs_suite_options *options,
                           const rs_case_group *group, rs_error *error) {
    bool changes = false, has_expectations = false;
    for (size_t i = 0; i < group->count; i++) {
        const rs_calibrated_scene *scene = group->scenes[i];
        has_expectations |= scene->has_expectations;
        changes |=
            !rs_tolerances_equal(&scene->assessments[RS_PRESENT].tolerance,
                                 &scene->assessments[RS_PROPOSED].tolerance, scene->object_count);
    }
    if (!changes) {
        return true;
    }
    const char *path = group->scenes[0]->path;
    rs_text old = {0}, edited = {0};
    bool ok = rs_file_read(path, RS_MAX_TEXT_BYTES, &old, error) &&
              edit_text(group, rs_text_string(&old), &edited, error) &&
              replace_content(path, &edited, error);
    if (ok && has_expectations && !meets_expectations(calibration, *options, group, error)) {
        rs_error cause;
        if (!replace_content(path, &old, &cause)) {
            rs_error_set(error, cause.code, RS_NOWHERE, "%s; and the old text is not back: %s",
                         error->message, cause.message);
        }
        ok = false;
    }
    for (size_t i = 0; i < group->count; i++) {
        group->scenes[i]->written = ok;
    }
    rs_text_free(&old);
    rs_text_free(&edited);
    return ok;
}
