#include "tools/export/collect.h"

#include <epoxy/gl.h>
#include <string.h>

#include "render/draw/list.h"
#include "render/feed/attributes.h"
#include "tools/export/settings.h"
#include "tools/export/state.h"
#include "tools/export/table.h"

typedef struct lister {
    rs_export_plan *plan;
    rs_programs *programs;
    const rs_pass *pass;
} lister;

static bool stage_uses(const rs_draw_stage *stage, const char *name) {
    return stage->user && rs_glsl_uses(stage->user, name);
}

static bool draw_uses(const rs_draw *draw, const char *name) {
    bool uses = false;
    for (int stage = 0; stage < RS_GLSL_STAGES; stage++) {
        uses |= stage_uses(&draw->stages[stage], name);
    }
    return uses;
}

static bool has_later_stage(const rs_draw *draw) {
    return draw->geometry.user || draw->tess_evaluation.user;
}

/* What is lost when a mesh becomes rows of the table, or NULL. */
static const char *lost_with_indices(const rs_draw *from, const rs_export_draw *draw) {
    const rs_mesh_part *part = from->part;
    const rs_export_run *rows = &draw->rows;
    if (rows->turned && (part->primitive != RS_TRIANGLES || has_later_stage(from) ||
                         from->state.provoking_vertex[0] != GL_LAST_VERTEX_CONVENTION)) {
        return "clockwise front faces on other than plain triangles";
    }
    if ((draw_uses(from, "gl_VertexID") || draw_uses(from, "gl_BaseVertexARB")) &&
        (!part->is_sequential || rows->first > 0 || rows->turned)) {
        return "gl_VertexID on an indexed mesh or on any but the first";
    }
    bool counts = from->object->instances > 1 || draw_uses(from, "gl_PrimitiveID") ||
                  draw_uses(from, "gl_PrimitiveIDIn");
    return part->restarts && counts ? "restarted strips with instances or gl_PrimitiveID" : NULL;
}

/* What shader_runner has no command for and no shader can stand in for, or NULL. */
static const char *missing_feature(const lister *list, const rs_draw *from,
                                   const rs_program *program, const rs_export_draw *draw) {
    const rs_export_plan *plan = list->plan;
    const rs_depth_convention *depth = &list->pass->depth;
    if (from->keeps_color) {
        return "a fragment shader without a colour";
    }
    if (program->outputs[0].rows < 4) {
        return "a colour output other than a vec4";
    }
    if ((depth->range[0] != 0 || depth->range[1] != 1) && draw_uses(from, "gl_DepthRange")) {
        return "gl_DepthRange under a depth range";
    }
    if (!list->pass->name && draw_uses(from, "origin_upper_left") &&
        plan->window->height != list->pass->height) {
        return "origin_upper_left in a frame that is smaller than its passes";
    }
    if (plan->clips_depth &&
        (from->state.clip_distances[0] > 0 || from->state.depth_clamp[0] != 0)) {
        return "clip distances or `depth_clamp` under a depth range";
    }
    if (draw->state.cull[0] != 0 && draw->state.polygon_mode[0] != GL_FILL) {
        return "`cull` with `polygon_mode`";
    }
    return from->part ? lost_with_indices(from, draw) : NULL;
}

static bool list_inputs(rs_export_program *kept, const rs_program *program, const rs_draw *draw,
                        rs_arena *arena, rs_error *error) {
    int locations[RS_ATTRIBUTE_COUNT] = {0, 1, 2, 3, -1, -1};
    bool ok = !draw->object->shader || rs_locate_attributes(program, draw, locations, error);
    for (size_t i = 0; ok && i < program->attribute_count; i++) {
        const rs_variable *attribute = &program->attributes[i];
        if (attribute->length > 1) {
            return RS_EXPORT_REFUSE(error, draw->object->where,
                                    "arrays of attributes, such as `%s`", attribute->name);
        }
        rs_export_input input = {rs_arena_string(arena, attribute->name, error), attribute->type,
                                 0};
        while (input.role < RS_EXPORT_GIVEN && locations[input.role] != attribute->location) {
            input.role++;
        }
        ok = input.name && (attribute->location < 0 ||
                            RS_ARENA_PUSH(arena, kept->inputs, kept->input_count, error, input));
    }
    return ok;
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
           list_inputs(kept, program, draw, arena, error);
}

static bool has_faces(const rs_draw *draw) {
    rs_primitive primitive = draw->part->primitive;
    return has_later_stage(draw) || primitive == RS_TRIANGLES || primitive == RS_TRIANGLE_STRIP ||
           primitive == RS_TRIANGLE_FAN || primitive >= RS_TRIANGLES_ADJACENCY;
}

static bool place_mesh(const lister *list, const rs_draw *from, rs_export_draw *draw,
                       rs_error *error) {
    rs_export_plan *plan = list->plan;
    const rs_object *object = from->object;
    draw->state.cull[0] = has_faces(from) ? draw->state.cull[0] : 0;
    plan->culls |= draw->state.cull[0] != 0;
    if (object->state->scissor[2] >= 0) {
        memcpy(draw->state.scissor, from->state.scissor, sizeof draw->state.scissor);
        plan->scissors = true;
    }
    bool tells_sides =
        draw->state.cull[0] != 0 || !object->shader || draw_uses(from, "gl_FrontFacing");
    draw->area = list->pass->viewport;
    draw->rows = (rs_export_run){.mesh = object->mesh,
                                 .part = from->part,
                                 .turned = has_faces(from) && tells_sides &&
                                           from->state.front_face[0] == GL_CW,
                                 .count = from->run.index_count};
    draw->rows.indices = from->run.sorted
                             ? rs_arena_copy(&plan->arena, from->run.sorted,
                                             from->run.index_count * sizeof(uint32_t), error)
                             : object->mesh->indices + from->part->first_index;
    return draw->rows.indices && rs_export_place_mesh(plan, draw, error);
}

/* Takes out the state that has no effect, or that is carried or refused by other means. */
static rs_draw_state state_to_set(const rs_export_plan *plan, rs_draw_state state) {
    const rs_draw_state *usual = &rs_default_state;
    memcpy(state.scissor, usual->scissor, sizeof state.scissor);
    state.front_face[0] = usual->front_face[0];
    state.seamless_cube_maps[0] = usual->seamless_cube_maps[0];
    state.depth_write[0] = state.depth_write[0] != 0 || state.depth_test[0] == 0;
    state.polygon_offset[0] = 0; /* the mapping alone, with no factor or units */
    state.clip_distances[0] = plan->clips_depth ? 2 : state.clip_distances[0];
    return state;
}

static bool keep_draw(void *context, const rs_draw *from, rs_error *error) {
    const lister *list = context;
    rs_export_plan *plan = list->plan;
    const rs_object *object = from->object;
    if (from->scissor.width <= 0 || from->scissor.height <= 0 ||
        (from->part && from->part->index_count == 0)) {
        return true;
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
    *draw = (rs_export_draw){.object = object,
                             .rows.count = 3,
                             .area = from->scissor,
                             .state = state_to_set(plan, from->state)};
    plan->steps[plan->step_count - 1].draw_count++;
    if (!rs_export_check_state(draw, error) ||
        !find_program(list, from, program, &draw->program, error) ||
        (from->part && !place_mesh(list, from, draw, error))) {
        return false;
    }
    const char *missing = missing_feature(list, from, program, draw);
    return missing ? RS_EXPORT_REFUSE(error, object->where, "%s, which \"%s\" needs", missing,
                                      object->name)
                   : rs_export_list_settings(plan, from, program, draw, error);
}

static bool has_mesh(const rs_scene *scene) {
    bool found = false;
    for (size_t index = 0; index <= scene->pass_count; index++) {
        const rs_pass *pass = rs_scene_pass(scene, index);
        for (size_t i = 0; i < pass->object_count; i++) {
            found |= pass->objects[i].kind == RS_OBJECT_MESH;
        }
    }
    return found;
}

/* Nothing reads an earlier frame's last pass, so that is left out. */
bool rs_export_collect(rs_export_plan *plan, rs_programs *programs, rs_error *error) {
    const rs_scene *scene = plan->scene;
    const rs_depth_convention *depth = &scene->frame.depth;
    plan->maps_depth =
        has_mesh(scene) && (depth->zero_to_one || depth->range[0] != 0 || depth->range[1] != 1);
    plan->clips_depth = plan->maps_depth && fabs(depth->range[1] - depth->range[0]) != 1;
    int last = scene->frames > 0 ? scene->frames - 1 : 0;
    bool ok = true;
    for (int frame = 0; ok && frame <= last; frame++) {
        for (size_t i = 0; ok && i < scene->pass_count + (frame == last); i++) {
            rs_export_step step = {rs_scene_pass(scene, i), frame, 0};
            rs_view view;
            ok = RS_ARENA_PUSH(&plan->arena, plan->steps, plan->step_count, error, step) &&
                 rs_view_init(&view, scene, step.pass, frame, (rs_jitter){0}, error) &&
                 rs_list_draws(&view, keep_draw, &(lister){plan, programs, step.pass}, error);
        }
    }
    return ok;
}
