#include <checks.glsl>
// GLSL 4.50, section 4.7.1: any operation may flush denormals to zero. Each stage sets the CPU's mode for itself,
// and its choice depends on the CPU and on the version of Mesa, so the golden does not hold it.
void exact_or_flushed(float got, uint exact_bits, int may_flush) {
    uint bits = floatBitsToUint(got);
    same(any(bvec2(bits == exact_bits, all(bvec2(may_flush, bits << 1 == 0u)))), 1);
}

void checks() {
    float x = F(1e-40, -1e-40, 1.4e-45, 1.17549435e-38, 1e-38, -2e-38, 1e-20, 1);
    exact_or_flushed(x * 0.5, U(0x8b61u, 0x80008b61u, 0x0u, 0x400000u, 0x3671f7u, 0x806ce3eeu, 0x1dbce508u, 0x3f000000u), I(1, 1, 1, 1, 1, 1, 0, 0));
    exact_or_flushed(x * 16777216, U(0x90b6100u, 0x890b6100u, 0x1000000u, 0xc800000u, 0xc59c7dcu, 0x8cd9c7ddu, 0x2a3ce508u, 0x4b800000u), I(1, 1, 1, 0, 1, 0, 0, 0));
    exact_or_flushed(x + x, U(0x22d84u, 0x80022d84u, 0x2u, 0x1000000u, 0xd9c7dcu, 0x8159c7ddu, 0x1ebce508u, 0x40000000u), I(1, 1, 1, 0, 1, 0, 0, 0));
    exact_or_flushed(floor(x), U(0x0u, 0xbf800000u, 0x0u, 0x0u, 0x0u, 0xbf800000u, 0x0u, 0x3f800000u), I(0, 1, 0, 0, 0, 0, 0, 0));
    same(unpackHalf2x16(U(1, 2, 0x3ffu, 0x200u, 0x8001u, 0x83ffu, 0x155u, 0x400u)).x * 16777216, F(1, 2, 1023, 512, -1, -1023, 341, 1024));
}
