#version 450
// Writes the scene's COLOUR, and its MASK or DEPTH if it has one.
#include "samples.glsl"
#ifdef EARLY
layout(early_fragment_tests) in;
#endif
noperspective QUALIFIER in vec2 window;
QUALIFIER in vec3 projected;
noperspective in vec2 several[3];
out vec4 color;

bool near(vec2 found, vec2 wanted) { return distance(found, wanted) < 0.002; }

void main() {
    ivec2 p = ivec2(gl_FragCoord.xy);
    color = vec4(COLOUR);
#ifdef MASK
    gl_SampleMask[0] = MASK;
#endif
#ifdef DEPTH
    gl_FragDepth = DEPTH;
#endif
}
