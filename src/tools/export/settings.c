#include "tools/export/settings.h"

#include "render/feed/uniforms.h"
#include "tools/export/merge.h"
#include "tools/export/textures.h"

typedef struct lister {
    rs_export_plan *plan;
    const rs_program *program;
    rs_export_draw *draw;
    rs_error *error;
} lister;

static size_t numbers_in(rs_variable_type type) {
    return (size_t)type.columns * (size_t)type.rows;
}

static bool is_in_block(const rs_variable *variable) {
    return variable->location < 0 && !rs_starts_with(variable->name, "gl_");
}

static bool keep(const lister *list, rs_uniform_target target, const double *values, size_t count) {
    rs_arena *arena = &list->plan->arena;
    rs_export_draw *draw = list->draw;
    const rs_variable *variable = target.variable;
    if (!variable) {
        return true;
    }
    if (target.instance > 0) {
        const rs_object *object = draw->object;
        return RS_EXPORT_REFUSE(list->error, object->where,
                                "an array of uniform blocks, which \"%s\" needs", object->name);
    }
    size_t each = numbers_in(variable->type);
    rs_export_setting setting = {.name = rs_arena_string(arena, variable->name, list->error),
                                 .element = target.element,
                                 .type = variable->type};
    for (size_t at = 0; setting.name && at + each <= count && setting.element < variable->length;
         at += each, setting.element++) {
        setting.values = rs_arena_copy(arena, values + at, each * sizeof *values, list->error);
        if (!setting.values ||
            !RS_ARENA_PUSH(arena, draw->settings, draw->setting_count, list->error, setting)) {
            return false;
        }
        list->plan->sets_elements |= setting.element > 0 && !is_in_block(variable);
    }
    return setting.name != NULL;
}

/* The renderer's uniform buffers start as zeros, and shader_runner's are undefined. */
static bool clear_blocks(const lister *list) {
    static const double zeros[16];
    bool ok = true;
    for (size_t i = 0; i < list->program->uniform_count; i++) {
        const rs_variable *variable = &list->program->uniforms[i];
        bool is_member = is_in_block(variable);
        list->plan->with_block = is_member ? list->draw->object : list->plan->with_block;
        for (int element = 0; ok && is_member && element < variable->length; element++) {
            ok = keep(list, (rs_uniform_target){variable, element, 0}, zeros,
                      numbers_in(variable->type));
        }
    }
    return ok;
}

static bool keep_ours(const lister *list, const rs_uniform *ours) {
    rs_uniform_target target = rs_find_uniform(list->program, ours->name);
    const rs_variable *variable = target.variable;
    if (!variable) {
        return true;
    }
    double cut[16];
    rs_uniform fitted = rs_uniform_fitted(ours, variable->type.columns, variable->type.rows, cut);
    return keep(list, target, fitted.values, fitted.count);
}

static bool keep_texture(const lister *list, const rs_draw *from, const rs_sampler *given) {
    rs_uniform_target target = rs_find_uniform(list->program, given->name);
    if (!target.variable || target.element >= target.variable->length) {
        return true;
    }
    size_t unit;
    return rs_export_find_unit(list->plan, from, given, target.variable->type.kind, &unit,
                               list->error) &&
           keep(list, target, &(double){(double)unit}, 1);
}

bool rs_export_list_settings(rs_export_plan *plan, const rs_draw *from, const rs_program *program,
                             rs_export_draw *draw, rs_error *error) {
    const lister list = {plan, program, draw, error};
    const rs_object *object = from->object;
    bool ok = clear_blocks(&list);
    for (size_t i = 0; ok && i < from->uniform_count; i++) {
        ok = keep_ours(&list, &from->uniforms[i]);
    }
    for (size_t i = 0; ok && i < object->uniform_count; i++) {
        const rs_uniform *given = &object->uniforms[i];
        ok = keep(&list, rs_find_uniform(program, given->name), given->values, given->count);
    }
    for (size_t i = 0; ok && i < from->texture_count; i++) {
        ok = keep_texture(&list, from, &from->textures[i]);
    }
    for (size_t i = 0; ok && i < object->sampler_count; i++) {
        ok = keep_texture(&list, from, &object->samplers[i]);
    }
    /* In a program with a block, shader_runner sets any other array's first element for all. */
    return ok && (!plan->with_block || !plan->sets_elements ||
                  RS_EXPORT_REFUSE(error, plan->with_block->where,
                                   "a uniform block beside a uniform array, which \"%s\" needs",
                                   plan->with_block->name));
}

void rs_export_write_value(rs_scalar_kind scalar, double value, rs_text *out) {
    switch (scalar) {
    case RS_SCALAR_FLOAT:
        rs_text_printf(out, " %.9g", (float)value);
        break;
    case RS_SCALAR_DOUBLE:
        rs_text_printf(out, " %.17g", value);
        break;
    case RS_SCALAR_UINT:
        rs_text_printf(out, " %u", (uint32_t)fmin(fmax(value, 0), UINT32_MAX));
        break;
    case RS_SCALAR_BOOL:
        rs_text_printf(out, " %d", value != 0);
        break;
    default:
        rs_text_printf(out, " %d", (int32_t)fmin(fmax(value, INT32_MIN), INT32_MAX));
    }
}

/* shader_runner sets truth values and samplers as integers, and matrices column by column. */
static void write_setting(const rs_export_setting *setting, const rs_variable *variable,
                          rs_text *out) {
    rs_variable_type type = setting->type;
    if (type.scalar == RS_SCALAR_BOOL || type.scalar == RS_SCALAR_SAMPLER) {
        type.scalar = RS_SCALAR_INT;
    }
    rs_text_printf(out, "uniform %s %s", rs_variable_type_name(type).text, variable->name);
    if (variable->length > 1) {
        rs_text_printf(out, "[%d]", setting->element);
    }
    for (int i = 0; i < type.columns * type.rows; i++) {
        rs_export_write_value(setting->type.scalar,
                              setting->values[i % type.rows * type.columns + i / type.rows], out);
    }
    rs_text_add(out, "\n");
}

/* shader_runner fails on a uniform that the program does not use. */
void rs_export_write_settings(const rs_export_plan *plan, const rs_export_draw *draw,
                              bool only_samplers, rs_text *out) {
    rs_text name = {0};
    for (size_t i = 0; i < draw->setting_count; i++) {
        const rs_export_setting *setting = &draw->settings[i];
        rs_text_truncate(&name, 0);
        if (plan->is_merged) {
            rs_export_add_merged_name(plan, draw->program, setting->name, &name);
        } else {
            rs_text_add(&name, setting->name);
        }
        const rs_variable *variable = rs_program_uniform(plan->linked, rs_text_string(&name));
        if (variable && setting->element < variable->length &&
            (!only_samplers || setting->type.scalar == RS_SCALAR_SAMPLER)) {
            write_setting(setting, variable, out);
        }
    }
    out->failed |= name.failed;
    rs_text_free(&name);
}
