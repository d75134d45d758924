#include <checks.glsl>
// GLSL 4.50, section 4.7.1: any operation may flush denormals to zero. Each stage sets the CPU's mode for itself,
// and the golden holds what it chose.
void checks() {
    float x = F(1e-40, -1e-40, 1.4e-45, 1.17549435e-38, 1e-38, -2e-38, 1e-20, 1);
    same(x * 0.5, F(ANY, ANY, ANY, ANY, ANY, ANY, 5e-21, 0.5));
    same(x * 16777216 > 0, I(ANY, 0, ANY, 1, ANY, 0, 1, 1));
    same(x + x, F(ANY, ANY, ANY, 2.3509887e-38, ANY, -4e-38, 2e-20, 2));
    same_number(floor(x), F(0, ANY, 0, 0, 0, -1, 0, 1));
    same(unpackHalf2x16(U(1, 2, 0x3ffu, 0x200u, 0x8001u, 0x83ffu, 0x155u, 0x400u)).x * 16777216, F(1, 2, 1023, 512, -1, -1023, 341, 1024));
}
