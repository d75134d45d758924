// A slice of a quaternion Julia set, z -> z^2 + c.
uniform float variant;

float map(vec3 p) {
    vec4 c = vec4(-0.3 - 0.05 * variant, 0.55, 0.25, 0.05 * variant);
    vec4 z = vec4(1.25 * p, 0.0);
    float growth = 1.25, reach = length(z);
    for (int i = 0; i < 10 && reach < 4.0; i++) {
        growth *= 2.0 * reach;
        z = c + vec4(z.x * z.x - dot(z.yzw, z.yzw), 2.0 * z.x * z.yzw);
        reach = max(length(z), 1e-6);
    }
    return min(0.5 * reach * log(reach) / max(growth, 1e-9), max(length(p) - 1.2, 0.2));
}
