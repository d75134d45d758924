#include <string.h>

#include "base/limits.h"
#include "glsl/call.h"
#include "scene/load/loader.h"

typedef struct field_loader {
    rs_loader *loader;
    rs_object *object;
    size_t node_count, leaf_count;
    const rs_yaml *leaves[RS_MAX_FIELD_NODES]; /* the `glsl` mappings */
    rs_field *leaf_fields[RS_MAX_FIELD_NODES];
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
    if (glsl) {
        field->kind = RS_FIELD_GLSL;
        in->leaf_fields[in->leaf_count] = field;
        in->leaves[in->leaf_count++] = glsl;
    }
    return shape || glsl || load_combination(in, node, field);
}

static bool check_function(const field_loader *in, const rs_yaml *glsl, const char *key,
                           const char *name) {
    if (rs_glsl_may_declare(in->object->glsl, name)) {
        return true;
    }
    (void)RS_REFUSE(in->loader, rs_yaml_key_location(glsl, key), "the GLSL has no function `%s`",
                    name);
    if (!rs_yaml_get(glsl, key)) {
        rs_error_hint(in->loader->error, "give your distance function's name as `function`");
    }
    return false;
}

/* Fragmentarium's files may have a `map` that is no distance function. */
static const char *function_of(const rs_glsl *glsl, const rs_yaml *leaf) {
    const rs_yaml *given = rs_yaml_get(leaf, "function");
    bool prefers_de = rs_glsl_markup(glsl)->is_present || !rs_glsl_defines(glsl, "map");
    return given ? given->text : prefers_de && rs_glsl_defines(glsl, "DE") ? "DE" : "map";
}

static bool load_call(const field_loader *in, const rs_yaml *glsl, rs_field *field) {
    rs_loader *loader = in->loader;
    const rs_yaml *given = rs_yaml_get(glsl, "arguments"),
                  *distance = rs_yaml_get(glsl, "distance");
    rs_glsl_argument *arguments =
        rs_arena_allocate(&loader->scratch, rs_yaml_count(given), sizeof *arguments, loader->error);
    rs_glsl_call call = {.function = function_of(in->object->glsl, glsl),
                         .distance = distance ? distance->text : NULL,
                         .where = rs_yaml_key_location(glsl, "distance"),
                         .arguments = arguments,
                         .argument_count = rs_yaml_count(given)};
    bool ok = arguments && check_function(in, glsl, "function", call.function);
    for (size_t i = 0; ok && i < call.argument_count; i++) {
        size_t count = rs_load_numbers(given->items[i], NULL);
        double *values = rs_arena_allocate(&loader->scratch, count, sizeof *values, loader->error);
        arguments[i] =
            (rs_glsl_argument){given->keys[i]->text, values, count, given->keys[i]->where};
        ok = values && rs_load_numbers(given->items[i], values) == count;
    }
    rs_text text = {0};
    ok = ok && rs_glsl_write_call(in->object->glsl, &call, &text, loader->error) &&
         (field->call = rs_arena_take_text(loader->arena, &text, loader->error));
    rs_text_free(&text);
    return ok;
}

/* Finds the leaf that has a key of which an object has one value; NULL if none has. */
static bool find_only(const field_loader *in, const char *key, const char *what,
                      const rs_yaml **leaf) {
    *leaf = NULL;
    for (size_t i = 0; i < in->leaf_count; i++) {
        const rs_yaml *value = rs_yaml_get(in->leaves[i], key), *earlier = rs_yaml_get(*leaf, key);
        if (value && earlier && strcmp(value->text, earlier->text) != 0) {
            return RS_REFUSE(in->loader, value->where,
                             "an object has one %s, and this one already has `%s`", what,
                             earlier->text);
        }
        *leaf = value ? in->leaves[i] : *leaf;
    }
    return true;
}

static bool load_color(const field_loader *in) {
    rs_loader *loader = in->loader;
    const rs_yaml *leaf;
    if (!find_only(in, "color", "colour function", &leaf)) {
        return false;
    }
    rs_text text = {0};
    bool ok;
    if (leaf) {
        rs_glsl_call call = {.function = rs_yaml_get(leaf, "color")->text, .is_color = true};
        ok = check_function(in, leaf, "color", call.function) &&
             rs_glsl_write_call(in->object->glsl, &call, &text, loader->error);
        rs_text_add(&text, "    return rs_color;\n");
    } else {
        ok = rs_load_orbit_color(loader, in->object, in->leaf_fields[0]->call, &text);
    }
    ok = ok && ((text.length == 0 && !text.failed) ||
                (in->object->color_call = rs_arena_take_text(loader->arena, &text, loader->error)));
    rs_text_free(&text);
    return ok;
}

/* Unasked, `init` is called only in text that was plainly written for Fragmentarium. */
static bool counts_on_init(const rs_glsl *glsl, const rs_yaml *leaf) {
    bool fills_globals;
    return rs_glsl_has_procedure(glsl, "init", &fills_globals) &&
           (rs_glsl_markup(glsl)->is_present ||
            (fills_globals && strcmp(function_of(glsl, leaf), "DE") == 0));
}

static bool add_init_call(const field_loader *in, const rs_yaml *leaf, rs_text *calls) {
    const rs_yaml *given = rs_yaml_get(leaf, "init");
    const char *name = given && !rs_yaml_is_boolean(given) ? given->text : "init";
    if (!(given ? rs_yaml_boolean(given, true) : counts_on_init(in->object->glsl, leaf))) {
        return true;
    }
    size_t start = calls->length;
    rs_text_printf(calls, " %s();", name);
    if (!calls->failed && strstr(calls->data, calls->data + start) != calls->data + start) {
        rs_text_truncate(calls, start);
    }
    return check_function(in, leaf, "init", name);
}

static void warn_of_uncalled_init(const field_loader *in) {
    for (size_t i = 0; i < in->leaf_count; i++) {
        if (rs_yaml_get(in->leaves[i], "init")) {
            return;
        }
    }
    if (rs_glsl_has_procedure(in->object->glsl, "init", &(bool){false})) {
        rs_warn(&in->loader->scene->assets.warnings, in->leaves[0]->where,
                "the GLSL's `init()` is not called before the march; write `init: true` or "
                "`init: false` in `glsl`");
    }
}

static bool load_glsl(const field_loader *in, const rs_yaml *node) {
    rs_loader *loader = in->loader;
    rs_object *object = in->object;
    const rs_yaml *sources[2 * RS_MAX_FIELD_NODES], *chooser;
    size_t count = 0;
    for (size_t i = 0; i < in->leaf_count; i++) {
        sources[count] = rs_yaml_get(in->leaves[i], "common");
        count += sources[count] != NULL;
        sources[count++] = in->leaves[i];
    }
    object->glsl = rs_load_glsl(loader, node, object, RS_GLSL_FIELD, sources, count);
    bool ok = object->glsl && find_only(in, "preset", "preset", &chooser) &&
              rs_load_markup(loader, node, rs_yaml_get(chooser, "preset"), object);
    rs_text calls = {0};
    for (size_t i = 0; ok && i < in->leaf_count; i++) {
        ok = load_call(in, in->leaves[i], in->leaf_fields[i]) &&
             add_init_call(in, in->leaves[i], &calls);
    }
    if (ok && calls.length == 0) {
        warn_of_uncalled_init(in);
    }
    ok = ok && load_color(in) &&
         (object->init_calls = rs_arena_take_text(loader->arena, &calls, loader->error));
    rs_text_free(&calls);
    return ok;
}

bool rs_load_field(rs_loader *loader, const rs_yaml *node, rs_object *object) {
    field_loader in = {.loader = loader, .object = object, .node_count = 1};
    rs_field *field = rs_arena_allocate(loader->arena, 1, sizeof *field, loader->error);
    object->field = field;
    if (!field || !load_node(&in, rs_yaml_get(node, "sdf"), field)) {
        return false;
    }
    return in.leaf_count == 0 || load_glsl(&in, node);
}
