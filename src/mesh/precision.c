#include "mesh/precision.h"

#include <float.h>

#include "mesh/build.h"

/* A mesh that fills a frame needs a step for each pixel. A wide one, such as a town, is seen from
 * nearer, so its faces need some steps too. */
enum { STEPS_ACROSS_MESH = 1024, STEPS_ACROSS_FACE = 32, SAMPLED_FACES = 1024 };

static double largest_coordinate(rs_vec3 v) {
    return fmax(fabs(v.x), fmax(fabs(v.y), fabs(v.z)));
}

static double longest_side(rs_box box) {
    return largest_coordinate(rs_vec3_subtract(box.high, box.low));
}

static double face_size(const rs_mesh *mesh, size_t first_index, size_t corners) {
    rs_box box = rs_box_empty();
    for (size_t i = first_index; i < first_index + corners && mesh->indices[i] != RS_RESTART; i++) {
        const float *at = mesh->vertices[mesh->indices[i]].position;
        box = rs_box_with_point(box, (rs_vec3){at[0], at[1], at[2]});
    }
    return longest_side(box);
}

static bool most_faces_are_below(const rs_mesh *mesh, double size) {
    size_t stride = 1 + mesh->index_count / 3 / SAMPLED_FACES, measured = 0, small = 0;
    for (const rs_mesh_part *part = mesh->parts; part < mesh->parts + mesh->part_count; part++) {
        size_t corners = rs_primitive_corners(part->primitive);
        for (size_t i = 0; i < part->index_count; i += stride * corners) {
            double own = face_size(mesh, part->first_index + i, corners);
            measured += own > 0;
            small += own > 0 && own < size;
        }
    }
    return 2 * small > measured;
}

void rs_mesh_check_precision(const rs_mesh *mesh, double earlier_reach, rs_location where,
                             rs_text *warnings) {
    double reach = fmax(earlier_reach, fmax(largest_coordinate(mesh->bounds.low),
                                            largest_coordinate(mesh->bounds.high)));
    double step = reach > 0 ? ldexp(FLT_EPSILON, ilogb(reach)) : 0;
    double size = longest_side(mesh->bounds);
    /* A mesh with no size is one point, or has been rounded to one. */
    if (step * STEPS_ACROSS_MESH > (size > 0 ? size : 1) ||
        most_faces_are_below(mesh, step * STEPS_ACROSS_FACE)) {
        rs_warn(warnings, where,
                "the vertices lose precision: %.7g from the origin, 32-bit floats are about %.2g "
                "apart, and the mesh is %.3g across. A smaller change may not be seen; subtract "
                "the offset from the coordinates themselves, as `transform` comes too late",
                reach, step, size);
    }
}
