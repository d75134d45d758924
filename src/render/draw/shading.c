#include "render/draw/shading.h"

#include "base/limits.h"

static rs_vec3 linear_light(rs_color color) {
    return (rs_vec3){rs_srgb_to_linear(color.r), rs_srgb_to_linear(color.g),
                     rs_srgb_to_linear(color.b)};
}

rs_color rs_color_on_levels(rs_color color) {
    return (rs_color){rs_color_level(color.r) / 255.0, rs_color_level(color.g) / 255.0,
                      rs_color_level(color.b) / 255.0, rs_color_level(color.a) / 255.0};
}

rs_mat4 rs_normal_matrix(const rs_mat4 *matrix) {
    rs_mat4 inverse;
    return rs_mat4_invert(matrix, &inverse) ? rs_mat4_transpose(&inverse) : rs_mat4_identity();
}

static void set_lights(rs_draw *draw, const rs_view *view, rs_vec3 origin) {
    rs_vec4 places[RS_MAX_LIGHTS];
    rs_vec3 colors[RS_MAX_LIGHTS];
    for (size_t i = 0; i < view->pass->light_count; i++) {
        const rs_light *light = &view->pass->lights[i];
        places[i] = light->is_point
                        ? rs_vec4_from(rs_vec3_subtract(light->vector, origin), 1)
                        : rs_vec4_from(rs_vec3_scale(rs_vec3_normalize(light->vector), -1), 0);
        colors[i] = rs_vec3_scale(linear_light(light->color), light->intensity);
    }
    if (view->pass->light_count > 0) {
        rs_draw_set(draw, "rs_light_places", (const double *)places, 4 * view->pass->light_count);
        rs_draw_set(draw, "rs_light_colors", (const double *)colors, 3 * view->pass->light_count);
    }
    rs_draw_set_vec3(draw, "rs_ambient", linear_light(view->pass->ambient));
}

static void set_placement(rs_draw *draw, const rs_view *view, const rs_mat4 *model,
                          rs_vec3 origin) {
    rs_mat4 normal = rs_normal_matrix(model);
    /* Only directions matter, and a float could not hold every scale. */
    double shrink = 1 / rs_vec3_length(rs_vec4_xyz(rs_mat4_row(&normal, 0)));
    rs_mat4 scaling = rs_mat4_scaling((rs_vec3){shrink, shrink, shrink});
    normal = rs_mat4_multiply(&scaling, &normal);
    rs_draw_set_matrix(draw, "rs_to_world", model);
    rs_draw_set_matrix(draw, "rs_normal_to_world", &normal);
    rs_vec4 camera = rs_vec4_from(rs_vec3_subtract(view->pass->camera.position, origin), 0);
    rs_draw_set_vec4(draw, "rs_eye", rs_vec4_combine(view->eye, 1, camera, view->eye.w));
}

void rs_draw_use_shading(rs_draw *draw, const rs_view *view, const rs_mat4 *model, rs_color color) {
    const rs_material *material = &draw->object->material;
    /* A constant lets the loop unroll; llvmpipe indexes uniforms one pixel at a time. */
    rs_text_printf(&draw->fragment.text, "#define rs_light_count %zu\n", view->pass->light_count);
    rs_texel_kind kind =
        view->pass->color_count > 0 ? view->pass->formats[0]->kind : RS_TEXEL_BYTES;
    rs_text_add(&draw->fragment.text, kind == RS_TEXEL_SRGB ? "#define rs_target_encodes\n" : "");
    rs_text_printf(&draw->fragment.text, "#define rs_brightest %s\n",
                   kind == RS_TEXEL_FINE ? "1e30" : "1.0");
    rs_text_printf(&draw->fragment.text, "#define rs_surface(normal, steps) vec4(normal, %s)\n",
                   view->pass->color_count > 1 ? "1.0" : "steps");
    rs_draw_add_shader(&draw->fragment, "shading.glsl");

    rs_color levels = rs_color_on_levels(color);
    rs_vec3 base = linear_light(material->shading == RS_SHADING_FLAT ? levels : color);
    rs_draw_set_number(draw, "rs_shading", material->shading);
    rs_draw_set_vec4(draw, "rs_base_color", rs_vec4_from(base, levels.a));
    rs_draw_set(draw, "rs_highlight", (double[]){material->specular, material->shininess}, 2);
    /* Counted from the camera, a float could not place a lamp beside a small, distant object. */
    rs_vec3 origin = rs_vec4_xyz(rs_mat4_column(model, 3));
    set_lights(draw, view, origin);
    set_placement(draw, view, model, origin);
}
