#include <checks.glsl>
// GLSL 4.50, section 5.9. A remainder of negative operands is undefined. So is a division by zero, but it
// must not end the program, and the same goes for INT_MIN / -1, on which x86 traps.
void checks() {
    int a = I(7, -7, 7, -7, INT_MAX, INT_MIN, INT_MIN, 16777217);
    int b = I(2, 2, -2, -2, 10, 1, INT_MIN, 16777218);
    same(a / b, I(3, -3, -3, 3, 214748364, INT_MIN, 1, 0));
    same(a % b, I(1, ANY, ANY, ANY, 7, ANY, ANY, 16777217));
    same(a / 2, I(3, -3, 3, -3, 1073741823, -1073741824, -1073741824, 8388608));
    same(a / 7, I(1, -1, 1, -1, 306783378, -306783378, -306783378, 2396745));
    same(a / -16, I(0, 0, 0, 0, -134217727, 134217728, 134217728, -1048576));
    same(a % 8, I(7, ANY, 7, ANY, 7, ANY, ANY, 1));
    same(a % 7, I(0, ANY, 0, ANY, 1, ANY, ANY, 2));
    a = I(1, -1, 0, INT_MIN, INT_MIN, 9, INT_MAX, 100);
    b = I(0, 0, 0, 0, -1, 4, -1, 7);
    same(a / b, I(ANY, ANY, ANY, ANY, ANY, 2, -2147483647, 14));
    same(a % b, I(ANY, ANY, ANY, ANY, VARIES, 1, ANY, 2));

    uint u = U(7, 0, 0xffffffffu, 0xffffffffu, 0x80000000u, 0xfffffffeu, 1000000007, 0x80000000u);
    uint v = U(2, 5, 1, 0xffffffffu, 3, 0xffffffffu, 65536, 0xffffffffu);
    same(u / v, U(3, 0, 0xffffffffu, 1, 0x2aaaaaaau, 0, 0x3b9au, 0));
    same(u % v, U(1, 0, 0, 0, 2, 0xfffffffeu, 0xca07u, 0x80000000u));
    same(u / 16u, U(0, 0, 0xfffffffu, 0xfffffffu, 0x8000000u, 0xfffffffu, 0x3b9aca0u, 0x8000000u));
    same(u / 7u, U(1, 0, 0x24924924u, 0x24924924u, 0x12492492u, 0x24924924u, 0x883d3b7u, 0x12492492u));
    same(u % 16u, U(7, 0, 15, 15, 0, 14, 7, 0));
    same(u % 1000u, U(7, 0, 0x127u, 0x127u, 0x288u, 0x126u, 7, 0x288u));
    v = U(0, 0, 0, 2, 0, 3, 0, 7);
    same(u / v, U(ANY, ANY, ANY, 0x7fffffffu, ANY, 0x55555554u, ANY, 0x12492492u));
    same(u % v, U(ANY, ANY, ANY, 1, ANY, 2, ANY, 2));

    // Lanes that skip the division still hold a zero.
    uint guarded = 5u;
    if (v != 0u) guarded = u / v + u % v;
    same(guarded, U(5, 5, 5, 0x80000000u, 5, 0x55555556u, 5, 0x12492494u));
}
