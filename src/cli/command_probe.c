#include <jansson.h>
#include <limits.h>

#include "base/escape.h"
#include "base/json.h"
#include "base/number.h"
#include "cli/driver_options.h"
#include "cli/output.h"
#include "cli/scene_changes.h"
#include "cli/scene_options.h"
#include "cli/time_limit.h"
#include "render/probe.h"

/* One line of the table, and one member of the JSON. */
typedef struct fact {
    const char *key, *label;
    bool known;
    size_t count;
    double values[4];
    const char *remark;
} fact;

enum { FACT_COUNT = 12 };

typedef struct facts {
    fact list[FACT_COUNT];
} facts;

static fact vector_fact(const char *key, const char *label, bool known, rs_vec3 v,
                        const char *remark) {
    return (fact){key, label, known, 3, {v.x, v.y, v.z}, remark};
}

static facts list_facts(const rs_probe *p) {
    rs_vec3 normal = {p->surface.normal[0], p->surface.normal[1], p->surface.normal[2]};
    rs_vec4 clip = p->in_clip;
    bool marched = p->object && p->object->kind == RS_OBJECT_FIELD, point = p->has_point;
    return (facts){{
        vector_fact("normal", "normal", rs_vec3_length(normal) != 0, normal, "outward, world"),
        {"steps", "march steps", marched, 1, {p->surface.steps}, NULL},
        {"depth", "depth", true, 1, {p->depth}, point ? NULL : "no surface"},
        {"distance", "eye distance", point, 1, {p->distance}, "along the view axis"},
        {"distance_step", "depth step", point, 1, {p->distance_step}, "as eye distance"},
        {"ray_length", "ray length", point, 1, {p->ray_length}, NULL},
        vector_fact("object_point", "object space", p->has_object_point, p->in_object, NULL),
        vector_fact("world", "world", point, p->in_world, NULL),
        vector_fact("eye", "eye", point, p->in_eye, NULL),
        {"clip", "clip", point, 4, {clip.x, clip.y, clip.z, clip.w}, NULL},
        vector_fact("ndc", "NDC", point, p->in_ndc, NULL),
        vector_fact("window", "window", point, p->in_window, "from the bottom left"),
    }};
}

static void add_color(const rs_probe *probe, rs_text *out) {
    const uint8_t *c = probe->color;
    if (probe->value_count == 0) {
        rs_text_printf(out, "%-14s#%02x%02x%02x%02x (%d %d %d %d)\n", "color", c[0], c[1], c[2],
                       c[3], c[0], c[1], c[2], c[3]);
        return;
    }
    rs_text_printf(out, "%-13s", "value");
    for (size_t i = 0; i < probe->value_count; i++) {
        rs_text_printf(out, " %.*g", probe->are_integers ? 10 : 9, probe->values[i]);
    }
    rs_text_add(out, "\n");
}

static void write_table(const rs_probe *probe, int x, int y, rs_text *out) {
    rs_text_printf(out, "%-14s%d %d\n%-14s", "pixel", x, y, "object");
    if (probe->object) {
        rs_text_add_printable_line(out, probe->object->name);
        rs_text_printf(out, " (%s)\n", rs_object_kind_name(probe->object->kind));
    } else {
        rs_text_add(out, "background\n");
    }
    add_color(probe, out);
    facts all = list_facts(probe);
    for (const fact *f = all.list; f < all.list + FACT_COUNT; f++) {
        if (!f->known) {
            continue;
        }
        rs_text_printf(out, "%-13s", f->label);
        for (size_t i = 0; i < f->count; i++) {
            rs_text_printf(out, " %.8g", f->values[i] + 0); /* the sum turns -0 into 0 */
        }
        rs_text_printf(out, f->remark ? " (%s)\n" : "%s\n", f->remark ? f->remark : "");
    }
}

/* JSON has no NaN or infinity, and readers of counts want them without a decimal point. */
static json_t *number_json(double value) {
    if (!isfinite(value)) {
        return json_null();
    }
    return value == floor(value) && fabs(value) <= UINT32_MAX ? json_integer((json_int_t)value)
                                                              : json_real(value);
}

static json_t *fact_json(const fact *f) {
    if (!f->known || f->count == 1) {
        return f->known ? number_json(f->values[0]) : json_null();
    }
    json_t *list = json_array();
    for (size_t i = 0; i < f->count; i++) {
        if (json_array_append_new(list, number_json(f->values[i])) != 0) {
            json_decref(list);
            return NULL;
        }
    }
    return list;
}

static void write_json(const rs_probe *probe, int x, int y, rs_text *out) {
    const rs_object *object = probe->object;
    const uint8_t *c = probe->color;
    json_t *root = json_pack(
        "{s[ii] ss ss? s[iiii]}", "pixel", x, y, "object", object ? object->name : "background",
        "kind", object ? rs_object_kind_name(object->kind) : NULL, "color", c[0], c[1], c[2], c[3]);
    const double *v = probe->values;
    fact value = {.known = probe->value_count > 0, probe->value_count, {v[0], v[1], v[2], v[3]}};
    out->failed |= json_object_set_new(root, "value", fact_json(&value)) != 0;
    facts all = list_facts(probe);
    for (const fact *f = all.list; f < all.list + FACT_COUNT; f++) {
        out->failed |= json_object_set_new(root, f->key, fact_json(f)) != 0;
    }
    rs_text_add_json(out, root, JSON_ENSURE_ASCII | JSON_REAL_PRECISION(12));
    rs_text_add(out, "\n");
    json_decref(root);
}

static bool read_coordinate(const char *name, const char *text, int *value, rs_error *error) {
    return rs_parse_integer(text, INT_MIN, INT_MAX, value) ||
           RS_FAIL(error, RS_ERROR_INPUT, "%s must be a whole number of pixels, not \"%s\"", name,
                   text);
}

static int run(const cli_arguments *arguments, rs_error *error) {
    int x, y;
    rs_gl_options options;
    if (!read_coordinate("X", arguments->operands[1], &x, error) ||
        !read_coordinate("Y", arguments->operands[2], &y, error) ||
        !cli_enter_driver(arguments, &options, error)) {
        return cli_exit_code(error);
    }
    rs_scene *scene = cli_load_scene(arguments, error);
    rs_pass_layer shown;
    rs_renderer *renderer = scene && cli_choose_layer(arguments, scene, &shown, error)
                                ? rs_renderer_create(&options, error)
                                : NULL;
    rs_text warnings = {0}, out = {0};
    rs_probe probe;
    bool ok = renderer && rs_probe_pixel(renderer, scene, shown, x, y, &probe, &warnings, error);
    cli_stop_time_limit();
    cli_print(stderr, "%s", rs_text_string(&warnings));
    if (ok) {
        (cli_flag(arguments, "json") ? write_json : write_table)(&probe, x, y, &out);
        ok = rs_text_check(&out, error);
    }
    if (ok) {
        cli_emit(stdout, &out);
    }
    rs_text_free(&out);
    rs_text_free(&warnings);
    rs_renderer_destroy(renderer);
    rs_scene_free(scene);
    return ok ? CLI_EXIT_OK : cli_exit_code(error);
}

static const cli_option probe_options[] = {
    {.name = "json", .help = "print one JSON object instead of a table"},
    CLI_PASS_OPTION,
    {0},
};

const cli_command cli_probe_command = {
    .name = "probe",
    .operands = "SCENE X Y",
    .least_operands = 3,
    .most_operands = 3,
    .summary = "print what a scene shows at one pixel",
    .description =
        "Renders the scene and prints the object, colour, normal and march steps at the\n"
        "pixel X, Y from the top left, its eye distance and ray length, and the point in\n"
        "object, world, eye, clip, NDC and window coordinates.",
    .example = "render-scene probe scenes/showcase.scene 256 256\n"
               "render-scene probe scenes/showcase.scene 256 256 --json",
    .options = {probe_options, cli_scene_options, cli_change_options, cli_time_limit_options,
                cli_driver_options},
    .run = run,
};
