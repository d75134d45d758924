#include "render/draw/list.h"

#include <epoxy/gl.h>
#include <math.h>
#include <string.h>

/* A right-handed projection has a negative determinant; each mirroring on the way turns that. */
static bool is_front_clockwise(const rs_view *view, const rs_object *object) {
    bool mirrored = rs_mat4_determinant(&object->model) < 0;
    return ((rs_mat4_determinant(&view->projection) > 0) != mirrored) != view->backward;
}

static bool describe(rs_draw *draw, const rs_view *view, rs_error *error) {
    if (draw->object->shader) {
        return rs_describe_user_shader(draw, view, error);
    }
    return (draw->object->mesh    ? rs_describe_mesh
            : draw->object->field ? rs_describe_field
                                  : rs_describe_shadertoy)(draw, view, error);
}

static void choose(double *value, double otherwise) {
    *value = *value == RS_AUTOMATIC ? otherwise : *value;
}

static void settle_mesh_state(rs_draw *draw, const rs_view *view) {
    const rs_object *object = draw->object;
    rs_draw_state *state = &draw->state;
    if (state->cull[0] == RS_CULL_MODEL) {
        state->cull[0] = draw->part->single_sided ? GL_BACK : 0;
    }
    if (!object->fills_screen && is_front_clockwise(view, object)) {
        state->front_face[0] = state->front_face[0] == GL_CW ? GL_CCW : GL_CW;
    }
    if (state->blend[0] == 0 && draw->part->blends && !object->shader) {
        state->blend[0] = RS_BLEND_ALPHA;
    }
}

static void settle_state(rs_draw *draw, const rs_view *view) {
    rs_draw_state *state = &draw->state;
    if (draw->part) {
        settle_mesh_state(draw, view);
    }
    const rs_glsl *last = draw->object->shader ? rs_last_vertex_stage(draw->object->shader) : NULL;
    choose(state->point_size, last && rs_glsl_mentions(last, "gl_PointSize") ? 0 : 1);
    choose(state->clip_distances, last ? rs_glsl_implied_length(last, "gl_ClipDistance") : 0);

    /* A Shadertoy wins ties, so that it can draw at the background's depth. */
    static const double tests[2][2] = {{GL_LESS, GL_LEQUAL}, {GL_GREATER, GL_GEQUAL}};
    bool wins_ties = draw->object->fills_screen ||
                     (draw->object->kind == RS_OBJECT_SHADERTOY && state->depth_test[0] != 0);
    choose(state->depth_func, tests[view->pass->depth.reversed][wins_ties]);

    double *box = state->scissor;
    if (box[2] >= 0) {
        draw->scissor = rs_rect_intersection(
            draw->scissor, (rs_rect){(int)box[0], (int)box[1], (int)box[2], (int)box[3]});
    }
    rs_rect area = draw->scissor;
    memcpy(box, (double[]){area.x, area.y, fmax(area.width, 0), fmax(area.height, 0)},
           sizeof state->scissor);
}

static bool list_object(const rs_view *view, size_t index, rs_draw_sink sink, void *context,
                        rs_error *error) {
    const rs_object *object = &view->pass->objects[index];
    bool is_mesh = object->kind == RS_OBJECT_MESH;
    size_t count = object->kind != RS_OBJECT_GROUP;
    rs_arena arena = {0};
    const rs_part_run *runs =
        is_mesh ? rs_order_parts(view, object, &arena, &count, error) : &(rs_part_run){0};
    bool ok = runs != NULL;
    for (size_t i = 0; ok && i < count; i++) {
        rs_draw draw = {.object = object,
                        .id = (uint32_t)index + 1,
                        .part = runs[i].part,
                        .run = runs[i],
                        .state = *object->state,
                        .scissor = view->pixels};
        ok = describe(&draw, view, error) && rs_draw_check(&draw, error);
        settle_state(&draw, view);
        ok = ok && sink(context, &draw, error);
        rs_draw_release(&draw);
    }
    rs_arena_free(&arena);
    return ok;
}

/* A backdrop that builds on what was drawn or stored before it must keep its place. */
static bool goes_first(const rs_object *object, bool follows_storage) {
    const rs_draw_state *state = object->state;
    const double *mask = state->color_mask;
    return rs_is_backdrop(object) && !follows_storage && state->blend[0] != RS_GIVEN &&
           state->stencil[0] == 0 && mask[0] * mask[1] * mask[2] * mask[3] != 0;
}

bool rs_list_draws(const rs_view *view, rs_draw_sink sink, void *context, rs_error *error) {
    for (int round = 0; round < 2; round++) {
        bool follows_storage = false;
        for (size_t i = 0; i < view->pass->object_count; i++) {
            const rs_object *object = &view->pass->objects[i];
            if (goes_first(object, follows_storage) == (round == 0) &&
                !list_object(view, i, sink, context, error)) {
                return false;
            }
            follows_storage |= rs_object_writes_storage(object);
        }
    }
    return true;
}
