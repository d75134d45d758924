// For calls.yaml: what FOUND and WANTED can use, and the two of them at one pixel.
#include "comparisons.glsl"
#include "random.glsl"
uniform SAMPLER a;
#ifdef PLAIN
uniform PLAIN b;
#endif

mat2x4 found_and_wanted(ivec2 p) {
    vec2 uv = (p + 0.5) / 8.0;
    vec4 noise = random(p.x, p.y, 0);
    int n = p.x + p.y;
    return mat2x4(vec4(FOUND), vec4(WANTED));
}
