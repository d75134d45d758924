#include "../bulb.glsl"

// Pale on the tips, and glowing in the deepest folds.
vec4 ember(vec3 c) {
    float openness = smoothstep(0.55, 1.05, bulb(c).y);
    vec3 stone = mix(vec3(0.45, 0.16, 0.14), vec3(0.93, 0.86, 0.78), smoothstep(0.15, 0.75, openness));
    float glow = 1.0 - smoothstep(0.02, 0.26, openness);
    return vec4(mix(stone, vec3(1.0, 0.45, 0.12), glow), 1.0 - 0.35 * glow);
}
