#version 450
#include "colours.glsl"
uniform int which = 1;
layout(location = 0, index = 0) out vec4 color;
#ifdef DUAL
layout(location = 0, index = 1) out vec4 second;
#endif

void main() {
    color = colour(ivec2(gl_FragCoord.xy), which);
#ifdef DUAL
    second = colour(ivec2(gl_FragCoord.xy), 2);
#endif
}
