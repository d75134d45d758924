#include "tools/export/commands.h"

#include <epoxy/gl.h>
#include <string.h>

#include "base/escape.h"
#include "tools/export/settings.h"

/* With the state that the commands so far have left, so that only changes are written. */
typedef struct writer {
    const rs_export_plan *plan;
    rs_text *out;
    const rs_export_draw *draw; /* whose uniforms are set */
    rs_rect viewport;
    const char *depth_function;
    bool tests_depth, sizes_points;
    double levels;
} writer;

static bool is_same_rect(rs_rect a, rs_rect b) {
    return memcmp(&a, &b, sizeof a) == 0;
}

static rs_rect whole_frame(const rs_scene *scene) {
    return (rs_rect){0, 0, scene->frame.width, scene->frame.height};
}

bool rs_export_moves_viewport(const rs_export_plan *plan) {
    bool moves = plan->texture_count > 0;
    for (size_t i = 0; i < plan->draw_count; i++) {
        moves |= !plan->draws[i].rows.part ||
                 !is_same_rect(plan->draws[i].area, whole_frame(plan->scene));
    }
    return moves;
}

static void set_viewport(writer *to, rs_rect area) {
    if (!is_same_rect(to->viewport, area)) {
        rs_text_printf(to->out, "viewport indexed 0 %d %d %d %d\n", area.x, area.y, area.width,
                       area.height);
    }
    to->viewport = area;
}

static void set_enabled(writer *to, const char *capability, bool *is_enabled, bool wanted) {
    if (*is_enabled != wanted) {
        rs_text_printf(to->out, "%s %s\n", wanted ? "enable" : "disable", capability);
    }
    *is_enabled = wanted;
}

static void write_heading(writer *to, const char *action, const rs_object *object) {
    rs_text_printf(to->out, "\n# %s ", action);
    if (object) {
        rs_text_printf(to->out, "the %s \"", rs_object_kind_name(object->kind));
        rs_text_add_printable_line(to->out, object->name);
    }
    rs_text_add(to->out, object ? "\".\n" : "the background.\n");
}

static void paint_texture(writer *to, size_t unit) {
    const rs_export_run *run = &to->plan->textures[unit];
    const rs_sampler *texture = run->texture;
    const char *filter = texture->sampling.mag_filter[0] == GL_NEAREST ? "nearest" : "linear";
    rs_text_printf(to->out,
                   "# Paint texture %zu, a point for each texel.\n"
                   "texture storage %zu 2D GL_RGBA8 (1 %d %d)\n"
                   "texparameter 2D min %s\ntexparameter 2D mag %s\n"
                   "texparameter 2D wrap_s %s\ntexparameter 2D wrap_t %s\nfb tex 2d %zu\n",
                   unit, unit, texture->width, texture->height, filter, filter,
                   texture->sampling.wrap[0] == GL_CLAMP_TO_EDGE ? "clamp_to_edge" : "repeat",
                   texture->sampling.wrap[1] == GL_CLAMP_TO_EDGE ? "clamp_to_edge" : "repeat",
                   unit);
    to->viewport = (rs_rect){0};
    set_viewport(to, (rs_rect){0, 0, texture->width, texture->height});
    rs_text_printf(to->out,
                   "uniform int rs_program 0\ndraw arrays GL_POINTS %zu %zu\nfb winsys\n\n",
                   run->first, run->count);
    to->viewport = (rs_rect){0};
}

/* The line from the scene's NDC z to the one that gives the same depth by GL's defaults. */
static void map_depth(writer *to) {
    const rs_depth_convention *depth = &to->plan->scene->frame.depth;
    double at_zero = 2 * rs_depth_from_ndc(depth, 0) - 1;
    double at_one = 2 * rs_depth_from_ndc(depth, 1) - 1;
    rs_text_printf(to->out, "uniform vec3 rs_depth_map %.9g %.9g %d\n", at_one - at_zero, at_zero,
                   depth->zero_to_one ? 0 : -1);
    if (to->plan->clips_depth) {
        rs_text_add(to->out, "enable GL_CLIP_PLANE0\nenable GL_CLIP_PLANE1\n");
    }
}

static void prepare(writer *to, const rs_export_draw *draw) {
    static const char *const functions[] = {"GL_NEVER",   "GL_LESS",     "GL_EQUAL",  "GL_LEQUAL",
                                            "GL_GREATER", "GL_NOTEQUAL", "GL_GEQUAL", "GL_ALWAYS"};
    const char *function = functions[(int)draw->state.depth_func[0] - GL_NEVER];
    set_enabled(to, "GL_DEPTH_TEST", &to->tests_depth, draw->state.depth_test[0] != 0);
    set_enabled(to, "GL_PROGRAM_POINT_SIZE", &to->sizes_points, draw->state.point_size[0] == 0);
    if (strcmp(to->depth_function, function) != 0) {
        rs_text_printf(to->out, "depthfunc %s\n", function);
    }
    to->depth_function = function;
    if (to->plan->is_merged) {
        rs_text_printf(to->out, "uniform int rs_program %zu\n", draw->program + 1);
    }
    if (to->plan->culls) {
        rs_text_printf(to->out, "uniform int rs_culled %d\n",
                       draw->state.cull[0] == GL_BACK    ? 1
                       : draw->state.cull[0] == GL_FRONT ? 2
                                                         : 0);
    }
    rs_export_write_settings(to->plan, draw, to->out);
    to->draw = draw;
}

static void write_draw(writer *to, const rs_export_draw *draw, rs_rect area) {
    static const char *const modes[] = {
        [RS_TRIANGLES] = "GL_TRIANGLES", [RS_LINES] = "GL_LINES", [RS_POINTS] = "GL_POINTS"};
    const rs_export_run *rows = &draw->rows;
    if (to->draw != draw) {
        prepare(to, draw);
    }
    set_viewport(to, area);
    rs_text_printf(to->out, "draw arrays %s %zu %zu\n",
                   modes[rows->part ? rows->part->primitive : RS_TRIANGLES], rows->first,
                   rows->count);
}

static void add_color(rs_text *out, const uint8_t *color) {
    rs_text_printf(out, " %.6g %.6g %.6g %.6g\n", color[0] / 255.0, color[1] / 255.0,
                   color[2] / 255.0, color[3] / 255.0);
}

static void write_clear(writer *to, const uint8_t *color, double depth) {
    rs_text_add(to->out, "clear color");
    add_color(to->out, color);
    rs_text_printf(to->out, "clear depth %.9g\nclear\n", fmin(fmax(depth, 0), 1));
}

/* Half a level more keeps the runner's own rounding out of it. */
static void probe_color(writer *to, const rs_export_probe *probe, const uint8_t *color) {
    if (to->levels != probe->levels) {
        double most = (floor(probe->levels) + 0.5) / 255;
        rs_text_printf(to->out, "tolerance %.6g %.6g %.6g %.6g\n", most, most, most, most);
    }
    to->levels = probe->levels;
    rs_text_printf(to->out, "probe rgba %d %d", probe->x, probe->y);
    add_color(to->out, color);
}

static void write_probes(writer *to, const rs_export_probes *probes) {
    for (size_t i = 0; i < probes->count; i++) {
        const rs_export_probe *probe = &probes->list[i];
        if (i == 0 || probe[-1].id != probe->id) {
            write_heading(to, "Probe",
                          probe->id ? &to->plan->scene->frame.objects[probe->id - 1] : NULL);
        }
        probe_color(to, probe, probe->color);
        if (!isnan(probe->depth) && !probe->has_loose_depth) {
            rs_text_printf(to->out, "probe depth %d %d %.9g\n", probe->x, probe->y, probe->depth);
        }
    }
}

static void bound_depth(writer *to, const rs_export_probe *probe, const rs_object *object) {
    const rs_export_plan *plan = to->plan;
    double farther = plan->scene->frame.depth.reversed ? -probe->depth_margin : probe->depth_margin;
    uint8_t unlike[4];
    for (int i = 0; i < 4; i++) {
        unlike[i] = probe->color[i] < 128 ? 255 : 0;
    }
    for (int shows = 0; shows < 2; shows++) {
        double limit = probe->depth + (shows ? farther : -farther);
        if (!shows && (limit <= 0 || limit >= 1)) {
            continue;
        }
        write_clear(to, unlike, limit);
        for (size_t i = 0; i < plan->draw_count; i++) {
            const rs_export_draw *draw = &plan->draws[i];
            if (draw->object == object) {
                write_draw(to, draw,
                           draw->rows.part ? draw->area : (rs_rect){probe->x, probe->y, 1, 1});
            }
        }
        probe_color(to, probe, shows ? probe->color : unlike);
    }
}

static void write_depth_bounds(writer *to, const rs_export_probes *probes) {
    const rs_object *last = NULL;
    for (size_t i = 0; i < probes->count; i++) {
        const rs_export_probe *probe = &probes->list[i];
        if (probe->depth_margin == 0) {
            continue;
        }
        const rs_object *object = &to->plan->scene->frame.objects[probe->id - 1];
        if (!last) {
            rs_text_add(
                to->out,
                "\n# `probe depth` allows 0.01, which can be most of a scene. So from here "
                "on, each object is\n# drawn alone over a depth just nearer than a pixel's, "
                "where it must not show, and over one\n# just farther, where it must.\n");
        }
        if (object != last) {
            write_heading(to, "Bound the depth of", object);
        }
        last = object;
        bound_depth(to, probe, object);
    }
}

void rs_export_write_commands(const rs_export_plan *plan, const rs_export_probes *probes,
                              rs_text *out) {
    const rs_scene *scene = plan->scene;
    writer to = {.plan = plan,
                 .out = out,
                 .viewport = whole_frame(scene),
                 .depth_function = "GL_LESS",
                 .levels = -1};
    rs_text_add(out, "\n[test]\n");
    for (size_t unit = 0; unit < plan->texture_count; unit++) {
        paint_texture(&to, unit);
    }
    if (plan->maps_depth) {
        map_depth(&to);
    }
    rs_color color = scene->frame.background;
    write_clear(&to,
                (uint8_t[]){rs_color_level(color.r), rs_color_level(color.g),
                            rs_color_level(color.b), rs_color_level(color.a)},
                rs_depth_background(&scene->frame.depth));
    for (size_t i = 0; i < plan->draw_count; i++) {
        write_heading(&to, "Draw", plan->draws[i].object);
        write_draw(&to, &plan->draws[i], plan->draws[i].area);
    }
    write_probes(&to, probes);
    write_depth_bounds(&to, probes);
}
