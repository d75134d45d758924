// The colours of a Fragmentarium file: a base, mixed with the file's own colour or with one that is
// made from how near the point's orbit came to three planes and to the origin.
uniform vec4 rs_orbit_base;  // with the share of the other colour in w
uniform mat4 rs_orbit_tints; // a row for each part of the trap, with its weight in w
uniform float rs_orbit_cycles;

vec4 rs_over_base(vec4 color) {
    return vec4(rs_orbit_base.w == 0.0 ? rs_orbit_base.rgb
                                       : mix(rs_orbit_base.rgb, color.rgb, rs_orbit_base.w), 1.0);
}

vec3 rs_orbit_tint(vec4 tint, float nearness) {
    vec3 cycled = 0.5 + 0.5 * cos(tint.rgb + rs_orbit_cycles * nearness);
    return (rs_orbit_cycles > 0.0 ? cycled : tint.rgb) * (3.0 * tint.w * nearness);
}

// The last part of the trap is a squared distance.
vec4 rs_orbit_color(vec4 trap) {
    mat4 tints = transpose(rs_orbit_tints);
    vec3 sum = rs_orbit_tint(tints[0], trap.x) + rs_orbit_tint(tints[1], trap.y) +
               rs_orbit_tint(tints[2], trap.z) + rs_orbit_tint(tints[3], sqrt(max(trap.w, 0.0)));
    return vec4(sum, 1.0);
}
