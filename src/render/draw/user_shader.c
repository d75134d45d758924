/* The user's whole shaders, which are compiled with nothing of ours in them. */
#include "render/draw/list.h"
#include "render/draw/shading.h"

static bool check_inputs(const rs_user_shader *shader, rs_error *error) {
    const char *plain_outputs = "rs_world_position rs_world_normal rs_vertex_uv rs_vertex_color";
    const rs_glsl *before = shader->vertex;
    for (int stage = RS_GLSL_TESS_CONTROL; stage <= RS_GLSL_FRAGMENT; stage++) {
        const rs_glsl *glsl = shader->stages[stage];
        if (glsl && !rs_glsl_check_inputs(glsl, before, plain_outputs, error)) {
            return !before &&
                   RS_FAIL_HINT(error, "give a `vertex` shader, or read one of: %s", plain_outputs);
        }
        before = glsl ? glsl : before;
    }
    return true;
}

static void use_stages(rs_draw *draw, const rs_user_shader *shader) {
    rs_draw_set_number(draw, "rs_two", 2); /* for shaders/loop_probe.glsl */
    draw->keeps_color = shader->fragment && !rs_glsl_writes_color(shader->fragment);
    for (int stage = 0; stage < RS_GLSL_STAGES; stage++) {
        if (shader->stages[stage]) {
            rs_draw_begin_stage(&draw->stages[stage], shader->stages[stage]);
            rs_text_add(&draw->stages[stage].text, shader->stages[stage]->body);
        }
    }
    if (shader->fragment && !shader->vertex) {
        /* GLSL ES links only with GLSL ES of the same version. */
        rs_text_add(&draw->vertex.text, shader->fragment->head);
        rs_text_add(&draw->vertex.text,
                    draw->object->fills_screen ? "#define rs_fills_screen\n" : "");
        rs_draw_add_shader(&draw->vertex, "plain.vert");
    }
}

static rs_mat4 normal_matrix(rs_mat4 matrix) {
    for (int row = 0; row < 3; row++) {
        matrix.m[row][3] = 0;
    }
    return rs_normal_matrix(&matrix);
}

static void set_matrices(rs_draw *draw, const rs_view *view) {
    const rs_mat4 *model = &draw->object->model;
    rs_mat4 from_camera = rs_view_to_world(view, model);
    rs_mat4 model_view = rs_mat4_multiply(&view->turn, &from_camera);
    const struct {
        const char *name;
        rs_mat4 value;
    } matrices[RS_MATRIX_COUNT] = {
        [RS_MATRIX_MODEL] = {"rs_model", *model},
        [RS_MATRIX_VIEW] = {"rs_view", view->view},
        [RS_MATRIX_PROJECTION] = {"rs_projection", view->projection},
        [RS_MATRIX_MODEL_VIEW] = {"rs_model_view", model_view},
        [RS_MATRIX_VIEW_PROJECTION] = {"rs_view_projection",
                                       rs_mat4_multiply(&view->projection, &view->view)},
        [RS_MATRIX_MODEL_VIEW_PROJECTION] = {"rs_model_view_projection",
                                             rs_view_to_clip(view, model)},
        [RS_MATRIX_NORMAL] = {"rs_normal_matrix", normal_matrix(*model)},
        [RS_MATRIX_VIEW_NORMAL] = {"rs_view_normal_matrix", normal_matrix(model_view)},
    };
    for (size_t i = 0; i < RS_MATRIX_COUNT; i++) {
        rs_draw_set_matrix(draw, matrices[i].name, &matrices[i].value);
    }
    for (size_t i = 0; i < RS_MATRIX_COUNT; i++) {
        rs_alias alias = draw->object->shader->matrices[i];
        if (alias.name) {
            rs_draw_set_matrix(draw, alias.name, &matrices[i].value);
        }
        if (alias.name && !draw->failed) {
            draw->uniforms[draw->uniform_count - 1].where = alias.where;
        }
    }
}

/* In a model that has textures, a part without one reads white. */
static void set_model_texture(rs_draw *draw) {
    static const uint8_t white_texel[] = {255, 255, 255, 255};
    static const rs_texture white = {.image = {1, 1, false, (uint8_t *)white_texel}};
    const rs_mesh *mesh = draw->object->mesh;
    const rs_texture *texture = draw->part->texture;
    for (size_t i = 0; !texture && i < mesh->part_count; i++) {
        texture = mesh->parts[i].texture ? &white : NULL;
    }
    if (texture) {
        rs_draw_set_texture(draw, "rs_texture", texture);
    }
}

bool rs_describe_user_shader(rs_draw *draw, const rs_view *view, rs_error *error) {
    static const char *const attributes[RS_ATTRIBUTE_COUNT] = {
        "rs_position", "rs_normal", "rs_uv", "rs_color", "rs_tangent", "rs_bitangent"};
    const rs_object *object = draw->object;
    if (!check_inputs(object->shader, error)) {
        return false;
    }
    use_stages(draw, object->shader);
    for (size_t i = 0; i < RS_ATTRIBUTE_COUNT; i++) {
        const char *alias = object->shader->attributes[i].name;
        draw->attributes[i] = alias ? alias : attributes[i];
    }
    set_matrices(draw, view);
    if (draw->part) {
        set_model_texture(draw);
    }

    rs_color color =
        draw->part ? rs_part_color(&object->material, draw->part) : object->material.color;
    rs_rect viewport = view->pass->viewport;
    rs_draw_set_vec4(draw, "rs_material_color", (rs_vec4){color.r, color.g, color.b, color.a});
    rs_draw_set_vec4(draw, "rs_camera_position", rs_vec4_from(view->pass->camera.position, 1));
    rs_draw_set_vec4(draw, "rs_viewport",
                     (rs_vec4){viewport.x, viewport.y, viewport.width, viewport.height});
    rs_draw_set_vec3(draw, "rs_resolution", (rs_vec3){viewport.width, viewport.height, 1});
    rs_draw_set_number(draw, "rs_time", view->time);
    rs_draw_set_number(draw, "rs_frame", view->frame);
    return true;
}
