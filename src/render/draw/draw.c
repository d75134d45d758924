#include "render/draw/draw.h"

#include <stdio.h>

#include "base/embedded.h"
#include "render/marks.h"

void rs_draw_set(rs_draw *draw, const char *name, const double *values, size_t count) {
    rs_error ignored;
    const double *copy = rs_arena_copy(&draw->arena, values, count * sizeof *values, &ignored);
    rs_uniform uniform = {.name = name, .values = copy, .count = count};
    draw->failed |= !copy || !RS_ARENA_PUSH(&draw->arena, draw->uniforms, draw->uniform_count,
                                            &ignored, uniform);
}

void rs_draw_set_number(rs_draw *draw, const char *name, double value) {
    rs_draw_set(draw, name, &value, 1);
}

void rs_draw_set_vec3(rs_draw *draw, const char *name, rs_vec3 value) {
    rs_draw_set(draw, name, (double[]){value.x, value.y, value.z}, 3);
}

void rs_draw_set_vec4(rs_draw *draw, const char *name, rs_vec4 value) {
    rs_draw_set(draw, name, (double[]){value.x, value.y, value.z, value.w}, 4);
}

void rs_draw_set_matrix(rs_draw *draw, const char *name, const rs_mat4 *matrix) {
    rs_draw_set(draw, name, (const double *)matrix, 16);
}

void rs_draw_set_texture(rs_draw *draw, const char *name, const rs_texture *texture) {
    size_t i = draw->texture_count++;
    draw->textures[i] = rs_sampler_of_texture(name, texture, &draw->texels[i]);
    draw->textures[i].where = draw->object->where;
}

void rs_draw_add_shader(rs_draw_stage *stage, const char *name) {
    char path[64];
    snprintf(path, sizeof path, "shaders/%s", name);
    rs_text_add(&stage->text, rs_embedded(path));
}

void rs_draw_begin_stage(rs_draw_stage *stage, const rs_glsl *user) {
    stage->user = user;
    rs_text_add(&stage->text, user ? user->head : "#version 330\n");
}

void rs_draw_use_screen(rs_draw *draw) {
    rs_draw_begin_stage(&draw->vertex, NULL);
    rs_draw_add_shader(&draw->vertex, "screen.vert");
}

void rs_draw_use_outputs(rs_draw *draw) {
    draw->writes_marks = true;
    rs_marks_declare(&draw->fragment.text);
    rs_draw_add_shader(&draw->fragment, "outputs.glsl");
    rs_draw_add_shader(&draw->fragment, "loop_probe.glsl");
    rs_draw_set_number(draw, "rs_object_id", draw->id);
    rs_draw_set_number(draw, "rs_two", 2);
}

rs_uniform rs_uniform_fitted(const rs_uniform *uniform, int columns, int rows, double cut[16]) {
    rs_uniform fitted = *uniform;
    if (columns > 1 && uniform->count == 16) {
        for (int i = 0; i < columns * rows; i++) {
            cut[i] = uniform->values[i / columns * 4 + i % columns];
        }
        fitted.values = cut;
        fitted.count = (size_t)columns * (size_t)rows;
    }
    return fitted;
}

bool rs_draw_has_user_glsl(const rs_draw *draw) {
    return draw->fragment.user || draw->compute.user;
}

bool rs_draw_check(const rs_draw *draw, rs_error *error) {
    bool failed = draw->failed;
    for (int stage = 0; stage < RS_GLSL_STAGES; stage++) {
        failed |= draw->stages[stage].text.failed;
    }
    return !failed || RS_FAIL_MEMORY(error);
}

void rs_draw_release(rs_draw *draw) {
    for (int stage = 0; stage < RS_GLSL_STAGES; stage++) {
        rs_text_free(&draw->stages[stage].text);
    }
    rs_arena_free(&draw->arena);
}
