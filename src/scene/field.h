/* A signed distance field as a tree. */
#ifndef RS_SCENE_FIELD_H
#define RS_SCENE_FIELD_H

#include "base/error.h"
#include "math/box.h"
#include "mesh/shape.h"

typedef enum rs_field_kind {
    RS_FIELD_SHAPE,
    RS_FIELD_GLSL,
    RS_FIELD_UNION,
    RS_FIELD_INTERSECTION,
    RS_FIELD_DIFFERENCE, /* the first child less the others */
} rs_field_kind;

/* The members from `round` down apply in their order here. */
typedef struct rs_field {
    rs_field_kind kind;
    rs_location where;
    rs_shape shape;
    const char *call;                /* of the object's GLSL: see rs_glsl_write_call */
    const struct rs_field *children; /* at least one */
    size_t child_count;
    double smooth; /* the distance over which children blend; 0 is sharp */

    double round;           /* moves the surface outward by this much */
    double shell;           /* leaves a wall of this whole thickness, centred on the surface */
    rs_vec3 repeat_spacing; /* 0 on an axis that does not repeat */
    rs_vec3 repeat_count;   /* copies, centred on the origin; infinite for endless ones */
    double bounds_radius;   /* cuts the field to a sphere; 0 for none */
    rs_vec3 bounds_size;    /* or to a box of these full edge lengths; 0 for none */
    rs_mat4 transform;      /* to the parent's space; affine and invertible */
} rs_field;

/* How an object's field is marched. Zero is the default for each. */
typedef struct rs_march {
    int steps;
    double epsilon;     /* in object space: nearer than this is a hit */
    double step_factor; /* scales each step, for fields that overstate the distance */
} rs_march;

/* A box that holds the solid, in the space after the field's own transform. */
rs_box rs_field_bounds(const rs_field *field);

#endif
