#include "scene/field.h"

static rs_box shape_bounds(const rs_shape *shape) {
    double radius = shape->radius, half_height = shape->height / 2;
    switch (shape->kind) {
    case RS_SHAPE_SPHERE:
        return rs_box_centred((rs_vec3){radius, radius, radius});
    case RS_SHAPE_CYLINDER:
    case RS_SHAPE_CONE:
        return rs_box_centred((rs_vec3){radius, half_height, radius});
    case RS_SHAPE_CAPSULE:
        return rs_box_centred((rs_vec3){radius, half_height + radius, radius});
    case RS_SHAPE_TORUS:
        return rs_box_centred((rs_vec3){radius + shape->tube, shape->tube, radius + shape->tube});
    default: {
        rs_box box = rs_box_centred(rs_vec3_scale(shape->size, 0.5));
        if (isinf(shape->size.x)) {
            box.low.y = -INFINITY; /* an endless plane is solid below */
        }
        return box;
    }
    }
}

static rs_box bounds_within(const rs_field *field, double level);

static rs_box children_bounds(const rs_field *field, double level) {
    if (field->kind == RS_FIELD_UNION && field->child_count > 1) {
        /* One blend lowers the distance by a quarter of `smooth`; no number of them by all of it.
         */
        level += field->smooth * fmin(1, 0.25 * (double)(field->child_count - 1));
    }
    rs_box box = bounds_within(&field->children[0], level);
    for (size_t i = 1; field->kind != RS_FIELD_DIFFERENCE && i < field->child_count; i++) {
        rs_box child = bounds_within(&field->children[i], level);
        box = field->kind == RS_FIELD_UNION ? rs_box_union(box, child)
                                            : rs_box_intersection(box, child);
    }
    return box;
}

static double repeat_reach(double spacing, double count) {
    return spacing > 0 ? spacing * (count - 1) / 2 : 0;
}

/* Holds every point where the field's value is at most `level`. Rounding and blending reach out to
 * a value, which under a non-uniform scale is farther than that distance. */
static rs_box bounds_within(const rs_field *field, double level) {
    double least, most;
    rs_mat4_stretch(&field->transform, &least, &most);
    level /= least;
    double inner = fmax(0, level + field->round + field->shell / 2);
    rs_box box = field->kind == RS_FIELD_SHAPE  ? rs_box_grow(shape_bounds(&field->shape), inner)
                 : field->kind == RS_FIELD_GLSL ? rs_box_endless()
                                                : children_bounds(field, inner);
    if (!rs_box_is_empty(box)) {
        rs_vec3 reach = {repeat_reach(field->repeat_spacing.x, field->repeat_count.x),
                         repeat_reach(field->repeat_spacing.y, field->repeat_count.y),
                         repeat_reach(field->repeat_spacing.z, field->repeat_count.z)};
        box = (rs_box){rs_vec3_subtract(box.low, reach), rs_vec3_add(box.high, reach)};
    }
    double radius = field->bounds_radius;
    rs_vec3 cut =
        radius > 0 ? (rs_vec3){radius, radius, radius} : rs_vec3_scale(field->bounds_size, 0.5);
    if (cut.x > 0) {
        box = rs_box_intersection(box, rs_box_grow(rs_box_centred(cut), level));
    }
    return rs_box_transform(box, &field->transform);
}

rs_box rs_field_bounds(const rs_field *field) {
    return bounds_within(field, 0);
}
