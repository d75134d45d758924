#include <math.h>
#include <stdlib.h>

#include "api/handles.h"
#include "image/codec.h"
#include "scene/roster.h"

static bool read_value(const char *name, double given, double *value, rs_error *error) {
    *value = given == RS_EXACT ? 0 : given;
    return (*value >= 0 && isfinite(*value)) ||
           RS_FAIL(error, RS_ERROR_INPUT, "the %s tolerance cannot be %g", name, given);
}

/* The ids of another scene's frame would index past this one's objects. */
static bool could_show(const rs_frame *frame, const rs_scene *scene) {
    const rs_public_frame *whole = rs_public_frame_of(frame);
    return !frame->objects.ids || whole->objects.count == scene->frame.object_count;
}

bool rs_public_tolerance(const rs_compare_params *params, const rs_frame *frame,
                         rs_tolerance *tolerance, rs_error *error) {
    const rs_compare_params defaults = {0};
    params = params ? params : &defaults;
    if (params->scene && !could_show(frame, params->scene)) {
        return RS_FAIL_AT(error, RS_ERROR_INPUT, RS_IN_FILE(params->scene->path),
                          "the frame was rendered from another scene");
    }
    double color, depth;
    rs_pixel_budget pixels = {.percent = params->percent};
    if (!read_value("color", params->color, &color, error) ||
        !read_value("depth", params->depth, &depth, error) ||
        !read_value("pixels", params->pixels, &pixels.amount, error)) {
        return false;
    }
    rs_override given = {params->color != 0 ? &color : NULL, params->depth != 0 ? &depth : NULL,
                         params->pixels != 0 ? &pixels : NULL};
    *tolerance = params->scene ? params->scene->tolerance : RS_DEFAULT_TOLERANCE;
    tolerance->where = given.color || given.pixels ? RS_NOWHERE : tolerance->where;
    rs_tolerance_override(tolerance, given, RS_TIGHTENS_OBJECTS);
    return true;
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

rs_comparison *rs_comparison_make(const rs_frame *expected, const rs_frame *actual,
                                  const rs_tolerance *tolerance, rs_verdict *verdict,
                                  const rs_compare_params *params, rs_error *error) {
    if (!verdict->passed && !rs_measure_flip(expected, actual, tolerance, verdict, error)) {
        return NULL;
    }
    rs_comparison *comparison = rs_allocate(1, sizeof *comparison, error);
    if (!comparison) {
        return NULL;
    }
    *comparison = (rs_comparison){.passed = verdict->passed, .differing = verdict->differing};
    rs_verdict_describe(verdict, &comparison->text);
    if (rs_text_check(&comparison->text, error) &&
        (!params || !params->difference_path || !verdict->differing ||
         write_difference(expected, actual, verdict, params->difference_path, error))) {
        return comparison;
    }
    rs_comparison_destroy(comparison);
    return NULL;
}

/* The objects of a rendered reference, in the ids of the scene. */
static bool match_objects(const rs_frame *expected, const rs_frame *actual, const rs_scene *scene,
                          rs_tolerance *tolerance, rs_arena *arena, rs_object_image *image,
                          rs_error *error) {
    rs_roster now;
    return !scene || !expected->objects.ids ||
           (rs_scene_roster(scene, arena, &now, error) &&
            rs_object_image_copy(&expected->objects, image, error) &&
            rs_match_objects(&rs_public_frame_of(expected)->objects, image, &actual->objects, &now,
                             tolerance, arena, error));
}

rs_comparison *rs_frame_compare(const rs_frame *expected, const rs_frame *actual,
                                const rs_compare_params *params, rs_error *error) {
    rs_arena arena = {0};
    rs_tolerance tolerance;
    rs_verdict verdict = {0};
    rs_frame before = *expected, now = *actual;
    before.objects = (rs_object_image){0};
    bool ok = rs_public_tolerance(params, actual, &tolerance, error) &&
              match_objects(expected, actual, params ? params->scene : NULL, &tolerance, &arena,
                            &before.objects, error);
    /* A caller's own pixels are taken to show what the reference shows. */
    now.objects = now.objects.ids ? now.objects : before.objects;
    rs_comparison *comparison =
        ok && rs_compare(&before, &now, &tolerance, &verdict, error)
            ? rs_comparison_make(expected, actual, &tolerance, &verdict, params, error)
            : NULL;
    rs_verdict_release(&verdict);
    rs_object_image_release(&before.objects);
    rs_arena_free(&arena);
    return comparison;
}

bool rs_comparison_passed(const rs_comparison *comparison) {
    return comparison && comparison->passed;
}

size_t rs_comparison_differing_pixels(const rs_comparison *comparison) {
    return comparison->differing;
}

const char *rs_comparison_text(const rs_comparison *comparison) {
    return rs_text_string(&comparison->text);
}

void rs_comparison_destroy(rs_comparison *comparison) {
    if (comparison) {
        rs_text_free(&comparison->text);
        free(comparison);
    }
}
