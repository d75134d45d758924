#include "mesh/build.h"
#include "render/draw/list.h"
#include "render/draw/shading.h"

static void begin_stage(rs_draw_stage *stage, const rs_mesh_part *part) {
    rs_draw_begin_stage(stage, NULL);
    rs_text_add(&stage->text, part->texture ? "#define rs_textured\n" : "");
    rs_text_add(&stage->text, part->tinted ? "#define rs_tinted\n" : "");
    rs_text_add(&stage->text, part->alpha_cutoff > 0 ? "#define rs_masked\n" : "");
    rs_text_add(&stage->text, part->emission_map ? "#define rs_emission_mapped\n" : "");
    rs_text_add(&stage->text, !rs_vec3_is_zero(part->emission) ? "#define rs_emits\n" : "");
    rs_text_add(&stage->text, part->is_unlit ? "#define rs_unlit\n" : "");
    rs_text_add(&stage->text, part->has_flat_normals ? "#define rs_flat_normals\n" : "");
}

rs_color rs_part_color(const rs_material *material, const rs_mesh_part *part) {
    if (material->has_color) {
        return material->color;
    }
    if (part->has_color) {
        return part->color;
    }
    return part->texture || part->tinted ? (rs_color){1, 1, 1, 1} : material->color;
}

bool rs_describe_mesh(rs_draw *draw, const rs_view *view, rs_error *error) {
    (void)error;
    const rs_object *object = draw->object;
    const rs_mesh_part *part = draw->part;
    begin_stage(&draw->vertex, part);
    rs_draw_add_shader(&draw->vertex, "mesh.vert");
    begin_stage(&draw->fragment, part);
    rs_draw_use_outputs(draw);
    rs_draw_use_shading(draw, view, &object->model, rs_part_color(&object->material, part));
    rs_draw_add_shader(&draw->fragment, "mesh.frag");

    rs_mat4 to_clip = rs_view_to_clip(view, &object->model);
    rs_draw_set_matrix(draw, "rs_to_clip", &to_clip);
    rs_draw_set_number(draw, "rs_alpha_cutoff", part->alpha_cutoff);
    rs_draw_set_vec3(draw, "rs_emission", part->emission);
    if (part->texture) {
        rs_draw_set_texture(draw, "rs_texture", part->texture);
    }
    if (part->emission_map) {
        rs_draw_set_texture(draw, "rs_emission_map", part->emission_map);
    }
    return true;
}
