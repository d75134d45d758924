#version 330
// Adds the bloom, and brings the light into the range of a screen.
uniform sampler2D lit, bloom;
in vec2 rs_vertex_uv;
out vec3 color;

void main() {
    vec4 light = texture(lit, rs_vertex_uv);
#ifdef SHOWS_SUNLIGHT
    color = light.aaa;
#else
    vec2 from_centre = rs_vertex_uv - 0.5;
    float exposure = 1.3 - 1.5 * dot(from_centre, from_centre);
    vec3 sum = light.rgb + 1.2 * texture(bloom, rs_vertex_uv).rgb;
    color = pow(1.0 - exp(-exposure * sum), vec3(1.0 / 2.2));
#endif
}
