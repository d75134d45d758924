/* The built-in shapes: centred on the origin, with y as their axis. */
#ifndef RS_MESH_SHAPE_H
#define RS_MESH_SHAPE_H

#include "math/vector.h"

typedef enum rs_shape_kind {
    RS_SHAPE_SPHERE,
    RS_SHAPE_BOX,
    RS_SHAPE_CYLINDER,
    RS_SHAPE_CONE,    /* base at -height / 2, apex at +height / 2 */
    RS_SHAPE_CAPSULE, /* height is between the centres of its caps */
    RS_SHAPE_TORUS,   /* radius is to the middle of the tube */
    RS_SHAPE_PLANE,   /* y = 0, facing +y */
} rs_shape_kind;

typedef struct rs_shape {
    rs_shape_kind kind;
    double radius, height, tube;
    rs_vec3 size; /* full edge lengths; a plane's y is 0, and an endless one's x and z infinite */
    int segments; /* of a mesh, around the axis; 0 for the default */
} rs_shape;

#endif
