/* Everything that is known about the pixels of a scene's frame, or of one of its passes. */
#ifndef RS_RENDER_PROBE_H
#define RS_RENDER_PROBE_H

#include "render/render.h"

typedef struct rs_inspection {
    rs_pass_layer shown;
    rs_frame frame;              /* with that layer as its colour */
    rs_surface_sample *surfaces; /* if they were asked for */
    void *stored;                /* a layer of integers, which floats would round */
} rs_inspection;

/* `warnings` may be NULL. Release the inspection either way. */
RS_MUST_CHECK bool rs_inspect(rs_renderer *renderer, const rs_scene *scene, rs_pass_layer shown,
                              bool wants_surfaces, rs_inspection *seen, rs_text *warnings,
                              rs_error *error);
void rs_inspection_release(rs_inspection *seen);

/* A layer that is not colour gets a picture to look at: depth in greys, and integers and stencil
 * with a colour for each value. */
bool rs_layer_is_color(rs_pass_layer layer);
RS_MUST_CHECK bool rs_data_picture(const rs_inspection *seen, rs_image *picture, rs_error *error);

typedef struct rs_probe {
    const rs_object *object; /* in the scene; NULL on the background */
    uint8_t color[4];
    double values[4];   /* exactly what the layer holds, unless `color` is that */
    size_t value_count; /* then 0; 1 for depth and stencil */
    bool are_integers;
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

/* Renders the scene as far as `shown`. x and y count from the top left; `warnings` may be NULL. */
RS_MUST_CHECK bool rs_probe_pixel(rs_renderer *renderer, const rs_scene *scene, rs_pass_layer shown,
                                  int x, int y, rs_probe *probe, rs_text *warnings,
                                  rs_error *error);

#endif
