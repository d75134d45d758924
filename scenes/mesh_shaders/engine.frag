#version 330 core
in Surface {
    vec2 uv;
    vec3 normal;
} surface;

uniform sampler2D albedo;
uniform vec3 toLight;
out vec4 FragColor;

void main() {
    float light = max(dot(normalize(surface.normal), toLight), 0.0);
    FragColor = vec4(texture(albedo, surface.uv).rgb * light, 1.0);
}
