#version 330
// Spreads whatever is brighter than the threshold along one axis.
uniform sampler2D picture;
uniform vec2 along, rs_resolution;
uniform float threshold;
in vec2 rs_vertex_uv;
out vec3 color;

void main() {
    vec4 sum = vec4(0.0);
    for (int i = -12; i <= 12; i++) {
        vec3 light = texture(picture, rs_vertex_uv + along * float(i) / rs_resolution).rgb;
        float weight = exp(-float(i * i) / 4.0) + 0.35 * exp(-float(i * i) / 40.0);
        sum += weight * vec4(max(light - threshold, 0.0), 1.0);
    }
    color = sum.rgb / sum.a;
}
