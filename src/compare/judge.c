#include "compare/judge.h"

#include <stdlib.h>
#include <string.h>

#include "compare/span.h"

enum { FLOOR_STEPS = 4, WIDE_PER_LEVEL = 257 };

/* A hand-written projection may leave eye z out of the depth altogether. */
static bool depth_tells_distance(const rs_unprojection *unprojection) {
    return unprojection->pixel_to_eye.m[2][2] != 0 || unprojection->pixel_to_eye.m[3][2] != 0;
}

bool rs_judge_init(rs_judge *judge, const rs_frame *expected, const rs_frame *actual,
                   rs_error *error) {
    bool has_color = actual->color.rgba != NULL;
    *judge = (rs_judge){
        .frames = {expected, actual},
        .width = has_color ? actual->color.width : actual->depth.width,
        .height = has_color ? actual->color.height : actual->depth.height,
        .has_color = has_color,
        .has_depth = actual->depth.values != NULL,
        .wide = expected->color.wide && actual->color.wide,
        .floats = expected->floats.rgba || actual->floats.rgba,
        .same_scale = true,
    };
    if (!judge->has_depth || (!expected->depth.has_mapping && !actual->depth.has_mapping)) {
        return true;
    }
    for (int side = 0; side < 2; side++) {
        const rs_depth_image *own = &judge->frames[side]->depth;
        const rs_depth_mapping *mapping =
            own->has_mapping ? &own->mapping : &judge->frames[1 - side]->depth.mapping;
        if (!rs_unprojection_init(&judge->unprojections[side], mapping, judge->height)) {
            return RS_FAIL(error, RS_ERROR_INPUT, "a depth image's camera is degenerate");
        }
        judge->mappings[side] = mapping;
    }
    judge->same_scale = rs_depth_mappings_equal(judge->mappings[0], judge->mappings[1]);
    if (!depth_tells_distance(&judge->unprojections[0]) ||
        !depth_tells_distance(&judge->unprojections[1])) {
        judge->mappings[0] = judge->mappings[1] = NULL;
        judge->same_scale = true;
    }
    return true;
}

static void read_samples(const rs_judge *judge, rs_side side, int x, int y, int samples[4]) {
    const rs_image *image = &judge->frames[side]->color;
    size_t index = rs_pixel_index(judge->width, x, y);
    if (!image->wide) {
        for (size_t i = 0; i < 4; i++) {
            samples[i] = image->rgba[4 * index + i];
        }
        return;
    }
    uint16_t wide[4];
    memcpy(wide, image->rgba + sizeof wide * index, sizeof wide);
    for (size_t i = 0; i < 4; i++) {
        samples[i] = judge->wide ? wide[i] : (wide[i] + WIDE_PER_LEVEL / 2) / WIDE_PER_LEVEL;
    }
}

static double to_levels(const rs_judge *judge, int sample) {
    return judge->wide ? (double)sample / WIDE_PER_LEVEL : sample;
}

void rs_judge_color(const rs_judge *judge, rs_side side, int x, int y, double levels[4]) {
    const float *floats = rs_floats_at(&judge->frames[side]->floats, x, y);
    int samples[4];
    read_samples(judge, side, x, y, samples);
    for (size_t i = 0; i < 4; i++) {
        levels[i] = floats ? 255.0 * floats[i] : to_levels(judge, samples[i]);
    }
}

static double clamped(double levels) {
    return levels > 0 ? levels < 255 ? levels : 255 : 0;
}

/* The gap in each channel. With `only_unseen`, any change within 0 to 1 is first undone in red,
 * green and blue. */
static void channel_gaps(const rs_judge *judge, int x, int y, bool only_unseen, double gaps[4]) {
    double expected[4], actual[4];
    rs_judge_color(judge, RS_EXPECTED, x, y, expected);
    rs_judge_color(judge, RS_ACTUAL, x, y, actual);
    for (size_t i = 0; i < 4; i++) {
        if (only_unseen && i < 3) {
            actual[i] = actual[i] - clamped(actual[i]) + clamped(expected[i]);
        }
        gaps[i] = judge->floats
                      ? rs_float_levels((float)(expected[i] / 255), (float)(actual[i] / 255))
                      : fabs(actual[i] - expected[i]);
    }
}

static double largest_gap(const rs_judge *judge, int x, int y, bool only_unseen) {
    double gaps[4];
    channel_gaps(judge, x, y, only_unseen, gaps);
    return fmax(fmax(gaps[0], gaps[1]), fmax(gaps[2], gaps[3]));
}

double rs_judge_unseen_gap(const rs_judge *judge, int x, int y) {
    return largest_gap(judge, x, y, true);
}

void rs_judge_add_errors(const rs_judge *judge, int x, int y, size_t count, double sums[2]) {
    if (rs_judge_has_bytes(judge)) {
        size_t offset = 4 * rs_pixel_index(judge->width, x, y);
        rs_add_color_errors(judge->frames[0]->color.rgba + offset,
                            judge->frames[1]->color.rgba + offset, count, sums);
        return;
    }
    for (int end = x + (int)count; x < end; x++) {
        double gaps[4];
        channel_gaps(judge, x, y, false, gaps);
        for (size_t i = 0; i < 3; i++) {
            double gap = isfinite(gaps[i]) ? gaps[i] : 0;
            sums[0] += gap;
            sums[1] += gap * gap;
        }
    }
}

double rs_judge_color_gap(const rs_judge *judge, int x, int y) {
    if (judge->floats) {
        return largest_gap(judge, x, y, false);
    }
    int expected[4], actual[4], largest = 0;
    read_samples(judge, RS_EXPECTED, x, y, expected);
    read_samples(judge, RS_ACTUAL, x, y, actual);
    for (size_t i = 0; i < 4; i++) {
        int gap = abs(expected[i] - actual[i]);
        largest = gap > largest ? gap : largest;
    }
    return to_levels(judge, largest);
}

static float stored_depth(const rs_judge *judge, rs_side side, int x, int y) {
    return judge->frames[side]->depth.values[rs_pixel_index(judge->width, x, y)];
}

static bool is_window_depth(double value) {
    return value >= 0 && value <= 1;
}

bool rs_judge_is_background(const rs_judge *judge, rs_side side, int x, int y) {
    float value = stored_depth(judge, side, x, y);
    if (judge->mappings[side]) {
        return value == rs_depth_background(&judge->mappings[side]->convention);
    }
    /* Either end may be the clear value, unless the other side shows that these are distances. */
    return (value == 0 || value == 1) && is_window_depth(stored_depth(judge, 1 - side, x, y));
}

double rs_judge_distance(const rs_judge *judge, rs_side side, int x, int y) {
    float value = stored_depth(judge, side, x, y);
    return judge->mappings[side] ? rs_eye_distance(&judge->unprojections[side], x, y, value)
                                 : value;
}

bool rs_judge_came_nearer(const rs_judge *judge, int x, int y) {
    return judge->has_depth && !rs_judge_is_background(judge, RS_ACTUAL, x, y) &&
           (rs_judge_is_background(judge, RS_EXPECTED, x, y) ||
            rs_judge_distance(judge, RS_ACTUAL, x, y) <
                rs_judge_distance(judge, RS_EXPECTED, x, y));
}

double rs_judge_fraction(const rs_judge *judge, double expected, double actual) {
    if (expected == actual) {
        return 0;
    }
    double scale = fabs(expected);
    if (!judge->mappings[0] && is_window_depth(expected) && scale > 0.5) {
        /* Under a perspective, distance goes as 1 / (1 - z), or as 1 / z when it is reversed. */
        scale = 1 - scale;
    }
    double fraction = fabs(actual - expected) / scale;
    return isnan(fraction) ? INFINITY : fraction;
}

rs_depth_gap rs_judge_depth_gap(const rs_judge *judge, int x, int y) {
    float expected = stored_depth(judge, RS_EXPECTED, x, y);
    float actual = stored_depth(judge, RS_ACTUAL, x, y);
    if (isnan(expected) || isnan(actual)) {
        return (rs_depth_gap){RS_DIFFERS_NAN, INFINITY};
    }
    if (judge->same_scale && expected == actual) {
        return (rs_depth_gap){RS_DIFFERS_DEPTH, 0};
    }
    bool was_empty = rs_judge_is_background(judge, RS_EXPECTED, x, y);
    bool is_empty = rs_judge_is_background(judge, RS_ACTUAL, x, y);
    if (was_empty && is_empty && !judge->same_scale) {
        return (rs_depth_gap){RS_DIFFERS_DEPTH, 0};
    }
    if (was_empty || is_empty) {
        return (rs_depth_gap){RS_DIFFERS_COVERAGE, INFINITY};
    }
    return (rs_depth_gap){RS_DIFFERS_DEPTH,
                          rs_judge_fraction(judge, rs_judge_distance(judge, RS_EXPECTED, x, y),
                                            rs_judge_distance(judge, RS_ACTUAL, x, y))};
}

/* Counts the values that a buffer can hold from zero to `depth`. */
static double steps_from_zero(rs_depth_format format, double depth) {
    if (format != RS_DEPTH_FLOAT32) {
        return round(depth / rs_depth_step(format, depth));
    }
    float size = (float)fabs(depth);
    uint32_t bits;
    memcpy(&bits, &size, sizeof bits);
    return copysign(bits, depth);
}

static bool are_within_steps(rs_depth_format format, double a, double b) {
    return isfinite(a) && isfinite(b) &&
           fabs(steps_from_zero(format, a) - steps_from_zero(format, b)) <= FLOOR_STEPS;
}

/* The inverse of rs_eye_distance. */
static double depth_at_distance(const rs_unprojection *unprojection, int x, int y,
                                double distance) {
    rs_vec4 z = rs_mat4_row(&unprojection->pixel_to_eye, 2);
    rs_vec4 w = rs_mat4_row(&unprojection->pixel_to_eye, 3);
    rs_vec4 pixel = {x, y, 0, 1};
    double eye_z = unprojection->forward * distance;
    return (rs_vec4_dot(z, pixel) - eye_z * rs_vec4_dot(w, pixel)) / (eye_z * w.z - z.z);
}

bool rs_judge_within_steps(const rs_judge *judge, int x, int y) {
    for (rs_side side = RS_EXPECTED; side <= RS_ACTUAL; side++) {
        const rs_depth_mapping *mapping = judge->mappings[side];
        double other = judge->same_scale
                           ? stored_depth(judge, 1 - side, x, y)
                           : depth_at_distance(&judge->unprojections[side], x, y,
                                               rs_judge_distance(judge, 1 - side, x, y));
        if (are_within_steps(mapping ? mapping->convention.format : RS_DEPTH_FLOAT32,
                             stored_depth(judge, side, x, y), other)) {
            return true;
        }
    }
    return false;
}
