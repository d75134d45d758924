#ifndef RING_GLSL
#define RING_GLSL
#include "turn.glsl"
#include <render-scene/shapes.glsl>

float ring(vec3 p) {
    return rs_torus(face_camera(p), 1.25, TUBE);
}
#endif
