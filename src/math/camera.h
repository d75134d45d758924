/* View and projection matrices, equal to GLU's and the fixed-function stack's. */
#ifndef RS_MATH_CAMERA_H
#define RS_MATH_CAMERA_H

#include "math/depth.h"

typedef enum rs_projection_kind {
    RS_PROJECTION_PERSPECTIVE,
    RS_PROJECTION_FRUSTUM,
    RS_PROJECTION_ORTHOGRAPHIC,
    RS_PROJECTION_MATRIX,
} rs_projection_kind;

typedef struct rs_projection {
    rs_projection_kind kind;
    double fov_y, aspect;            /* perspective; an aspect of 0 is the viewport's */
    double left, right, bottom, top; /* frustum and orthographic */
    double near, far;                /* all but matrix; far may be infinite unless orthographic */
    rs_mat4 matrix;                  /* used as given, whatever the convention */
} rs_projection;

typedef struct rs_camera {
    rs_vec3 position, direction, up; /* direction and up are not zero and not parallel */
    bool left_handed;
    rs_projection projection;
} rs_camera;

/* World to eye. */
rs_mat4 rs_camera_view(const rs_camera *camera);

/* Eye to clip, for the camera's handedness and the convention's clip range and direction. */
rs_mat4 rs_camera_projection(const rs_camera *camera, const rs_depth_convention *convention,
                             double viewport_aspect);

rs_depth_mapping rs_camera_depth_mapping(const rs_camera *camera,
                                         const rs_depth_convention *convention, rs_rect viewport);

#endif
