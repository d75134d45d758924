// A pixel's ray and a point's depth, for any projection. render/draw/rays.c works these uniforms out in
// double precision, in the space that is marched; docs/geometry.md derives them.
uniform vec2 rs_anchor;           // the window position that the next two count pixels from
uniform mat3x4 rs_pixel_to_point; // homogeneous
uniform mat3 rs_pixel_to_direction;
uniform vec4 rs_near_plane; // both are positive inside the view volume
uniform vec4 rs_far_plane;
uniform vec4 rs_both_planes; // their sum, which is proportional to clip w
uniform vec2 rs_plane_depths;
uniform float rs_horizon; // ends a ray that meets no far plane

// The points origin + t * direction, for t from start to end. There are none if !(start <= end).
struct rs_ray {
    vec3 origin;
    vec3 direction; // of unit length
    float start;
    float end;
};

void rs_keep_inside_plane(inout rs_ray ray, vec4 plane) {
    float height = dot(plane, vec4(ray.origin, 1.0));
    float rate = dot(plane.xyz, ray.direction);
    float crossing = -height / rate;
    ray.start = rate > 0.0 ? max(ray.start, crossing) : ray.start;
    ray.end = rate < 0.0 ? min(ray.end, crossing) : ray.end;
    ray.start = rate == 0.0 && height < 0.0 ? 2.0 * rs_horizon : ray.start;
}

// From the near plane to the far one, through a position such as gl_FragCoord.xy.
rs_ray rs_window_ray(vec2 window) {
    vec3 pixel = vec3(window - rs_anchor, 1.0);
    vec4 point = rs_pixel_to_point * pixel;
    vec3 direction = rs_pixel_to_direction * pixel;
    rs_ray ray = rs_ray(point.xyz / point.w, direction / length(direction), -rs_horizon, rs_horizon);
    rs_keep_inside_plane(ray, rs_near_plane);
    rs_keep_inside_plane(ray, rs_far_plane);
    return ray;
}

vec3 rs_point_on(rs_ray ray, float t) {
    return ray.origin + t * ray.direction;
}

bool rs_is_between_planes(vec3 point) {
    return dot(rs_near_plane, vec4(point, 1.0)) >= 0.0 && dot(rs_far_plane, vec4(point, 1.0)) >= 0.0;
}

// The value for gl_FragDepth. Counting from the closer plane keeps a float's precision.
float rs_window_depth(vec3 point) {
    vec4 homogeneous = vec4(point, 1.0);
    float from_near = dot(rs_near_plane, homogeneous);
    float from_far = dot(rs_far_plane, homogeneous);
    float scale = (rs_plane_depths.y - rs_plane_depths.x) / dot(rs_both_planes, homogeneous);
    return from_near < from_far ? rs_plane_depths.x + from_near * scale
                                : rs_plane_depths.y - from_far * scale;
}
