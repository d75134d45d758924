// What both marchers share. Each defines rs_march, over the tree's rs_field.
uniform vec3 rs_bounds_low;
uniform vec3 rs_bounds_high;
uniform vec4 rs_bounds_sphere; // the radius is 0 for none
uniform float rs_pixel_scale;
uniform int rs_step_limit;
uniform float rs_step_factor;

// A uniform keeps the compiler from unrolling a loop around a whole field.
uniform int rs_refinements;

struct rs_hit {
    bool found;
    bool from_behind;
    float t;
    vec3 gradient;
    int steps;
    uint faults;
};

void rs_keep_inside_bounds(inout rs_ray ray) {
    vec3 rate = 1.0 / mix(ray.direction, vec3(1e-30), equal(ray.direction, vec3(0.0)));
    vec3 to_low = (rs_bounds_low - ray.origin) * rate;
    vec3 to_high = (rs_bounds_high - ray.origin) * rate;
    vec3 enter = min(to_low, to_high), leave = max(to_low, to_high);
    ray.start = max(max(ray.start, enter.x), max(enter.y, enter.z));
    ray.end = min(min(ray.end, leave.x), min(leave.y, leave.z));

    float closest = dot(rs_bounds_sphere.xyz - ray.origin, ray.direction);
    vec3 miss = rs_bounds_sphere.xyz - rs_point_on(ray, closest);
    float squared = rs_bounds_sphere.w * rs_bounds_sphere.w - dot(miss, miss);
    float half_chord = squared >= 0.0 ? sqrt(squared) : -rs_horizon;
    if (rs_bounds_sphere.w > 0.0) {
        ray.start = max(ray.start, closest - half_chord);
        ray.end = min(ray.end, closest + half_chord);
    }
}

// The width of a pixel at t is x + t * y.
vec2 rs_pixel_width(rs_ray ray) {
    return rs_pixel_scale * vec2(dot(rs_both_planes, vec4(ray.origin, 1.0)),
                                 dot(rs_both_planes.xyz, ray.direction));
}

// A few units in the last place of the point's coordinates.
const float rs_float_noise = 3e-7;

float rs_rounding(rs_ray ray, float t) {
    return rs_float_noise * (abs(t) + length(ray.origin));
}
