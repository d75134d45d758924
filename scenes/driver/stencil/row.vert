#version 450
// Shrinks the square of a shader without a mesh to one row of each of two rows of tiles.
uniform int row;
in vec3 rs_position;

void main() {
    gl_Position = vec4(rs_position.x, (row + 8 * gl_InstanceID + 0.5 + rs_position.y / 2.0) / 8.0 - 1.0, 0, 1);
}
