#version 330
// Lights what the pass `surfaces` holds. Alpha is the share of the sun that reaches the point.
uniform sampler2D colors, normals, depths;
uniform sampler2DShadow sun_map;
uniform mat4 to_world, to_sun_map;
uniform vec3 to_sun, rs_camera_position, lamp_places[2], lamp_colors[2];
in vec2 rs_vertex_uv;
out vec4 light;

vec3 sky(vec3 direction) {
    float height = max(direction.y, 0.0);
    vec3 horizon = mix(vec3(0.55, 0.2, 0.1), vec3(0.03, 0.04, 0.12), smoothstep(-0.6, 0.3, direction.x));
    return mix(vec3(0.015, 0.03, 0.09), horizon, exp(-11.0 * height));
}

// The point is lifted off its surface, so that the surface does not shade itself.
float sunlight(vec3 point, vec3 normal) {
    vec3 place = (to_sun_map * vec4(point + 0.03 * normal, 1.0)).xyz * 0.5 + 0.5;
    vec2 texel = 1.0 / vec2(textureSize(sun_map, 0));
    float sum = 0.0;
    for (int i = 0; i < 9; i++) {
        sum += texture(sun_map, place + vec3(vec2(i % 3 - 1, i / 3 - 1) * texel, -0.001));
    }
    return any(greaterThan(abs(place - 0.5), vec3(0.499))) ? 1.0 : sum / 9.0;
}

vec3 reflected(vec3 albedo, vec3 normal, vec3 view, vec3 to_light) {
    float gloss = pow(max(dot(normal, normalize(to_light - view)), 1e-6), 60.0);
    return (albedo + 0.5 * gloss) * max(dot(normal, to_light), 0.0);
}

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    float depth = texelFetch(depths, pixel, 0).r;
    vec4 homogeneous = to_world * vec4(vec3(rs_vertex_uv, depth) * 2.0 - 1.0, 1.0);
    vec3 point = homogeneous.xyz / homogeneous.w, view = normalize(point - rs_camera_position);
    vec4 color = texelFetch(colors, pixel, 0);
    vec3 albedo = pow(color.rgb, vec3(2.2)), normal = texelFetch(normals, pixel, 0).xyz;

    float sun = sunlight(point, normal);
    vec3 sum = albedo * mix(vec3(0.05, 0.04, 0.05), vec3(0.07, 0.10, 0.20), 0.5 + 0.5 * normal.y);
    sum += sun * vec3(2.2, 1.45, 0.85) * reflected(albedo, normal, view, normalize(to_sun));
    for (int i = 0; i < 2; i++) {
        vec3 offset = lamp_places[i] - point;
        sum += lamp_colors[i] * reflected(albedo, normal, view, normalize(offset)) * 1.3 /
               (0.3 + dot(offset, offset));
    }
    sum += albedo * 14.0 * (1.0 - color.a);
    float haze = depth < 1.0 ? smoothstep(1.5, 13.0, length(point.xz)) : 1.0;
    light = vec4(mix(sum, sky(view), haze), sun);
}
