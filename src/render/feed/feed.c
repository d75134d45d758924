#include "render/feed/feed.h"

#include "gl/blocks.h"
#include "render/feed/attributes.h"
#include "render/feed/uniforms.h"

static bool set(const rs_program *program, rs_uniform_target target, const double *values,
                size_t count, rs_error *error) {
    rs_variable rest = *target.variable;
    if (rest.location < 0) {
        rs_blocks_set(program, &rest, target.element, values, count);
        return true;
    }
    if (target.element > 0 && !rs_program_skip_elements(program, &rest, target.element, error)) {
        return false;
    }
    return rs_program_set(&rest, values, count, error);
}

/* The user may have declared it, and with any type. */
static bool set_ours(const rs_program *program, const rs_draw *draw, const rs_uniform *ours,
                     rs_error *error) {
    const rs_variable *variable = rs_program_uniform(program, ours->name);
    if (!variable) {
        return true;
    }
    rs_variable_type type = variable->type;
    double cut[16];
    rs_uniform fitted = rs_uniform_fitted(ours, type.columns, type.rows, cut);
    bool wastes_matrix =
        ours->count == 16 && type.columns == 1 && variable->length == 1 && draw->object->shader;
    if (type.scalar >= RS_SCALAR_SAMPLER || wastes_matrix ||
        fitted.count < (size_t)type.columns * (size_t)type.rows) {
        return RS_FAIL_AT(error, RS_ERROR_SHADER,
                          ours->where.file ? ours->where : draw->object->where,
                          "uniform `%s` has type %s, but it is given %s", ours->name,
                          rs_variable_type_name(type).text,
                          ours->count == 16 ? "a matrix" : "fewer numbers than that holds");
    }
    return set(program, (rs_uniform_target){variable, 0}, fitted.values, fitted.count, error);
}

static bool set_users(const rs_program *program, const rs_draw *draw, const rs_uniform *given,
                      rs_error *error) {
    rs_uniform_target target;
    return rs_resolve_uniform(program, draw, given, &target, error) &&
           (!target.variable || set(program, target, given->values, given->count, error));
}

static bool bind_texture(const rs_program *program, rs_draw_texture given, rs_location where,
                         rs_uploads *uploads, unsigned *next_unit, rs_error *error) {
    rs_uniform_target target = rs_find_uniform(program, given.sampler);
    if (!target.variable || target.element >= target.variable->length) {
        return true;
    }
    if (target.variable->type.scalar != RS_SCALAR_SAMPLER) {
        return RS_FAIL_AT(error, RS_ERROR_SHADER, where,
                          "uniform `%s` is not a sampler2D, so it takes no image", given.sampler);
    }
    double unit = *next_unit;
    return rs_uploads_bind_texture(uploads, given.texture, (*next_unit)++, error) &&
           set(program, target, &unit, 1, error);
}

static bool bind_textures(const rs_program *program, const rs_draw *draw, rs_uploads *uploads,
                          rs_error *error) {
    const rs_object *object = draw->object;
    unsigned unit = 0;
    bool ok = true;
    for (size_t i = 0; ok && i < draw->texture_count; i++) {
        ok = bind_texture(program, draw->textures[i], object->where, uploads, &unit, error);
    }
    for (size_t i = 0; ok && i < object->sampler_count; i++) {
        const rs_sampler *sampler = &object->samplers[i];
        ok = bind_texture(program, (rs_draw_texture){sampler->name, &sampler->texture},
                          sampler->where, uploads, &unit, error);
    }
    return ok;
}

static bool bind_attributes(const rs_program *program, const rs_draw *draw, rs_uploads *uploads,
                            rs_error *error) {
    int locations[RS_ATTRIBUTE_COUNT];
    if (!rs_locate_attributes(program, draw, locations, error)) {
        return false;
    }
    rs_uploads_bind_mesh_at(uploads, draw->object->mesh, locations);
    return true;
}

bool rs_feed_program(const rs_program *program, const rs_draw *draw, rs_uploads *uploads,
                     rs_error *error) {
    const rs_object *object = draw->object;
    bool is_users = draw->vertex.user || draw->fragment.user;
    bool ok = (!object->shader || bind_attributes(program, draw, uploads, error)) &&
              (!is_users || rs_blocks_bind(program, &uploads->blocks, error));
    for (size_t i = 0; ok && i < draw->uniform_count; i++) {
        ok = set_ours(program, draw, &draw->uniforms[i], error);
    }
    for (size_t i = 0; ok && i < object->uniform_count; i++) {
        ok = set_users(program, draw, &object->uniforms[i], error);
    }
    return ok && bind_textures(program, draw, uploads, error) &&
           (!is_users || rs_check_uniforms_are_fed(program, draw, error));
}
