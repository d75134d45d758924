/* The rays of a view in some object's space. docs/geometry.md has the derivation. */
#ifndef RS_RENDER_DRAW_RAYS_H
#define RS_RENDER_DRAW_RAYS_H

#include "render/draw/draw.h"

/* A ball that holds all there is to hit. Its radius may be infinite. */
typedef struct rs_ball {
    rs_vec3 centre;
    double radius;
} rs_ball;

/* Rays are given relative to `origin`, a point near the hits, so that floats stay small however
 * far the camera is from the object, or both are from the world's origin. */
typedef struct rs_rays {
    rs_vec3 origin; /* in the model's space; all else here counts from it */
    rs_mat4 to_clip;
    double anchor[2];
    rs_vec4 point[3]; /* for a pixel to the right of the anchor, one up, and the anchor */
    rs_vec3 direction[3];
    rs_vec4 near, far, both; /* planes; `both` is their sum */
    double depths[2];        /* on the near and the far plane */
    double pixel_scale;      /* times `both` at a point, the least width of a pixel there */
    double horizon;
} rs_rays;

/* For no `target`, `origin` is the model's own. False if the model is too flat to invert. */
RS_MUST_CHECK bool rs_rays_init(rs_rays *rays, const rs_view *view, const rs_mat4 *model,
                                const rs_ball *target);

/* Adds shaders/camera.glsl to the fragment stage, with its uniforms. */
void rs_draw_use_rays(rs_draw *draw, const rs_rays *rays);

/* The view's pixels whose rays can meet both the box and the ball, from the bottom left. */
rs_rect rs_rays_cover(const rs_rays *rays, const rs_view *view, rs_box box, rs_ball ball);

/* How far the box and the ball together begin from the near plane (0) to the far one (1), in depth.
 * It is negative if they reach past the near plane. */
double rs_rays_nearest(const rs_rays *rays, rs_box box, rs_ball ball);

#endif
