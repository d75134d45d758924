#include "render/draw/field_source.h"

#include <stdlib.h>

#include "render/draw/repeat.h"

enum { MOST_OVERLAPPING_COPIES = 512 };

typedef struct writer {
    rs_text functions;
    rs_text *epilogue;
    rs_text numbers; /* of rs_vec4 */
    int node_count;
    rs_error *error;
} writer;

/* How the point that a node's function is given becomes the node's own. Transforms are multiplied
 * out in double precision, down to the next repetition. */
typedef struct placement {
    rs_mat4 to_local;
    double scale; /* of the node's distances, in the root's units */
    int at;       /* its numbers; -1 while it has none */
} placement;

static int add_numbers(writer *out, rs_vec4 numbers) {
    rs_text_append(&out->numbers, &numbers, sizeof numbers);
    return (int)(out->numbers.length / sizeof numbers) - 1;
}

static bool only_shifts(const rs_mat4 *matrix) {
    for (int i = 0; i < 9; i++) {
        if (matrix->m[i / 3][i % 3] != (i / 3 == i % 3)) {
            return false;
        }
    }
    return true;
}

/* Declares q, the point in the node's own space. */
static void write_local_point(writer *out, placement *place) {
    bool shifts = only_shifts(&place->to_local);
    place->at = add_numbers(out, shifts ? rs_mat4_column(&place->to_local, 3)
                                        : rs_mat4_row(&place->to_local, 0));
    for (int row = 1; !shifts && row < 3; row++) {
        add_numbers(out, rs_mat4_row(&place->to_local, row));
    }
    rs_text_printf(&out->functions, "    vec3 q = %s(%d, p);\n", shifts ? "rs_shift" : "rs_place",
                   place->at);
}

static void write_unplace(writer *out, const placement *place, const char *variable) {
    if (!only_shifts(&place->to_local)) {
        rs_text_printf(&out->functions, "    %s = rs_unplace(%d, %s);\n", variable, place->at,
                       variable);
    }
}

static void write_shape(writer *out, const rs_shape *shape, double scale, const char *variable) {
    static const char *const calls[] = {
        [RS_SHAPE_SPHERE] = "rs_sphere_gradient(q, size.x)",
        [RS_SHAPE_BOX] = "rs_box_gradient(q, size.xyz)",
        [RS_SHAPE_CYLINDER] = "rs_cylinder_gradient(q, size.x, size.y)",
        [RS_SHAPE_CONE] = "rs_cone_gradient(q, size.x, size.y)",
        [RS_SHAPE_CAPSULE] = "rs_capsule_gradient(q, size.x, size.y)",
        [RS_SHAPE_TORUS] = "rs_torus_gradient(q, size.x, size.z)",
        [RS_SHAPE_PLANE] = "rs_sheet(q, size.xz, size.w)"};
    if (shape->kind == RS_SHAPE_PLANE && isinf(shape->size.x)) {
        rs_text_printf(&out->functions, "    %s = vec4(0.0, 1.0, 0.0, q.y);\n", variable);
        return;
    }
    bool has_sides = shape->kind == RS_SHAPE_BOX || shape->kind == RS_SHAPE_PLANE;
    rs_vec3 size = has_sides ? shape->size : (rs_vec3){shape->radius, shape->height, shape->tube};
    rs_text_printf(&out->functions, "    size = rs_numbers[%d];\n    %s = %s;\n",
                   add_numbers(out, rs_vec4_from(size, 1 / scale)), variable, calls[shape->kind]);
}

static int begin_function(writer *out) {
    rs_text_printf(&out->functions, "vec4 rs_node_%d(vec3 p) {\n    vec4 d, size;\n",
                   out->node_count);
    return out->node_count++;
}

static int write_leaf(writer *out, const rs_field *field, placement place) {
    if (field->kind == RS_FIELD_GLSL) {
        rs_text_printf(&out->functions, "float rs_user_%d(vec3 p);\n", out->node_count);
        rs_text_printf(out->epilogue,
                       "float rs_user_%d(vec3 rs_p) {\n%s    return rs_distance;\n}\n",
                       out->node_count, field->call);
    }
    int node = begin_function(out);
    write_local_point(out, &place);
    if (field->kind == RS_FIELD_GLSL) {
        rs_text_printf(&out->functions, "    d = rs_user_result(rs_user_%d(q));\n", node);
    } else {
        write_shape(out, &field->shape, place.scale, "d");
        write_unplace(out, &place, "d");
    }
    return node;
}

static int write_node(writer *out, const rs_field *field, placement place, double stretch);

static int write_child(writer *out, const rs_field *child, placement place) {
    rs_mat4 inverse;
    if (!rs_mat4_invert(&child->transform, &inverse)) {
        rs_error_set(out->error, RS_ERROR_INPUT, child->where, "the field's transform is singular");
        return -1;
    }
    /* Scaling by the least stretch keeps the distance safe under any other. */
    double least, most;
    rs_mat4_stretch(&child->transform, &least, &most);
    placement inner = {rs_mat4_multiply(&inverse, &place.to_local), place.scale * least, -1};
    return write_node(out, child, inner, only_shifts(&child->transform) ? 0 : least);
}

static int write_operation(writer *out, const rs_field *field, placement place) {
    int *children = rs_allocate(field->child_count, sizeof *children, out->error);
    for (size_t i = 0; children && i < field->child_count; i++) {
        children[i] = write_child(out, &field->children[i], place);
        if (children[i] < 0) {
            free(children);
            children = NULL;
        }
    }
    if (!children) {
        return -1;
    }
    /* An intersection is the complement of the union of complements. */
    const char *outer = field->kind == RS_FIELD_UNION ? "" : "-";
    const char *inner = field->kind == RS_FIELD_INTERSECTION ? "-" : "";
    int node = begin_function(out);
    int smooth = field->smooth > 0 ? add_numbers(out, (rs_vec4){.x = field->smooth}) : -1;
    rs_text_printf(&out->functions, "    d = %srs_node_%d(p);\n", outer, children[0]);
    for (size_t i = 1; i < field->child_count; i++) {
        if (smooth < 0) {
            rs_text_printf(&out->functions, "    d = rs_nearer(d, %srs_node_%d(p));\n", inner,
                           children[i]);
        } else {
            rs_text_printf(
                &out->functions,
                "    d = rs_smooth_union_gradient(d, %srs_node_%d(p), rs_numbers[%d].x);\n", inner,
                children[i], smooth);
        }
    }
    rs_text_printf(&out->functions, "    d = %sd;\n", outer);
    free(children);
    return node;
}

/* These leave their function open, with its result in d. */
static int write_one_copy(writer *out, const rs_field *field, placement place) {
    bool is_leaf = field->kind == RS_FIELD_SHAPE || field->kind == RS_FIELD_GLSL;
    int node = (is_leaf ? write_leaf : write_operation)(out, field, place);
    if (field->round != 0) {
        rs_text_printf(&out->functions, "    d.w -= rs_numbers[%d].x;\n",
                       add_numbers(out, (rs_vec4){.x = field->round}));
    }
    if (field->shell > 0) {
        rs_text_printf(&out->functions, "    d = rs_hollow(d, rs_numbers[%d].x);\n",
                       add_numbers(out, (rs_vec4){.x = field->shell}));
    }
    return node;
}

static void end_function(writer *out) {
    rs_text_add(&out->functions, "    return d;\n}\n");
}

/* Whole spacings of an endless repetition change nothing but the size of the floats. */
static void drop_whole_spacings(rs_mat4 *to_local, const rs_field *field) {
    const double spacings[] = {field->repeat_spacing.x, field->repeat_spacing.y,
                               field->repeat_spacing.z};
    const double counts[] = {field->repeat_count.x, field->repeat_count.y, field->repeat_count.z};
    for (int axis = 0; axis < 3; axis++) {
        if (spacings[axis] > 0 && isinf(counts[axis])) {
            to_local->m[axis][3] = remainder(to_local->m[axis][3], spacings[axis]);
        }
    }
}

static int write_copies(writer *out, const rs_field *field, placement place) {
    rs_repeat_plan plan = rs_plan_repeat(field);
    double tries = plan.block.x * plan.block.y * plan.block.z;
    if (tries > MOST_OVERLAPPING_COPIES) {
        rs_error_set(out->error, RS_ERROR_LIMIT, field->where,
                     "%.0f copies of this field overlap; the limit for `repeat` is %d", tries,
                     MOST_OVERLAPPING_COPIES);
        return -1;
    }
    int copy = write_one_copy(out, field, (placement){rs_mat4_identity(), place.scale, -1});
    end_function(out);
    int node = begin_function(out);
    drop_whole_spacings(&place.to_local, field);
    write_local_point(out, &place);
    int at = add_numbers(out, rs_vec4_from(plan.spacing, 0));
    const rs_vec3 rest[] = {plan.per_spacing, plan.bias, plan.first, plan.last, plan.block};
    for (size_t i = 0; i < RS_COUNT(rest); i++) {
        add_numbers(out, rs_vec4_from(rest[i], tries));
    }
    if (tries == 1) {
        rs_text_printf(&out->functions, "    d = rs_node_%d(rs_cell(%d, q, vec3(0.0)));\n", copy,
                       at);
    } else {
        rs_text_printf(&out->functions,
                       "    d = vec4(1e30);\n    size = rs_numbers[%d];\n"
                       "    for (int n = 0; n < int(size.w); n++) {\n"
                       "        vec3 later = rs_nth_copy(n, size.xyz);\n"
                       "        d = rs_nearer(d, rs_node_%d(rs_cell(%d, q, later)));\n    }\n",
                       at + 5, copy, at);
    }
    write_unplace(out, &place, "d");
    return copy < 0 ? -1 : node;
}

static void write_cut(writer *out, const rs_field *field, placement place) {
    rs_shape cut = {.kind = field->bounds_radius > 0 ? RS_SHAPE_SPHERE : RS_SHAPE_BOX,
                    .radius = field->bounds_radius,
                    .size = field->bounds_size};
    rs_text_add(&out->functions, "    {\n    vec4 cut;\n");
    write_local_point(out, &place);
    write_shape(out, &cut, place.scale, "cut");
    write_unplace(out, &place, "cut");
    rs_text_add(&out->functions, "    d = rs_farther(d, cut);\n    }\n");
}

/* Returns the number of the node's function, or -1. A `stretch` of 0 stands for 1. */
static int write_node(writer *out, const rs_field *field, placement place, double stretch) {
    int node = (rs_field_repeats(field) ? write_copies : write_one_copy)(out, field, place);
    if (field->bounds_radius > 0 || field->bounds_size.x > 0) {
        write_cut(out, field, place);
    }
    if (stretch != 0) {
        rs_text_printf(&out->functions, "    d *= rs_numbers[%d].x;\n",
                       add_numbers(out, (rs_vec4){.x = stretch}));
    }
    end_function(out);
    return node;
}

bool rs_draw_use_field_tree(rs_draw *draw, rs_vec3 origin, rs_text *epilogue, rs_error *error) {
    writer out = {.epilogue = epilogue, .error = error};
    int root =
        write_node(&out, draw->object->field, (placement){rs_mat4_translation(origin), 1, -1}, 0);
    bool ok =
        root >= 0 && rs_text_check(&out.functions, error) && rs_text_check(&out.numbers, error);
    if (ok) {
        size_t count = out.numbers.length / sizeof(rs_vec4);
        rs_text *text = &draw->fragment.text;
        rs_text_printf(text, "#define rs_number_count %zu\n", count);
        rs_draw_add_shader(&draw->fragment, "shape_gradients.glsl");
        rs_draw_add_shader(&draw->fragment, "field_tree.glsl");
        rs_text_printf(text, "%svec4 rs_field(vec3 p) { return rs_node_%d(p); }\n",
                       out.functions.data, root);
        rs_draw_set(draw, "rs_given_numbers", (const double *)(const void *)out.numbers.data,
                    4 * count);
    }
    rs_text_free(&out.functions);
    rs_text_free(&out.numbers);
    return ok;
}
