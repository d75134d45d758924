/* Everything that is known about one pixel of a scene's frame. */
#ifndef RS_RENDER_PROBE_H
#define RS_RENDER_PROBE_H

#include "render/render.h"

typedef struct rs_probe {
    const rs_object *object; /* in the scene; NULL on the background */
    uint8_t color[4];
    rs_surface_sample surface;
    double depth; /* as the buffer holds it */

    /* The rest is worked out from the depth buffer, and set only where something wrote to it. */
    bool has_point;
    bool has_object_point; /* false when the depth is that of something behind the object */
    double distance;       /* along the view axis */
    double distance_step;  /* what one step of the depth buffer is worth here */
    double ray_length;     /* along the ray, from where it crosses the plane of the eye */
    rs_vec3 in_object, in_world, in_eye;
    rs_vec4 in_clip;
    rs_vec3 in_ndc, in_window; /* window coordinates are GL's, from the bottom left */
} rs_probe;

/* Renders the whole scene. x and y count from the top left; `warnings` may be NULL. */
RS_MUST_CHECK bool rs_probe_pixel(rs_renderer *renderer, const rs_scene *scene, int x, int y,
                                  rs_probe *probe, rs_text *warnings, rs_error *error);

#endif
