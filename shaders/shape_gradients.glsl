// The built-in shapes, each with its gradient in xyz and its distance in w. Even local names are
// prefixed, because the macros of a file that includes shapes.glsl reach them.
#ifndef rs_shape_gradients_included
#define rs_shape_gradients_included

vec4 rs_sphere_gradient(vec3 rs_p, float rs_radius) {
    float rs_reach = length(rs_p);
    return vec4(rs_p / max(rs_reach, 1e-30), rs_reach - rs_radius);
}

vec4 rs_box_gradient(vec3 rs_p, vec3 rs_size) {
    vec3 rs_past = abs(rs_p) - 0.5 * rs_size;
    float rs_most = max(rs_past[0], max(rs_past[1], rs_past[2]));
    vec4 rs_outside = rs_sphere_gradient(max(rs_past, 0.0), 0.0);
    vec4 rs_inside = vec4(step(rs_most, rs_past), rs_most);
    vec4 rs_octant = vec4(step(0.0, rs_p) * 2.0 - 1.0, 1.0);
    return (rs_most > 0.0 ? rs_outside : rs_inside) * rs_octant;
}

// A point's distance from the y axis, and its height.
vec3 rs_profile(vec3 rs_p) {
    return vec3(length(vec2(rs_p[0], rs_p[2])), rs_p[1], 0.0);
}

// Turns a result in the plane of rs_profile back around the axis.
vec4 rs_revolve(vec4 rs_flat_result, vec3 rs_p) {
    float rs_share = rs_flat_result[0] / max(rs_profile(rs_p)[0], 1e-30);
    return vec4(rs_p[0] * rs_share, rs_flat_result[1], rs_p[2] * rs_share, rs_flat_result[3]);
}

vec4 rs_cylinder_gradient(vec3 rs_p, float rs_radius, float rs_height) {
    vec3 rs_size = vec3(2.0 * rs_radius, rs_height, 1e30);
    return rs_revolve(rs_box_gradient(rs_profile(rs_p), rs_size), rs_p);
}

vec4 rs_torus_gradient(vec3 rs_p, float rs_radius, float rs_tube) {
    vec3 rs_from_ring = rs_profile(rs_p) - vec3(rs_radius, 0.0, 0.0);
    return rs_revolve(rs_sphere_gradient(rs_from_ring, rs_tube), rs_p);
}

vec4 rs_capsule_gradient(vec3 rs_p, float rs_radius, float rs_height) {
    float rs_on_axis = clamp(rs_p[1], -0.5 * rs_height, 0.5 * rs_height);
    return rs_sphere_gradient(rs_p - vec3(0.0, rs_on_axis, 0.0), rs_radius);
}

vec4 rs_cone_gradient(vec3 rs_p, float rs_radius, float rs_height) {
    vec3 rs_from_rim = rs_profile(rs_p) - vec3(rs_radius, -0.5 * rs_height, 0.0);
    vec4 rs_slant = rs_sphere_gradient(vec3(-rs_radius, rs_height, 0.0), 0.0);
    vec3 rs_outward = vec3(rs_slant[1], -rs_slant[0], 0.0);
    float rs_along = dot(rs_from_rim, vec3(rs_slant));
    vec4 rs_side = vec4(rs_outward, dot(rs_from_rim, rs_outward));
    vec4 rs_base = vec4(0.0, -1.0, 0.0, -rs_from_rim[1]);
    bool rs_past_apex = rs_along > rs_slant[3];
    bool rs_past_rim = rs_along < 0.0 && rs_from_rim[0] > 0.0;
    vec3 rs_from_corner = rs_from_rim - vec3(rs_slant) * (rs_past_apex ? rs_slant[3] : 0.0);
    vec4 rs_face = rs_side[3] > rs_base[3] ? rs_side : rs_base;
    vec4 rs_corner = rs_sphere_gradient(rs_from_corner, 0.0);
    return rs_revolve(rs_past_apex || rs_past_rim ? rs_corner : rs_face, rs_p);
}

// The quadratic smooth minimum; `rs_smooth` is above zero.
vec4 rs_smooth_union_gradient(vec4 rs_a, vec4 rs_b, float rs_smooth) {
    float rs_blend = max(rs_smooth - abs(rs_a[3] - rs_b[3]), 0.0) / rs_smooth;
    float rs_share = rs_a[3] < rs_b[3] ? 0.5 * rs_blend : 1.0 - 0.5 * rs_blend;
    return vec4(mix(vec3(rs_a), vec3(rs_b), rs_share),
                min(rs_a[3], rs_b[3]) - 0.25 * rs_smooth * rs_blend * rs_blend);
}

#endif
