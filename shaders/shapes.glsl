// Distances to the built-in shapes, with sizes as in a scene: #include <render-scene/shapes.glsl>
#ifndef rs_shapes_included
#define rs_shapes_included

#include <render-scene/shape_gradients.glsl>

float rs_sphere(vec3 rs_p, float rs_radius) {
    return rs_sphere_gradient(rs_p, rs_radius)[3];
}

float rs_box(vec3 rs_p, vec3 rs_size) {
    return rs_box_gradient(rs_p, rs_size)[3];
}

float rs_cylinder(vec3 rs_p, float rs_radius, float rs_height) {
    return rs_cylinder_gradient(rs_p, rs_radius, rs_height)[3];
}

float rs_cone(vec3 rs_p, float rs_radius, float rs_height) {
    return rs_cone_gradient(rs_p, rs_radius, rs_height)[3];
}

float rs_capsule(vec3 rs_p, float rs_radius, float rs_height) {
    return rs_capsule_gradient(rs_p, rs_radius, rs_height)[3];
}

float rs_torus(vec3 rs_p, float rs_radius, float rs_tube) {
    return rs_torus_gradient(rs_p, rs_radius, rs_tube)[3];
}

float rs_plane(vec3 rs_p, vec2 rs_size) {
    return rs_box(rs_p, vec3(rs_size[0], 0.0, rs_size[1]));
}

float rs_smooth_union(float rs_a, float rs_b, float rs_smooth) {
    return rs_smooth_union_gradient(vec4(rs_a), vec4(rs_b), max(rs_smooth, 1e-30))[3];
}

float rs_smooth_intersection(float rs_a, float rs_b, float rs_smooth) {
    return -rs_smooth_union(-rs_a, -rs_b, rs_smooth);
}

float rs_smooth_difference(float rs_a, float rs_b, float rs_smooth) {
    return -rs_smooth_union(-rs_a, rs_b, rs_smooth);
}

#endif
