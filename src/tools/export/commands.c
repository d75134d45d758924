#include "tools/export/commands.h"

#include <string.h>

#include "base/escape.h"
#include "render/draw/shading.h"
#include "tools/export/passes.h"
#include "tools/export/settings.h"
#include "tools/export/state.h"
#include "tools/export/textures.h"

/* With the state that the commands so far have left, so that only changes are written. */
typedef struct writer {
    const rs_export_plan *plan;
    rs_text *out;
    const rs_export_draw *draw; /* whose uniforms are set */
    rs_rect viewport;
    rs_draw_state state;
    double allowed[4];
} writer;

static bool is_same_rect(rs_rect a, rs_rect b) {
    return memcmp(&a, &b, sizeof a) == 0;
}

static rs_rect whole_frame(const rs_scene *scene) {
    return (rs_rect){0, 0, scene->frame.width, scene->frame.height};
}

bool rs_export_moves_viewport(const rs_export_plan *plan) {
    bool moves = plan->paints || plan->scene->pass_count > 0;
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

static void write_heading(writer *to, const char *action, const rs_object *object) {
    rs_text_printf(to->out, "\n# %s ", action);
    if (object) {
        rs_text_printf(to->out, "the %s \"", rs_object_kind_name(object->kind));
        rs_text_add_printable_line(to->out, object->name);
    }
    rs_text_add(to->out, object ? "\".\n" : "the background.\n");
}

/* GL draws nothing, not even a texel, while samplers of two types have one unit. */
static void make_textures(writer *to) {
    const rs_export_plan *plan = to->plan;
    bool is_set[RS_EXPORT_MAX_PROGRAMS] = {0};
    for (size_t i = 0; plan->is_merged && i < plan->draw_count; i++) {
        const rs_export_draw *draw = &plan->draws[i];
        if (!is_set[draw->program]) {
            rs_export_write_settings(plan, draw, true, to->out);
        }
        is_set[draw->program] = true;
    }
    for (size_t unit = 0; unit < plan->texture_count; unit++) {
        rs_export_write_texture(plan, unit, to->out);
    }
    to->viewport = plan->paints ? (rs_rect){0} : to->viewport;
}

/* The line from the scene's NDC z to the one that gives the same depth by GL's defaults. */
static void map_depth(writer *to) {
    const rs_depth_convention *depth = &to->plan->scene->frame.depth;
    double at_zero = 2 * rs_depth_from_ndc(depth, 0) - 1;
    double at_one = 2 * rs_depth_from_ndc(depth, 1) - 1;
    rs_text_printf(to->out, "uniform vec3 rs_depth_map %.9g %.9g %d\n", at_one - at_zero, at_zero,
                   depth->zero_to_one ? 0 : -1);
}

static void prepare(writer *to, const rs_export_draw *draw) {
    rs_export_write_state(&to->state, &draw->state, to->out);
    if (to->plan->is_merged) {
        rs_text_printf(to->out, "uniform int rs_program %zu\n", draw->program + 1);
    }
    rs_export_write_settings(to->plan, draw, false, to->out);
    to->draw = draw;
}

/* A restart of a strip becomes another draw. */
static void write_mesh(writer *to, const rs_export_draw *draw) {
    static const char *const modes[] = {[RS_TRIANGLES] = "TRIANGLES",
                                        [RS_LINES] = "LINES",
                                        [RS_POINTS] = "POINTS",
                                        [RS_TRIANGLE_STRIP] = "TRIANGLE_STRIP",
                                        [RS_TRIANGLE_FAN] = "TRIANGLE_FAN",
                                        [RS_LINE_STRIP] = "LINE_STRIP",
                                        [RS_LINE_LOOP] = "LINE_LOOP",
                                        [RS_LINES_ADJACENCY] = "LINES_ADJACENCY",
                                        [RS_LINE_STRIP_ADJACENCY] = "LINE_STRIP_ADJACENCY",
                                        [RS_TRIANGLES_ADJACENCY] = "TRIANGLES_ADJACENCY",
                                        [RS_TRIANGLE_STRIP_ADJACENCY] = "TRIANGLE_STRIP_ADJACENCY",
                                        [RS_PATCHES] = "PATCHES"};
    const rs_export_run *rows = &draw->rows;
    const rs_mesh_part *part = rows->part;
    const rs_object *object = draw->object;
    const char *mode = modes[part->primitive];
    if (object->shader && object->shader->tess_evaluation) {
        mode = modes[RS_PATCHES];
        rs_text_printf(to->out, "patch parameter vertices %d\n",
                       part->patch_vertices ? part->patch_vertices
                                            : (int)rs_primitive_corners(part->primitive));
    }
    for (size_t start = 0, end = 0; start < rows->count; start = ++end) {
        while (end < rows->count && rows->indices[end] != RS_RESTART) {
            end++;
        }
        if (end > start && object->instances > 1) {
            rs_text_printf(to->out, "draw arrays instanced GL_%s %zu %zu %zu\n", mode,
                           rows->first + start, end - start, object->instances);
        } else if (end > start) {
            rs_text_printf(to->out, "draw arrays GL_%s %zu %zu\n", mode, rows->first + start,
                           end - start);
        }
    }
}

static void write_draw(writer *to, const rs_export_draw *draw, rs_rect area) {
    if (to->draw != draw) {
        prepare(to, draw);
    }
    set_viewport(to, area);
    if (draw->rows.part) {
        write_mesh(to, draw);
    } else {
        rs_text_add(to->out, "draw arrays GL_TRIANGLES 0 3\n");
    }
}

static void add_color(rs_text *out, const double *color) {
    rs_text_printf(out, " %.9g %.9g %.9g %.9g\n", color[0], color[1], color[2], color[3]);
}

static void write_clear(writer *to, const double *color, double depth) {
    rs_text_add(to->out, "clear color");
    add_color(to->out, color);
    rs_text_printf(to->out, "clear depth %.9g\nclear\n", fmin(fmax(depth, 0), 1));
}

static void write_step(writer *to, const rs_export_step *step, const rs_export_draw *draws) {
    const rs_export_plan *plan = to->plan;
    const rs_pass *pass = step->pass;
    if (plan->step_count > 1) {
        rs_text_printf(to->out, "\n# Frame %d: %s%s.\n", step->frame,
                       pass->name ? "the pass " : "the picture that is probed",
                       pass->name ? pass->name : "");
    }
    if (!rs_export_is_in_window(pass)) {
        rs_export_write_target(pass, plan->texture_count, to->out);
        rs_text_printf(to->out, "fb tex 2d %zu\n", plan->texture_count);
    } else if (plan->texture_count > 0 || plan->has_target) {
        rs_text_add(to->out, "fb winsys\n");
    }
    rs_color color = pass->formats[0]->kind == RS_TEXEL_FINE ? pass->background
                                                             : rs_color_on_levels(pass->background);
    write_clear(to, pass->has_clear ? pass->clear : (double[]){color.r, color.g, color.b, color.a},
                rs_depth_background(&pass->depth));
    for (size_t i = 0; i < step->draw_count; i++) {
        write_heading(to, "Draw", draws[i].object);
        write_draw(to, &draws[i], draws[i].area);
    }
    for (size_t unit = 0; unit < plan->texture_count; unit++) {
        if (plan->textures[unit].rows.texture->from.pass == pass) {
            rs_text_printf(to->out, "fb draw tex 2d %zu\nblit color nearest\n", unit);
        }
    }
}

static void probe_color(writer *to, const rs_export_probe *probe, const double *color) {
    const double *most = probe->allowed;
    bool is_set = true;
    for (size_t i = 0; i < 4; i++) {
        is_set &= to->allowed[i] == most[i];
        to->allowed[i] = most[i];
    }
    if (!is_set) {
        rs_text_printf(to->out, "tolerance %.6g %.6g %.6g %.6g\n", most[0], most[1], most[2],
                       most[3]);
    }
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

static void bound_depth(writer *to, rs_export_probe probe, const rs_object *object) {
    /* However loose the scene's `color`, alpha must tell the object from what was cleared. */
    probe.allowed[3] = fmin(probe.allowed[3], 0.25);
    const rs_export_plan *plan = to->plan;
    double farther = plan->scene->frame.depth.reversed ? -probe.depth_margin : probe.depth_margin;
    double unlike[4];
    for (int i = 0; i < 4; i++) {
        unlike[i] = probe.color[i] < 0.5;
    }
    for (int shows = 0; shows < 2; shows++) {
        double limit = probe.depth + (shows ? farther : -farther);
        if (!shows && (limit <= 0 || limit >= 1)) {
            continue;
        }
        write_clear(to, unlike, limit);
        for (size_t i = 0; i < plan->draw_count; i++) {
            const rs_export_draw *draw = &plan->draws[i];
            if (draw->object == object) {
                write_draw(to, draw,
                           draw->rows.part ? draw->area : (rs_rect){probe.x, probe.y, 1, 1});
            }
        }
        probe_color(to, &probe, shows ? probe.color : unlike);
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
        bound_depth(to, *probe, object);
    }
}

void rs_export_write_commands(const rs_export_plan *plan, const rs_export_probes *probes,
                              rs_text *out) {
    writer to = {.plan = plan,
                 .out = out,
                 .viewport = {0, 0, plan->window->width, plan->window->height},
                 .state = rs_export_first_state(),
                 .allowed = {-1}};
    rs_text_add(out, "\n[test]\n");
    make_textures(&to);
    if (plan->maps_depth) {
        map_depth(&to);
    }
    const rs_export_draw *draws = plan->draws;
    for (size_t i = 0; i < plan->step_count; i++) {
        write_step(&to, &plan->steps[i], draws);
        draws = plan->steps[i].draw_count > 0 ? draws + plan->steps[i].draw_count : draws;
    }
    write_probes(&to, probes);
    write_depth_bounds(&to, probes);
}
