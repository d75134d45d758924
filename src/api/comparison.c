#include <math.h>
#include <stdlib.h>

#include "api/handles.h"
#include "image/codec.h"
#include "scene/scene.h"

static bool lay_over(const char *name, double given, double *value, rs_error *error) {
    if (given != RS_EXACT && !(given >= 0 && isfinite(given))) {
        return RS_FAIL(error, RS_ERROR_INPUT, "the %s tolerance cannot be %g", name, given);
    }
    if (given != 0) {
        *value = given == RS_EXACT ? 0 : given;
    }
    return true;
}

/* The ids of another scene's frame would index past this one's objects. */
static bool could_show(const rs_frame *frame, const rs_scene *scene) {
    const rs_public_frame *whole = rs_public_frame_of(frame);
    return !frame->objects.ids || whole->object_count == scene->frame.object_count;
}

bool rs_public_tolerance(const rs_compare_params *params, const rs_frame *frame,
                         rs_tolerance *tolerance, rs_error *error) {
    const rs_compare_params defaults = {0};
    params = params ? params : &defaults;
    if (params->scene && !could_show(frame, params->scene)) {
        return RS_FAIL_AT(error, RS_ERROR_INPUT, RS_IN_FILE(params->scene->path),
                          "the frame was rendered from another scene");
    }
    *tolerance = params->scene ? params->scene->tolerance : RS_DEFAULT_TOLERANCE;
    if (params->pixels != 0) {
        tolerance->pixels.percent = params->percent;
    }
    return lay_over("color", params->color, &tolerance->color, error) &&
           lay_over("depth", params->depth, &tolerance->depth, error) &&
           lay_over("pixels", params->pixels, &tolerance->pixels.amount, error);
}

static bool write_difference(const rs_frame *expected, const rs_frame *actual,
                             const rs_verdict *verdict, const char *path, rs_error *error) {
    rs_image picture = {0};
    bool ok = (verdict->color_pixels ? rs_color_difference_picture : rs_depth_difference_picture)(
                  expected, actual, verdict, &picture, error) &&
              rs_png_write(path, &picture, RS_EFFORT_FAST, error);
    rs_image_release(&picture);
    return ok;
}

static bool judge(const rs_frame *expected, const rs_frame *actual, const rs_compare_params *params,
                  rs_comparison *comparison, rs_error *error) {
    rs_tolerance tolerance;
    rs_verdict *verdict = &comparison->verdict;
    if (!rs_public_tolerance(params, actual, &tolerance, error) ||
        !rs_compare(expected, actual, &tolerance, verdict, error)) {
        return false;
    }
    rs_verdict_describe(verdict, &comparison->text);
    return rs_text_check(&comparison->text, error) &&
           (!params || !params->difference_path || !verdict->differing ||
            write_difference(expected, actual, verdict, params->difference_path, error));
}

rs_comparison *rs_frame_compare(const rs_frame *expected, const rs_frame *actual,
                                const rs_compare_params *params, rs_error *error) {
    rs_comparison *comparison = rs_allocate(1, sizeof *comparison, error);
    if (comparison && !judge(expected, actual, params, comparison, error)) {
        rs_comparison_destroy(comparison);
        return NULL;
    }
    return comparison;
}

bool rs_comparison_passed(const rs_comparison *comparison) {
    return comparison && comparison->verdict.passed;
}

size_t rs_comparison_differing_pixels(const rs_comparison *comparison) {
    return comparison->verdict.differing;
}

const char *rs_comparison_text(const rs_comparison *comparison) {
    return rs_text_string(&comparison->text);
}

void rs_comparison_destroy(rs_comparison *comparison) {
    if (comparison) {
        rs_verdict_release(&comparison->verdict);
        rs_text_free(&comparison->text);
        free(comparison);
    }
}
