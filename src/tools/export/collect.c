#include "tools/export/collect.h"

#include <epoxy/gl.h>
#include <string.h>

#include "render/draw/list.h"
#include "render/feed/attributes.h"
#include "tools/export/settings.h"
#include "tools/export/table.h"

typedef struct lister {
    rs_export_plan *plan;
    rs_programs *programs;
} lister;

static bool stage_uses(const rs_draw_stage *stage, const char *name) {
    return stage->user && rs_glsl_uses(stage->user, name);
}

/* What shader_runner has no command for and no shader can stand in for, or NULL. */
static const char *missing_feature(const rs_scene *scene, const rs_draw *draw) {
    const rs_draw_state *state = &draw->state;
    bool has_range = scene->frame.depth.range[0] != 0 || scene->frame.depth.range[1] != 1;
    if (state->blend[0] != 0) {
        return "blending";
    }
    if (state->depth_write[0] == 0 && state->depth_test[0] != 0) {
        return "a depth test without depth write";
    }
    if (state->polygon_offset[1] != 0 || state->polygon_offset[2] != 0) {
        return "polygon offset";
    }
    for (const rs_setting *setting = rs_state_settings; setting->name; setting++) {
        if (rs_setting_differs(setting, draw->object->state, &rs_default_state) &&
            !rs_glsl_is_one_of(
                setting->name, strlen(setting->name),
                "cull front_face depth_test depth_write depth_func polygon_offset")) {
            return setting->name;
        }
    }
    const rs_object *object = draw->object;
    if (draw->geometry.user || draw->tess_evaluation.user || draw->compute.user ||
        object->instances > 1 || object->vertex_data_count > 0 ||
        (draw->part && draw->part->primitive > RS_POINTS)) {
        return "further stages, instances, attributes or primitives";
    }
    if (draw->keeps_color) {
        return "a fragment shader without a colour";
    }
    if (stage_uses(&draw->vertex, "gl_VertexID")) {
        return "gl_VertexID on an indexed mesh";
    }
    bool reads_range =
        stage_uses(&draw->vertex, "gl_DepthRange") || stage_uses(&draw->fragment, "gl_DepthRange");
    return has_range && reads_range ? "gl_DepthRange under a depth range" : NULL;
}

static bool name_attributes(rs_export_program *kept, const rs_program *program, const rs_draw *draw,
                            rs_arena *arena, rs_error *error) {
    int locations[RS_ATTRIBUTE_COUNT] = {0, 1, 2, 3};
    if (draw->object->shader && !rs_locate_attributes(program, draw, locations, error)) {
        return false;
    }
    for (size_t i = 0; i < program->attribute_count; i++) {
        const rs_variable *attribute = &program->attributes[i];
        for (int role = 0; attribute->location >= 0 && role < RS_VERTEX_ATTRIBUTES; role++) {
            if (locations[role] == attribute->location) {
                kept->attribute_sizes[role] = attribute->type.rows;
                kept->attributes[role] = rs_arena_string(arena, attribute->name, error);
                if (!kept->attributes[role]) {
                    return false;
                }
            }
        }
    }
    return true;
}

static bool find_program(const lister *list, const rs_draw *draw, const rs_program *program,
                         size_t *index, rs_error *error) {
    rs_export_plan *plan = list->plan;
    rs_hash key;
    if (!rs_program_key(draw, &key, error)) {
        return false;
    }
    for (*index = 0; *index < plan->program_count; ++*index) {
        if (rs_hash_equal(&plan->programs[*index].key, &key)) {
            return true;
        }
    }
    const rs_object *object = draw->object;
    if (plan->program_count == RS_EXPORT_MAX_PROGRAMS) {
        return RS_FAIL_AT(error, RS_ERROR_LIMIT, object->where,
                          "an export's limit is %d different programs", RS_EXPORT_MAX_PROGRAMS);
    }
    rs_arena *arena = &plan->arena;
    rs_export_program *all = rs_arena_grow(arena, plan->programs, *index, sizeof *all, error);
    if (!all) {
        return false;
    }
    plan->programs = all;
    rs_export_program *kept = &all[plan->program_count++];
    *kept =
        (rs_export_program){.key = key,
                            .object = object,
                            .writes_depth = draw->part ? stage_uses(&draw->fragment, "gl_FragDepth")
                                                       : !rs_is_backdrop(object),
                            .names.arena = arena};
    return rs_draw_source(draw, false, arena, &kept->source, error) &&
           (!rs_wants_flat_uniforms(list->programs, draw) ||
            rs_draw_source(draw, true, arena, &kept->flat, error)) &&
           name_attributes(kept, program, draw, arena, error);
}

static bool place_mesh(rs_export_plan *plan, const rs_draw *from, rs_export_draw *draw,
                       rs_error *error) {
    const rs_depth_convention *depth = &plan->scene->frame.depth;
    bool has_faces = from->part->primitive == RS_TRIANGLES;
    draw->state.cull[0] *= has_faces;
    plan->culls |= draw->state.cull[0] != 0;
    plan->maps_depth = depth->zero_to_one || depth->range[0] != 0 || depth->range[1] != 1;
    plan->clips_depth = fabs(depth->range[1] - depth->range[0]) != 1;
    draw->area = plan->scene->frame.viewport;
    draw->rows = (rs_export_run){.mesh = from->object->mesh,
                                 .part = from->part,
                                 .turned = has_faces && from->state.front_face[0] == GL_CW,
                                 .count = from->part->index_count};
    return rs_export_place_run(plan, &draw->rows, from->object->where, error);
}

static bool keep_draw(void *context, const rs_draw *from, rs_error *error) {
    const lister *list = context;
    rs_export_plan *plan = list->plan;
    const rs_object *object = from->object;
    if (from->scissor.width <= 0 || from->scissor.height <= 0 ||
        (from->part && from->part->index_count == 0)) {
        return true;
    }
    const char *missing = missing_feature(plan->scene, from);
    if (missing) {
        return RS_EXPORT_REFUSE(error, object->where, "%s, which \"%s\" needs", missing,
                                object->name);
    }
    if (plan->draw_count == RS_EXPORT_MAX_DRAWS) {
        return RS_FAIL_AT(error, RS_ERROR_LIMIT, object->where, "an export's limit is %d draws",
                          RS_EXPORT_MAX_DRAWS);
    }
    rs_export_draw *draws =
        rs_arena_grow(&plan->arena, plan->draws, plan->draw_count, sizeof *draws, error);
    const rs_program *program = draws ? rs_programs_find(list->programs, from, error) : NULL;
    if (!program) {
        return false;
    }
    plan->draws = draws;
    rs_export_draw *draw = &draws[plan->draw_count++];
    /* What covers the screen goes by gl_FragCoord alone, so a viewport serves as its scissor. */
    *draw = (rs_export_draw){
        .object = object, .rows.count = 3, .area = from->scissor, .state = from->state};
    return find_program(list, from, program, &draw->program, error) &&
           (!from->part || place_mesh(plan, from, draw, error)) &&
           rs_export_list_settings(plan, from, program, draw, error);
}

bool rs_export_collect(rs_export_plan *plan, rs_programs *programs, rs_error *error) {
    rs_view view;
    return rs_view_init(&view, plan->scene, &plan->scene->frame, 0, (rs_jitter){0}, error) &&
           rs_list_draws(&view, keep_draw, &(lister){plan, programs}, error);
}
