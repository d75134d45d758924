// A Mandelbulb whose power rises with `variant`.
uniform float variant;

float map(vec3 c) {
    float power = 5.0 + variant, growth = 1.0, reach = length(c);
    vec3 z = c;
    for (int i = 0; i < 8 && reach < 2.0; i++) {
        float polar = power * acos(clamp(z.y / reach, -1.0, 1.0));
        float around = power * atan(z.z, z.x);
        float raised = pow(reach, power - 1.0);
        growth = power * raised * growth + 1.0;
        z = c + raised * reach * vec3(sin(polar) * cos(around), cos(polar), sin(polar) * sin(around));
        reach = max(length(z), 1e-6);
    }
    // From afar the estimate is too long, and a tracer without bounds would step through the bulb.
    return min(0.5 * reach * log(reach) / growth, max(length(c) - 1.2, 0.2));
}
