#version 450
#include "payload.glsl"
layout(isolines, point_mode) in;
in Payload {
#include "members.glsl"
} given[];
out Payload {
#include "members.glsl"
} next;

void main() {
    int end = int(gl_TessCoord.x);
    COPY(next, given[end]);
    gl_Position = gl_in[end].gl_Position;
}
