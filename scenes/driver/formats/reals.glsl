// What is written to each texel of 32 x 4. The rows are boundary values, the same in another order, and
// two of noise.
#include "random.glsl"
uniform vec4 bits; // of each channel, or of a float's mantissa
uniform int kind;
const int UNORM = 0, SNORM = 1, SRGB = 2, FLOAT = 3, HALF = 4, UNSIGNED_FLOAT = 5;

const float boundaries[32] = {
    0.0, -0.0, 1.0, -1.0, 0.5, -0.5, 2.0, -2.0,
    0.00196, 0.00197, 0.998, 0.9981, 0.0031308, 0.04045, 0.99999, 1.00001,  // around the first and last of 255 steps, and sRGB's knee
    6.1035156e-5, 6.0e-5, 5.9604645e-8, 1e-8, 1e-30, -1e-30, 1.0009766, 1.0004883,  // around the least halves, and a tie
    65504.0, 65024.0, 64512.0, 1e6, -1e6, 3e38, uintBitsToFloat(0x7f800000u), uintBitsToFloat(0xff800000u)};

vec4 real_at(ivec2 p) {
    ivec4 i = (p.x * (1 + 6 * p.y) + ivec4(0, 5, 11, 19)) % 32;
    vec4 noise = random(p.x, p.y, 0);
    vec4 v = vec4(boundaries[i.x], boundaries[i.y], boundaries[i.z], boundaries[i.w]);
    v = kind == UNORM && bits.x <= 8 ? min(v, 1e6) : v; // see mesa-bugs/huge-colour-with-sse2
    return p.y < 2 ? v : p.y == 2 ? noise : noise * 2.0 - 1.0;
}
