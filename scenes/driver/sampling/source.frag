#version 450
// Noise in multiples of 1/255. Blocks of 2 and of 4 texels have some of their own, so that mip levels
// are not grey.
#include "random.glsl"
flat in int slice;
out vec4 color;

void main() {
    ivec2 p = ivec2(gl_FragCoord.xy);
    vec4 sum = random(p.x, p.y, slice) + random(p.x / 2, p.y / 2, slice + 20) + random(p.x / 4, p.y / 4, slice + 40);
    color = floor(fract(sum / 2.0) * 256.0) / 255.0;
}
