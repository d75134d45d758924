/* The suite's goldens, for frames that may have no scene and only one of colour and depth. */
#include <errno.h>
#include <unistd.h>

#include "api/handles.h"
#include "base/file.h"
#include "base/path.h"
#include "golden/explain.h"

typedef struct visit {
    const rs_public_frame *actual;
    const rs_scene *scene; /* only for a frame that was rendered here */
    rs_arena arena;
    rs_golden_place place;
    rs_golden golden;
    rs_frame *expected;
} visit;

static bool arrive(visit *v, const char *folder, const char *name, const rs_frame *frame,
                   const rs_compare_params *params, rs_error *error) {
    *v = (visit){.actual = rs_public_frame_of(frame)};
    const char *driver = v->actual->driver.driver;
    v->scene = params && driver[0] ? params->scene : NULL;
    if (!rs_path_stays_inside(name)) {
        return RS_FAIL(error, RS_ERROR_INPUT, "the name \"%s\" leads out of the golden folder",
                       name);
    }
    return rs_golden_find(folder, name, driver[0] ? driver : NULL, &v->arena, &v->place, error);
}

static void leave(visit *v) {
    rs_frame_destroy(v->expected);
    rs_golden_release(&v->golden);
    rs_arena_free(&v->arena);
}

/* A file that the frame has no part for is read too, so that the comparison refuses it. */
static rs_comparison *compare(visit *v, const rs_compare_params *params, rs_error *error) {
    const rs_frame *frame = &v->actual->frame;
    const char *color = v->place.paths[RS_GOLDEN_COLOR], *depth = v->place.paths[RS_GOLDEN_DEPTH];
    if (!v->place.exists) {
        rs_error_set(error, RS_ERROR_NOT_FOUND, RS_IN_FILE(frame->color.rgba ? color : depth),
                     "there is no such golden");
        rs_error_hint(error, "rs_golden_update creates it");
        return NULL;
    }
    v->expected = rs_frame_load(frame->color.rgba || rs_is_file(color) ? color : NULL,
                                frame->depth.values || rs_is_file(depth) ? depth : NULL, error);
    return v->expected ? rs_frame_compare(v->expected, frame, params, error) : NULL;
}

static bool explain(visit *v, rs_comparison *comparison, rs_error *error) {
    rs_record now;
    rs_explanation lists = {0};
    const rs_failure failure = {v->scene,   v->expected, &v->actual->frame, &comparison->verdict,
                                &v->golden, &now,        "the golden"};
    rs_text *text = &comparison->text;
    rs_text_add(text, "\n");
    if (!rs_golden_read(v->place.paths, &v->arena, &v->golden, error) ||
        !rs_record_origin(v->scene, &v->actual->driver, &v->arena, &now, error) ||
        !rs_explain_objects(&failure, &v->arena, &lists, text, error)) {
        return false;
    }
    rs_text_add(text, rs_ends_with_ignoring_case(rs_text_string(text), "\n") ? "" : "\n");
    return rs_explain_changes(&failure, &v->arena, &lists, text, error);
}

static bool complete(visit *v, rs_comparison *comparison, rs_error *error) {
    if (!comparison->verdict.passed && v->scene && !explain(v, comparison, error)) {
        return false;
    }
    const rs_text *unmet = &v->actual->unmet;
    if (unmet->length > 0) {
        comparison->verdict.passed = false;
        rs_text_printf(&comparison->text, "\n%.*s", (int)unmet->length - 1, unmet->data);
    }
    return rs_text_check(&comparison->text, error);
}

rs_comparison *rs_golden_check(const char *folder, const char *name, const rs_frame *frame,
                               const rs_compare_params *params, rs_error *error) {
    visit v;
    rs_comparison *comparison =
        arrive(&v, folder, name, frame, params, error) ? compare(&v, params, error) : NULL;
    if (comparison && !complete(&v, comparison, error)) {
        rs_comparison_destroy(comparison);
        comparison = NULL;
    }
    leave(&v);
    return comparison;
}

static bool check_fit(const rs_public_frame *actual, rs_error *error) {
    if (actual->unmet.length > 0) {
        return RS_FAIL(error, RS_ERROR_INPUT, "the frame fails its scene's expectations:\n%.*s",
                       (int)actual->unmet.length - 1, actual->unmet.data);
    }
    return rs_count_nan(&actual->frame.depth) == 0 ||
           RS_FAIL(error, RS_ERROR_INPUT, "a frame with NaN depth cannot be a golden");
}

/* With one part there is one file to write; the other two would describe another frame. */
static bool write_one_part(const visit *v, rs_error *error) {
    const rs_frame *frame = &v->actual->frame;
    const char *const *paths = v->place.paths;
    rs_golden_file kept = frame->color.rgba ? RS_GOLDEN_COLOR : RS_GOLDEN_DEPTH;
    if (!rs_make_parent_folders(paths[kept], error) ||
        !rs_frame_save(frame, kept == RS_GOLDEN_COLOR ? paths[kept] : NULL,
                       kept == RS_GOLDEN_DEPTH ? paths[kept] : NULL, error)) {
        return false;
    }
    for (rs_golden_file file = 0; file < RS_GOLDEN_FILES; file++) {
        if (file != kept && unlink(paths[file]) != 0 && errno != ENOENT) {
            return RS_FAIL_ERRNO(error, paths[file], "remove");
        }
    }
    return true;
}

static bool write_golden(visit *v, rs_error *error) {
    const rs_frame *frame = &v->actual->frame;
    rs_record *record = &v->golden.record;
    if (!frame->color.rgba || !frame->depth.values) {
        return write_one_part(v, error);
    }
    if (v->scene &&
        (!rs_record_origin(v->scene, &v->actual->driver, &v->arena, record, error) ||
         !rs_object_map_make(v->scene, &frame->objects, &v->arena, &record->objects, error))) {
        return false;
    }
    return rs_golden_encode(&v->golden, frame, RS_EFFORT_SMALL, error) &&
           rs_golden_write(&v->golden, &v->place, &v->arena, error);
}

bool rs_golden_update(const char *folder, const char *name, const rs_frame *frame,
                      const rs_compare_params *params, bool *written, rs_error *error) {
    visit v;
    rs_tolerance tolerance;
    bool ok = arrive(&v, folder, name, frame, params, error) && check_fit(v.actual, error) &&
              rs_public_tolerance(params, frame, &tolerance, error);
    bool passes = false;
    if (ok) {
        /* A golden that is missing or damaged is one to replace. */
        rs_compare_params quiet = params ? *params : (rs_compare_params){0};
        quiet.difference_path = NULL;
        rs_comparison *comparison = compare(&v, &quiet, error);
        passes = rs_comparison_passed(comparison);
        ok = (comparison || error->code != RS_ERROR_MEMORY) && (passes || write_golden(&v, error));
        rs_comparison_destroy(comparison);
    }
    if (written) {
        *written = ok && !passes;
    }
    leave(&v);
    return ok;
}
