#version 450
#include "payload.glsl"
layout(lines) in;
layout(points, max_vertices = 2) out;
in Payload {
#include "members.glsl"
} given[];
out Payload {
#include "members.glsl"
} next;

void main() {
    for (int i = 0; i < 2; i++) {
        int end = (i + gl_PrimitiveIDIn) & 1;
        COPY(next, given[end]);
        gl_Position = gl_in[end].gl_Position;
        EmitVertex();
    }
}
