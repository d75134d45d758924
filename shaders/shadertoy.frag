// Everything here comes before the user's text, where its macros and overloads cannot reach.
uniform vec2 rs_frag_offset; // from gl_FragCoord to fragCoord
uniform float rs_background_depth;

// The scene camera's ray, in the world. It starts on the near plane, at t = 0.
rs_ray rs_camera_ray(vec2 frag_coord) {
    rs_ray ray = rs_window_ray(frag_coord - rs_frag_offset);
    return rs_ray(rs_point_on(ray, ray.start), ray.direction, 0.0, ray.end - ray.start);
}

#ifdef rs_writes_depth
// Gives the pixel the depth of a point in the world, unless that point is clipped.
void rs_write_depth(vec3 point) {
    gl_FragDepth = rs_is_between_planes(point) ? rs_window_depth(point) : rs_background_depth;
}
#endif

void rs_call_main_image(inout vec4 color, vec2 frag_coord);

void main() {
#ifdef rs_writes_depth
    gl_FragDepth = rs_background_depth;
#endif
    vec4 color = vec4(0.0);
    rs_call_main_image(color, gl_FragCoord.xy + rs_frag_offset);
#ifdef rs_has_assertions
    color = rs_asserted(color);
#endif
    uint faults = rs_were_loops_cut() ? rs_loops_cut : 0u;
#ifdef rs_writes_depth
    // The depth of a fault says nothing, so it is drawn in front, where it is counted.
    faults |= rs_is_nan(gl_FragDepth) ? rs_not_a_number : 0u;
    gl_FragDepth = faults == 0u ? gl_FragDepth : rs_plane_depths.x;
#endif
#ifndef rs_keeps_alpha
    color.a = 1.0;
#endif
    rs_out_color = faults == 0u ? color : rs_fault_color;
    rs_out_mark = rs_object_id | faults | rs_color_faults(color);
    rs_out_surface = vec4(0.0);
}
