/* The textures that a pass is drawn into and read from. The context must be current. */
#ifndef RS_GL_TARGET_H
#define RS_GL_TARGET_H

#include "gl/context.h"
#include "gl/state.h"
#include "math/box.h"

/* After those that a scene can name. Each gets its storage when it is first drawn into. */
enum {
    RS_LAYER_MARKS = RS_LAYER_STENCIL + 1, /* see render/marks.h */
    RS_LAYER_SURFACE,                      /* four floats, for probes */
    RS_LAYER_COVERAGE,                     /* these three are for rehearsals */
    RS_LAYER_UNCLAMPED,
    RS_LAYER_SPARE_DEPTH,
    RS_LAYER_COUNT,
    RS_NO_LAYER = -1,
};

typedef struct rs_target_format {
    rs_texture_shape shape;
    int width, height, slices, samples;
    unsigned colors[RS_MAX_COLOR_LAYERS], depth; /* GL's internal formats; 0 for none */
} rs_target_format;

/* The layer that takes each fragment output, and the depth layer that goes with them. */
typedef struct rs_attachments {
    int count, layers[RS_MAX_COLOR_LAYERS], depth;
} rs_attachments;

/* Zero is a target with no storage yet. */
typedef struct rs_target {
    rs_target_format format;
    unsigned drawn[RS_LAYER_COUNT];
    unsigned resolved[RS_LAYER_COUNT]; /* the same textures, unless those have samples */
    struct {
        rs_attachments attachments;
        unsigned handle;
    } framebuffers[8]; /* those that have been selected */
    unsigned copiers[2];
    bool reads_inverted;
} rs_target;

/* Keeps the storage if it already has this format. */
void rs_target_prepare(rs_target *target, const rs_context *context,
                       const rs_target_format *format);
void rs_target_release(rs_target *target);

/* Such as GL_TEXTURE_2D, of the layer's resolved texture. */
unsigned rs_target_texture_kind(const rs_target *target, int layer);

/* Binds the layers for drawing. What the driver cannot draw into is RS_ERROR_UNSUPPORTED. */
RS_MUST_CHECK bool rs_target_select(rs_target *target, const rs_attachments *attachments,
                                    rs_error *error);

/* These need the state of rs_gl_state_reset, and change what is selected. Stencil goes with depth.
 */
RS_MUST_CHECK bool rs_target_clear(rs_target *target, int layer, rs_texel_kind kind,
                                   const double *values, rs_error *error);
RS_MUST_CHECK bool rs_target_resolve(rs_target *target, int layer, rs_error *error);
RS_MUST_CHECK bool rs_target_copy_depth_to_spare(rs_target *target, rs_error *error);

/* How pixels are laid out in memory, as glReadPixels takes it. */
typedef struct rs_pixel_layout {
    unsigned channels, type;
    size_t bytes;
} rs_pixel_layout;

/* One slice of a resolved layer, top row first. */
RS_MUST_CHECK bool rs_target_read(rs_target *target, int layer, int slice, rs_pixel_layout layout,
                                  void *pixels, rs_error *error);

/* The same for an area, which is given from the bottom left. */
RS_MUST_CHECK bool rs_target_read_area(rs_target *target, int layer, int slice, rs_rect area,
                                       rs_pixel_layout layout, void *pixels, rs_error *error);

#endif
