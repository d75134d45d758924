/* Goes through the placements twice: to measure the mesh and check it, and then to fill it. */
#include "mesh/model/builder.h"

#include <stdlib.h>
#include <string.h>

#include "mesh/build.h"
#include "mesh/model/polygon.h"
#include "mesh/precision.h"

/* A large model with no normals would take three vertices for each triangle. It is made compact:
 * equal vertices are found again in a table of recent ones, and only a triangle's last vertex
 * carries its normal. Smaller models would gain little, and their shading might round otherwise. */
enum { COMPACT_FROM_INDICES = 3 << 18, RECENT_BITS = 16 };

typedef struct recent_vertex {
    uint32_t number; /* its index plus 1 */
    uint32_t
        check; /* more of its hash, which saves reading a vertex that is long out of the cache */
} recent_vertex;

typedef struct builder {
    rs_model_source *source;
    size_t vertex_count, index_count, part_count, most_vertices, most_corners;

    rs_mesh *mesh;
    float low[3], high[3]; /* its bounds */
    uint32_t *placed; /* for each of the geometry's vertices, its index plus 1 once it is written */
    recent_vertex *recent; /* by a hash of the position; NULL unless the mesh is compact */
    uint32_t *corner_indices;
    rs_polygon_corner *corners;
} builder;

/* A placement while its faces are gone through. */
typedef struct cursor {
    const rs_geometry *geometry;
    const rs_model_material *material;
    rs_mat4 matrix, normal_matrix;
    bool is_mirrored;
    bool is_faceted; /* each face needs vertices of its own */
    size_t face, end, corner;
    size_t first_vertex; /* of the part being filled */
    float extent[3];     /* the largest coordinates met, before `matrix` */
} cursor;

bool rs_model_place(rs_model_source *source, rs_placement placement) {
    rs_assets projected = {.triangles = source->assets->triangles};
    source->placed_faces += placement.face_count;
    return placement.face_count == 0 ||
           (rs_assets_count_triangles(&projected, source->placed_faces, source->error) &&
            RS_ARRAY_PUSH(source->placements, source->placement_count, source->error, placement));
}

void rs_model_note_reach(rs_model_source *source, const rs_mat4 *matrix, rs_vec3 point) {
    const double coordinates[3] = {point.x, point.y, point.z};
    for (int i = 0; i < 9; i++) {
        source->reach = fmax(source->reach, fabs(matrix->m[i / 3][i % 3] * coordinates[i % 3]));
    }
}

rs_mat4 rs_model_normal_matrix(const rs_mat4 *matrix, bool *is_mirrored) {
    rs_mat4 out = {0};
    rs_vec3 rows[3];
    for (int i = 0; i < 3; i++) {
        rows[i] = rs_vec4_xyz(rs_mat4_row(matrix, i));
    }
    *is_mirrored = rs_vec3_dot(rows[0], rs_vec3_cross(rows[1], rows[2])) < 0;
    for (int i = 0; i < 3; i++) {
        rs_vec3 row = rs_vec3_scale(rs_vec3_cross(rows[(i + 1) % 3], rows[(i + 2) % 3]),
                                    *is_mirrored ? -1 : 1);
        out.m[i][0] = row.x;
        out.m[i][1] = row.y;
        out.m[i][2] = row.z;
    }
    return out;
}

/* rs_mat4_apply_to_point, inlined: it runs for every corner. */
static inline rs_vec3 transform(const rs_mat4 *matrix, const float *v) {
    const double(*m)[4] = matrix->m;
    return (rs_vec3){m[0][0] * v[0] + m[0][1] * v[1] + m[0][2] * v[2] + m[0][3],
                     m[1][0] * v[0] + m[1][1] * v[1] + m[1][2] * v[2] + m[1][3],
                     m[2][0] * v[0] + m[2][1] * v[1] + m[2][2] * v[2] + m[2][3]};
}

/* Zero when the file gives none that can be used. */
static rs_vec3 normal_at(const cursor *at, size_t index) {
    return at->geometry->normals && index != RS_NO_INDEX
               ? rs_unit_normal(transform(&at->normal_matrix, at->geometry->normals + 3 * index))
               : (rs_vec3){0, 0, 0};
}

static cursor cursor_of(const rs_placement *placement) {
    const rs_geometry *geometry = placement->geometry;
    cursor at = {.geometry = geometry,
                 .material = placement->material,
                 .matrix = placement->matrix ? *placement->matrix : rs_mat4_identity(),
                 .is_faceted = geometry->is_split || geometry->face_colors,
                 .face = placement->first_face,
                 .end = placement->first_face + placement->face_count,
                 .corner = placement->first_corner};
    at.normal_matrix = rs_model_normal_matrix(&at.matrix, &at.is_mirrored);
    for (size_t i = 0; !at.is_faceted && i < geometry->vertex_count; i++) {
        at.is_faceted = rs_vec3_is_zero(normal_at(&at, i));
    }
    return at;
}

static size_t face_size(const cursor *at) {
    return at->geometry->sizes ? at->geometry->sizes[at->face] : at->geometry->size;
}

static size_t vertex_index(const cursor *at, size_t corner) {
    return at->geometry->corners ? at->geometry->corners[at->corner + corner] : at->corner + corner;
}

static rs_primitive primitive_of(size_t size) {
    return size == 1 ? RS_POINTS : size == 2 ? RS_LINES : RS_TRIANGLES;
}

static size_t larger(size_t a, size_t b) {
    return a > b ? a : b;
}

static bool measure(builder *state, cursor at) {
    size_t vertices = at.geometry->vertex_count, first_corner = at.corner, primitives = 0;
    for (size_t size; at.face < at.end; at.face++, at.corner += size) {
        size = face_size(&at);
        for (size_t c = 0; c < size; c++) {
            if (vertex_index(&at, c) >= vertices) {
                return RS_MODEL_FAIL(state->source, 0,
                                     "the model is damaged: an index is past the last vertex");
            }
        }
        primitives += size > 2 ? size - 2 : size > 0;
        state->index_count += size > 2 ? 3 * (size - 2) : size;
        state->most_corners = larger(size, state->most_corners);
    }
    size_t corners = at.corner - first_corner;
    state->vertex_count += corners <= vertices || at.is_faceted ? corners : vertices;
    state->most_vertices = larger(at.is_faceted ? 0 : vertices, state->most_vertices);
    state->part_count += 3;
    return rs_assets_count_triangles(state->source->assets, primitives, state->source->error);
}

/* Its normal is zero if it has none. */
static inline void make_vertex(const builder *state, const cursor *at, size_t corner,
                               rs_vertex *vertex) {
    const rs_geometry *geometry = at->geometry;
    size_t index = vertex_index(at, corner);
    size_t uv = geometry->uv_corners ? geometry->uv_corners[at->corner + corner] : index;
    const float *given = geometry->uvs && uv != RS_NO_INDEX ? geometry->uvs + 2 * uv : NULL;
    bool has_uv = given && isfinite(given[0]) && isfinite(given[1]);
    double u = has_uv ? given[0] : 0, v = has_uv ? given[1] : 0;
    const double(*map)[3] = at->material->uv_transform;
    *vertex = rs_vertex_at(
        state->corners[corner].position,
        normal_at(at,
                  geometry->normal_corners ? geometry->normal_corners[at->corner + corner] : index),
        map[0][0] * u + map[0][1] * v + map[0][2], map[1][0] * u + map[1][1] * v + map[1][2]);
    const float *color = geometry->face_colors ? geometry->face_colors + 4 * at->face
                         : geometry->colors    ? geometry->colors + 4 * index
                                               : NULL;
    for (int c = 0; color && c < 3 + at->material->uses_vertex_alpha; c++) {
        vertex->color[c] = color[c] >= 1 ? 1 : color[c] > 0 ? color[c] : 0;
    }
}

static bool lacks_normal(const rs_vertex *vertex) {
    return vertex->normal[0] == 0 && vertex->normal[1] == 0 && vertex->normal[2] == 0;
}

static inline rs_vertex *add_vertex(builder *state, cursor *at, size_t corner) {
    size_t index = vertex_index(at, corner);
    rs_vertex *vertex = &state->mesh->vertices[state->mesh->vertex_count++];
    make_vertex(state, at, corner, vertex);
    for (int axis = 0; axis < 3; axis++) {
        float value = vertex->position[axis],
              size = fabsf(at->geometry->positions[3 * index + (size_t)axis]);
        state->low[axis] = value < state->low[axis] ? value : state->low[axis];
        state->high[axis] = value > state->high[axis] ? value : state->high[axis];
        at->extent[axis] = size > at->extent[axis] ? size : at->extent[axis];
    }
    return vertex;
}

static uint32_t place_corner(builder *state, cursor *at, size_t corner, rs_vec3 normal) {
    uint32_t *placed = at->is_faceted ? &(uint32_t){0} : &state->placed[vertex_index(at, corner)];
    if (!*placed) {
        rs_vertex *vertex = add_vertex(state, at, corner);
        if (lacks_normal(vertex)) {
            rs_vertex_set_normal(vertex, normal);
        }
        *placed = (uint32_t)state->mesh->vertex_count;
    }
    return *placed - 1;
}

static bool are_equal(const float *a, const float *b, size_t count) {
    bool equal = true;
    for (size_t i = 0; i < count; i++) {
        equal &= a[i] == b[i];
    }
    return equal;
}

static bool is_painted_alike(const builder *state, const cursor *at, size_t corner,
                             const rs_vertex *old) {
    rs_vertex vertex;
    make_vertex(state, at, corner, &vertex);
    return are_equal(old->uv, vertex.uv, 2) && are_equal(old->color, vertex.color, 4);
}

/* `normal` is NULL for a corner whose normal is not read. */
static inline uint32_t share_corner(builder *state, cursor *at, size_t corner,
                                    const rs_vec3 *normal) {
    const rs_geometry *geometry = at->geometry;
    const rs_vec3 *position = &state->corners[corner].position;
    uint32_t bits[3];
    memcpy(bits, geometry->positions + 3 * vertex_index(at, corner), sizeof bits);
    uint64_t hash = bits[0] * 0x9e3779b97f4a7c15U + bits[1] * 0xc2b2ae3d27d4eb4fU +
                    bits[2] * 0x165667b19e3779f9U;
    recent_vertex *recent = &state->recent[hash >> (64 - RECENT_BITS)];
    uint32_t check = (uint32_t)(hash >> RECENT_BITS);
    bool is_known = recent->check == check && recent->number > at->first_vertex;
    rs_vertex *vertex = &state->mesh->vertices[is_known ? recent->number - 1 : 0];
    if (!is_known || vertex->position[0] != (float)position->x ||
        vertex->position[1] != (float)position->y || vertex->position[2] != (float)position->z ||
        (normal && !lacks_normal(vertex)) ||
        ((geometry->uvs || geometry->colors || geometry->face_colors) &&
         !is_painted_alike(state, at, corner, vertex))) {
        vertex = add_vertex(state, at, corner);
        *recent = (recent_vertex){(uint32_t)state->mesh->vertex_count, check};
    }
    if (normal) {
        rs_vertex_set_normal(vertex, *normal);
    }
    return recent->number - 1;
}

static bool place_face(builder *state, cursor *at, size_t count, bool is_flat) {
    for (size_t c = 0; c < count; c++) {
        const float *position = at->geometry->positions + 3 * vertex_index(at, c);
        state->corners[c].position = transform(&at->matrix, position);
        if (!rs_position_fits(state->corners[c].position)) {
            /* Scanners write NaN for a point that they did not see. */
            return count == 1 || RS_MODEL_FAIL(state->source, 0,
                                               "the model is damaged: a vertex is NaN or infinite");
        }
    }
    rs_vec3 normal =
        at->is_faceted || count > 3 ? rs_polygon_normal(state->corners, count) : (rs_vec3){0, 0, 0};
    uint32_t *out = state->mesh->indices + state->mesh->index_count;
    size_t written = count > 3 ? 3 * (count - 2) : count;
    if (count > 3 &&
        !rs_polygon_triangulate(state->corners, count, normal, out, state->source->error)) {
        return false;
    }
    normal = at->is_mirrored ? rs_vec3_scale(normal, -1) : normal;
    for (size_t c = 0; !is_flat && c < count; c++) {
        state->corner_indices[c] = place_corner(state, at, c, normal);
    }
    for (size_t i = 0; i < written; i++) {
        size_t corner = count > 3 ? out[i] : i;
        out[i] = is_flat ? share_corner(state, at, corner, i % 3 == 2 ? &normal : NULL)
                         : state->corner_indices[corner];
    }
    for (size_t i = 0; at->is_mirrored && i + 2 < written; i += 3) {
        uint32_t first = out[i];
        out[i] = out[i + 1];
        out[i + 1] = first;
    }
    state->mesh->index_count += written;
    return true;
}

static bool look_alike(const rs_mesh_part *a, const rs_mesh_part *b) {
    return a->primitive == b->primitive && a->has_color == b->has_color && a->tinted == b->tinted &&
           a->blends == b->blends && a->single_sided == b->single_sided &&
           a->texture == b->texture && a->texture_fault == b->texture_fault &&
           a->alpha_cutoff == b->alpha_cutoff && a->color.r == b->color.r &&
           a->color.g == b->color.g && a->color.b == b->color.b && a->color.a == b->color.a &&
           a->is_unlit == b->is_unlit && a->has_flat_normals == b->has_flat_normals &&
           a->emission_map == b->emission_map &&
           rs_vec3_is_zero(rs_vec3_subtract(a->emission, b->emission));
}

/* Adds the faces of one primitive as a part, or to the last part if that draws them alike. */
static bool fill_part(builder *state, cursor at, rs_primitive primitive) {
    rs_mesh *mesh = state->mesh;
    rs_mesh_part part = at.material->part;
    part.primitive = primitive;
    part.first_index = mesh->index_count;
    part.blends |= part.color.a < 1 && part.alpha_cutoff == 0;
    part.tinted = at.geometry->colors || at.geometry->face_colors;
    part.has_flat_normals = state->recent && !at.geometry->normals && primitive == RS_TRIANGLES;
    if (part.texture_fault && !at.geometry->uvs) {
        rs_model_omit(state->source, "an unreadable texture on faces with no texture coordinates");
        part.texture_fault = NULL;
    }
    at.first_vertex = mesh->vertex_count;
    for (size_t size; at.face < at.end; at.face++, at.corner += size) {
        size = face_size(&at);
        if (size > 0 && primitive_of(size) == primitive &&
            !place_face(state, &at, size, part.has_flat_normals)) {
            return false;
        }
    }
    rs_model_note_reach(state->source, &at.matrix,
                        (rs_vec3){at.extent[0], at.extent[1], at.extent[2]});
    part.index_count = mesh->index_count - part.first_index;
    if (mesh->part_count > 0 && look_alike(&mesh->parts[mesh->part_count - 1], &part)) {
        mesh->parts[mesh->part_count - 1].index_count += part.index_count;
    } else if (part.index_count > 0) {
        mesh->parts[mesh->part_count++] = part;
    }
    return true;
}

static bool fill(builder *state, cursor at) {
    memset(state->placed, 0, at.is_faceted ? 0 : at.geometry->vertex_count * sizeof *state->placed);
    bool has[RS_POINTS + 1] = {0}, ok = true;
    for (cursor ahead = at; ahead.face < ahead.end; ahead.face++) {
        has[primitive_of(face_size(&ahead))] = true;
    }
    for (rs_primitive primitive = RS_TRIANGLES; ok && primitive <= RS_POINTS; primitive++) {
        ok = !has[primitive] || fill_part(state, at, primitive);
    }
    return ok;
}

static bool for_each_placement(builder *state, bool (*visit)(builder *state, cursor at)) {
    bool ok = true;
    for (size_t i = 0; ok && i < state->source->placement_count; i++) {
        ok = visit(state, cursor_of(&state->source->placements[i]));
    }
    return ok;
}

/* Pages of a compact mesh's vertices that are never written take no memory. */
static bool allocate(builder *state) {
    rs_model_source *source = state->source;
    bool is_compact = !source->keeps_vertices && state->index_count >= COMPACT_FROM_INDICES;
    state->mesh =
        rs_mesh_allocate(source->assets, is_compact ? state->index_count : state->vertex_count,
                         state->index_count, state->part_count, source->error);
    state->placed = rs_model_allocate(source, state->most_vertices, sizeof *state->placed);
    state->corner_indices = rs_model_allocate(source, state->most_corners, sizeof(uint32_t));
    state->corners = rs_model_allocate(source, state->most_corners, sizeof *state->corners);
    return state->mesh && state->placed && state->corner_indices && state->corners &&
           (!is_compact ||
            (state->recent = rs_model_allocate(source, 1 << RECENT_BITS, sizeof(recent_vertex))));
}

static int opaque_first(const void *left, const void *right) {
    const rs_mesh_part *a = left, *b = right;
    return a->blends != b->blends
               ? a->blends - b->blends
               : (a->first_index > b->first_index) - (a->first_index < b->first_index);
}

const rs_mesh *rs_model_build(rs_model_source *source) {
    builder state = {.source = source,
                     .low = {INFINITY, INFINITY, INFINITY},
                     .high = {-INFINITY, -INFINITY, -INFINITY}};
    if (!for_each_placement(&state, measure) || !allocate(&state) ||
        !for_each_placement(&state, fill) ||
        !(state.mesh->index_count > 0 ||
          RS_MODEL_FAIL(source, 0, "the model has nothing to draw")) ||
        !rs_model_check_opacity(source, state.mesh) ||
        !rs_text_check(&source->omitted, source->error)) {
        return NULL;
    }
    qsort(state.mesh->parts, state.mesh->part_count, sizeof(rs_mesh_part), opaque_first);
    state.mesh->bounds = (rs_box){{state.low[0], state.low[1], state.low[2]},
                                  {state.high[0], state.high[1], state.high[2]}};
    rs_text *warnings = &source->assets->warnings;
    rs_mesh_check_precision(state.mesh, source->reach, RS_IN_FILE(source->path), warnings);
    if (source->omitted.length > 0) {
        rs_warn(warnings, RS_IN_FILE(source->path), "the model is drawn without:%.*s",
                (int)source->omitted.length - 1, source->omitted.data);
    }
    return state.mesh;
}
