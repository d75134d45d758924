#version 450
// Eight instances of a strip are the columns of a tile. Bit 0 of the column puts it behind the stored
// depth, and bit 1 turns it away.
#include "tiles.glsl"
uniform int tile;
uniform vec2 rs_resolution;

void main() {
    vec2 corner = vec2(gl_VertexID & 1, gl_VertexID >> 1);
    vec2 at = tile_corner(tile) + vec2(gl_InstanceID, 0) + ((gl_InstanceID & 2) == 0 ? corner : corner.yx) * vec2(1, 8);
    gl_Position = vec4(at / rs_resolution * 2.0 - 1.0, (gl_InstanceID & 1) - 0.5, 1);
}
