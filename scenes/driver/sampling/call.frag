#version 450
#include "judge.glsl"
uniform float slack;
#ifdef IN_VERTEX
flat in mat2x4 both;
#else
#include "call.glsl"
#endif

void main() {
#ifndef IN_VERTEX
    mat2x4 both = found_and_wanted(ivec2(gl_FragCoord.xy));
#endif
    show_if(near(both[0], both[1], slack), both[0]);
}
