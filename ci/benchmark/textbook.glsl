// The peer's sphere tracer: every pixel marches from the near plane until it hits, leaves by the far
// plane or runs out of steps. STEPS, EPSILON, NEAR, FAR, FOV, EYE and HALF_SIDE are defined before it.
void mainImage(out vec4 color, in vec2 pixel) {
    vec3 forward = normalize(-EYE), right = normalize(cross(forward, vec3(0.0, 1.0, 0.0)));
    vec2 slope = (pixel / HALF_SIDE - 1.0) * tan(radians(FOV) / 2.0);
    vec3 ray = normalize(forward + slope.x * right + slope.y * cross(right, forward));
    float t = NEAR;
    for (int i = 0; i < STEPS && t < FAR; i++) {
        float d = map(EYE + t * ray);
        if (d < EPSILON) {
            break;
        }
        t += d;
    }
    if (t >= FAR) {
        discard;
    }
    vec3 p = EYE + t * ray;
    vec2 h = vec2(EPSILON, 0.0);
    vec3 n = normalize(vec3(map(p + h.xyy) - map(p - h.xyy), map(p + h.yxy) - map(p - h.yxy),
                            map(p + h.yyx) - map(p - h.yyx)));
    color = vec4(sqrt(vec3(0.03 + 0.6 * max(dot(n, normalize(vec3(1.0, 2.0, 1.0))), 0.0))), 1.0);
    float z_eye = -t * dot(ray, forward);
    gl_FragDepth = 0.5 + 0.5 * (FAR + NEAR + 2.0 * FAR * NEAR / z_eye) / (FAR - NEAR);
}
