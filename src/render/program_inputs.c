#include "render/program_inputs.h"

static bool set_ours(const rs_program *program, const rs_draw *draw, rs_error *error) {
    for (size_t i = 0; i < draw->uniform_count; i++) {
        const rs_variable *variable = rs_program_uniform(program, draw->uniforms[i].name);
        if (variable) {
            double cut[16];
            rs_uniform fitted = rs_uniform_fitted(&draw->uniforms[i], variable->type.columns,
                                                  variable->type.rows, cut);
            if (!rs_program_set(variable, fitted.values, fitted.count, error)) {
                return false;
            }
        }
    }
    return true;
}

static bool set_users(const rs_program *program, const rs_object *object, rs_error *error) {
    for (size_t i = 0; i < object->uniform_count; i++) {
        const rs_uniform *uniform = &object->uniforms[i];
        const rs_variable *variable = rs_program_uniform(program, uniform->name);
        if (variable && !rs_program_set(variable, uniform->values, uniform->count, error)) {
            return false;
        }
    }
    return true;
}

static bool bind_texture(const rs_program *program, rs_draw_texture given, rs_uploads *uploads,
                         unsigned *next_unit, rs_error *error) {
    const rs_variable *variable = rs_program_uniform(program, given.sampler);
    if (!variable) {
        return true;
    }
    double unit = *next_unit;
    return rs_uploads_bind_texture(uploads, given.texture, (*next_unit)++, error) &&
           rs_program_set(variable, &unit, 1, error);
}

bool rs_feed_program(const rs_program *program, const rs_draw *draw, rs_uploads *uploads,
                     rs_error *error) {
    const rs_object *object = draw->object;
    bool ok = set_ours(program, draw, error) && set_users(program, object, error);
    unsigned unit = 0;
    for (size_t i = 0; ok && i < draw->texture_count; i++) {
        ok = bind_texture(program, draw->textures[i], uploads, &unit, error);
    }
    for (size_t i = 0; ok && i < object->sampler_count; i++) {
        rs_draw_texture given = {object->samplers[i].name, &object->samplers[i].texture};
        ok = bind_texture(program, given, uploads, &unit, error);
    }
    return ok;
}
