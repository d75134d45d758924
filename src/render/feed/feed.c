#include "render/feed/feed.h"

#include "gl/blocks.h"
#include "render/feed/attributes.h"
#include "render/feed/resources.h"
#include "render/feed/uniforms.h"

/* The user may have declared it, and with any type. */
static bool set_ours(const rs_program *program, const rs_draw *draw, const rs_uniform *ours,
                     rs_error *error) {
    rs_uniform_target target = rs_find_uniform(program, ours->name);
    const rs_variable *variable = target.variable;
    if (!variable || target.element >= variable->length) {
        /* A name from the scene's `matrices` must have been dropped, not misspelt. */
        return !ours->where.file || rs_check_dropped(program, draw, ours, error);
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
    return rs_set_uniform(program, target, fitted.values, fitted.count, error);
}

static bool set_users(const rs_program *program, const rs_draw *draw, const rs_uniform *given,
                      rs_error *error) {
    rs_uniform_target target;
    return rs_resolve_uniform(program, draw, given, &target, error) &&
           (!target.variable ||
            rs_set_uniform(program, target, given->values, given->count, error));
}

static bool bind_attributes(const rs_feeder *feeder) {
    const rs_object *object = feeder->draw->object;
    rs_uploads *uploads = &feeder->stores->renderer->uploads;
    int locations[RS_ATTRIBUTE_COUNT];
    bool ok = rs_locate_attributes(feeder->program, feeder->draw, locations, feeder->error);
    rs_uploads_begin_attributes(uploads, object->mesh);
    for (rs_attribute role = 0; ok && role < RS_ATTRIBUTE_COUNT; role++) {
        ok = locations[role] < 0 ||
             rs_uploads_add_attribute(uploads, object->mesh, role, locations[role], feeder->error);
    }
    for (size_t i = 0; ok && i < feeder->program->attribute_count; i++) {
        const rs_variable *attribute = &feeder->program->attributes[i];
        const rs_vertex_data *data = rs_find_vertex_data(object, attribute->name);
        ok = !data || rs_uploads_add_data(uploads, data, attribute, feeder->error);
    }
    return ok;
}

bool rs_feed_program(const rs_feeder *feeder) {
    const rs_program *program = feeder->program;
    const rs_draw *draw = feeder->draw;
    rs_uploads *uploads = &feeder->stores->renderer->uploads;
    rs_error *error = feeder->error;
    const rs_object *object = draw->object;
    bool is_users = rs_draw_has_user_glsl(draw);
    rs_uploads_bind_mesh(uploads, draw->part ? object->mesh : NULL);
    bool ok = (!object->shader || !draw->part || bind_attributes(feeder)) &&
              (!is_users || rs_blocks_bind(program, &uploads->blocks, error));
    for (size_t i = 0; ok && i < draw->uniform_count; i++) {
        ok = set_ours(program, draw, &draw->uniforms[i], error);
    }
    for (size_t i = 0; ok && i < object->uniform_count; i++) {
        ok = set_users(program, draw, &object->uniforms[i], error);
    }
    return ok && rs_feed_samplers(feeder) && rs_feed_buffers(feeder) &&
           (!is_users || rs_check_uniforms_are_fed(program, draw, error));
}
