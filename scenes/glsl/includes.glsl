#extension GL_GOOGLE_include_directive : require
#define TUBE 0.1
#include "lib/ring.glsl"
#include "lib/turn.glsl"
#ifdef DEBUG_VIEW
#include "not_in_this_checkout.glsl"
#endif

float map(vec3 p) {
    return min(ring(p), rs_box(p, vec3(1.0)));
}
