#include "tools/export/link.h"

#include <stdlib.h>
#include <string.h>

#include "base/embedded.h"
#include "tools/export/merge.h"

int rs_export_glsl_version(const char *shader, bool *is_es) {
    char *rest;
    int version = (int)strtol(shader + strlen("#version"), &rest, 10);
    *is_es = version == 100 || rs_starts_with(rs_glsl_skip_blanks(rest), "es");
    return version;
}

static void write_chooser(const rs_export_plan *plan, rs_glsl_role stage, rs_text *out) {
    bool is_vertex = stage == RS_GLSL_VERTEX, sets_depth = false;
    for (size_t i = 0; i < plan->program_count; i++) {
        sets_depth |= plan->programs[i].writes_depth;
    }
    rs_text_add(out, "#version 330\n");
    rs_text_add(out, plan->paints ? "#define rs_paints_texels\n" : "");
    rs_text_add(out, is_vertex && plan->maps_depth ? "#define rs_maps_depth\n" : "");
    rs_text_add(out, is_vertex && plan->clips_depth ? "#define rs_clips_depth\n" : "");
    rs_text_add(out, !is_vertex && plan->culls ? "#define rs_culls\n" : "");
    rs_text_add(out, !is_vertex && plan->scissors ? "#define rs_scissors\n" : "");
    rs_text_add(out, !is_vertex && plan->program_count > 2 ? "#define rs_has_many_programs\n" : "");
    rs_text_add(out, !is_vertex && sets_depth ? "#define rs_sets_depth\n" : "");
    rs_text_printf(out, "%s\n",
                   rs_embedded(is_vertex ? "shaders/export.vert" : "shaders/export.frag"));
    for (size_t n = 1; n <= plan->program_count; n++) {
        rs_text_printf(out,
                       is_vertex ? "void rs_vertex_%zu(vec4, vec4, vec4, vec4);\n"
                                 : "vec4 rs_fragment_%zu();\n",
                       n);
    }
    rs_text_add(out, "\nvoid rs_run_program() {\n");
    for (size_t n = 1; n <= plan->program_count; n++) {
        rs_text_printf(out, "    if (rs_program == %zu) ", n);
        rs_text_printf(out,
                       is_vertex ? "rs_vertex_%zu(rs_position, rs_normal, rs_uv, rs_color);\n"
                                 : "rs_once(rs_out_color = rs_fragment_%zu());\n",
                       n);
    }
    rs_text_add(out, "}\n");
}

static bool check_merges(const rs_export_program *program, rs_error *error) {
    bool is_es;
    rs_export_glsl_version(program->source.fragment, &is_es);
    if (!is_es && !program->source.geometry && !program->source.tess_evaluation) {
        return true;
    }
    (void)RS_EXPORT_REFUSE(
        error, program->object->where, "%s in a merged program, which \"%s\" needs",
        is_es ? "GLSL ES" : "geometry or tessellation shaders", program->object->name);
    return RS_FAIL_HINT(error, "it can be exported as a scene's only shader, without pictures, "
                               "`cull`, `scissor`, `clip` or `range`");
}

static bool keep_source(rs_program_source *source, rs_text *vertex, rs_text *fragment,
                        rs_arena *arena, rs_error *error) {
    source->vertex = rs_arena_take_text(arena, vertex, error);
    source->fragment = rs_arena_take_text(arena, fragment, error);
    return source->vertex && source->fragment;
}

static bool merge(rs_export_plan *plan, rs_error *error) {
    rs_text vertex = {0}, fragment = {0};
    write_chooser(plan, RS_GLSL_VERTEX, &vertex);
    write_chooser(plan, RS_GLSL_FRAGMENT, &fragment);
    rs_program_source *last = &plan->source;
    bool ok = keep_source(last, &vertex, &fragment, &plan->arena, error) &&
              rs_export_find_clashes(plan, error);
    for (size_t i = 0; ok && i < plan->program_count; i++) {
        rs_program_source *next = rs_arena_allocate(&plan->arena, 1, sizeof *next, error);
        ok = next && check_merges(&plan->programs[i], error) &&
             rs_export_merge_stage(plan, i, RS_GLSL_VERTEX, &vertex, error) &&
             rs_export_merge_stage(plan, i, RS_GLSL_FRAGMENT, &fragment, error) &&
             keep_source(next, &vertex, &fragment, &plan->arena, error);
        last->more = next;
        last = next;
    }
    rs_text_free(&vertex);
    rs_text_free(&fragment);
    return ok;
}

static bool try_link(rs_export_plan *plan, size_t *failed_part, rs_error *error) {
    rs_program_failure failure = {0};
    plan->linked = rs_program_create(&plan->source, &failure, error);
    *failed_part = failure.part;
    rs_text_free(&failure.log);
    return plan->linked != NULL;
}

/* The text is the one that the driver was given for the frame. */
static bool link_alone(rs_export_plan *plan, rs_error *error) {
    const rs_export_program *program = &plan->programs[0];
    size_t part;
    if (program->flat.vertex) {
        rs_error flat;
        plan->source = program->flat;
        if (try_link(plan, &part, &flat)) {
            return true;
        }
        if (flat.code != RS_ERROR_SHADER) {
            *error = flat;
            return false;
        }
    }
    plan->source = program->source;
    return try_link(plan, &part, error);
}

/* The first part is the chooser. Ours always link, so the last with the user's GLSL is to blame. */
static const rs_object *blamed_object(const rs_export_plan *plan, size_t part) {
    if (part > 0 && part <= plan->program_count) {
        return plan->programs[part - 1].object;
    }
    size_t i = plan->program_count - 1;
    while (i > 0 && !plan->programs[i].object->glsl && !plan->programs[i].object->shader) {
        i--;
    }
    return plan->programs[i].object;
}

bool rs_export_link(rs_export_plan *plan, rs_error *error) {
    /* shader_runner needs a program even if nothing is drawn. */
    plan->is_merged = plan->program_count != 1 || plan->culls || plan->scissors ||
                      plan->maps_depth || plan->paints;
    if (!plan->is_merged) {
        return link_alone(plan, error);
    }
    size_t part = 0;
    if (merge(plan, error) && try_link(plan, &part, error)) {
        return true;
    }
    if (error->code == RS_ERROR_SHADER && plan->program_count > 0) {
        (void)RS_EXPORT_REFUSE(error, blamed_object(plan, part)->where,
                               "shaders that do not merge into one program; %.*s",
                               (int)strcspn(error->message, "\n"), error->message);
        rs_error_hint(error, "export the objects with shaders of their own one at a time");
    }
    return false;
}
