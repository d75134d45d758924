/* The built-in shapes as triangles. The round ones are a profile turned about the y axis. */
#include <stdlib.h>

#include "base/limits.h"
#include "mesh/build.h"

enum { DEFAULT_SEGMENTS = 64, FEWEST_SEGMENTS = 3, CONE_RINGS = 16 };

/* Normals interpolate badly across a band that narrows fast, so a cone's side is many bands, each
 * this much narrower at its top. */
static const double cone_taper = 0.8;

typedef struct circle_point {
    double cosine, sine;
} circle_point;

/* A point of the profile. Profiles run from bottom to top with the solid on the axis's side. */
typedef struct ring {
    double radius, y, normal_radius, normal_y, v;
    bool starts_surface; /* no band joins it to the ring before: the edge there is sharp */
} ring;

typedef struct profile {
    ring *rings;
    size_t count;
} profile;

/* `step` of `steps` around a circle, exact at the quarter turns so that seams close. */
static circle_point turn(size_t step, size_t steps) {
    double angle = RS_PI / 2 * (double)(4 * step % steps) / (double)steps;
    double c = cos(angle), s = sin(angle);
    const circle_point quadrants[] = {{c, s}, {-s, c}, {-c, -s}, {s, -c}};
    return quadrants[4 * step / steps % 4];
}

static void add_ring(profile *outline, ring next) {
    next.starts_surface |= outline->count == 0;
    outline->rings[outline->count++] = next;
}

/* Steps `first` to `last` of a circle that starts at its lowest point. v is set later. */
static void add_arc(profile *outline, double centre_radius, double centre_y, double radius,
                    size_t first, size_t last, size_t steps) {
    for (size_t step = first; step <= last; step++) {
        circle_point at = turn(step, steps);
        add_ring(outline, (ring){.radius = centre_radius + radius * at.sine,
                                 .y = centre_y - radius * at.cosine,
                                 .normal_radius = at.sine,
                                 .normal_y = -at.cosine});
    }
}

static void add_disc(profile *outline, double radius, double y, bool faces_up) {
    double normal_y = faces_up ? 1 : -1;
    add_ring(outline, (ring){faces_up ? radius : 0, y, 0, normal_y, 0, true});
    add_ring(outline, (ring){faces_up ? 0 : radius, y, 0, normal_y, 0, false});
}

static void add_cone_side(profile *outline, double radius, double height) {
    double slant = hypot(radius, height), width = 1;
    for (int i = 0; i <= CONE_RINGS; i++) {
        width = i < CONE_RINGS ? width : 0;
        add_ring(outline, (ring){radius * width, height * (0.5 - width), height / slant,
                                 radius / slant, 0, i == 0});
        width *= cone_taper;
    }
}

/* On each surface, v is the fraction of the way along the profile. */
static void measure_profile(profile *outline) {
    ring *rings = outline->rings;
    for (size_t first = 0, end = 1; first < outline->count; first = end++) {
        for (; end < outline->count && !rings[end].starts_surface; end++) {
            const ring *before = &rings[end - 1];
            rings[end].v =
                before->v + hypot(rings[end].radius - before->radius, rings[end].y - before->y);
        }
        double length = rings[end - 1].v;
        for (size_t i = first; i < end && length > 0; i++) {
            rings[i].v /= length;
        }
    }
}

static void draw_profile(profile *outline, const rs_shape *shape, size_t segments) {
    size_t quarter = (segments + 3) / 4;
    double radius = shape->radius, top = shape->height / 2;
    if (shape->kind == RS_SHAPE_TORUS) {
        add_arc(outline, radius, 0, shape->tube, 3 * quarter, 7 * quarter, 4 * quarter);
    } else if (shape->kind == RS_SHAPE_CYLINDER) {
        add_disc(outline, radius, -top, false);
        add_ring(outline, (ring){radius, -top, 1, 0, 0, true});
        add_ring(outline, (ring){radius, top, 1, 0, 0, false});
        add_disc(outline, radius, top, true);
    } else if (shape->kind == RS_SHAPE_CONE) {
        add_disc(outline, radius, -top, false);
        add_cone_side(outline, radius, shape->height);
    } else if (shape->kind == RS_SHAPE_CAPSULE && top > 0) {
        add_arc(outline, 0, -top, radius, 0, quarter, 4 * quarter);
        add_arc(outline, 0, top, radius, quarter, 2 * quarter, 4 * quarter);
    } else {
        add_arc(outline, 0, 0, radius, 0, 2 * quarter, 4 * quarter);
    }
    measure_profile(outline);
}

static void add_triangle(rs_mesh *mesh, size_t a, size_t b, size_t c) {
    mesh->indices[mesh->index_count++] = (uint32_t)a;
    mesh->indices[mesh->index_count++] = (uint32_t)b;
    mesh->indices[mesh->index_count++] = (uint32_t)c;
}

/* u starts at the back, -z, and grows to the right as seen from outside. `circle` has half steps,
 * since a vertex on the axis belongs to one triangle and takes the middle of its segment. */
static void add_ring_vertices(rs_mesh *mesh, const ring *at, const circle_point *circle,
                              size_t segments) {
    for (size_t i = 0; i <= segments; i++) {
        size_t half_step = 2 * i + (at->radius == 0 && i < segments);
        double x = -circle[half_step].sine, z = -circle[half_step].cosine;
        rs_vec3 position = {at->radius * x, at->y, at->radius * z};
        rs_vec3 normal = {at->normal_radius * x, at->normal_y, at->normal_radius * z};
        mesh->vertices[mesh->vertex_count++] =
            rs_vertex_at(position, normal, (double)half_step / (double)(2 * segments), at->v);
    }
}

/* Seen from outside, a cap shows the middle of the texture unmirrored. */
static void map_disc(rs_vertex *vertices, size_t count, double radius) {
    for (rs_vertex *vertex = vertices; vertex < vertices + count; vertex++) {
        vertex->uv[0] = (float)(0.5 + vertex->position[0] / radius / 2);
        vertex->uv[1] = (float)(0.5 - vertex->normal[1] * vertex->position[2] / radius / 2);
    }
}

static void turn_profile(rs_mesh *mesh, const profile *outline, const circle_point *circle,
                         size_t segments) {
    for (const ring *upper = outline->rings; upper < outline->rings + outline->count; upper++) {
        size_t above = mesh->vertex_count;
        add_ring_vertices(mesh, upper, circle, segments);
        if (upper->starts_surface) {
            continue;
        }
        const ring *lower = upper - 1;
        size_t below = above - segments - 1;
        for (size_t i = 0; i < segments; i++) {
            if (lower->radius != 0) {
                add_triangle(mesh, below + i, below + i + 1, above + i + (upper->radius != 0));
            }
            if (upper->radius != 0) {
                add_triangle(mesh, below + i, above + i + 1, above + i);
            }
        }
        if (lower->normal_radius == 0 && upper->normal_radius == 0 && lower->y == upper->y) {
            map_disc(&mesh->vertices[below], 2 * (segments + 1), lower->radius + upper->radius);
        }
    }
}

static size_t triangles_per_segment(const profile *outline) {
    size_t count = 0;
    for (size_t i = 1; i < outline->count; i++) {
        if (!outline->rings[i].starts_surface) {
            count += (size_t)(outline->rings[i - 1].radius != 0) + (outline->rings[i].radius != 0);
        }
    }
    return count;
}

static rs_mesh *allocate_shape(rs_assets *assets, size_t vertices, size_t triangles,
                               rs_error *error) {
    return rs_assets_count_triangles(assets, triangles, error)
               ? rs_mesh_allocate(assets, vertices, 3 * triangles, 1, error)
               : NULL;
}

static rs_mesh *make_round(rs_assets *assets, const rs_shape *shape, rs_error *error) {
    if (shape->segments != 0 &&
        (shape->segments < FEWEST_SEGMENTS || shape->segments > RS_MAX_SEGMENTS)) {
        rs_error_set(error, RS_ERROR_LIMIT, RS_NOWHERE,
                     "segments is outside the limits of %d and %d", FEWEST_SEGMENTS,
                     RS_MAX_SEGMENTS);
        return NULL;
    }
    size_t segments = shape->segments ? (size_t)shape->segments : DEFAULT_SEGMENTS;
    profile outline = {.rings = rs_allocate(segments + CONE_RINGS + 4, sizeof(ring), error)};
    circle_point *circle = rs_allocate(2 * segments + 1, sizeof *circle, error);
    rs_mesh *mesh = NULL;
    if (outline.rings && circle) {
        draw_profile(&outline, shape, segments);
        mesh = allocate_shape(assets, outline.count * (segments + 1),
                              triangles_per_segment(&outline) * segments, error);
    }
    if (mesh) {
        for (size_t i = 0; i <= 2 * segments; i++) {
            circle[i] = turn(i, 2 * segments);
        }
        turn_profile(mesh, &outline, circle, segments);
    }
    free(outline.rings);
    free(circle);
    return mesh;
}

static void add_box_face(rs_mesh *mesh, rs_vec3 size, rs_vec3 right, rs_vec3 up) {
    rs_vec3 normal = rs_vec3_cross(right, up);
    size_t first = mesh->vertex_count;
    for (int corner = 0; corner < 4; corner++) {
        double u = corner & 1, v = corner >> 1;
        rs_vec3 in_face = rs_vec3_add(rs_vec3_scale(right, u - 0.5), rs_vec3_scale(up, v - 0.5));
        rs_vec3 unit = rs_vec3_add(in_face, rs_vec3_scale(normal, 0.5));
        rs_vec3 position = {unit.x * size.x, unit.y * size.y, unit.z * size.z};
        mesh->vertices[mesh->vertex_count++] = rs_vertex_at(position, normal, u, v);
    }
    add_triangle(mesh, first, first + 1, first + 3);
    add_triangle(mesh, first, first + 3, first + 2);
}

/* A plane is the top of a box with no height. */
static rs_mesh *make_flat(rs_assets *assets, const rs_shape *shape, rs_error *error) {
    static const struct {
        rs_vec3 right, up;
    } faces[] = {{{1, 0, 0}, {0, 0, -1}}, {{1, 0, 0}, {0, 0, 1}},  {{1, 0, 0}, {0, 1, 0}},
                 {{-1, 0, 0}, {0, 1, 0}}, {{0, 0, -1}, {0, 1, 0}}, {{0, 0, 1}, {0, 1, 0}}};
    bool is_plane = shape->kind == RS_SHAPE_PLANE;
    size_t count = is_plane ? 1 : RS_COUNT(faces);
    rs_vec3 size = {shape->size.x, is_plane ? 0 : shape->size.y, shape->size.z};
    rs_mesh *mesh = allocate_shape(assets, 4 * count, 2 * count, error);
    for (size_t i = 0; mesh && i < count; i++) {
        add_box_face(mesh, size, faces[i].right, faces[i].up);
    }
    return mesh;
}

const rs_mesh *rs_mesh_from_shape(rs_assets *assets, const rs_shape *shape, rs_error *error) {
    const double identity[] = {shape->kind,   shape->radius, shape->height, shape->tube,
                               shape->size.x, shape->size.y, shape->size.z, shape->segments};
    rs_asset_key key = rs_asset_key_of(RS_KEPT_SHAPE, identity, sizeof identity);
    const rs_mesh *kept = rs_assets_find(assets, key);
    if (kept) {
        return rs_mesh_count_uses(assets, kept, 1, error) ? kept : NULL;
    }
    bool is_flat = shape->kind == RS_SHAPE_BOX || shape->kind == RS_SHAPE_PLANE;
    rs_vec3 reach = {shape->radius + shape->tube, shape->radius + shape->height, 0};
    if (!rs_position_fits(is_flat ? shape->size : reach)) {
        rs_error_set(error, RS_ERROR_INPUT, RS_NOWHERE,
                     "a mesh needs a size that is finite as a 32-bit float");
        return NULL;
    }
    rs_mesh *mesh = is_flat ? make_flat(assets, shape, error) : make_round(assets, shape, error);
    if (!mesh) {
        return NULL;
    }
    mesh->parts[mesh->part_count++] =
        (rs_mesh_part){.index_count = mesh->index_count, .color = {1, 1, 1, 1}};
    rs_mesh_set_bounds(mesh);
    return rs_assets_keep(assets, key, mesh, error) ? mesh : NULL;
}
