#pragma once
// Gradient noise from about -1 to 1. It has the scale of Fragmentarium's, but another pattern.
float rs_noise_corner(vec3 rs_point, vec3 rs_corner, vec3 rs_period) {
    uvec3 rs_cell = uvec3(mod(rs_corner, rs_period) + 0.5) * uvec3(7919u, 104729u, 1299709u);
    uint rs_hash = (rs_cell.x ^ rs_cell.y ^ rs_cell.z) * 2654435761u;
    rs_hash = (rs_hash ^ (rs_hash >> 15)) * 2654435761u;
    vec3 rs_slope = vec3((uvec3(rs_hash) >> uvec3(8, 16, 24)) & 255u) / 127.5 - 1.0;
    vec3 rs_offset = rs_point - rs_corner, rs_weight = smoothstep(0.0, 1.0, 1.0 - abs(rs_offset));
    return dot(rs_slope, rs_offset) * rs_weight.x * rs_weight.y * rs_weight.z;
}

// Written out, since a loop could spend the driver's budget.
float rs_noise_face(vec3 rs_point, vec3 rs_corner, vec3 rs_period) {
    return rs_noise_corner(rs_point, rs_corner, rs_period) +
           rs_noise_corner(rs_point, rs_corner + vec3(1, 0, 0), rs_period) +
           rs_noise_corner(rs_point, rs_corner + vec3(0, 1, 0), rs_period) +
           rs_noise_corner(rs_point, rs_corner + vec3(1, 1, 0), rs_period);
}

float pnoise(vec2 rs_point, vec2 rs_period) {
    return 1.7 * rs_noise_face(vec3(rs_point, 0), vec3(floor(rs_point), 0), vec3(rs_period, 1));
}

float pnoise(vec3 rs_point, vec3 rs_period) {
    return 1.7 * (rs_noise_face(rs_point, floor(rs_point), rs_period) +
                  rs_noise_face(rs_point, floor(rs_point) + vec3(0, 0, 1), rs_period));
}

// Fades between two distant parts of the noise of three dimensions.
float pnoise(vec4 rs_point, vec4 rs_period) {
    vec2 rs_shifts = 37.0 * mod(floor(rs_point.w) + vec2(0, 1), rs_period.w);
    return mix(pnoise(rs_point.xyz + rs_shifts.x, rs_period.xyz),
               pnoise(rs_point.xyz + rs_shifts.y, rs_period.xyz),
               smoothstep(0.0, 1.0, fract(rs_point.w)));
}

float cnoise(vec2 rs_point) { return pnoise(rs_point, vec2(256.0)); }
float cnoise(vec3 rs_point) { return pnoise(rs_point, vec3(256.0)); }
float cnoise(vec4 rs_point) { return pnoise(rs_point, vec4(256.0)); }
float snoise(vec2 rs_point) { return cnoise(1.4 * rs_point); }
float snoise(vec3 rs_point) { return cnoise(1.4 * rs_point); }
float snoise(vec4 rs_point) { return cnoise(1.4 * rs_point); }
