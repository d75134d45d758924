/* The framebuffer that frames are drawn into and read from. The context must be current. */
#ifndef RS_GL_TARGET_H
#define RS_GL_TARGET_H

#include "gl/context.h"
#include "math/color.h"
#include "math/depth.h"

/* The first three are the output locations in shaders/outputs.glsl. */
typedef enum rs_layer {
    RS_LAYER_COLOR,    /* four uint8_t, or four uint16_t when wide */
    RS_LAYER_MARKS,    /* one uint32_t */
    RS_LAYER_SURFACE,  /* four floats */
    RS_LAYER_COVERAGE, /* scratch, for a shader to read; never read back */
    RS_LAYER_DEPTH,    /* one float */
    RS_LAYER_COUNT,
} rs_layer;

typedef struct rs_target_format {
    int width, height;
    rs_depth_format depth;
    bool wide_color, has_surface, has_coverage;
} rs_target_format;

/* Zero is a target with no storage yet. */
typedef struct rs_target {
    rs_target_format format;
    unsigned framebuffer, textures[RS_LAYER_COUNT], storage[RS_LAYER_COUNT];
    bool reads_inverted;
} rs_target;

/* Binds the target, keeping the storage that already fits. */
RS_MUST_CHECK bool rs_target_prepare(rs_target *target, const rs_context *context,
                                     const rs_target_format *format, rs_error *error);
void rs_target_release(rs_target *target);

typedef enum rs_outputs {
    RS_OUTPUTS_ALL,
    RS_OUTPUTS_COLOR,
    RS_OUTPUTS_MARKS,    /* and the surface */
    RS_OUTPUTS_COVERAGE, /* from location 0 */
} rs_outputs;

void rs_target_select(const rs_target *target, rs_outputs outputs);
void rs_target_clear(const rs_target *target, rs_color color, float depth);

/* A whole layer, top row first. */
RS_MUST_CHECK bool rs_target_read(const rs_target *target, rs_layer layer, void *pixels,
                                  rs_error *error);

#endif
