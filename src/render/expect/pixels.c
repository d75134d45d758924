#include "render/expect/pixels.h"

enum { BUFFER_STEPS = 4 };

typedef struct pixel_check {
    const rs_scene *scene;
    const rs_frame *frame;
    const rs_expectation *wanted;
    rs_unprojection unprojection;
} pixel_check;

/* One of the values that an expectation can give. */
typedef struct property {
    /* 0 when the pixel has the value, and otherwise larger for a worse miss. Never NaN. */
    double (*miss)(const pixel_check *s, int x, int y);
    /* "expected ..., found ..." */
    void (*describe)(const pixel_check *s, int x, int y, rs_text *out);
} property;

static const uint8_t *color_at(const pixel_check *s, int x, int y) {
    return s->frame->color.rgba + 4 * rs_pixel_index(s->frame->color.width, x, y);
}

static float depth_at(const pixel_check *s, int x, int y) {
    return s->frame->depth.values[rs_pixel_index(s->frame->depth.width, x, y)];
}

static uint32_t object_at(const pixel_check *s, int x, int y) {
    return s->frame->objects.ids[rs_pixel_index(s->frame->objects.width, x, y)];
}

static const char *object_name(const pixel_check *s, uint32_t id) {
    return id == 0                              ? "background"
           : id <= s->scene->frame.object_count ? s->scene->frame.objects[id - 1].name
                                                : "an unknown object";
}

static rs_object_tolerance tolerance_at(const pixel_check *s, int x, int y) {
    const rs_object_image *objects = &s->frame->objects;
    return rs_pixel_limits(&s->wanted->tolerance, objects, rs_pixel_index(objects->width, x, y));
}

static void wanted_levels(const pixel_check *s, uint8_t levels[4]) {
    rs_color color = s->wanted->color;
    levels[0] = rs_color_level(color.r);
    levels[1] = rs_color_level(color.g);
    levels[2] = rs_color_level(color.b);
    levels[3] = rs_color_level(color.a);
}

static double color_miss(const pixel_check *s, int x, int y) {
    uint8_t wanted[4];
    wanted_levels(s, wanted);
    rs_color color = s->wanted->color;
    const float exact[] = {(float)color.r, (float)color.g, (float)color.b, (float)color.a},
                *floats = rs_floats_at(&s->frame->floats, x, y);
    const uint8_t *found = color_at(s, x, y);
    double levels = 0;
    for (int c = 0; c < (s->wanted->has_alpha ? 4 : 3); c++) {
        levels = fmax(levels, floats ? rs_float_levels(exact[c], floats[c])
                                     : fabs((double)found[c] - wanted[c]));
    }
    return levels <= tolerance_at(s, x, y).color ? 0 : levels;
}

static void add_floats(rs_text *out, rs_color color, bool with_alpha) {
    rs_text_printf(out, "[%.7g, %.7g, %.7g", color.r, color.g, color.b);
    if (with_alpha) {
        rs_text_printf(out, ", %.7g", color.a);
    }
    rs_text_add(out, "]");
}

static void add_color(rs_text *out, const uint8_t levels[4], bool with_alpha) {
    rs_text_printf(out, "#%02x%02x%02x", levels[0], levels[1], levels[2]);
    if (with_alpha) {
        rs_text_printf(out, "%02x", levels[3]);
    }
}

static void describe_color(const pixel_check *s, int x, int y, rs_text *out) {
    uint8_t wanted[4];
    wanted_levels(s, wanted);
    rs_text_add(out, "expected color ");
    const float *floats = rs_floats_at(&s->frame->floats, x, y);
    if (floats) {
        add_floats(out, s->wanted->color, s->wanted->has_alpha);
        rs_text_add(out, ", found ");
        add_floats(out, (rs_color){floats[0], floats[1], floats[2], floats[3]},
                   s->wanted->has_alpha);
    } else {
        add_color(out, wanted, s->wanted->has_alpha);
        rs_text_add(out, ", found ");
        add_color(out, color_at(s, x, y), s->wanted->has_alpha);
    }
    double levels = color_miss(s, x, y);
    rs_text_printf(out, " on %s (off by %g level%s, %g allowed)",
                   object_name(s, object_at(s, x, y)), levels, levels == 1 ? "" : "s",
                   tolerance_at(s, x, y).color);
}

static bool is_background(const pixel_check *s, double depth) {
    return depth == rs_depth_background(&s->frame->depth.mapping.convention);
}

/* The inverse of rs_eye_distance. */
static double depth_of_distance(const rs_unprojection *unprojection, int x, int y,
                                double distance) {
    rs_vec4 plane =
        rs_vec4_combine(rs_mat4_row(&unprojection->pixel_to_eye, 2), unprojection->forward,
                        rs_mat4_row(&unprojection->pixel_to_eye, 3), -distance);
    return -(plane.x * x + plane.y * y + plane.w) / plane.z;
}

/* The fraction by which a pixel misses a surface, given both as a distance and as a depth. */
static double surface_miss(const pixel_check *s, int x, int y, double distance, double depth) {
    double found = depth_at(s, x, y);
    if (!isfinite(found) || is_background(s, found) || !isfinite(distance)) {
        return INFINITY;
    }
    double fraction = fabs((rs_eye_distance(&s->unprojection, x, y, found) - distance) / distance);
    double step = rs_depth_step(s->frame->depth.mapping.convention.format, found);
    if (fraction <= tolerance_at(s, x, y).depth || fabs(found - depth) <= BUFFER_STEPS * step) {
        return 0;
    }
    return fraction > 0 ? fraction : INFINITY;
}

static double distance_miss(const pixel_check *s, int x, int y) {
    double distance = s->wanted->distance;
    return surface_miss(s, x, y, distance, depth_of_distance(&s->unprojection, x, y, distance));
}

/* Window depth is judged by the distance that it stands for, as in a comparison of frames. */
static double depth_miss(const pixel_check *s, int x, int y) {
    double depth = s->wanted->depth;
    if (is_background(s, depth)) {
        return is_background(s, depth_at(s, x, y)) ? 0 : INFINITY;
    }
    return surface_miss(s, x, y, rs_eye_distance(&s->unprojection, x, y, depth), depth);
}

static void add_surface(const pixel_check *s, int x, int y, double value, double miss,
                        rs_text *out) {
    float depth = depth_at(s, x, y);
    if (isnan(depth) || is_background(s, depth)) {
        rs_text_printf(out, ", found %s", isnan(depth) ? "NaN" : "background");
        return;
    }
    rs_text_printf(out, ", found %.8g on %s", value, object_name(s, object_at(s, x, y)));
    if (isfinite(miss)) {
        rs_text_printf(out, " (off by %.3g of the eye distance, %g allowed)", miss,
                       tolerance_at(s, x, y).depth);
    }
}

static void describe_distance(const pixel_check *s, int x, int y, rs_text *out) {
    rs_text_printf(out, "expected distance %.8g", s->wanted->distance);
    double found = rs_eye_distance(&s->unprojection, x, y, depth_at(s, x, y));
    add_surface(s, x, y, found, distance_miss(s, x, y), out);
}

static void describe_depth(const pixel_check *s, int x, int y, rs_text *out) {
    rs_text_printf(out, "expected depth %.8g", s->wanted->depth);
    add_surface(s, x, y, depth_at(s, x, y), depth_miss(s, x, y), out);
}

static double object_miss(const pixel_check *s, int x, int y) {
    uint32_t found = object_at(s, x, y), wanted = s->wanted->object_id;
    if (found == 0 || wanted == 0) {
        return found != wanted;
    }
    /* RS_NO_PARENT is past every index. */
    for (size_t i = found - 1; i < s->scene->frame.object_count;
         i = s->scene->frame.objects[i].parent) {
        if (i == wanted - 1) {
            return 0;
        }
    }
    return 1;
}

static void describe_object(const pixel_check *s, int x, int y, rs_text *out) {
    uint32_t wanted = s->wanted->object_id;
    rs_text_printf(out, "expected %s%s, found %s", wanted ? "object " : "", object_name(s, wanted),
                   object_name(s, object_at(s, x, y)));
}

static void check(const pixel_check *s, property what, rs_text *failures) {
    rs_rect rect = s->wanted->rect;
    size_t failed = 0, all = rs_pixel_count(rect.width, rect.height);
    double worst = 0;
    int worst_x = 0, worst_y = 0;
    for (int y = rect.y; y < rect.y + rect.height; y++) {
        for (int x = rect.x; x < rect.x + rect.width; x++) {
            double miss = what.miss(s, x, y);
            failed += miss != 0;
            if (miss > worst) {
                worst = miss;
                worst_x = x;
                worst_y = y;
            }
        }
    }
    if (failed == 0) {
        return;
    }
    rs_location_format(failures, s->wanted->where);
    if (all > 1) {
        rs_text_printf(failures, "%zu of %zu pixels fail%s; ", failed, all, failed == 1 ? "s" : "");
    }
    rs_text_printf(failures, "at pixel (%d, %d) ", worst_x, worst_y);
    what.describe(s, worst_x, worst_y, failures);
    rs_text_add(failures, "\n");
}

static bool can_fail(const pixel_check *s) {
    const rs_expectation *wanted = s->wanted;
    bool can =
        wanted->has_object || wanted->has_distance || wanted->has_depth || s->frame->floats.rgba;
    for (int i = 0; !can && i < wanted->rect.width * wanted->rect.height; i++) {
        int x = wanted->rect.x + i % wanted->rect.width,
            y = wanted->rect.y + i / wanted->rect.width;
        can = tolerance_at(s, x, y).color < RS_ANY_COLOR;
    }
    return can;
}

static bool is_whole(const rs_frame *frame) {
    int width = frame->color.width, height = frame->color.height;
    return frame->color.rgba && !frame->color.wide && frame->depth.has_mapping &&
           frame->depth.width == width && frame->depth.height == height &&
           frame->objects.width == width && frame->objects.height == height;
}

bool rs_expect_pixels(const rs_scene *scene, const rs_frame *frame,
                      const rs_expectation *expectation, rs_text *failures, rs_error *error) {
    pixel_check s = {.scene = scene, .frame = frame, .wanted = expectation};
    int width = frame->color.width, height = frame->color.height;
    if (!is_whole(frame) || !rs_unprojection_init(&s.unprojection, &frame->depth.mapping, height)) {
        return RS_FAIL(error, RS_ERROR_INPUT,
                       "an expectation needs a rendered frame, with colour, depth and objects");
    }
    rs_rect rect = expectation->rect;
    rs_rect inside = rs_rect_intersection(rect, (rs_rect){0, 0, width, height});
    if (inside.width == 0 || inside.height == 0 || inside.width != rect.width ||
        inside.height != rect.height) {
        return RS_FAIL(error, RS_ERROR_INPUT,
                       "the %d x %d pixels at (%d, %d) are not inside the %d x %d frame",
                       rect.width, rect.height, rect.x, rect.y, width, height);
    }
    if (!can_fail(&s)) {
        return RS_FAIL(error, RS_ERROR_INPUT,
                       "this entry could not fail: `color: 255` allows every colour on %s",
                       object_name(&s, object_at(&s, rect.x, rect.y)));
    }
    if (expectation->has_object) {
        check(&s, (property){object_miss, describe_object}, failures);
    }
    if (expectation->has_color) {
        check(&s, (property){color_miss, describe_color}, failures);
    }
    if (expectation->has_distance) {
        check(&s, (property){distance_miss, describe_distance}, failures);
    }
    if (expectation->has_depth) {
        check(&s, (property){depth_miss, describe_depth}, failures);
    }
    return true;
}
