#version 450
// Takes x and y in pixels from the top left, as `expect` counts them, and z as window depth. Each
// further instance is moved by `stride`.
uniform vec2 rs_resolution;
uniform vec2 stride = vec2(0);
in vec3 rs_position;
in vec4 rs_color;
out vec4 tint;

void main() {
    vec3 unit = vec3((rs_position.xy + stride * gl_InstanceID) / rs_resolution, rs_position.z);
    gl_Position = vec4((unit * 2.0 - 1.0) * vec3(1, -1, 1), 1);
    tint = rs_color;
}
