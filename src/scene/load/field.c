#include <string.h>

#include "base/limits.h"
#include "scene/load/loader.h"

typedef struct field_loader {
    rs_loader *loader;
    rs_object *object;
    size_t node_count, leaf_count;
    const rs_yaml *leaves[RS_MAX_FIELD_NODES]; /* the `glsl` mappings */
} field_loader;

static double least_given(double so_far, double given) {
    return so_far == 0 || (given != 0 && given < so_far) ? given : so_far;
}

/* One march serves the whole tree, so it takes the most careful of the settings. */
static void tighten_march(rs_march *march, const rs_yaml *node) {
    int steps = (int)rs_load_number(node, "steps", 0);
    march->steps = steps > march->steps ? steps : march->steps;
    march->epsilon = least_given(march->epsilon, rs_load_number(node, "epsilon", 0));
    march->step_factor = least_given(march->step_factor, rs_load_number(node, "step_factor", 0));
}

static bool load_repeat(rs_loader *loader, const rs_yaml *repeat, rs_field *field) {
    const rs_yaml *count = rs_yaml_get(repeat, "count");
    rs_vec3 spacing = rs_load_vector(rs_yaml_get(repeat, "spacing"), (rs_vec3){0});
    rs_vec3 copies = rs_load_vector(count, (rs_vec3){INFINITY, INFINITY, INFINITY});
    field->repeat_spacing = spacing;
    field->repeat_count = (rs_vec3){spacing.x > 0 ? copies.x : 1, spacing.y > 0 ? copies.y : 1,
                                    spacing.z > 0 ? copies.z : 1};
    if (repeat && rs_vec3_length(spacing) == 0) {
        return RS_REFUSE(loader, repeat->where, "`spacing` is 0 on every axis, so nothing repeats");
    }
    rs_vec3 kept = field->repeat_count;
    return rs_yaml_count(count) == 0 ||
           (kept.x == copies.x && kept.y == copies.y && kept.z == copies.z) ||
           RS_REFUSE(loader, count->where, "`count` must be 1 on an axis whose `spacing` is 0");
}

static const char *function_name(const rs_yaml *glsl) {
    const rs_yaml *function = rs_yaml_get(glsl, "function");
    return function ? function->text : "map";
}

static bool load_leaf(field_loader *in, const rs_yaml *glsl, rs_field *field) {
    rs_loader *loader = in->loader;
    const rs_yaml *color = rs_yaml_get(glsl, "color");
    const char *earlier = in->object->color_function;
    if (color && earlier && strcmp(earlier, color->text) != 0) {
        return RS_REFUSE(loader, color->where,
                         "an object has one colour function, and this one already has `%s`",
                         earlier);
    }
    if (color) {
        in->object->color_function = rs_arena_string(loader->arena, color->text, loader->error);
    }
    in->leaves[in->leaf_count++] = glsl;
    field->kind = RS_FIELD_GLSL;
    field->function = rs_arena_string(loader->arena, function_name(glsl), loader->error);
    return field->function && (!color || in->object->color_function);
}

static bool load_node(field_loader *in, const rs_yaml *node, rs_field *field);

static bool load_combination(field_loader *in, const rs_yaml *node, rs_field *field) {
    static const char *const names[] = {[RS_FIELD_UNION] = "union",
                                        [RS_FIELD_INTERSECTION] = "intersection",
                                        [RS_FIELD_DIFFERENCE] = "difference"};
    field->kind = RS_FIELD_UNION;
    while (field->kind < RS_FIELD_DIFFERENCE && !rs_yaml_get(node, names[field->kind])) {
        field->kind++;
    }
    const rs_yaml *combination = rs_yaml_get(node, names[field->kind]);
    const rs_yaml *parts = rs_yaml_get(combination, "of");
    in->node_count += parts->count;
    if (in->node_count > RS_MAX_FIELD_NODES) {
        return RS_FAIL_AT(in->loader->error, RS_ERROR_LIMIT, node->where,
                          "the field is past the limit of %d shapes and operations",
                          RS_MAX_FIELD_NODES);
    }
    rs_field *children =
        rs_arena_allocate(in->loader->arena, parts->count, sizeof *children, in->loader->error);
    field->smooth = rs_load_number(combination, "smooth", 0);
    field->children = children;
    field->child_count = parts->count;
    bool ok = children != NULL;
    for (size_t i = 0; ok && i < parts->count; i++) {
        ok = load_node(in, parts->items[i], &children[i]);
    }
    return ok;
}

static bool load_node(field_loader *in, const rs_yaml *node, rs_field *field) {
    const rs_yaml *bounds = rs_yaml_get(node, "bounds"), *glsl = rs_yaml_get(node, "glsl");
    *field = (rs_field){.where = node->where,
                        .round = rs_load_number(node, "round", 0),
                        .shell = rs_load_number(node, "shell", 0),
                        .bounds_radius = rs_load_number(bounds, "radius", 0),
                        .bounds_size = rs_load_vector(rs_yaml_get(bounds, "size"), (rs_vec3){0}),
                        .transform = rs_mat4_identity()};
    tighten_march(&in->object->march, node);
    if (!load_repeat(in->loader, rs_yaml_get(node, "repeat"), field) ||
        !rs_load_transform(in->loader, node, &field->transform)) {
        return false;
    }
    const rs_yaml *shape = rs_load_shape(node, true, &field->shape);
    if (field->shape.segments > 0 && !in->loader->has_warned_of_segments) {
        /* Not an error, so that a mesh and its twin field can share one anchor. */
        rs_warn(&in->loader->scene->assets.warnings, rs_yaml_key_location(shape, "segments"),
                "`segments` has no effect on a field, which is exact");
        in->loader->has_warned_of_segments = true;
    }
    field->shape.segments = 0;
    return shape || (glsl ? load_leaf(in, glsl, field) : load_combination(in, node, field));
}

static bool check_function(const field_loader *in, const rs_yaml *glsl, const char *key,
                           const char *name) {
    if (rs_glsl_mentions(in->object->glsl, name)) {
        return true;
    }
    (void)RS_REFUSE(in->loader, rs_yaml_key_location(glsl, key), "the GLSL has no function `%s`",
                    name);
    if (!rs_yaml_get(glsl, key)) {
        rs_error_hint(in->loader->error, "give your distance function's name as `function`");
    }
    return false;
}

bool rs_load_field(rs_loader *loader, const rs_yaml *node, rs_object *object) {
    field_loader in = {.loader = loader, .object = object, .node_count = 1};
    rs_field *field = rs_arena_allocate(loader->arena, 1, sizeof *field, loader->error);
    object->field = field;
    if (!field || !load_node(&in, rs_yaml_get(node, "sdf"), field)) {
        return false;
    }
    if (in.leaf_count == 0) {
        return true;
    }
    object->glsl = rs_load_glsl(loader, node, object, RS_GLSL_FIELD, in.leaves, in.leaf_count);
    bool ok = object->glsl != NULL;
    for (size_t i = 0; ok && i < in.leaf_count; i++) {
        const rs_yaml *glsl = in.leaves[i], *color = rs_yaml_get(glsl, "color");
        ok = check_function(&in, glsl, "function", function_name(glsl)) &&
             (!color || check_function(&in, glsl, "color", color->text));
    }
    return ok;
}
