#version 450
// A lattice of CELLS x CELLS quadrilaterals over the viewport, each of two triangles. Its inner vertices
// are moved by up to a quarter of a cell, and land on multiples of `grid` pixels.
#include "random.glsl"
uniform vec2 rs_resolution;
uniform float grid, jitter, beyond;
const ivec2 corners[6] = {{0, 0}, {1, 0}, {1, 1}, {0, 0}, {1, 1}, {0, 1}};

void main() {
    ivec2 node = ivec2(gl_InstanceID % CELLS, gl_InstanceID / CELLS) + corners[gl_VertexID];
    vec4 noise = random(node.x, node.y, 0);
    vec2 moved = node + jitter * (noise.xy - 0.5) / 2.0 * vec2(notEqual(node % CELLS, ivec2(0)));
    vec2 pixel = floor(moved / CELLS * rs_resolution / grid) * grid;
    gl_Position = vec4((pixel / rs_resolution * 2.0 - 1.0) * beyond, 0, 1) * (beyond > 1.0 ? 0.5 + noise.z : 1.0);
}
