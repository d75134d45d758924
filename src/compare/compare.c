#include "compare/compare.h"

#include <stdlib.h>
#include <string.h>

#include "compare/cluster.h"
#include "compare/flip/flip.h"
#include "compare/scan.h"
#include "compare/vacuous.h"

/* Outlines are a small part of a frame. When more of it than this moves, the whole has moved. */
#define MOST_EDGE_SHARE 0.03

static bool check_parts(const rs_frame *expected, const rs_frame *actual, rs_error *error) {
    if (!expected->color.rgba != !actual->color.rgba) {
        return RS_FAIL(error, RS_ERROR_INPUT, "only one of the two frames has colour");
    }
    if (!expected->depth.values != !actual->depth.values) {
        return RS_FAIL(error, RS_ERROR_INPUT, "only one of the two frames has depth");
    }
    return actual->color.rgba || actual->depth.values ||
           RS_FAIL(error, RS_ERROR_INPUT, "the frames have neither colour nor depth");
}

static bool is_usable(double color, double depth, rs_pixel_budget pixels) {
    return color >= 0 && depth >= 0 && pixels.amount >= 0;
}

static bool check_tolerance(const rs_tolerance *tolerance, rs_error *error) {
    bool usable = is_usable(tolerance->color, tolerance->depth, tolerance->pixels) &&
                  tolerance->flip.mean >= 0 && tolerance->flip.max >= 0;
    for (size_t i = 0; tolerance->objects && i < tolerance->object_count; i++) {
        const rs_object_tolerance *object = &tolerance->objects[i];
        usable = usable && is_usable(object->color, object->depth, object->pixels);
    }
    return usable || RS_FAIL(error, RS_ERROR_INPUT, "a tolerance is negative or not a number");
}

/* Leaves in the verdict the sizes of the first part in which they differ. */
static bool have_same_size(const rs_frame *expected, const rs_frame *actual, rs_verdict *verdict) {
    rs_verdict color = {.expected_width = expected->color.width,
                        .expected_height = expected->color.height,
                        .width = actual->color.width,
                        .height = actual->color.height};
    rs_verdict depth = {.expected_width = expected->depth.width,
                        .expected_height = expected->depth.height,
                        .width = actual->depth.width,
                        .height = actual->depth.height};
    const rs_verdict *parts[] = {actual->color.rgba ? &color : &depth,
                                 actual->depth.values ? &depth : &color};
    for (size_t i = 0; i < RS_COUNT(parts) && !verdict->size_differs; i++) {
        *verdict = *parts[i];
        verdict->size_differs = verdict->expected_width != verdict->width ||
                                verdict->expected_height != verdict->height;
    }
    return !verdict->size_differs;
}

static bool check_part_sizes(const rs_frame *frame, int width, int height, rs_error *error) {
    const rs_image *color = &frame->color;
    const rs_object_image *objects = &frame->objects;
    return ((!color->rgba || (color->width == width && color->height == height)) &&
            (!objects->ids || (objects->width == width && objects->height == height))) ||
           RS_FAIL(error, RS_ERROR_INPUT, "the parts of one frame differ in size");
}

/* The outline of a shape that fills the frame is always few enough. */
static size_t most_edge_pixels(const rs_verdict *verdict) {
    return (size_t)fmax(MOST_EDGE_SHARE * (double)verdict->compared,
                        2.0 * (verdict->width + verdict->height));
}

static rs_verdict blank_verdict(const rs_judge *judge) {
    return (rs_verdict){.expected_width = judge->width,
                        .expected_height = judge->height,
                        .width = judge->width,
                        .height = judge->height};
}

/* Keeps one of the two in `verdict`, and releases the other. */
static void keep_one(rs_verdict *verdict, rs_verdict *second, bool keeps_second) {
    if (keeps_second) {
        rs_verdict_release(verdict);
        memcpy(verdict, second, sizeof *verdict);
    } else {
        rs_verdict_release(second);
    }
}

static bool excuse_edges(const rs_judge *judge, const rs_tolerance *tolerance, rs_verdict *verdict,
                         rs_error *error) {
    rs_verdict lenient = blank_verdict(judge);
    bool ok = rs_scan_frames(judge, tolerance, verdict->differences, &lenient, error);
    bool are_few = lenient.edge_pixels <= most_edge_pixels(verdict);
    verdict->too_many_edges = are_few ? 0 : lenient.edge_pixels;
    keep_one(verdict, &lenient, are_few);
    return ok;
}

static size_t count_nan(const rs_depth_image *depth) {
    size_t count = 0, pixels = depth->values ? rs_pixel_count(depth->width, depth->height) : 0;
    for (size_t i = 0; i < pixels; i++) {
        count += isnan(depth->values[i]) != 0;
    }
    return count;
}

static bool decide(const rs_judge *judge, const rs_tolerance *tolerance, rs_verdict *verdict,
                   rs_error *error) {
    *verdict = blank_verdict(judge);
    if (!rs_scan_frames(judge, tolerance, NULL, verdict, error) ||
        (tolerance->edges && verdict->differences &&
         !excuse_edges(judge, tolerance, verdict, error)) ||
        (tolerance->has_cluster && verdict->differences &&
         !rs_find_largest_cluster(verdict, error))) {
        return false;
    }
    if (verdict->nan_pixels > 0 || tolerance->ignore_count > 0) {
        verdict->drawn_nan = count_nan(&judge->frames[RS_ACTUAL]->depth);
    }
    const rs_float_image *before = &judge->frames[RS_EXPECTED]->floats;
    const rs_float_image *now = &judge->frames[RS_ACTUAL]->floats;
    verdict->drawn_nan_colors = rs_count_nan_colors(now);
    verdict->lost_floats = !tolerance->mixes_formats && before->rgba && !now->rgba;
    verdict->gained_floats = !tolerance->mixes_formats && !before->rgba && now->rgba;
    verdict->allowed_cluster = tolerance->cluster;
    verdict->passed = !verdict->lost_floats && !verdict->gained_floats &&
                      verdict->drawn_nan + verdict->drawn_nan_colors == 0 &&
                      verdict->counted <= verdict->allowed && verdict->overrun.differing == 0 &&
                      verdict->largest_cluster <= verdict->allowed_cluster;
    return true;
}

/* Under the tighter limits that the reference's objects bring, a step can pass for an edge that
 * otherwise would not. So a pass that rests on edges must stand without those objects too. */
static bool confirm_edges(rs_judge judge, const rs_tolerance *tolerance, rs_verdict *verdict,
                          rs_error *error) {
    rs_frame bare = *judge.frames[RS_EXPECTED];
    if (verdict->edge_pixels == 0 || !tolerance->objects || !bare.objects.ids) {
        return true;
    }
    bare.objects = (rs_object_image){0};
    judge.frames[RS_EXPECTED] = &bare;
    rs_verdict second;
    bool ok = decide(&judge, tolerance, &second, error);
    keep_one(verdict, &second, !second.passed);
    return ok;
}

/* FLIP judges the frame as a whole. When it fails, the pixels that differ are the changed ones
 * whose own error is past the limit, or every changed one if only their neighbours' is. */
static bool decide_with_flip(rs_judge judge, const rs_tolerance *tolerance, rs_verdict *verdict,
                             rs_error *error) {
    rs_flip found, allowed = tolerance->flip;
    uint8_t *map = rs_allocate_pixels(rs_pixel_count(judge.width, judge.height), error);
    if (!map || !rs_flip_frames(&judge, tolerance, &found, map, error)) {
        free(map);
        return false;
    }
    bool mean_passes = found.mean <= allowed.mean, max_passes = found.max <= allowed.max;
    if (!mean_passes || !max_passes) {
        judge.flip_map = map;
        judge.blamed_level = rs_flip_level(fmin(mean_passes ? 1 : allowed.mean, allowed.max));
    }
    bool ok = decide(&judge, tolerance, verdict, error);
    if (ok && judge.flip_map && verdict->color_pixels == 0) {
        judge.blamed_level = 0;
        rs_verdict_release(verdict);
        ok = decide(&judge, tolerance, verdict, error);
    }
    verdict->passed &= mean_passes && max_passes;
    ok = ok && (!verdict->passed || confirm_edges(judge, tolerance, verdict, error));
    verdict->figures.has_flip = true;
    verdict->figures.flip = found;
    verdict->allowed_flip = allowed;
    verdict->flip_mean_fails = !mean_passes;
    verdict->flip_max_fails = !max_passes;
    free(map);
    return ok;
}

bool rs_compare(const rs_frame *expected, const rs_frame *actual, const rs_tolerance *tolerance,
                rs_verdict *verdict, rs_error *error) {
    *verdict = (rs_verdict){0};
    if (!check_parts(expected, actual, error) || !check_tolerance(tolerance, error)) {
        return false;
    }
    if (!have_same_size(expected, actual, verdict)) {
        return true;
    }
    rs_judge judge;
    if (!check_part_sizes(expected, verdict->width, verdict->height, error) ||
        !check_part_sizes(actual, verdict->width, verdict->height, error) ||
        !rs_check_frame_size(verdict->width, verdict->height, error) ||
        !rs_judge_init(&judge, expected, actual, error)) {
        return false;
    }
    bool ok = tolerance->has_flip && judge.has_color
                  ? decide_with_flip(judge, tolerance, verdict, error)
                  : decide(&judge, tolerance, verdict, error) &&
                        (!verdict->passed || confirm_edges(judge, tolerance, verdict, error));
    ok = ok && (!verdict->passed || rs_check_verdict_could_fail(tolerance, actual, verdict, error));
    verdict->passed &= ok;
    return ok;
}

bool rs_measure_flip(const rs_frame *expected, const rs_frame *actual,
                     const rs_tolerance *tolerance, rs_verdict *verdict, rs_error *error) {
    rs_figures *figures = &verdict->figures;
    if (!figures->has_errors || figures->has_flip) {
        return true;
    }
    rs_judge judge;
    figures->has_flip = rs_judge_init(&judge, expected, actual, error) &&
                        rs_flip_frames(&judge, tolerance, &figures->flip, NULL, error);
    return figures->has_flip;
}

void rs_verdict_release(rs_verdict *verdict) {
    free(verdict->accounts);
    free(verdict->differences);
    *verdict = (rs_verdict){0};
}
