#version 450
#include "payload.glsl"
layout(vertices = 2) out;
in Payload {
#include "members.glsl"
} given[];
out Payload {
#include "members.glsl"
} next[];

void main() {
    COPY(next[gl_InvocationID], given[gl_InvocationID]);
    gl_out[gl_InvocationID].gl_Position = gl_in[gl_InvocationID].gl_Position;
    gl_TessLevelOuter = float[](1, 1, 1, 1);
}
