/* A scene as one file for piglit's shader_runner, with probes from the frame that it draws here. */
#ifndef RS_TOOLS_EXPORT_EXPORT_H
#define RS_TOOLS_EXPORT_EXPORT_H

#include "render/render.h"

/* From the top left. */
typedef struct rs_probed_pixel {
    int x, y;
} rs_probed_pixel;

typedef struct rs_export_options {
    const rs_probed_pixel *pixels; /* probed as well as those that are chosen for the frame */
    size_t pixel_count;
} rs_export_options;

/* Zero is empty. The caller frees the two texts, whatever the outcome. */
typedef struct rs_shader_test {
    rs_text text, warnings;
    size_t programs, draws, probed_pixels;
} rs_shader_test;

/* RS_ERROR_UNSUPPORTED names what the format cannot express, at its place in the scene. */
RS_MUST_CHECK bool rs_export_shader_test(rs_renderer *renderer, const rs_scene *scene,
                                         const rs_export_options *options, rs_shader_test *test,
                                         rs_error *error);

#endif
