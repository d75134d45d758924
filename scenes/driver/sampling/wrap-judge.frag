#version 450
#include "judge.glsl"
#include "reference.glsl"
#include "wrap.glsl"
uniform sampler2DArray drawn;
uniform ivec3 offset;
uniform float slack;
uniform int gathers; // the component, or -1

void main() {
    ivec2 p = ivec2(gl_FragCoord.xy);
    vec3 at = coordinates(p);
    ivec3 wrap = ivec3(p.x / 8);
    vec4 found = texelFetch(drawn, ivec3(p, 0), 0), wanted = filtered(at, 0, wrap, p.y >= 8, offset);
    for (int i = 0; gathers >= 0 && i < 4; i++) { // Section 8.14.2 has the order.
        vec3 corner = vec3(vec2(i == 1 || i == 2, i < 2) - 0.5, 0) / size_of(0);
        wanted[i] = filtered(at + corner, 0, wrap, false, offset)[gathers];
    }
    show_if(near(found, wanted, p.y >= 8 && gathers < 0 ? slack : 1e-6), found);
}
