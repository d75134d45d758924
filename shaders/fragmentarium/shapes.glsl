#pragma once
// Fragmentarium's small library of shapes. Sizes are half those of a scene.
#include <render-scene/shapes.glsl>

float maxcomp(vec3 rs_v) { return max(max(rs_v.x, rs_v.y), rs_v.z); }
float length4(vec2 rs_v) { return sqrt(length(rs_v * rs_v)); }
float length8(vec2 rs_v) { return sqrt(length4(rs_v * rs_v)); }

float sdSphere(vec3 rs_p, float rs_radius) { return rs_sphere(rs_p, rs_radius); }
float sdToBox(vec3 rs_p, vec3 rs_half) { return rs_box(rs_p, 2.0 * rs_half); }
float udBox(vec3 rs_p, vec3 rs_half) { return max(sdToBox(rs_p, rs_half), 0.0); }
float udRoundBox(vec3 rs_p, vec3 rs_half, float rs_edge) { return udBox(rs_p, rs_half) - rs_edge; }
float sdTorus(vec3 rs_p, vec2 rs_radii) { return rs_torus(rs_p, rs_radii.x, rs_radii.y); }
float sdPlane(vec3 rs_p, vec4 rs_equation) { return dot(vec4(rs_p, 1.0), rs_equation); }

// Endless: along y through the circle (x, z, radius), and about z with that normal in section.
float sdCylinder(vec3 rs_p, vec3 rs_circle) { return distance(rs_p.xz, rs_circle.xy) - rs_circle.z; }
float sdCone(vec3 rs_p, vec2 rs_side) { return rs_side.x * length(rs_p.xy) + rs_side.y * rs_p.z; }

float sdTorus88(vec3 rs_p, vec2 rs_radii) {
    return length8(vec2(rs_p.y, length8(rs_p.xz) - rs_radii.x)) - rs_radii.y;
}

float udHexPrism(vec3 rs_p, vec2 rs_size) {
    vec3 rs_beyond = abs(rs_p);
    rs_beyond.x += rs_beyond.y * tan(radians(30.0));
    return maxcomp(rs_beyond - rs_size.xxy);
}

float opU(float rs_a, float rs_b) { return min(rs_a, rs_b); }
float opI(float rs_a, float rs_b) { return max(rs_a, rs_b); }
float opS(float rs_hole, float rs_solid) { return opI(rs_solid, -rs_hole); }
