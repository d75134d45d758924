#include "mesh/surface.h"

#include <stdlib.h>

#include "mesh/build.h"

/* Triangle n of a run has the corners at `step * n` plus 0, `gap` and `2 * gap`. */
static const struct {
    size_t corners, step, gap;
    bool is_joined;
} primitives[] = {
    [RS_TRIANGLES] = {3, 3, 1, false},
    [RS_LINES] = {2, 0, 0, false},
    [RS_POINTS] = {1, 0, 0, false},
    [RS_TRIANGLE_STRIP] = {1, 1, 1, true},
    [RS_TRIANGLE_FAN] = {1, 1, 1, true},
    [RS_LINE_STRIP] = {1, 0, 0, true},
    [RS_LINE_LOOP] = {1, 0, 0, true},
    [RS_LINES_ADJACENCY] = {4, 0, 0, false},
    [RS_LINE_STRIP_ADJACENCY] = {1, 0, 0, true},
    [RS_TRIANGLES_ADJACENCY] = {6, 6, 2, false},
    [RS_TRIANGLE_STRIP_ADJACENCY] = {1, 2, 2, true},
    [RS_PATCHES] = {1, 0, 0, false},
};

size_t rs_primitive_corners(rs_primitive primitive) {
    return primitives[primitive].corners;
}

bool rs_primitive_is_joined(rs_primitive primitive) {
    return primitives[primitive].is_joined;
}

static rs_vec3 vector_of(const float *values) {
    return (rs_vec3){values[0], values[1], values[2]};
}

/* What a triangle adds to each of its vertices. */
typedef struct directions {
    rs_vec3 normal, along_u, along_v;
} directions;

static void add_triangle(const rs_mesh *mesh, const uint32_t corners[3], directions *sums) {
    const rs_vertex *a = &mesh->vertices[corners[0]], *b = &mesh->vertices[corners[1]],
                    *c = &mesh->vertices[corners[2]];
    rs_vec3 first = rs_vec3_subtract(vector_of(b->position), vector_of(a->position));
    rs_vec3 second = rs_vec3_subtract(vector_of(c->position), vector_of(a->position));
    double u1 = b->uv[0] - a->uv[0], v1 = b->uv[1] - a->uv[1];
    double u2 = c->uv[0] - a->uv[0], v2 = c->uv[1] - a->uv[1];
    double area = u1 * v2 - u2 * v1, sign = (area > 0) - (area < 0);
    directions own = {
        rs_vec3_cross(first, second),
        rs_vec3_subtract(rs_vec3_scale(first, v2 * sign), rs_vec3_scale(second, v1 * sign)),
        rs_vec3_subtract(rs_vec3_scale(second, u1 * sign), rs_vec3_scale(first, u2 * sign))};
    for (int i = 0; i < 3; i++) {
        directions *sum = &sums[corners[i]];
        *sum = (directions){rs_vec3_add(sum->normal, own.normal),
                            rs_vec3_add(sum->along_u, own.along_u),
                            rs_vec3_add(sum->along_v, own.along_v)};
    }
}

static void add_run(const rs_mesh *mesh, const rs_mesh_part *part, const uint32_t *run,
                    size_t count, directions *sums) {
    bool is_surface_patch = part->patch_vertices >= 3, is_fan = part->primitive == RS_TRIANGLE_FAN;
    size_t step =
        is_surface_patch ? (size_t)part->patch_vertices : primitives[part->primitive].step;
    size_t gap = is_surface_patch ? 1 : primitives[part->primitive].gap;
    for (size_t at = 0, n = 0; step > 0 && at + 2 * gap < count; at += step, n++) {
        size_t turned = rs_primitive_is_joined(part->primitive) && !is_fan && n % 2 ? gap : 0;
        add_triangle(
            mesh,
            (uint32_t[]){run[is_fan ? 0 : at + turned], run[at + gap - turned], run[at + 2 * gap]},
            sums);
    }
}

static directions *sum_directions(const rs_mesh *mesh, rs_error *error) {
    directions *sums = rs_allocate(mesh->vertex_count, sizeof *sums, error);
    for (const rs_mesh_part *part = mesh->parts; sums && part < mesh->parts + mesh->part_count;
         part++) {
        const uint32_t *indices = mesh->indices + part->first_index;
        for (size_t start = 0, end = 0; end <= part->index_count; end++) {
            if (end == part->index_count || indices[end] == RS_RESTART) {
                add_run(mesh, part, indices + start, end - start, sums);
                start = end + 1;
            }
        }
    }
    return sums;
}

bool rs_mesh_add_smooth_normals(rs_mesh *mesh, rs_error *error) {
    directions *sums = sum_directions(mesh, error);
    if (!sums) {
        return false;
    }
    for (size_t i = 0; i < mesh->vertex_count; i++) {
        if (rs_vec3_is_zero(vector_of(mesh->vertices[i].normal))) {
            rs_vertex_set_normal(&mesh->vertices[i], rs_unit_normal(sums[i].normal));
        }
    }
    free(sums);
    return true;
}

static rs_vec3 perpendicular(rs_vec3 direction, rs_vec3 normal) {
    return rs_unit_normal(
        rs_vec3_subtract(direction, rs_vec3_scale(normal, rs_vec3_dot(direction, normal))));
}

static rs_tangents tangents_of(rs_vec3 normal, const directions *sum) {
    rs_vec3 t = perpendicular(sum->along_u, normal);
    if (rs_vec3_is_zero(t)) { /* as at a sphere's pole */
        t = perpendicular(fabs(normal.x) < 0.9 ? (rs_vec3){1, 0, 0} : (rs_vec3){0, 1, 0}, normal);
    }
    rs_vec3 b = rs_vec3_cross(normal, t);
    float sign = rs_vec3_dot(b, sum->along_v) < 0 ? -1 : 1;
    return (rs_tangents){{(float)t.x, (float)t.y, (float)t.z, sign},
                         {sign * (float)b.x, sign * (float)b.y, sign * (float)b.z}};
}

rs_tangents *rs_mesh_tangents(const rs_mesh *mesh, rs_error *error) {
    directions *sums = sum_directions(mesh, error);
    rs_tangents *tangents = sums ? rs_allocate(mesh->vertex_count, sizeof *tangents, error) : NULL;
    bool is_mapped = false;
    for (size_t i = 0; tangents && i < mesh->vertex_count; i++) {
        tangents[i] = tangents_of(vector_of(mesh->vertices[i].normal), &sums[i]);
        is_mapped |= !rs_vec3_is_zero(sums[i].along_u);
    }
    free(sums);
    if (tangents && !is_mapped) {
        free(tangents);
        rs_error_set(
            error, RS_ERROR_SHADER, RS_NOWHERE,
            "the shader reads tangents, and the mesh has no texture coordinates to make them from");
        return NULL;
    }
    return tangents;
}
