/* From a point's clip coordinates to the number in the depth buffer, and back. */
#ifndef RS_MATH_DEPTH_H
#define RS_MATH_DEPTH_H

#include "math/box.h"

typedef enum rs_depth_format {
    RS_DEPTH_FLOAT32,
    RS_DEPTH_UNORM24,
    RS_DEPTH_UNORM16
} rs_depth_format;

typedef struct rs_depth_convention {
    bool zero_to_one; /* glClipControl's depth mode */
    bool reversed;    /* cleared to 0 and greater wins */
    double range[2];  /* glDepthRange; the two differ */
    rs_depth_format format;
} rs_depth_convention;

#define RS_DEFAULT_DEPTH_CONVENTION ((rs_depth_convention){.range = {0, 1}})

/* What the buffer holds where nothing was drawn. */
float rs_depth_background(const rs_depth_convention *convention);

double rs_depth_from_ndc(const rs_depth_convention *convention, double ndc_z);
double rs_depth_to_ndc(const rs_depth_convention *convention, double depth);

/* The gap between neighbouring values that the buffer can hold at `depth`. */
double rs_depth_step(rs_depth_format format, double depth);

/* Everything needed to turn a depth buffer into distances. */
typedef struct rs_depth_mapping {
    rs_mat4 projection; /* eye to clip, as drawn; invertible */
    rs_depth_convention convention;
    rs_rect viewport; /* as glViewport: from the bottom left */
    bool left_handed; /* the eye looks down +z */
} rs_depth_mapping;

bool rs_depth_mappings_equal(const rs_depth_mapping *a, const rs_depth_mapping *b);

/* A mapping made ready for many pixels of a frame. */
typedef struct rs_unprojection {
    rs_mat4 pixel_to_eye; /* of (column, row from the top, depth, 1), homogeneous */
    double forward;       /* the sign of eye z in front of the camera */
} rs_unprojection;

/* False when the mapping is degenerate. */
RS_MUST_CHECK bool rs_unprojection_init(rs_unprojection *unprojection,
                                        const rs_depth_mapping *mapping, int frame_height);

/* The point at the centre of a pixel. */
rs_vec3 rs_eye_point(const rs_unprojection *unprojection, int x, int y, double depth);

/* "Eye distance" throughout: how far that point is along the view axis, not along its ray. It is
 * negative behind an orthographic camera and infinite on an infinite far plane. */
double rs_eye_distance(const rs_unprojection *unprojection, int x, int y, double depth);

#endif
