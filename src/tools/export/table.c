#include "tools/export/table.h"

#include <epoxy/gl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "render/feed/attributes.h"
#include "tools/export/settings.h"

enum { MOST_COLUMNS = 64 }; /* no driver links more attributes */

static const int sizes[RS_ATTRIBUTE_COUNT] = {3, 3, 2, 4, 4, 3};

/* How the runner stores the numbers of each type of attribute. */
static const unsigned stored_types[] = {[RS_SCALAR_FLOAT] = GL_FLOAT,
                                        [RS_SCALAR_DOUBLE] = GL_DOUBLE,
                                        [RS_SCALAR_INT] = GL_INT,
                                        [RS_SCALAR_UINT] = GL_UNSIGNED_INT};

bool rs_export_place_run(rs_export_plan *plan, rs_export_run *run, rs_location where,
                         rs_error *error) {
    for (size_t i = 0; i < plan->run_count; i++) {
        const rs_export_run *other = &plan->runs[i];
        if (other->indices == run->indices && other->turned == run->turned &&
            other->owner == run->owner && other->texture == run->texture) {
            run->first = other->first;
            return true;
        }
    }
    if (run->count > RS_EXPORT_MAX_ROWS - plan->row_count) {
        (void)RS_EXPORT_REFUSE(error, where, "more than %d corners and texels, and this makes %zu",
                               RS_EXPORT_MAX_ROWS, plan->row_count + run->count);
        return RS_FAIL_HINT(
            error,
            "shader_runner would take minutes to read them; use a coarser mesh or a smaller image");
    }
    run->first = plan->row_count;
    plan->row_count += run->count;
    return RS_ARENA_PUSH(&plan->arena, plan->runs, plan->run_count, error, *run);
}

static bool check_input(const rs_export_input *input, const rs_object *object, rs_error *error) {
    const rs_vertex_data *data = rs_find_vertex_data(object, input->name);
    /* The runner has no divisors and no normalised types. */
    const char *missing = NULL;
    if ((data != NULL) != (input->role == RS_EXPORT_GIVEN)) {
        missing = "values that only some objects of a shader give";
    } else if (data && data->divisor > 0) {
        missing = "values for each instance";
    } else if (data && data->type && data->type != stored_types[input->type.scalar]) {
        missing = "an attribute's `type`";
    }
    return !missing || RS_EXPORT_REFUSE(error, data ? data->where : object->where,
                                        "%s, which `%s` needs", missing, input->name);
}

static bool add_tangents(rs_export_plan *plan, rs_export_run *run, rs_error *error) {
    rs_tangents *made = rs_mesh_tangents(run->mesh, error);
    run->tangents =
        made ? rs_arena_copy(&plan->arena, made, run->mesh->vertex_count * sizeof *made, error)
             : NULL;
    free(made);
    return run->tangents != NULL;
}

bool rs_export_place_mesh(rs_export_plan *plan, rs_export_draw *draw, rs_error *error) {
    const rs_export_program *program = &plan->programs[draw->program];
    bool reads_tangents = false;
    for (size_t i = 0; i < program->input_count; i++) {
        int role = program->inputs[i].role;
        if (!check_input(&program->inputs[i], draw->object, error)) {
            return false;
        }
        draw->rows.owner = role >= RS_VERTEX_ATTRIBUTES ? draw->object : draw->rows.owner;
        reads_tangents |= role == RS_ATTRIBUTE_TANGENT || role == RS_ATTRIBUTE_BITANGENT;
    }
    size_t before = plan->run_count;
    return rs_export_place_run(plan, &draw->rows, draw->object->where, error) &&
           (!reads_tangents || plan->run_count == before ||
            add_tangents(plan, &plan->runs[before], error));
}

typedef struct table {
    rs_export_input columns[MOST_COLUMNS];
    size_t count;
    rs_text *out;
} table;

/* `run` is NULL for a row that has only what rs_vertex holds. GL fills short vectors as here. */
static double value_of(const rs_export_input *input, const rs_vertex *vertex,
                       const rs_export_run *run, size_t index, int at) {
    if (input->role == RS_EXPORT_GIVEN) {
        const rs_vertex_data *data =
            run && run->owner ? rs_find_vertex_data(run->owner, input->name) : NULL;
        return data && !data->divisor && (size_t)at < data->each
                   ? data->values[index * data->each + (size_t)at]
                   : at == 3;
    }
    static const rs_tangents none;
    const rs_tangents *frame = run && run->tangents ? &run->tangents[index] : &none;
    const float *const values[] = {vertex->position, vertex->normal, vertex->uv,
                                   vertex->color,    frame->tangent, frame->bitangent};
    return at < sizes[input->role] ? values[input->role][at] : (float)(at == 3);
}

/* A matrix is written column by column. */
static void write_row(const table *to, const rs_vertex *vertex, const rs_export_run *run,
                      size_t index) {
    for (const rs_export_input *input = to->columns; input < to->columns + to->count; input++) {
        rs_variable_type type = input->type;
        for (int i = 0; i < type.columns * type.rows; i++) {
            int at = i % type.rows * type.columns + i / type.rows;
            rs_export_write_value(type.scalar, value_of(input, vertex, run, index, at), to->out);
        }
    }
    rs_text_add(to->out, "\n");
}

static float channel_of(const rs_texels *image, size_t at) {
    return image->type == GL_FLOAT            ? ((const float *)image->rgba)[at]
           : image->type == GL_UNSIGNED_SHORT ? (float)((const uint16_t *)image->rgba)[at] / 65535
                                              : (float)((const uint8_t *)image->rgba)[at] / 255;
}

static void write_texels(const table *to, const rs_export_run *run) {
    const rs_texels *image = run->texture->texels;
    for (size_t done = 0; done < run->count; image++) {
        for (int y = 0; y < image->height; y++) {
            int row = run->texture->top_first ? y : image->height - 1 - y;
            for (int x = 0; x < image->width; x++, done++) {
                rs_vertex point = {.position = {(float)((2.0 * x + 1) / image->width - 1),
                                                (float)((2.0 * y + 1) / image->height - 1)}};
                for (size_t i = 0; i < 4; i++) {
                    point.color[i] =
                        channel_of(image, 4 * rs_pixel_index(image->width, x, row) + i);
                }
                write_row(to, &point, NULL, 0);
            }
        }
    }
}

/* Turning a triangle leaves its last corner, which flat outputs come from, in place. The row of a
 * restart is not drawn. */
static void write_corners(const table *to, const rs_export_run *run) {
    for (size_t i = 0; i < run->count; i++) {
        size_t corner = !run->turned || i % 3 == 2 ? i : i % 3 == 0 ? i + 1 : i - 1;
        uint32_t index = run->indices[corner];
        index = index == RS_RESTART ? 0 : index;
        write_row(to, &run->mesh->vertices[index], run, index);
    }
}

/* shader_runner fails on a column that the program does not read. */
static void add_column(const rs_export_plan *plan, const char *name, rs_export_input input,
                       table *to) {
    bool is_read = false;
    for (size_t i = 0; i < plan->linked->attribute_count; i++) {
        is_read |= strcmp(plan->linked->attributes[i].name, name) == 0;
    }
    if (!is_read || to->count == MOST_COLUMNS) {
        return;
    }
    rs_variable_type type = input.type, scalar = {type.scalar, .columns = 1, .rows = 1};
    for (int i = 0; i < type.columns; i++) {
        rs_text_printf(to->out, "%s%s/%s/%s", to->count > 0 || i > 0 ? " " : "\n[vertex data]\n",
                       name, rs_variable_type_name(scalar).text, rs_variable_type_name(type).text);
        if (type.columns > 1) {
            rs_text_printf(to->out, "/%d", i);
        }
    }
    to->columns[to->count++] = input;
}

static void add_columns(const rs_export_plan *plan, table *to) {
    static const char *const names[] = {"rs_position", "rs_normal", "rs_uv", "rs_color"};
    for (int role = 0; plan->is_merged && role < RS_VERTEX_ATTRIBUTES; role++) {
        rs_variable_type type = {RS_SCALAR_FLOAT, .columns = 1, .rows = sizes[role]};
        add_column(plan, names[role], (rs_export_input){names[role], type, role}, to);
    }
    for (size_t program = 0; program < plan->program_count; program++) {
        for (size_t i = 0; i < plan->programs[program].input_count; i++) {
            rs_export_input input = plan->programs[program].inputs[i];
            char merged[64];
            snprintf(merged, sizeof merged, RS_EXPORT_EXTRA_INPUT, program + 1, i);
            add_column(plan, plan->is_merged ? merged : input.name, input, to);
        }
    }
}

void rs_export_write_table(const rs_export_plan *plan, rs_text *out) {
    table to = {.out = out};
    add_columns(plan, &to);
    if (to.count == 0) {
        return;
    }
    rs_text_add(out, "\n");
    for (const rs_export_run *run = plan->runs; run < plan->runs + plan->run_count; run++) {
        (run->texture ? write_texels : write_corners)(&to, run);
    }
    /* A draw over the screen reads nothing from its three rows, but they must exist. */
    for (size_t i = plan->row_count; i < 3; i++) {
        write_row(&to, &(rs_vertex){0}, NULL, 0);
    }
}
