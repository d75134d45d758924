#version 330 core
layout(location = 0) in vec3 aPos;
layout(location = 1) in vec2 aTexCoord;
layout(location = 5) in vec3 aNormal;

layout(std140) uniform Camera {
    mat4 projection;
    mat4 view;
};
uniform mat4 model;
uniform mat3 normalMatrix;

out Surface {
    vec2 uv;
    vec3 normal;
} surface;

void main() {
    surface.uv = aTexCoord;
    surface.normal = normalMatrix * aNormal;
    gl_Position = projection * view * model * vec4(aPos, 1.0);
}
