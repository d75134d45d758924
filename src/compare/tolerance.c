#include "compare/tolerance.h"

#include <limits.h>
#include <string.h>

#include "compare/objects.h"

void rs_tolerance_override(rs_tolerance *tolerance, rs_override given, rs_reach reach) {
    if (given.color) {
        tolerance->color = *given.color;
        tolerance->color_reach = reach;
        tolerance->has_flip = false;
    }
    if (given.depth) {
        tolerance->depth = *given.depth;
        tolerance->depth_reach = reach;
    }
    if (given.pixels) {
        tolerance->pixels = *given.pixels;
        tolerance->pixels_reach = reach;
    }
}

static double reached(double own, bool inherits, double frame, rs_reach reach) {
    return inherits || reach == RS_REPLACES_OBJECTS ? frame
           : reach == RS_TIGHTENS_OBJECTS           ? fmin(own, frame)
                                                    : own;
}

rs_object_tolerance rs_object_limits(const rs_tolerance *tolerance, uint32_t id) {
    rs_object_tolerance own = {.inherits_color = true, .inherits_depth = true};
    if (tolerance->objects && id > 0 && id <= tolerance->object_count) {
        own = tolerance->objects[id - 1];
    }
    own.color = reached(own.color, own.inherits_color, tolerance->color, tolerance->color_reach);
    bool states_color = !own.inherits_color && tolerance->color_reach != RS_REPLACES_OBJECTS;
    own.visible = tolerance->has_flip && !states_color ? INFINITY : own.color;
    own.depth = reached(own.depth, own.inherits_depth, tolerance->depth, tolerance->depth_reach);
    if (tolerance->pixels_reach == RS_REPLACES_OBJECTS) {
        own.has_pixels = false;
        own.group = 0;
    }
    return own;
}

void rs_tighten_limits(rs_object_tolerance *limits, const rs_tolerance *tolerance, uint32_t id) {
    rs_object_tolerance other = rs_object_limits(tolerance, id);
    limits->color = fmin(limits->color, other.color);
    limits->visible = fmin(limits->visible, other.visible);
    limits->depth = fmin(limits->depth, other.depth);
}

rs_object_tolerance rs_pixel_limits(const rs_tolerance *tolerance, const rs_object_image *objects,
                                    size_t pixel) {
    rs_object_stack at = rs_stack_at(objects, pixel);
    rs_object_tolerance limits = rs_object_limits(tolerance, at.id);
    for (at = rs_stack_behind(objects, at); at.id; at = rs_stack_behind(objects, at)) {
        rs_tighten_limits(&limits, tolerance, at.id);
    }
    return limits;
}

size_t rs_allowed_pixels(rs_pixel_budget budget, size_t compared) {
    /* 0.29% of 10,000 is 29, although the product in doubles falls just short of it. */
    double rounding = 1 + 1e-12;
    double amount =
        budget.percent ? budget.amount * (double)compared / 100 * rounding : budget.amount;
    return (size_t)fmin(amount, (double)UINT32_MAX);
}

int rs_mark_ignored(const rs_tolerance *tolerance, int y, int width, uint8_t *row) {
    int next = INT_MAX;
    memset(row, 0, (size_t)width);
    for (size_t i = 0; i < tolerance->ignore_count; i++) {
        rs_rect part =
            rs_rect_intersection(tolerance->ignore[i], (rs_rect){0, y, width, INT_MAX - y});
        if (part.width <= 0 || part.height <= 0) {
            continue;
        }
        if (part.y == y) {
            memset(row + part.x, 1, (size_t)part.width);
        }
        int change = part.y == y ? y + part.height : part.y;
        next = change < next ? change : next;
    }
    return next;
}
