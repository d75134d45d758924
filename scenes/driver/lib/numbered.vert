#version 450
// Hands on the vertex's number, with 100 for each instance.
flat out int id;

void main() {
    id = gl_VertexID + 100 * gl_InstanceID;
    gl_Position = vec4(0, 0, 0, 1);
}
