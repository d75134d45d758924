uniform mat3 rs_to_world; // counted from the rays' origin
uniform mat3 rs_normal_to_world;

#ifdef rs_colored
uniform mat4x3 rs_to_color_space;
vec4 rs_user_color(vec3 p, vec3 normal);
#endif

#ifdef rs_has_init
void rs_user_init();
#endif

void main() {
#ifdef rs_has_init
    rs_user_init();
#endif
    rs_ray ray = rs_window_ray(gl_FragCoord.xy);
    rs_keep_inside_bounds(ray);
    rs_hit hit = rs_march(ray);
    vec3 point = rs_point_on(ray, hit.t);

    vec4 base = rs_base_color;
    uint color_faults = 0u;
#ifdef rs_colored
    if (hit.found) {
        vec3 normal = rs_unit(rs_unit(hit.gradient) * inverse(mat3(rs_to_color_space)));
        vec4 own = rs_user_color(rs_to_color_space * vec4(point, 1.0), normal);
        color_faults = rs_color_faults(own);
        own = clamp(own, 0.0, 1.0);
        base *= vec4(rs_decode_srgb(own.rgb), own.a);
    }
#endif

    // A fault is drawn, so that it is counted wherever nothing hides it.
    if (rs_were_loops_cut() && ray.start <= ray.end) {
        hit.faults = rs_loops_cut;
        point = rs_point_on(ray, ray.start);
    }
    vec3 outward = rs_unit(rs_normal_to_world * rs_unit(hit.gradient));
    vec3 position = rs_to_world * point;
    bool is_known = (hit.faults & ~rs_exhausted) == 0u;
    rs_out_color = is_known ? rs_shade(base, outward, hit.from_behind, position) : rs_fault_color;
    rs_out_mark = rs_object_id | hit.faults | color_faults;
    rs_out_surface = rs_surface(is_known ? outward : vec3(0.0), hit.steps);
    gl_FragDepth = rs_window_depth(point);

    // This comes last because Mesa does not unroll a loop that follows it, such as the lights'.
    if (hit.faults == 0u && !(hit.found && rs_is_between_planes(point))) {
        discard;
    }
}
