#version 450
// Draws a point on each pixel of a pass of 8 x 64. Its values depend on its column x.
#include "payload.glsl"
out Payload {
#include "members.glsl"
} next;

void main() {
    int x = gl_VertexID & 7;
    gl_Position = vec4((vec2(x, gl_VertexID >> 3) + 0.5) / vec2(4, 32) - 1, 0, 1);
    for (int n = 0; n < many_count; n++) next.many[n] = vec4(0, 1, 2, 3) + 4 * n + 100 * x;
    next.many[x + 2].y = -1;
    next.scalars = float[](1, 2, 3, 4, 5);
    next.scalars[x % 5] = 0.5;
    next.matrix = mat3x2(1, 2, 3, 4, 5, x);
    next.ints = ivec3(-x, 16777217, x << 28);
    next.bits = 0x7f800001u + x; // As a float, this would be a NaN.
    next.wide = dvec3(0.1lf, x, 1e100lf);
    next.doubles = double[](x + 1e-9lf, -x);
    next.nested = Nested(x * 0.25, ivec2[](ivec2(1, 2), ivec2(3, x)));
}
