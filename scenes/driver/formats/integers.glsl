#include "random.glsl"

// Single bits, all bits up to one, and noise. All but the last row fit into `bits`, with or without a sign.
ivec4 whole_at(ivec2 p, ivec4 bits, bool has_sign) {
    ivec4 bit = ivec4(1) << (p.x + ivec4(0, 5, 11, 19)) % 32;
    ivec4 n = p.y == 0 ? bit : p.y == 1 ? bit - 1 | -(p.x & 1) & bit : ivec4(random(p.x, p.y, 0) * 65536.0) * 65599 >> (p.y - 2) * p.x;
    ivec4 spare = p.y == 3 ? ivec4(0) : 32 - max(bits, 1);
    return has_sign ? n << spare >> spare : ivec4(uvec4(n << spare) >> spare);
}
