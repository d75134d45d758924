#include "render/draw/list.h"

/* A right-handed projection has a negative determinant; each mirroring on the way turns that. */
static bool is_front_clockwise(const rs_view *view, const rs_object *object) {
    bool mirrored = rs_mat4_determinant(&object->model) < 0;
    return ((rs_mat4_determinant(&view->projection) > 0) != mirrored) != view->backward;
}

static bool describe(rs_draw *draw, const rs_view *view, rs_error *error) {
    switch (draw->object->kind) {
    case RS_OBJECT_MESH:
        draw->front_is_clockwise = is_front_clockwise(view, draw->object);
        return (draw->object->shader ? rs_describe_user_mesh : rs_describe_mesh)(draw, view, error);
    case RS_OBJECT_FIELD:
        return rs_describe_field(draw, view, error);
    default:
        return rs_describe_shadertoy(draw, view, error);
    }
}

static rs_draw_state part_state(const rs_object *object, const rs_mesh_part *part) {
    rs_draw_state state = object->state;
    if (state.cull == RS_CULL_MODEL) {
        state.cull = part->single_sided ? RS_CULL_BACK : RS_CULL_NONE;
    }
    state.blend |= part->blends && !object->shader;
    return state;
}

static bool list_object(const rs_view *view, size_t index, rs_draw_sink sink, void *context,
                        rs_error *error) {
    const rs_object *object = &view->scene->frame.objects[index];
    bool is_mesh = object->kind == RS_OBJECT_MESH;
    size_t count = is_mesh ? object->mesh->part_count : object->kind != RS_OBJECT_GROUP;
    bool ok = true;
    for (size_t i = 0; ok && i < count; i++) {
        rs_draw draw = {.object = object,
                        .id = (uint32_t)index + 1,
                        .part = is_mesh ? &object->mesh->parts[i] : NULL,
                        .state =
                            is_mesh ? part_state(object, &object->mesh->parts[i]) : object->state,
                        .scissor = view->pixels};
        ok = describe(&draw, view, error) && (!draw.failed || RS_FAIL_MEMORY(error)) &&
             rs_text_check(&draw.vertex.text, error) && rs_text_check(&draw.fragment.text, error) &&
             sink(context, &draw, error);
        rs_draw_release(&draw);
    }
    return ok;
}

bool rs_list_draws(const rs_view *view, rs_draw_sink sink, void *context, rs_error *error) {
    const rs_scene *scene = view->scene;
    for (int round = 0; round < 2; round++) {
        for (size_t i = 0; i < scene->frame.object_count; i++) {
            if (rs_is_backdrop(&scene->frame.objects[i]) == (round == 0) &&
                !list_object(view, i, sink, context, error)) {
                return false;
            }
        }
    }
    return true;
}
