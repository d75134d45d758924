/* A pass's camera as matrices, at one time. */
#ifndef RS_RENDER_DRAW_VIEW_H
#define RS_RENDER_DRAW_VIEW_H

#include "scene/scene.h"

enum { RS_FRAME_RATE = 60 };

/* Where in its pixel each sample lies, from the centre; y is up. */
typedef struct rs_jitter {
    double x, y;
} rs_jitter;

typedef struct rs_view {
    const rs_scene *scene;
    const rs_pass *pass;
    int frame; /* from 0 */
    double time;
    rs_jitter jitter;
    rs_mat4 view;
    rs_mat4 turn;       /* the view without its translation */
    rs_mat4 projection; /* shifted by the jitter */
    bool backward;      /* the depth test prefers greater NDC z, so rays run towards lesser */
    rs_vec4 eye;        /* homogeneous, in the world counted from the camera; w is 1 or 0 */
    rs_rect pixels;     /* the viewport within the frame, from the bottom left */
} rs_view;

RS_MUST_CHECK bool rs_view_init(rs_view *view, const rs_scene *scene, const rs_pass *pass,
                                int frame, rs_jitter jitter, rs_error *error);

/* From a model's space to the world counted from the camera, and on to clip space. Subtracting the
 * camera first keeps the precision of a scene that is far from the origin. */
rs_mat4 rs_view_to_world(const rs_view *view, const rs_mat4 *model);
rs_mat4 rs_view_to_clip(const rs_view *view, const rs_mat4 *model);

#endif
