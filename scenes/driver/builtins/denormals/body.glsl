#include <checks.glsl>
// GLSL 4.50, section 4.7.1: any operation may flush denormals to zero. Each stage sets the CPU's mode for itself,
// and its choice depends on the CPU and on the version of Mesa.
void checks() {
    float x = F(1e-40, -1e-40, 1.4e-45, 1.17549435e-38, 1e-38, -2e-38, 1e-20, 1);
    same(x * 0.5, F(VARIES, VARIES, VARIES, VARIES, VARIES, VARIES, 5e-21, 0.5));
    same(x * 16777216 > 0, I(VARIES, 0, VARIES, 1, VARIES, 0, 1, 1));
    same(x + x, F(VARIES, VARIES, VARIES, 2.3509887e-38, VARIES, -4e-38, 2e-20, 2));
    same_number(floor(x), F(0, VARIES, 0, 0, 0, -1, 0, 1));
    same(unpackHalf2x16(U(1, 2, 0x3ffu, 0x200u, 0x8001u, 0x83ffu, 0x155u, 0x400u)).x * 16777216, F(1, 2, 1023, 512, -1, -1023, 341, 1024));
}
