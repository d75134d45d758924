#include "render/draw_list.h"

static void use_stage(rs_draw_stage *stage, const rs_glsl *user) {
    rs_draw_begin_stage(stage, user);
    if (user) {
        rs_text_add(&stage->text, user->body);
    } else {
        rs_draw_add_shader(stage, "mesh.vert");
    }
}

bool rs_describe_user_mesh(rs_draw *draw, const rs_view *view, rs_error *error) {
    (void)error;
    const rs_object *object = draw->object;
    use_stage(&draw->vertex, object->shader->vertex);
    use_stage(&draw->fragment, object->shader->fragment);
    rs_mat4 to_clip = rs_view_to_clip(view, &object->model);
    draw->attributes[RS_ATTRIBUTE_POSITION] = "rs_position";
    rs_draw_set_matrix(draw, "rs_model_view_projection", &to_clip);
    return true;
}
