#include "compare/vacuous.h"

#include <stdlib.h>

#include "base/memory.h"
#include "compare/span.h"

/* Whether the frame would fail if every pixel changed as much as it can. */
static bool can_fail(const rs_tolerance *tolerance, const rs_verdict *verdict, bool has_depth) {
    for (size_t i = 0; i < verdict->account_count; i++) {
        const rs_account *account = &verdict->accounts[i];
        if ((has_depth ? account->compared : account->color_limited) > account->allowed) {
            return true;
        }
    }
    return tolerance->has_cluster &&
           (has_depth ? verdict->compared : verdict->color_limited) > tolerance->cluster;
}

/* No error of FLIP is above 1. */
static bool flip_can_fail(const rs_tolerance *tolerance, const rs_verdict *verdict) {
    return tolerance->has_flip && fmin(tolerance->flip.mean, tolerance->flip.max) < 1 &&
           verdict->compared > 0;
}

static bool refuse(const rs_tolerance *tolerance, const rs_verdict *verdict, rs_error *error) {
    rs_text cause = {0};
    if (verdict->compared == 0) {
        rs_text_add(&cause, "`ignore` covers the whole frame, so nothing would be compared");
    } else if (can_fail(tolerance, verdict, true)) {
        rs_text_add(&cause, tolerance->has_flip ? "a FLIP of 1" : "`color: 255`");
        rs_text_add(&cause, " allows every colour, and there is no depth to compare");
    } else if (verdict->allowed >= verdict->compared) {
        rs_text_printf(&cause, "%zu pixels are compared, and `pixels` lets %zu differ",
                       verdict->compared, verdict->allowed);
    } else {
        size_t largest = 1;
        for (size_t id = 2; id < verdict->account_count; id++) {
            largest =
                verdict->accounts[id].compared > verdict->accounts[largest].compared ? id : largest;
        }
        const char *name = rs_object_limits(tolerance, (uint32_t)largest).name;
        rs_text_printf(&cause,
                       "the budgets of pixels together cover the frame; the largest is that of %s",
                       name ? name : "an object");
    }
    if (rs_text_check(&cause, error)) {
        rs_error_set(error, RS_ERROR_INPUT, tolerance->where,
                     "no frame could fail under this tolerance: %s", cause.data);
    }
    rs_text_free(&cause);
    return false;
}

static bool count_compared(const rs_tolerance *tolerance, int width, int height, size_t *compared,
                           rs_error *error) {
    uint8_t *row = rs_allocate((size_t)width, 1, error);
    *compared = rs_pixel_count(width, height);
    for (int y = 0, next; row && y < height; y = next) {
        next = rs_mark_ignored(tolerance, y, width, row);
        next = next < height ? next : height;
        *compared -= rs_count_marked(row, (size_t)width, 1) * (size_t)(next - y);
    }
    bool ok = row != NULL;
    free(row);
    return ok;
}

bool rs_check_tolerance_can_fail(const rs_tolerance *tolerance, int width, int height,
                                 bool has_depth, rs_error *error) {
    rs_account tightest = {0};
    rs_verdict verdict = {.accounts = &tightest, .account_count = 1};
    if (!count_compared(tolerance, width, height, &verdict.compared, error)) {
        return false;
    }
    /* Any object may yet turn out to fill the frame. */
    tightest.compared = verdict.compared;
    tightest.allowed = verdict.allowed = rs_allowed_pixels(tolerance->pixels, verdict.compared);
    for (uint32_t id = 0; id <= tolerance->object_count; id++) {
        rs_object_tolerance own = rs_object_limits(tolerance, id);
        size_t allowed = rs_allowed_pixels(own.pixels, verdict.compared);
        if (own.has_pixels && allowed < tightest.allowed) {
            tightest.allowed = allowed;
        }
        if (own.visible < RS_ANY_COLOR) {
            tightest.color_limited = verdict.color_limited = verdict.compared;
        }
        if (flip_can_fail(tolerance, &verdict) || can_fail(tolerance, &verdict, has_depth)) {
            return true;
        }
    }
    return refuse(tolerance, &verdict, error);
}

/* Beside colour, a depth buffer that nothing wrote to says nothing about what was drawn. */
static bool depth_tells(const rs_frame *frame) {
    const rs_depth_image *depth = &frame->depth;
    size_t pixels = depth->values ? rs_pixel_count(depth->width, depth->height) : 0;
    float background = rs_depth_background(&depth->mapping.convention);
    for (size_t i = 0; i < pixels; i++) {
        float value = depth->values[i];
        if (depth->has_mapping ? value != background : value != 0 && value != 1) {
            return true;
        }
    }
    return !frame->color.rgba;
}

bool rs_check_verdict_could_fail(const rs_tolerance *tolerance, const rs_frame *actual,
                                 const rs_verdict *verdict, rs_error *error) {
    return (actual->color.rgba &&
            (flip_can_fail(tolerance, verdict) || can_fail(tolerance, verdict, false))) ||
           can_fail(tolerance, verdict, depth_tells(actual)) || refuse(tolerance, verdict, error);
}
