/* The suite's goldens, for frames that may have no scene and only one of colour and depth. */
#include "api/handles.h"
#include "base/path.h"
#include "golden/explain.h"

typedef struct visit {
    const rs_public_frame *actual;
    const rs_scene *scene; /* only for a frame that was rendered here */
    rs_arena arena;
    rs_golden_place place;
    rs_golden_verdict judged;
} visit;

static bool judge(visit *v, const char *folder, const char *name, const rs_frame *frame,
                  const rs_compare_params *params, rs_error *error) {
    *v = (visit){.actual = rs_public_frame_of(frame)};
    const char *driver = v->actual->driver.driver;
    v->scene = params && driver[0] ? params->scene : NULL;
    if (!rs_path_stays_inside(name)) {
        return RS_FAIL(error, RS_ERROR_INPUT, "the name \"%s\" leads out of the golden folder",
                       name);
    }
    rs_tolerance tolerance;
    return rs_public_tolerance(params, frame, &tolerance, error) &&
           rs_golden_find(folder, name, driver[0] ? driver : NULL, &v->arena, &v->place, error) &&
           rs_judge_by_golden(&v->place, frame, v->scene, &tolerance, &v->arena, &v->judged, error);
}

static void leave(visit *v) {
    rs_golden_verdict_release(&v->judged);
    rs_arena_free(&v->arena);
}

static bool check_golden_was_read(const visit *v, rs_error *error) {
    if (v->judged.state == RS_GOLDEN_DAMAGED) {
        *error = v->judged.damage;
        return false;
    }
    if (v->judged.state != RS_GOLDEN_MISSING) {
        return true;
    }
    rs_golden_file file = v->actual->frame.color.rgba ? RS_GOLDEN_COLOR : RS_GOLDEN_DEPTH;
    rs_error_set(error, RS_ERROR_NOT_FOUND, RS_IN_FILE(v->place.paths[file]),
                 "there is no such golden");
    return RS_FAIL_HINT(error, "rs_golden_update creates it");
}

static bool complete(visit *v, rs_comparison *comparison, rs_error *error) {
    if (!comparison->passed && v->scene) {
        const rs_failure failure = {v->scene, &v->actual->frame, &v->judged, &v->actual->driver,
                                    "the golden"};
        rs_explanation explanation = {0};
        if (!rs_explain(&failure, &v->arena, &explanation, error)) {
            return false;
        }
        rs_text_printf(&comparison->text, "\n%s", explanation.text);
    }
    const rs_text *unmet = &v->actual->unmet;
    if (unmet->length > 0) {
        comparison->passed = false;
        rs_text_printf(&comparison->text, "\n%.*s", (int)unmet->length - 1, unmet->data);
    }
    return rs_text_check(&comparison->text, error);
}

rs_comparison *rs_golden_check(const char *folder, const char *name, const rs_frame *frame,
                               const rs_compare_params *params, rs_error *error) {
    visit v;
    rs_comparison *comparison =
        judge(&v, folder, name, frame, params, error) && check_golden_was_read(&v, error)
            ? rs_comparison_make(&v.judged.expected, frame, &v.judged.tolerance, &v.judged.verdict,
                                 params, error)
            : NULL;
    if (comparison && !complete(&v, comparison, error)) {
        rs_comparison_destroy(comparison);
        comparison = NULL;
    }
    leave(&v);
    return comparison;
}

static bool check_fit(const visit *v, rs_error *error) {
    const rs_public_frame *actual = v->actual;
    if (actual->unmet.length > 0) {
        return RS_FAIL(error, RS_ERROR_INPUT, "the frame fails its scene's expectations:\n%.*s",
                       (int)actual->unmet.length - 1, actual->unmet.data);
    }
    return v->judged.is_fit || RS_FAIL(error, RS_ERROR_INPUT, "the frame cannot be a golden: %s",
                                       v->judged.flaw.message);
}

static bool write_golden(visit *v, rs_error *error) {
    const rs_frame *frame = &v->actual->frame;
    rs_golden *golden = &v->judged.golden;
    rs_record *record = &golden->record;
    *record = (rs_record){0};
    if (v->scene && (!rs_record_origin(v->scene, &v->actual->driver, &v->arena, record, error) ||
                     !rs_record_objects(v->scene, frame, &v->arena, record, error))) {
        return false;
    }
    return rs_golden_encode(golden, frame, RS_EFFORT_SMALL, error) &&
           rs_golden_write(golden, &v->place, &v->arena, error);
}

bool rs_golden_update(const char *folder, const char *name, const rs_frame *frame,
                      const rs_compare_params *params, bool *written, rs_error *error) {
    visit v;
    bool ok = judge(&v, folder, name, frame, params, error) && check_fit(&v, error);
    /* A golden that is missing or damaged is one to replace. */
    bool passes = v.judged.state == RS_GOLDEN_MATCHES;
    ok = ok && (passes || write_golden(&v, error));
    if (written) {
        *written = ok && !passes;
    }
    leave(&v);
    return ok;
}
