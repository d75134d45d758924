#include "render/draw/repeat.h"

bool rs_field_repeats(const rs_field *field) {
    return rs_vec3_length(field->repeat_spacing) > 0;
}

static double along(rs_vec3 v, int axis) {
    return axis == 0 ? v.x : axis == 1 ? v.y : v.z;
}

/* What is known of a field along an axis; each implies the one before. */
typedef enum regularity {
    IRREGULAR,
    MIRRORED, /* the same on both sides of the origin */
    RISING,   /* and its distance never falls on the way out */
} regularity;

static regularity weaker(regularity a, regularity b) {
    return a < b ? a : b;
}

/* The child's axis that its transform lays along the parent's, centred and square to the other
 * two; -1 if there is none. */
static int matching_axis(const rs_mat4 *transform, int axis) {
    for (int own = 0; own < 3; own++) {
        bool alone = transform->m[axis][3] == 0;
        for (int i = 0; i < 3; i++) {
            alone = alone && (i == own || transform->m[axis][i] == 0) &&
                    (i == axis || transform->m[i][own] == 0);
        }
        if (alone) {
            return own;
        }
    }
    return -1;
}

static regularity shape_regularity(const rs_shape *shape, int axis) {
    bool endless = shape->kind == RS_SHAPE_PLANE && isinf(shape->size.x);
    if (axis == 1 && (endless || shape->kind == RS_SHAPE_CONE)) {
        return IRREGULAR;
    }
    return shape->kind == RS_SHAPE_TORUS && axis != 1 ? MIRRORED : RISING;
}

/* Of one copy: before the field's own repetition. */
static regularity regularity_of(const rs_field *field, int axis) {
    if (field->kind == RS_FIELD_GLSL) {
        return IRREGULAR;
    }
    regularity found = field->kind == RS_FIELD_SHAPE        ? shape_regularity(&field->shape, axis)
                       : field->kind == RS_FIELD_DIFFERENCE ? MIRRORED
                                                            : RISING;
    for (size_t i = 0; field->kind != RS_FIELD_SHAPE && i < field->child_count; i++) {
        const rs_field *child = &field->children[i];
        int own = matching_axis(&child->transform, axis);
        found = weaker(found, own < 0 ? IRREGULAR : regularity_of(child, own));
        found = weaker(found, rs_field_repeats(child) ? MIRRORED : RISING);
    }
    return weaker(found, field->shell > 0 ? MIRRORED : RISING);
}

static rs_box one_copy_bounds(const rs_field *field) {
    rs_field copy = *field;
    copy.repeat_spacing = copy.bounds_size = (rs_vec3){0};
    copy.bounds_radius = 0;
    copy.transform = rs_mat4_identity();
    return rs_field_bounds(&copy);
}

typedef struct axis_plan {
    double per_spacing, bias, last, block;
} axis_plan;

/* The part of a copy at offset o is nearest in the copy that p - o falls in. So the candidates run
 * from the one for the bounds' high side to the one for their low side. */
static axis_plan plan_axis(const rs_field *field, rs_box bounds, int axis) {
    double spacing = along(field->repeat_spacing, axis), count = along(field->repeat_count, axis);
    if (!(spacing > 0)) {
        return (axis_plan){.block = 1};
    }
    double low = along(bounds.low, axis) / spacing, high = along(bounds.high, axis) / spacing;
    if (!isfinite(high - low)) {
        low = -0.5; /* of unknown size: taken to fill its own cell */
        high = 0.5;
    }
    regularity known = regularity_of(field, axis);
    if (known == RISING || (known == MIRRORED && high <= 0.5 + 1e-9)) {
        low = high = 0;
    }
    double last = isinf(count) ? 1e30 : (count - 1) / 2;
    return (axis_plan){.per_spacing = 1 / spacing,
                       .bias = 0.5 - fmod(last, 1) - high,
                       .last = last,
                       .block = fmin(ceil(high - low - 1e-9) + 1, count)};
}

rs_repeat_plan rs_plan_repeat(const rs_field *field) {
    rs_box bounds = one_copy_bounds(field);
    axis_plan x = plan_axis(field, bounds, 0), y = plan_axis(field, bounds, 1);
    axis_plan z = plan_axis(field, bounds, 2);
    return (rs_repeat_plan){
        .spacing = field->repeat_spacing,
        .per_spacing = {x.per_spacing, y.per_spacing, z.per_spacing},
        .bias = {x.bias, y.bias, z.bias},
        .first = {-x.last, -y.last, -z.last},
        .last = {x.last + 1 - x.block, y.last + 1 - y.block, z.last + 1 - z.block},
        .block = {x.block, y.block, z.block}};
}
