#include "render/draw/order.h"

#include <stdlib.h>
#include <string.h>

#include "mesh/surface.h"

/* Faces of different parts that alternate in depth would need a draw call each. So the sorted faces
 * are cut into slabs, and each part has one call in a slab. */
enum { USUAL_CALLS = 1024, FEWEST_SLABS = 16, MOST_CONVEX_FACES = 1024 };

typedef struct face {
    const rs_mesh_part *part;
    const uint32_t *indices;
    size_t group; /* sorted first, then `depth`, then the place in the file */
    double depth; /* least for the farthest */
} face;

static int compare_faces(const void *left, const void *right) {
    const face *a = left, *b = right;
    return a->group != b->group   ? (a->group > b->group) - (a->group < b->group)
           : a->depth != b->depth ? (a->depth > b->depth) - (a->depth < b->depth)
                                  : (a->indices > b->indices) - (a->indices < b->indices);
}

static rs_vec3 corner_of(const rs_mesh *mesh, const face *of, size_t corner) {
    const float *at = mesh->vertices[of->indices[corner]].position;
    return (rs_vec3){at[0], at[1], at[2]};
}

static double depth_of(const rs_view *view, const rs_mat4 *to_clip, const rs_mesh *mesh,
                       const face *of) {
    size_t corners = rs_primitive_corners(of->part->primitive);
    rs_vec3 sum = {0, 0, 0};
    for (size_t c = 0; c < corners; c++) {
        sum = rs_vec3_add(sum, corner_of(mesh, of, c));
    }
    rs_vec4 clip = rs_mat4_apply(to_clip, rs_vec4_from(sum, (double)corners));
    double depth = (view->backward ? clip.z : -clip.z) / clip.w;
    return clip.w > 0 && !isnan(depth) ? depth : INFINITY;
}

/* 1 or -1 if all the faces lie to that side of this one's plane, 0 if in it, and NaN otherwise. */
static double side_of_all(const rs_mesh *mesh, const face *faces, size_t count, rs_vec3 point,
                          rs_vec3 normal) {
    double slack = 1e-5 * rs_vec3_length(normal) * rs_vec3_length(rs_box_half_size(mesh->bounds));
    bool above = false, below = false;
    for (size_t i = 0; i < 3 * count && !(above && below); i++) {
        double height =
            rs_vec3_dot(normal, rs_vec3_subtract(corner_of(mesh, &faces[i / 3], i % 3), point));
        above |= height > slack;
        below |= height < -slack;
    }
    return above && below ? NAN : (double)(above - below);
}

/* The centres of large faces can mislead. Those of a convex body, such as a glass box, have an
 * exact order: the far side first. */
static void put_far_side_first(const rs_view *view, const rs_object *object, face *faces,
                               size_t count) {
    rs_mat4 to_world = rs_view_to_world(view, &object->model), to_model;
    bool is_convex = count <= MOST_CONVEX_FACES && rs_mat4_invert(&to_world, &to_model);
    for (size_t i = 0; is_convex && i < count; i++) {
        is_convex = faces[i].part->primitive == RS_TRIANGLES;
    }
    for (size_t i = 0; is_convex && i < count; i++) {
        rs_vec3 a = corner_of(object->mesh, &faces[i], 0);
        rs_vec3 normal = rs_vec3_cross(rs_vec3_subtract(corner_of(object->mesh, &faces[i], 1), a),
                                       rs_vec3_subtract(corner_of(object->mesh, &faces[i], 2), a));
        rs_vec4 eye = rs_mat4_apply(&to_model, view->eye);
        double inside = side_of_all(object->mesh, faces, count, a, normal);
        is_convex = !isnan(inside);
        faces[i].group =
            inside * (rs_vec3_dot(normal, rs_vec4_xyz(eye)) - eye.w * rs_vec3_dot(normal, a)) < 0;
        /* Faces in one plane keep the order of the file, which settles their ties in depth. */
        faces[i].depth = inside == 0 ? 0 : faces[i].depth;
    }
    for (size_t i = 0; !is_convex && i < count; i++) {
        faces[i].group = 0;
    }
}

/* Within each slab, brings a part's faces up to its first. `starts` has a zero for each part. */
static void gather_parts(face *faces, size_t count, const rs_mesh_part *parts, size_t part_count,
                         size_t *starts) {
    size_t slabs =
        USUAL_CALLS / part_count > FEWEST_SLABS ? USUAL_CALLS / part_count : FEWEST_SLABS;
    size_t thickness = count <= USUAL_CALLS ? 1 : (count + slabs - 1) / slabs;
    for (size_t i = 0; i < count; i++) {
        size_t *start = &starts[faces[i].part - parts];
        *start = *start > i - i % thickness ? *start : i + 1;
        faces[i].group = *start;
    }
    qsort(faces, count, sizeof *faces, compare_faces);
}

/* Of `parts`, which are the mesh's translucent ones. */
static face *sort_faces(const rs_view *view, const rs_object *object, const rs_mesh_part *parts,
                        size_t part_count, size_t count, rs_arena *arena, rs_error *error) {
    face *faces = rs_arena_allocate(arena, count, sizeof *faces, error), *next = faces;
    size_t *starts = faces ? rs_arena_allocate(arena, part_count, sizeof *starts, error) : NULL;
    if (!starts) {
        return NULL;
    }
    rs_mat4 to_clip = rs_view_to_clip(view, &object->model);
    for (const rs_mesh_part *part = parts; part < parts + part_count; part++) {
        for (size_t i = 0; i < part->index_count; i += rs_primitive_corners(part->primitive)) {
            *next = (face){.part = part, .indices = object->mesh->indices + part->first_index + i};
            next->depth = depth_of(view, &to_clip, object->mesh, next);
            next++;
        }
    }
    put_far_side_first(view, object, faces, count);
    qsort(faces, count, sizeof *faces, compare_faces);
    if (part_count > 1) {
        gather_parts(faces, count, parts, part_count, starts);
    }
    return faces;
}

const rs_part_run *rs_order_parts(const rs_view *view, const rs_object *object, rs_arena *arena,
                                  size_t *count, rs_error *error) {
    const rs_mesh *mesh = object->mesh;
    rs_part_run *runs = NULL;
    size_t face_count = 0;
    *count = 0;
    for (const rs_mesh_part *part = mesh->parts; part < mesh->parts + mesh->part_count; part++) {
        if (part->blends && !object->shader) {
            face_count += part->index_count / rs_primitive_corners(part->primitive);
        } else if (!RS_ARENA_PUSH(arena, runs, *count, error,
                                  (rs_part_run){part, NULL, part->index_count})) {
            return NULL;
        }
    }
    if (face_count == 0) {
        return runs;
    }
    const face *faces = sort_faces(view, object, mesh->parts + *count, mesh->part_count - *count,
                                   face_count, arena, error);
    uint32_t *sorted =
        faces ? rs_arena_allocate(arena, face_count, sizeof(uint32_t[3]), error) : NULL;
    for (size_t i = 0; sorted && i < face_count; i++) {
        if ((i == 0 || faces[i].part != faces[i - 1].part) &&
            !RS_ARENA_PUSH(arena, runs, *count, error, (rs_part_run){faces[i].part, sorted, 0})) {
            return NULL;
        }
        size_t corners = rs_primitive_corners(faces[i].part->primitive);
        memcpy(sorted, faces[i].indices, corners * sizeof *sorted);
        sorted += corners;
        runs[*count - 1].index_count += corners;
    }
    return sorted ? runs : NULL;
}
