/* A scene in, a frame out. */
#ifndef RS_RENDER_RENDER_H
#define RS_RENDER_RENDER_H

#include "gl/driver.h"
#include "image/frame.h"
#include "scene/scene.h"

/* A context with its targets and compiled programs. No frame depends on those before it. */
typedef struct rs_renderer rs_renderer;

/* `options` may be NULL. */
rs_renderer *rs_renderer_create(const rs_gl_options *options, rs_error *error);
void rs_renderer_destroy(rs_renderer *renderer);
const rs_driver_info *rs_renderer_driver(const rs_renderer *renderer);

/* RS_ERROR_UNSUPPORTED names what the scene `requires` or uses, and the driver lacks. */
RS_MUST_CHECK bool rs_renderer_meets(const rs_renderer *renderer, const rs_scene *scene,
                                     rs_error *error);

/* What a pixel centre shows beyond colour and depth. */
typedef struct rs_surface_sample {
    float normal[3]; /* outward, in the world; zero where it is unknown */
    float steps;     /* of the march that hit; 0 on anything but a field */
} rs_surface_sample;

/* Extra outputs. Each may be NULL. */
typedef struct rs_render_extras {
    rs_text *warnings;           /* gains a line for each thing that looks wrong */
    rs_surface_sample *surfaces; /* one for each pixel, top row first; drawn in place of layer 1 */
    double *draw_seconds;        /* spent drawing and reading back */

    /* Makes the frame of this pass, as the last frame leaves it, with its layer as the colour.
     * Integers, depth and stencil become floats of the same value. */
    rs_pass_layer shown;
    void *stored; /* gets such a layer as it was before that, in rs_layer_layout */
} rs_render_extras;

/* Fills all of `frame`, reusing its memory. `extras` may be NULL. RS_ERROR_UNSUPPORTED names what
 * the driver turned out to lack. */
RS_MUST_CHECK bool rs_render(rs_renderer *renderer, const rs_scene *scene, rs_frame *frame,
                             const rs_render_extras *extras, rs_error *error);

#endif
