#include "image/picture.h"

#include "math/color.h"

static const rs_vec3 black = {0, 0, 0}, not_a_number = {1, 0, 1};

static void paint(rs_image *picture, size_t pixel, rs_vec3 color) {
    uint8_t *rgba = picture->rgba + 4 * pixel;
    rgba[0] = rs_color_level(color.x);
    rgba[1] = rs_color_level(color.y);
    rgba[2] = rs_color_level(color.z);
    rgba[3] = 255;
}

/* The colour at `place`, from 0 to 1, among evenly spaced stops. */
static rs_vec3 ramp(const rs_vec3 *stops, size_t count, double place) {
    double position = fmin(fmax(place, 0), 1) * (double)(count - 1);
    size_t below = (size_t)fmin(position, (double)(count - 2));
    double part = position - (double)below;
    return rs_vec3_add(rs_vec3_scale(stops[below], 1 - part),
                       rs_vec3_scale(stops[below + 1], part));
}

/* Infinite on the background. */
static double distance_at(const rs_depth_image *depth, const rs_unprojection *unprojection, int x,
                          int y) {
    float value = depth->values[rs_pixel_index(depth->width, x, y)];
    if (!depth->has_mapping) {
        return value;
    }
    return value == rs_depth_background(&depth->mapping.convention)
               ? INFINITY
               : rs_eye_distance(unprojection, x, y, value);
}

typedef struct span {
    double least, most;
} span;

static span distance_span(const rs_depth_image *depth, const rs_unprojection *unprojection) {
    span all = {INFINITY, -INFINITY};
    for (int y = 0; y < depth->height; y++) {
        for (int x = 0; x < depth->width; x++) {
            double distance = distance_at(depth, unprojection, x, y);
            if (isfinite(distance)) {
                all = (span){fmin(all.least, distance), fmax(all.most, distance)};
            }
        }
    }
    return all;
}

/* A logarithm keeps a floor that runs to the horizon from taking all the greys. */
static double place_in(span all, double distance, bool logarithmic) {
    if (all.most == all.least) {
        return 0;
    }
    return logarithmic ? log(distance / all.least) / log(all.most / all.least)
                       : (distance - all.least) / (all.most - all.least);
}

bool rs_depth_picture(const rs_depth_image *depth, rs_image *picture, rs_error *error) {
    static const rs_vec3 greys[] = {{1, 1, 1}, {0.2, 0.2, 0.2}};
    rs_unprojection unprojection = {0};
    if (depth->has_mapping &&
        !rs_unprojection_init(&unprojection, &depth->mapping, depth->height)) {
        return RS_FAIL(error, RS_ERROR_INPUT, "the depth image's projection is degenerate");
    }
    if (!rs_image_resize(picture, depth->width, depth->height, false, error)) {
        return false;
    }
    span all = distance_span(depth, &unprojection);
    if (depth->has_mapping) {
        /* Or the rounding on a wall that faces the eye would be stretched into a pattern. */
        all.most = fmax(all.most, all.least + 1e-3 * fabs(all.least));
    }
    bool logarithmic = depth->has_mapping && all.least > 0;
    for (int y = 0; y < depth->height; y++) {
        for (int x = 0; x < depth->width; x++) {
            double distance = distance_at(depth, &unprojection, x, y);
            rs_vec3 color = isnan(distance) ? not_a_number : black;
            if (isfinite(distance)) {
                color = ramp(greys, RS_COUNT(greys), place_in(all, distance, logarithmic));
            }
            paint(picture, rs_pixel_index(depth->width, x, y), color);
        }
    }
    return true;
}

/* Each channel steps by another power of the root of x^4 = x + 1, which spreads any run of ids
 * through the colour cube as the golden ratio would along a line. */
static rs_vec3 object_color(uint32_t id) {
    const double root = 1.2207440846057595, darkest = 0.15;
    double channels[3], turns = id;
    for (int i = 0; i < 3; i++) {
        turns /= root;
        channels[i] = darkest + (1 - darkest) * fmod(turns, 1);
    }
    return (rs_vec3){channels[0], channels[1], channels[2]};
}

bool rs_object_picture(const rs_object_image *objects, rs_image *picture, rs_error *error) {
    if (!rs_image_resize(picture, objects->width, objects->height, false, error)) {
        return false;
    }
    for (size_t i = 0; i < rs_pixel_count(objects->width, objects->height); i++) {
        paint(picture, i, objects->ids[i] ? object_color(objects->ids[i]) : black);
    }
    return true;
}

bool rs_normal_picture(const float *normals, size_t stride_in_floats, int width, int height,
                       rs_image *picture, rs_error *error) {
    if (!rs_image_resize(picture, width, height, false, error)) {
        return false;
    }
    for (size_t i = 0; i < rs_pixel_count(width, height); i++, normals += stride_in_floats) {
        rs_vec3 normal = {normals[0], normals[1], normals[2]};
        double length = rs_vec3_length(normal);
        rs_vec3 color = rs_vec3_scale(rs_vec3_add(normal, (rs_vec3){1, 1, 1}), 0.5);
        paint(picture, i, isnan(length) ? not_a_number : length == 0 ? black : color);
    }
    return true;
}

bool rs_heat_picture(const float *values, size_t stride_in_floats, int width, int height,
                     double *most, rs_image *picture, rs_error *error) {
    static const rs_vec3 heat[] = {
        {0, 0, 0}, {0.15, 0.15, 0.7}, {0.85, 0.2, 0.2}, {1, 0.8, 0.1}, {1, 1, 1}};
    if (!rs_image_resize(picture, width, height, false, error)) {
        return false;
    }
    size_t count = rs_pixel_count(width, height);
    double largest = 0;
    for (size_t i = 0; i < count; i++) {
        double value = values[i * stride_in_floats];
        largest = isfinite(value) ? fmax(largest, value) : largest;
    }
    for (size_t i = 0; i < count; i++) {
        double value = values[i * stride_in_floats];
        paint(picture, i,
              isfinite(value) ? ramp(heat, RS_COUNT(heat), largest > 0 ? value / largest : 0)
                              : not_a_number);
    }
    if (most) {
        *most = largest;
    }
    return true;
}
