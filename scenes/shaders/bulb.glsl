// The Mandelbulb: z -> z^power + c, with the power taken in spherical coordinates about y.
uniform float power = 8.0;
uniform int iterations = 5;

// The distance estimate, and how close the orbit came to the origin.
vec2 bulb(vec3 c) {
    vec3 z = c;
    float reach = length(z), growth = 1.0, closest = reach;
    for (int i = 0; i < iterations && reach < 4.0; i++) {
        float latitude = power * atan(z.y, length(z.xz));
        float longitude = power * atan(z.z, z.x);
        float raised = pow(reach, power - 1.0);
        growth = power * raised * growth + 1.0;
        z = c + raised * reach * vec3(cos(latitude) * cos(longitude), sin(latitude),
                                      cos(latitude) * sin(longitude));
        reach = max(length(z), 1e-6);
        closest = min(closest, reach);
    }
    return vec2(0.5 * reach * log(reach) / growth, closest);
}

// Dark in the folds and pale on the tips, which reads as occlusion.
vec3 bulb_color(vec3 c) {
    float openness = smoothstep(0.55, 1.05, bulb(c).y);
    vec3 body = mix(vec3(0.30, 0.04, 0.12), vec3(0.95, 0.42, 0.14), smoothstep(0.0, 0.55, openness));
    return mix(body, vec3(1.0, 0.90, 0.62), smoothstep(0.5, 1.0, openness));
}
