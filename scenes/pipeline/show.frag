#version 330
// Shows the texture `a`, or whatever the scene defines as SHOWN.
#ifndef SAMPLER
#define SAMPLER sampler2D
#endif
#ifndef SHOWN
#define SHOWN texture(a, rs_vertex_uv)
#endif
uniform SAMPLER a;
in vec2 rs_vertex_uv;
out vec4 color;

void main() {
    color = vec4(SHOWN);
}
