#version 450
// Shrinks the square of a shader without a mesh to one tile.
#include "tiles.glsl"
uniform int tile;
uniform vec2 rs_resolution;
in vec3 rs_position;

void main() {
    gl_Position = vec4((tile_corner(tile) + 4.0 + 4.0 * rs_position.xy) / rs_resolution * 2.0 - 1.0, 0, 1);
}
