#version 450
// A point on each of 8 x 8 pixels.
#include "call.glsl"
flat out mat2x4 both;

void main() {
    ivec2 p = ivec2(gl_VertexID % 8, gl_VertexID / 8);
    both = found_and_wanted(p);
    gl_Position = vec4((p + 0.5) / 4.0 - 1.0, 0, 1);
    gl_PointSize = 1.0;
}
