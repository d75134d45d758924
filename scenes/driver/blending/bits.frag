#version 450
#include "bits.glsl"
uniform int which = 1;
out TYPE color;

void main() { color = TYPE(bits(ivec2(gl_FragCoord.xy), which) / SCALE); }
