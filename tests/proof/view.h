/* The reference's camera: a ray for each place in the frame, built from the view volume's shape.
 * No matrix is involved unless the scene writes one. */
#ifndef RS_TESTS_PROOF_VIEW_H
#define RS_TESTS_PROOF_VIEW_H

#include "linear.h"

typedef enum lens_kind { PERSPECTIVE, FRUSTUM, ORTHOGRAPHIC, WRITTEN_MATRIX } lens_kind;

typedef struct view {
    int width, height;
    int viewport[4]; /* as glViewport */
    vec position, target, up;
    bool left_handed;
    lens_kind lens;
    double fov_y, aspect; /* an aspect of 0 is left unsaid */
    double left, right, bottom, top, near, far;
    double matrix[4][4];
    bool zero_to_one, reversed;
    double range[2];
    int depth_bits; /* 32 is a float */
} view;

/* Its t is the eye distance, and NDC z is (z[0] + z[1] t) / (w[0] + w[1] t). */
typedef struct ray {
    line in_world;
    double near, far;
    double z[2], w[2];
} ray;

/* x and y count from the top left, and pixel centres are at halves. False outside the viewport. */
bool view_ray(const view *v, double x, double y, ray *out);

double window_depth(const view *v, const ray *r, double distance);
double distance_of_depth(const view *v, const ray *r, double depth);

/* The gap between the values that the buffer can hold, at `depth`. */
double buffer_step(const view *v, double depth);

/* The NDC z of the near and the far plane. */
double near_ndc(const view *v);
double far_ndc(const view *v);

#endif
