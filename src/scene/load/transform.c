#include <float.h>
#include <string.h>

#include "scene/load/loader.h"

static bool load_scale(rs_loader *loader, const rs_yaml *node, rs_mat4 *step) {
    rs_vec3 factors = rs_load_vector(node, (rs_vec3){0});
    *step = rs_mat4_scaling(factors);
    return (factors.x != 0 && factors.y != 0 && factors.z != 0) ||
           RS_REFUSE(loader, node->where, "`scale` has a zero factor, which flattens the object");
}

static bool load_rotation(rs_loader *loader, const rs_yaml *node, rs_mat4 *step) {
    rs_vec3 axis = rs_load_vector(rs_yaml_get(node, "axis"), (rs_vec3){0});
    if (rs_vec3_length(axis) == 0) {
        return RS_REFUSE(loader, rs_yaml_key_location(node, "axis"),
                         "the `axis` of `rotate` is zero, so it has no direction");
    }
    *step = rs_mat4_rotation(axis, rs_load_number(node, "degrees", 0));
    return true;
}

static bool load_quaternion(rs_loader *loader, const rs_yaml *node, rs_mat4 *step) {
    rs_vec4 q = {rs_load_number(node, "x", 0), rs_load_number(node, "y", 0),
                 rs_load_number(node, "z", 0), rs_load_number(node, "w", 0)};
    if (q.x == 0 && q.y == 0 && q.z == 0 && q.w == 0) {
        rs_error_set(loader->error, RS_ERROR_INPUT, node->where,
                     "`quaternion` is zero, which is no rotation");
        return RS_FAIL_HINT(loader->error, "{w: 1} leaves the object as it is");
    }
    *step = rs_mat4_from_quaternion(q);
    return true;
}

static bool load_affine(rs_loader *loader, const rs_yaml *node, rs_mat4 *step) {
    *step = rs_load_matrix(node);
    rs_vec4 last = rs_mat4_row(step, 3);
    if (last.x != 0 || last.y != 0 || last.z != 0 || last.w != 1) {
        rs_error_set(loader->error, RS_ERROR_INPUT, node->items[3]->where,
                     "the last row of a transform's `matrix` must be [0, 0, 0, 1]");
        return RS_FAIL_HINT(
            loader->error, "matrices are written as rows, with the translation in the last column");
    }
    return rs_mat4_invert(step, &(rs_mat4){0}) ||
           RS_REFUSE(loader, node->where, "`matrix` is singular, which flattens the object");
}

static bool load_step(rs_loader *loader, const rs_yaml *node, rs_mat4 *step) {
    const char *kind = node->keys[0]->text;
    const rs_yaml *value = node->items[0];
    if (strcmp(kind, "translate") == 0) {
        *step = rs_mat4_translation(rs_load_vector(value, (rs_vec3){0}));
        return true;
    }
    return strcmp(kind, "scale") == 0        ? load_scale(loader, value, step)
           : strcmp(kind, "rotate") == 0     ? load_rotation(loader, value, step)
           : strcmp(kind, "quaternion") == 0 ? load_quaternion(loader, value, step)
                                             : load_affine(loader, value, step);
}

static bool fits_floats(const rs_mat4 *matrix) {
    for (int i = 0; i < 16; i++) {
        if (!(fabs(matrix->m[i / 4][i % 4]) <= FLT_MAX)) {
            return false;
        }
    }
    return true;
}

bool rs_load_transform(rs_loader *loader, const rs_yaml *map, rs_mat4 *matrix) {
    const rs_yaml *steps = rs_yaml_get(map, "transform");
    if (!steps) {
        return true;
    }
    rs_mat4 local = rs_mat4_identity(), inverse;
    for (size_t i = 0; i < steps->count; i++) {
        rs_mat4 step;
        if (!load_step(loader, steps->items[i], &step)) {
            return false;
        }
        local = rs_mat4_multiply(&step, &local);
    }
    *matrix = rs_mat4_multiply(matrix, &local);
    return (fits_floats(matrix) && rs_mat4_invert(matrix, &inverse) && fits_floats(&inverse)) ||
           RS_REFUSE(loader, rs_yaml_key_location(map, "transform"),
                     "`transform`, taken with any above it, is singular or beyond a float's range");
}
