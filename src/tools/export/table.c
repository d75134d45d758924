#include "tools/export/table.h"

static const int sizes[RS_VERTEX_ATTRIBUTES] = {3, 3, 2, 4};

bool rs_export_place_run(rs_export_plan *plan, rs_export_run *run, rs_location where,
                         rs_error *error) {
    for (size_t i = 0; i < plan->run_count; i++) {
        const rs_export_run *other = &plan->runs[i];
        if (other->part == run->part && other->turned == run->turned &&
            other->texture == run->texture) {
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

static rs_vertex texel_point(const rs_sampler *texture, size_t index) {
    const rs_texels *image = texture->texels;
    int x = (int)(index % (size_t)image->width), y = (int)(index / (size_t)image->width);
    const uint8_t *row =
        (const uint8_t *)image->rgba +
        4 * rs_pixel_index(image->width, 0, texture->top_first ? y : image->height - 1 - y);
    rs_vertex point = {.position = {(float)((2.0 * x + 1) / image->width - 1),
                                    (float)((2.0 * y + 1) / image->height - 1)}};
    for (int i = 0; i < 4; i++) {
        point.color[i] = (float)row[4 * x + i] / 255;
    }
    return point;
}

/* Turning a triangle leaves its last corner, which flat outputs come from, in place. */
static rs_vertex corner(const rs_export_run *run, size_t index) {
    if (run->turned && index % 3 != 2) {
        index = index % 3 == 0 ? index + 1 : index - 1;
    }
    return run->mesh->vertices[run->mesh->indices[run->part->first_index + index]];
}

static void write_row(const rs_vertex *vertex, const char *const *columns, rs_text *out) {
    const float *const values[] = {vertex->position, vertex->normal, vertex->uv, vertex->color};
    const char *gap = "";
    for (int role = 0; role < RS_VERTEX_ATTRIBUTES; role++) {
        for (int i = 0; columns[role] && i < sizes[role]; i++, gap = " ") {
            rs_text_printf(out, "%s%.9g", gap, values[role][i]);
        }
    }
    rs_text_add(out, "\n");
}

/* shader_runner fails on a column that the program does not read. */
static bool name_columns(const rs_export_plan *plan, const char **columns) {
    bool any = false;
    for (size_t i = 0; plan->is_merged && i < plan->linked->attribute_count; i++) {
        const rs_variable *attribute = &plan->linked->attributes[i];
        if (attribute->location >= 0 && attribute->location < RS_VERTEX_ATTRIBUTES) {
            columns[attribute->location] = attribute->name;
        }
    }
    for (int role = 0; role < RS_VERTEX_ATTRIBUTES; role++) {
        columns[role] = plan->is_merged ? columns[role] : plan->programs[0].attributes[role];
        any |= columns[role] != NULL;
    }
    return any;
}

void rs_export_write_table(const rs_export_plan *plan, rs_text *out) {
    const char *columns[RS_VERTEX_ATTRIBUTES] = {0};
    if (!name_columns(plan, columns)) {
        return;
    }
    const char *gap = "\n[vertex data]\n";
    for (int role = 0; role < RS_VERTEX_ATTRIBUTES; role++) {
        if (columns[role]) {
            rs_text_printf(out, "%s%s/float/vec%d", gap, columns[role], sizes[role]);
            gap = " ";
        }
    }
    rs_text_add(out, "\n");
    for (const rs_export_run *run = plan->runs; run < plan->runs + plan->run_count; run++) {
        for (size_t i = 0; i < run->count; i++) {
            rs_vertex vertex = run->texture ? texel_point(run->texture, i) : corner(run, i);
            write_row(&vertex, columns, out);
        }
    }
    /* A draw over the screen reads nothing from its three rows, but they must exist. */
    for (size_t i = plan->row_count; i < 3; i++) {
        write_row(&(rs_vertex){0}, columns, out);
    }
}
