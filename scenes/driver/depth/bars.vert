#version 450
// Eight instances of a strip are the columns of a tile, at depths of 1/16, 3/16 and so on. With a `tile`
// of -1 they are the rows of all tiles.
#include "tiles.glsl"
uniform int tile;
uniform vec2 rs_resolution;

void main() {
    vec2 corner = vec2(gl_VertexID & 1, gl_VertexID >> 1);
    vec2 at = tile < 0 ? vec2(corner.x * 64, gl_InstanceID + corner.y) : tile_corner(tile) + vec2(gl_InstanceID + corner.x, corner.y * 8);
    gl_Position = vec4(at / rs_resolution * 2.0 - 1.0, (gl_InstanceID - 3.5) / 4.0, 1);
}
