#include "compare/compare.h"

#include <stdlib.h>

#include "base/memory.h"
#include "compare/cluster.h"
#include "compare/scan.h"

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
    bool usable = is_usable(tolerance->color, tolerance->depth, tolerance->pixels);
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

size_t rs_allowed_pixels(rs_pixel_budget budget, size_t compared) {
    /* 0.29% of 10,000 is 29, although the product in doubles falls just short of it. */
    double rounding = 1 + 1e-12;
    double amount =
        budget.percent ? budget.amount * (double)compared / 100 * rounding : budget.amount;
    return (size_t)fmin(amount, (double)UINT32_MAX);
}

static void settle_accounts(const rs_tolerance *tolerance, const rs_account *accounts,
                            size_t object_count, rs_verdict *verdict) {
    verdict->allowed = rs_allowed_pixels(tolerance->pixels, verdict->compared);
    verdict->counted = accounts[0].differing;
    for (size_t i = 0; i < object_count; i++) {
        const rs_account *account = &accounts[i + 1];
        size_t allowed = rs_allowed_pixels(tolerance->objects[i].pixels, account->compared);
        if (account->differing > allowed && account->differing > verdict->overrun.differing) {
            verdict->overrun = (rs_budget_overrun){i, account->differing, allowed};
        }
    }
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
    size_t object_count = tolerance->objects ? tolerance->object_count : 0;
    rs_account *accounts = rs_allocate(object_count + 1, sizeof *accounts, error);
    bool ok = accounts && rs_scan_frames(&judge, tolerance, accounts, verdict, error);
    if (ok && tolerance->has_cluster && verdict->differences) {
        ok = rs_find_largest_cluster(verdict, error);
        verdict->allowed_cluster = tolerance->cluster;
    }
    if (ok) {
        settle_accounts(tolerance, accounts, object_count, verdict);
        verdict->passed = verdict->compared > 0 && verdict->counted <= verdict->allowed &&
                          verdict->overrun.differing == 0 &&
                          verdict->largest_cluster <= verdict->allowed_cluster;
    }
    free(accounts);
    return ok;
}

void rs_verdict_release(rs_verdict *verdict) {
    free(verdict->differences);
    *verdict = (rs_verdict){0};
}
