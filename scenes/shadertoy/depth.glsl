// A unit ball at the origin, seen through the scene's camera, in front of a sky.
void mainImage(out vec4 color, in vec2 point) {
    rs_ray ray = rs_camera_ray(point);
    float middle = -dot(ray.origin, ray.direction);
    vec3 closest = rs_point_on(ray, middle);
    float inside = 1.0 - dot(closest, closest);
    color = vec4(0.2, 0.4, 0.6, 1.0);
    if (inside > 0.0) {
        vec3 hit = rs_point_on(ray, middle - sqrt(inside));
        color.rgb = hit * 0.5 + 0.5;
        rs_write_depth(hit);
    }
}
