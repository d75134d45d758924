#version 450
// Covers one slice of the pass with each instance.
#extension GL_ARB_shader_viewport_layer_array : require
in vec3 rs_position;
flat out int slice;

void main() {
    gl_Position = vec4(rs_position, 1);
    gl_Layer = slice = gl_InstanceID;
}
