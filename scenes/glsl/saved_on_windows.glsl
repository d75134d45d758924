#version 300 es
precision highp float;
// Größe: a byte-order mark, CRLF, a continuation and no final newline.
#define OCTAHEDRON(p, size) \
    ((abs(p.x) + abs(p.y) + abs(p.z) - size) * 0.57735027)
float map(vec3 p) { return OCTAHEDRON(p, 1.5); }