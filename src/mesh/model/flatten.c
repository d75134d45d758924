/* Walks the nodes twice: to measure the mesh and check it, and then to fill it. */
#include <stdlib.h>
#include <string.h>

#include "base/limits.h"
#include "mesh/build.h"
#include "mesh/model/import.h"
#include "mesh/model/instance.h"
#include "mesh/model/polygon.h"
#include "mesh/precision.h"

typedef struct flattener {
    const rs_model_import *import;
    rs_model_source *source;
    double color_scale;
    size_t vertex_count, index_count, part_count, most_vertices, most_corners;

    rs_mesh *mesh;
    double reach;     /* see rs_mesh_check_precision */
    uint32_t *placed; /* for each of the instance's vertices, its index plus 1 once it is written */
    uint32_t *corner_indices;
    rs_polygon_corner *corners;
} flattener;

/* A point cloud comes with no faces. */
static unsigned face_count(const struct aiMesh *mesh) {
    return mesh->mNumFaces > 0 ? mesh->mNumFaces : mesh->mNumVertices;
}

static struct aiFace face_at(const struct aiMesh *mesh, unsigned *index) {
    return mesh->mNumFaces > 0 ? mesh->mFaces[*index] : (struct aiFace){1, index};
}

static rs_primitive primitive_of(struct aiFace face) {
    return face.mNumIndices == 1 ? RS_POINTS : face.mNumIndices == 2 ? RS_LINES : RS_TRIANGLES;
}

/* Whether each face needs vertices of its own, for its normal, colour or texture coordinates. */
static bool is_faceted(const flattener *state, const rs_model_instance *instance) {
    bool faceted = state->source->face_colors || state->source->corner_uvs.length > 0;
    for (unsigned i = 0; !faceted && i < instance->mesh->mNumVertices; i++) {
        faceted = rs_vec3_is_zero(rs_model_normal(instance, i));
    }
    return faceted;
}

static bool measure(flattener *state, const rs_model_instance *instance) {
    const struct aiMesh *mesh = instance->mesh;
    size_t corners = 0, primitives = 0;
    for (unsigned f = 0; f < face_count(mesh); f++) {
        struct aiFace face = face_at(mesh, &f);
        for (unsigned c = 0; c < face.mNumIndices; c++) {
            if (!mesh->mVertices || face.mIndices[c] >= mesh->mNumVertices) {
                return RS_MODEL_FAIL(state->source, 0,
                                     "the model is damaged: an index is past the last vertex");
            }
        }
        size_t count = face.mNumIndices > 2 ? face.mNumIndices - 2 : face.mNumIndices > 0;
        corners += face.mNumIndices;
        primitives += count;
        state->index_count += count * rs_primitive_corners(primitive_of(face));
        state->most_corners =
            face.mNumIndices > state->most_corners ? face.mNumIndices : state->most_corners;
    }
    size_t vertices = mesh->mNumVertices;
    state->vertex_count += corners <= vertices || is_faceted(state, instance) ? corners : vertices;
    state->most_vertices = vertices > state->most_vertices ? vertices : state->most_vertices;
    state->part_count += 3;
    return rs_assets_count_triangles(state->source->assets, primitives, state->source->error);
}

/* The largest coordinate of a point that `matrix` places, in the units that it leads to. */
static double reach_of(const rs_mat4 *matrix, struct aiVector3D point) {
    const double coordinates[3] = {point.x, point.y, point.z};
    double reach = 0;
    for (int row = 0; row < 3; row++) {
        for (int axis = 0; axis < 3; axis++) {
            double term = fabs(matrix->m[row][axis] * coordinates[axis]);
            reach = term > reach ? term : reach;
        }
    }
    return reach;
}

/* A face of the instance, and where its own colour and texture coordinates are found. */
typedef struct placed_face {
    struct aiFace face;
    size_t number, first_corner;
    bool is_faceted;
    rs_vec3 normal;
} placed_face;

static uint32_t place_corner(flattener *state, const rs_model_instance *instance,
                             const placed_face *at, unsigned corner) {
    const rs_model_source *source = state->source;
    unsigned index = at->face.mIndices[corner];
    if (!at->is_faceted && state->placed[index]) {
        return state->placed[index] - 1;
    }
    rs_vertex *vertex = &state->mesh->vertices[state->mesh->vertex_count++];
    *vertex = rs_model_vertex(instance, index);
    state->reach =
        fmax(state->reach, reach_of(&instance->matrix, instance->mesh->mVertices[index]));
    if (vertex->normal[0] == 0 && vertex->normal[1] == 0 && vertex->normal[2] == 0) {
        rs_vertex_set_normal(vertex, at->normal);
    }
    for (int c = 0; source->face_colors && !instance->colors && c < 3; c++) {
        vertex->color[c] =
            (float)rs_srgb_to_linear(fmin(fmax(source->face_colors[at->number][c], 0), 1));
    }
    if (source->corner_uvs.length > 0) {
        memcpy(vertex->uv,
               source->corner_uvs.data + (at->first_corner + corner) * sizeof vertex->uv,
               sizeof vertex->uv);
    }
    state->placed[index] = (uint32_t)state->mesh->vertex_count;
    return state->placed[index] - 1;
}

static bool place_face(flattener *state, const rs_model_instance *instance, placed_face *at) {
    unsigned count = at->face.mNumIndices;
    for (unsigned c = 0; c < count; c++) {
        state->corners[c].position = rs_model_position(instance, at->face.mIndices[c]);
        if (!rs_position_fits(state->corners[c].position)) {
            /* Scanners write NaN for a point that they did not see. */
            return count == 1 || RS_MODEL_FAIL(state->source, 0,
                                               "the model is damaged: a vertex is NaN or infinite");
        }
    }
    rs_vec3 normal =
        at->is_faceted || count > 3 ? rs_polygon_normal(state->corners, count) : (rs_vec3){0, 0, 0};
    at->normal = instance->is_mirrored ? rs_vec3_scale(normal, -1) : normal;
    uint32_t *out = state->mesh->indices + state->mesh->index_count;
    size_t written = count > 3 ? 3 * ((size_t)count - 2) : count;
    if (count > 3 &&
        !rs_polygon_triangulate(state->corners, count, normal, out, state->source->error)) {
        return false;
    }
    for (unsigned c = 0; c < count; c++) {
        state->corner_indices[c] = place_corner(state, instance, at, c);
    }
    for (size_t i = 0; i < written; i++) {
        out[i] = state->corner_indices[count > 3 ? out[i] : i];
    }
    for (size_t i = 0; instance->is_mirrored && i + 2 < written; i += 3) {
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
           a->texture == b->texture && a->alpha_cutoff == b->alpha_cutoff &&
           a->color.r == b->color.r && a->color.g == b->color.g && a->color.b == b->color.b &&
           a->color.a == b->color.a;
}

/* Gives the indices from `first` on to a part, or to the last one if that draws them alike. */
static void close_part(flattener *state, const rs_model_instance *instance, rs_primitive primitive,
                       size_t first) {
    rs_mesh *mesh = state->mesh;
    rs_mesh_part part = instance->material->part;
    part.primitive = primitive;
    part.first_index = first;
    part.index_count = mesh->index_count - first;
    part.blends |= part.color.a < 1 && part.alpha_cutoff == 0;
    part.tinted = instance->colors || state->source->face_colors;
    if (mesh->part_count > 0 && look_alike(&mesh->parts[mesh->part_count - 1], &part)) {
        mesh->parts[mesh->part_count - 1].index_count += part.index_count;
    } else if (part.index_count > 0) {
        mesh->parts[mesh->part_count++] = part;
    }
}

static bool fill(flattener *state, const rs_model_instance *instance) {
    const struct aiMesh *mesh = instance->mesh;
    memset(state->placed, 0, mesh->mNumVertices * sizeof *state->placed);
    bool faceted = is_faceted(state, instance);
    for (rs_primitive primitive = RS_TRIANGLES; primitive <= RS_POINTS; primitive++) {
        size_t first = state->mesh->index_count;
        placed_face at = {.is_faceted = faceted};
        for (unsigned f = 0; f < face_count(mesh); f++) {
            at.face = face_at(mesh, &f);
            at.number = f;
            if (at.face.mNumIndices > 0 && primitive_of(at.face) == primitive &&
                !place_face(state, instance, &at)) {
                return false;
            }
            at.first_corner += at.face.mNumIndices;
        }
        close_part(state, instance, primitive, first);
    }
    return true;
}

static bool walk(flattener *state, const struct aiNode *node, const rs_mat4 *parent, int depth,
                 bool (*visit)(flattener *state, const rs_model_instance *instance)) {
    const struct aiScene *scene = state->import->scene;
    if (depth > RS_MAX_NESTING) {
        return RS_FAIL(state->source->error, RS_ERROR_LIMIT,
                       "the model is past the limit of %d nested nodes", RS_MAX_NESTING);
    }
    const struct aiMatrix4x4 *t = &node->mTransformation;
    const rs_mat4 local = {{{t->a1, t->a2, t->a3, t->a4},
                            {t->b1, t->b2, t->b3, t->b4},
                            {t->c1, t->c2, t->c3, t->c4},
                            {0, 0, 0, 1}}};
    rs_mat4 matrix = rs_mat4_multiply(parent, &local);
    size_t parts_before = state->part_count;
    for (unsigned i = 0; i < node->mNumMeshes; i++) {
        unsigned m = node->mMeshes[i];
        if (m >= scene->mNumMeshes) {
            return RS_MODEL_FAIL(state->source, 0,
                                 "the model is damaged: a node names a mesh that it lacks");
        }
        rs_model_instance instance =
            rs_model_instance_of(state->source, scene->mMeshes[m], state->import->materials[m],
                                 &matrix, state->color_scale);
        if (!visit(state, &instance)) {
            return false;
        }
    }
    for (unsigned i = 0; i < node->mNumChildren; i++) {
        if (!walk(state, node->mChildren[i], &matrix, depth + 1, visit)) {
            return false;
        }
    }
    if (state->part_count > parts_before) { /* the node leads to a mesh */
        state->reach =
            fmax(state->reach, reach_of(parent, (struct aiVector3D){t->a4, t->b4, t->c4}));
    }
    return true;
}

/* OBJ and PLY files hold colours from 0 to 255 as well as from 0 to 1, and do not say which. */
static double color_scale_of(const struct aiScene *scene) {
    for (unsigned m = 0; m < scene->mNumMeshes; m++) {
        const struct aiColor4D *colors = scene->mMeshes[m]->mColors[0];
        for (unsigned i = 0; colors && i < scene->mMeshes[m]->mNumVertices; i++) {
            if (colors[i].r >= 2 || colors[i].g >= 2 || colors[i].b >= 2) {
                return 1.0 / 255;
            }
        }
    }
    return 1;
}

static bool allocate(flattener *state) {
    rs_arena *scratch = &state->source->scratch.arena;
    rs_error *error = state->source->error;
    state->mesh = rs_mesh_allocate(state->source->assets, state->vertex_count, state->index_count,
                                   state->part_count, error);
    state->placed = rs_arena_allocate(scratch, state->most_vertices, sizeof *state->placed, error);
    state->corner_indices =
        rs_arena_allocate(scratch, state->most_corners, sizeof(uint32_t), error);
    state->corners = rs_arena_allocate(scratch, state->most_corners, sizeof *state->corners, error);
    return state->mesh && state->placed && state->corner_indices && state->corners;
}

static int opaque_first(const void *left, const void *right) {
    const rs_mesh_part *a = left, *b = right;
    return a->blends != b->blends
               ? a->blends - b->blends
               : (a->first_index > b->first_index) - (a->first_index < b->first_index);
}

const rs_mesh *rs_model_flatten(const rs_model_import *import) {
    rs_model_source *source = import->source;
    const struct aiNode *root = import->scene->mRootNode;
    flattener state = {.import = import,
                       .source = source,
                       .color_scale = source->linear_colors ? 0 : color_scale_of(import->scene)};
    rs_mat4 identity = rs_mat4_identity();
    if (root && !(walk(&state, root, &identity, 0, measure) && allocate(&state) &&
                  walk(&state, root, &identity, 0, fill))) {
        return NULL;
    }
    if (!root || state.mesh->index_count == 0) {
        (void)RS_MODEL_FAIL(source, 0, "the model has nothing to draw");
        return NULL;
    }
    if (!rs_model_check_opacity(import, state.mesh)) {
        return NULL;
    }
    qsort(state.mesh->parts, state.mesh->part_count, sizeof(rs_mesh_part), opaque_first);
    rs_mesh_set_bounds(state.mesh);
    rs_mesh_check_precision(state.mesh, state.reach, RS_IN_FILE(source->path),
                            &source->assets->warnings);
    return state.mesh;
}
