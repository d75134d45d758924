#include "math/depth.h"

float rs_depth_background(const rs_depth_convention *convention) {
    return convention->reversed ? 0.0F : 1.0F;
}

double rs_depth_from_ndc(const rs_depth_convention *convention, double ndc_z) {
    double unit = convention->zero_to_one ? ndc_z : (ndc_z + 1) / 2;
    return convention->range[0] + unit * (convention->range[1] - convention->range[0]);
}

double rs_depth_to_ndc(const rs_depth_convention *convention, double depth) {
    double unit = (depth - convention->range[0]) / (convention->range[1] - convention->range[0]);
    return convention->zero_to_one ? unit : 2 * unit - 1;
}

double rs_depth_step(rs_depth_format format, double depth) {
    if (format == RS_DEPTH_FLOAT32) {
        float size = (float)fabs(depth);
        return (double)nextafterf(size, INFINITY) - size;
    }
    return format == RS_DEPTH_UNORM24 ? 1.0 / 0xffffff : 1.0 / 0xffff;
}

bool rs_depth_mappings_equal(const rs_depth_mapping *a, const rs_depth_mapping *b) {
    for (int i = 0; i < 16; i++) {
        if (a->projection.m[i / 4][i % 4] != b->projection.m[i / 4][i % 4]) {
            return false;
        }
    }
    const rs_depth_convention *first = &a->convention, *second = &b->convention;
    return first->zero_to_one == second->zero_to_one && first->reversed == second->reversed &&
           first->range[0] == second->range[0] && first->range[1] == second->range[1] &&
           first->format == second->format && a->left_handed == b->left_handed &&
           a->viewport.x == b->viewport.x && a->viewport.y == b->viewport.y &&
           a->viewport.width == b->viewport.width && a->viewport.height == b->viewport.height;
}

bool rs_unprojection_init(rs_unprojection *unprojection, const rs_depth_mapping *mapping,
                          int frame_height) {
    rs_rect viewport = mapping->viewport;
    double x_scale = 2.0 / viewport.width, y_scale = 2.0 / viewport.height;
    double z_at_zero = rs_depth_to_ndc(&mapping->convention, 0);
    double z_scale = rs_depth_to_ndc(&mapping->convention, 1) - z_at_zero;
    rs_mat4 pixel_to_ndc = {{{x_scale, 0, 0, (0.5 - viewport.x) * x_scale - 1},
                             {0, -y_scale, 0, (frame_height - 0.5 - viewport.y) * y_scale - 1},
                             {0, 0, z_scale, z_at_zero},
                             {0, 0, 0, 1}}};
    rs_mat4 clip_to_eye;
    bool invertible = rs_mat4_invert(&mapping->projection, &clip_to_eye);
    unprojection->pixel_to_eye = rs_mat4_multiply(&clip_to_eye, &pixel_to_ndc);
    unprojection->forward = mapping->left_handed ? 1 : -1;
    return invertible && viewport.width > 0 && viewport.height > 0 && isfinite(z_scale);
}

rs_vec3 rs_eye_point(const rs_unprojection *unprojection, int x, int y, double depth) {
    rs_vec4 point = rs_mat4_apply(&unprojection->pixel_to_eye, (rs_vec4){x, y, depth, 1});
    return rs_vec3_scale(rs_vec4_xyz(point), 1 / point.w);
}

double rs_eye_distance(const rs_unprojection *unprojection, int x, int y, double depth) {
    rs_vec4 pixel = {x, y, depth, 1};
    double z = rs_vec4_dot(rs_mat4_row(&unprojection->pixel_to_eye, 2), pixel);
    double w = rs_vec4_dot(rs_mat4_row(&unprojection->pixel_to_eye, 3), pixel);
    return w == 0 ? INFINITY : unprojection->forward * z / w;
}
