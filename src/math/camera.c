#include "math/camera.h"

rs_mat4 rs_camera_view(const rs_camera *camera) {
    rs_vec3 z = rs_vec3_scale(rs_vec3_normalize(camera->direction), camera->left_handed ? 1 : -1);
    rs_vec3 x = rs_vec3_normalize(rs_vec3_cross(camera->up, z));
    rs_vec3 y = rs_vec3_cross(z, x);
    return (rs_mat4){{{x.x, x.y, x.z, -rs_vec3_dot(x, camera->position)},
                      {y.x, y.y, y.z, -rs_vec3_dot(y, camera->position)},
                      {z.x, z.y, z.z, -rs_vec3_dot(z, camera->position)},
                      {0, 0, 0, 1}}};
}

/* The NDC depths that the near and the far plane must land on. */
typedef struct plane_depths {
    double near, far;
} plane_depths;

static rs_mat4 frustum(const rs_projection *p, plane_depths z) {
    double width = p->right - p->left, height = p->top - p->bottom;
    double reach = isinf(p->far) ? 1 : p->far / (p->far - p->near);
    /* Written so that neither convention subtracts two nearly equal numbers. */
    double slope = isinf(p->far) ? z.far : (z.far * p->far - z.near * p->near) / (p->far - p->near);
    return (rs_mat4){{{2 * p->near / width, 0, (p->right + p->left) / width, 0},
                      {0, 2 * p->near / height, (p->top + p->bottom) / height, 0},
                      {0, 0, -slope, (z.near - z.far) * p->near * reach},
                      {0, 0, -1, 0}}};
}

static rs_mat4 perspective(const rs_projection *p, plane_depths z, double viewport_aspect) {
    rs_projection sides = *p;
    sides.top = p->near * tan(p->fov_y * (RS_PI / 360));
    sides.bottom = -sides.top;
    sides.right = sides.top * (p->aspect != 0 ? p->aspect : viewport_aspect);
    sides.left = -sides.right;
    return frustum(&sides, z);
}

static rs_mat4 orthographic(const rs_projection *p, plane_depths z) {
    double width = p->right - p->left, height = p->top - p->bottom, length = p->far - p->near;
    return (rs_mat4){
        {{2 / width, 0, 0, -(p->right + p->left) / width},
         {0, 2 / height, 0, -(p->top + p->bottom) / height},
         {0, 0, (z.near - z.far) / length, (z.near * p->far - z.far * p->near) / length},
         {0, 0, 0, 1}}};
}

rs_mat4 rs_camera_projection(const rs_camera *camera, const rs_depth_convention *convention,
                             double viewport_aspect) {
    const rs_projection *p = &camera->projection;
    if (p->kind == RS_PROJECTION_MATRIX) {
        return p->matrix;
    }
    double low = convention->zero_to_one ? 0 : -1;
    plane_depths z = convention->reversed ? (plane_depths){1, low} : (plane_depths){low, 1};
    rs_mat4 matrix = p->kind == RS_PROJECTION_PERSPECTIVE ? perspective(p, z, viewport_aspect)
                     : p->kind == RS_PROJECTION_FRUSTUM   ? frustum(p, z)
                                                          : orthographic(p, z);
    /* Mirroring eye z also turns the off-centre terms, which published formulas can miss. */
    for (int row = 0; camera->left_handed && row < 4; row++) {
        matrix.m[row][2] = 0 - matrix.m[row][2];
    }
    return matrix;
}

rs_depth_mapping rs_camera_depth_mapping(const rs_camera *camera,
                                         const rs_depth_convention *convention, rs_rect viewport) {
    double aspect = (double)viewport.width / viewport.height;
    return (rs_depth_mapping){.projection = rs_camera_projection(camera, convention, aspect),
                              .convention = *convention,
                              .viewport = viewport,
                              .left_handed = camera->left_handed};
}
