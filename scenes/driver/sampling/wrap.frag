#version 450
// Samples with one of five textures in each tile of a row.
#include "wrap.glsl"
uniform SAMPLER repeat, clamped, mirror, bordered, mirror_once;
out vec4 color;
#define SAMPLE(sampler) CALL(sampler, at.AXES MORE)

void main() {
    ivec2 p = ivec2(gl_FragCoord.xy);
    vec3 at = coordinates(p);
    color = vec4[](SAMPLE(repeat), SAMPLE(clamped), SAMPLE(mirror), SAMPLE(bordered), SAMPLE(mirror_once))[p.x / 8];
}
